/* mcu68 and MAME on the same programs, turn and turn about. */
#include "bench.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { CYCLES = 1000000000 };

const struct workload sieve = {"sieve", "mc6803", 0x00A8};
const struct workload toggle = {"toggle", "mc6803", 0xFF00};
double mame_sieve;

static double number_after(const char *line, const char *label)
{
    const char *found = strstr(line, label);
    return found ? strtod(found + strlen(label), NULL) : 0;
}

/* 0 if there is no MAME. */
static double speed_of_mame(const struct workload *workload)
{
    char line[3 * PATH_SIZE];
    char wanted[16];
    double speed = 0;
    snprintf(wanted, sizeof wanted, "result=%04X", workload->result);
    snprintf(line, sizeof line, "'%s/bench/mame-run' %s %s.bin '%s/bench/mame-speed.lua'",
             SOURCE_DIR, strcmp(workload->part, "mc6803") ? "6805" : "6803", workload->name,
             SOURCE_DIR);
    FILE *mame = getenv("NO_MAME") ? NULL : popen(line, "r"); /* NOLINT(cert-env33-c) */
    while (mame && fgets(line, sizeof line, mame)) {
        if (strstr(line, "result=") && !strstr(line, wanted))
            die("MAME got %s wrong: %s", workload->name, line);
        if (strstr(line, wanted))
            speed = number_after(line, "cycles=") / 1e6 / number_after(line, "seconds=");
    }
    if (mame)
        pclose(mame);
    return speed;
}

static double compare(const struct workload *workload, int goal)
{
    double ours = 0;
    double theirs = 0;
    write_image(workload);
    for (int try = 0; try < TRIES; try++) {
        ours = greater(ours, speed_of(workload, CYCLES));
        theirs = greater(theirs, speed_of_mame(workload));
    }
    printf("%-10s %8.0f", workload->name, ours);
    printf(theirs > 0 ? " %8.0f %8.1f %8d\n" : "\n", theirs, theirs > 0 ? ours / theirs : 0, goal);
    fflush(stdout);
    return theirs;
}

void bench_workloads(void)
{
    static const struct workload others[] = {{"crc", "mc6803", 0x3FBD},
                                             {"mul", "mc6803", 0x6B01},
                                             {"sieveirq", "mc6803", 0x00A8},
                                             {"crc05", "hd68p05w0", 0x3FBD},
                                             {"bits05", "hd68p05w0", 0x6419}};
    puts("Millions of E cycles a second\nworkload      mcu68     MAME    ratio     goal");
    mame_sieve = compare(&sieve, 5);
    for (size_t i = 0; i < COUNT_OF(others); i++)
        compare(&others[i], 5);
    compare(&(struct workload){"poll", "mc6803", 1000}, 2);
    compare(&toggle, 2);
    putchar('\n');
}
