/* The program as a whole, measured from outside. */
#include "bench.h"

#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

struct cost {
    double cpu, wall, megabytes;
};

static double seconds_in(struct timeval time)
{
    return (double)time.tv_sec + (double)time.tv_usec / 1e6;
}

/* `arguments` are split at spaces. */
static struct cost run_once(const char *arguments)
{
    char *rest = NULL;
    if (asprintf(&rest, "mcu68 run --serial none %s", arguments) < 0)
        die("out of memory");
    char *words[16] = {rest};
    for (size_t i = 0; rest && i + 1 < COUNT_OF(words); i++)
        words[i] = strsep(&rest, " ");
    pid_t child = 0;
    int status = 0;
    struct rusage usage;
    double start = wall_seconds();
    if (posix_spawn(&child, PROGRAM, NULL, NULL, words, environ) != 0 ||
        wait4(child, &status, 0, &usage) != child || status != 0)
        die("'mcu68 run %s' failed", arguments);
    free(words[0]);
    return (struct cost){seconds_in(usage.ru_utime) + seconds_in(usage.ru_stime),
                         wall_seconds() - start, (double)usage.ru_maxrss / 1024};
}

static struct cost run(const char *arguments, int tries)
{
    struct cost best = {0};
    for (int try = 0; try < tries; try++) {
        struct cost cost = run_once(arguments);
        best = try == 0 || cost.wall < best.wall ? cost : best;
        unlink("output");
    }
    return best;
}

static void trace(const char *what, const char *arguments)
{
    char *shorter = NULL;
    char *longer = NULL;
    if (asprintf(&shorter, "%s --cycles 1e6", arguments) < 0 ||
        asprintf(&longer, "%s --cycles 1e7", arguments) < 0)
        die("out of memory");
    struct cost cost = run(longer, TRIES);
    report(what, 10 / cost.cpu, "Mcycles/s", "10 or more");
    report("  more memory than for a tenth of it", cost.megabytes - run(shorter, 1).megabytes, "MB",
           "0");
    free(shorter);
    free(longer);
}

void bench_program(void)
{
    write_image(&sieve);
    write_image(&toggle);
    struct cost start = run("sieve.bin --cycles 4", 50);
    report("Start-up, first instruction and exit", 1000 * start.wall, "ms", "under 5");
    report("  in", start.megabytes, "MB", "under 8");
    struct cost shorter = run("sieve.bin --cycles 3e8", TRIES);
    struct cost longer = run("sieve.bin --cycles 3e9", TRIES);
    report("A run ten times as long takes", longer.cpu / shorter.cpu, "times", "10");
    report("  and more memory", longer.megabytes - shorter.megabytes, "MB", "0");
    trace("A bus trace to a file", "sieve.bin --bus-trace output");
    trace("A VCD file of pins, one of them toggling", "toggle.bin --vcd output");
    trace("A VCD file of the multiplexed bus", "sieve.bin --vcd output --vcd-signals bus");
}

void bench_real_time(void)
{
    write_image(&sieve);
    struct cost cost = run("sieve.bin --speed real --time 60s", 1);
    report("A minute at real-time speed", 100 * cost.cpu / cost.wall, "% of a core", "under 3");
    report("  ends late by", 1000 * (cost.wall - 60), "ms", "0");
}
