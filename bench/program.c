/* The program as a whole, measured from outside. */
#include "bench.h"

#include <fcntl.h>
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#define RUN "mcu68 run --serial none "

struct cost {
    double cpu, wall, megabytes;
};

static double seconds_in(struct timeval time)
{
    return (double)time.tv_sec + (double)time.tv_usec / 1e6;
}

/* `arguments` start with the program, and are split at spaces. */
static struct cost run_once(const char *arguments)
{
    char *rest = NULL;
    if (asprintf(&rest, "%s", arguments) < 0 || !rest)
        die("out of memory");
    char *words[16] = {rest};
    const char *program = strncmp(arguments, "mcu68 ", 6) == 0 ? PROGRAM : rest;
    for (size_t i = 0; rest && i + 1 < COUNT_OF(words); i++)
        words[i] = strsep(&rest, " ");
    pid_t child = 0;
    int status = 0;
    struct rusage usage;
    double start = wall_seconds();
    posix_spawn_file_actions_t quiet;
    posix_spawn_file_actions_init(&quiet);
    posix_spawn_file_actions_addopen(&quiet, STDOUT_FILENO, "/dev/null", O_WRONLY, 0);
    if (posix_spawnp(&child, program, &quiet, NULL, words, environ) != 0 ||
        wait4(child, &status, 0, &usage) != child || status != 0)
        die("'%s' failed", arguments);
    posix_spawn_file_actions_destroy(&quiet);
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
    struct cost start = run(RUN "sieve.bin --cycles 4", 50);
    report("Start-up, first instruction and exit", 1000 * start.wall, "ms", "under 5");
    report("  in", start.megabytes, "MB", "under 8");
    struct cost shorter = run(RUN "sieve.bin --cycles 3e8", TRIES);
    struct cost longer = run(RUN "sieve.bin --cycles 3e9", TRIES);
    report("A run ten times as long takes", longer.cpu / shorter.cpu, "times", "10");
    report("  and more memory", longer.megabytes - shorter.megabytes, "MB", "0");
    trace("A bus trace to a file", RUN "sieve.bin --bus-trace output");
    trace("A VCD file of pins, one of them toggling", RUN "toggle.bin --vcd output");
    trace("A VCD file of the multiplexed bus", RUN "sieve.bin --vcd output --vcd-signals bus");
}

/* Routines of ten lines, each with three symbols and a forward reference. 4000 fill the memory, so
 * the rest go to segments that have no output. */
static void write_source(unsigned lines)
{
    FILE *file = fopen("big.asm", "w");
    if (!file)
        die("cannot write big.asm");
    fputs(" processor 6803\n seg code\n org $100\n", file);
    for (unsigned i = 0; i < lines / 10; i++) {
        if (i > 0 && i % 4000 == 0)
            fputs(" seg.u more\n org $100\n", file);
        fprintf(file, "; routine %u\nk%u equ %u&127\nr%u ldx #r%u\n ldaa #k%u+1 ; count\n", i, i, i,
                i, (i + 1) % (lines / 10), i);
        fprintf(file, "l%u staa k%u,x\n inx\n deca\n bne l%u\n jsr r%u\n rts\n", i, i, i, i / 2);
    }
    fclose(file);
}

void bench_assembler(void)
{
    bool has_dasm = system("command -v dasm >/dev/null") == 0; /* NOLINT(cert-env33-c) */
    for (unsigned lines = 100000; lines <= 1000000; lines *= 10) {
        double ours = 1e9;
        double theirs = 1e9;
        write_source(lines);
        for (unsigned try = 0; try < 2000000 / lines; try++) {
            ours = lesser(ours, run_once("mcu68 asm big.asm -o big.bin").cpu);
            theirs = has_dasm ? lesser(theirs, run_once("dasm big.asm -f3 -odasm.bin").cpu) : 0;
        }
        report(lines == 100000 ? "Assembling 100,000 lines" : "Assembling 1,000,000 lines",
               1000 * ours, "ms", "");
        if (has_dasm)
            report("  with dasm", 1000 * theirs, "ms", "more");
    }
}

void bench_real_time(void)
{
    write_image(&sieve);
    struct cost cost = run(RUN "sieve.bin --speed real --time 60s", 1);
    report("A minute at real-time speed", 100 * cost.cpu / cost.wall, "% of a core", "under 3");
    report("  ends late by", 1000 * (cost.wall - 60), "ms", "0");
}
