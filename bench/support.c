#include "bench.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

void die(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vfprintf(stderr, format, arguments);
    va_end(arguments);
    fputc('\n', stderr);
    exit(EXIT_FAILURE);
}

void need(bool succeeded, const mcu68_error *error)
{
    if (!succeeded)
        die("%s: %s", error->file, error->message);
}

static double seconds_on(clockid_t clock)
{
    struct timespec now;
    clock_gettime(clock, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

double cpu_seconds(void)
{
    return seconds_on(CLOCK_PROCESS_CPUTIME_ID);
}

double wall_seconds(void)
{
    return seconds_on(CLOCK_MONOTONIC);
}

double greater(double one, double other)
{
    return one > other ? one : other;
}

double lesser(double one, double other)
{
    return one < other ? one : other;
}

static mcu68_assembler *assemble(const char *path)
{
    mcu68_error error;
    mcu68_assembler *as = mcu68_assembler_create(&error);
    need(as && mcu68_assembler_add_file(as, path, &error) && mcu68_assemble(as, &error), &error);
    return as;
}

void load_source(mcu68_chip *chip, const char *path)
{
    mcu68_error error;
    mcu68_assembler *as = assemble(path);
    need(mcu68_load_assembly(chip, MCU68_AS_MAPPED, as, &error), &error);
    mcu68_assembler_destroy(as);
}

static const char *path_of(const struct workload *workload, char path[static PATH_SIZE])
{
    snprintf(path, PATH_SIZE, SOURCE_DIR "/bench/workloads/%s.asm", workload->name);
    return path;
}

mcu68_chip *start_workload(const struct workload *workload)
{
    mcu68_error error;
    char path[PATH_SIZE];
    mcu68_chip *chip = mcu68_create(workload->part, &error);
    need(chip && mcu68_fill_with_ram(chip, &error), &error);
    load_source(chip, path_of(workload, path));
    return chip;
}

uint32_t count_at(mcu68_chip *chip, uint16_t address)
{
    return (uint32_t)(mcu68_peek(chip, address) << 16 | mcu68_peek(chip, address + 1) << 8 |
                      mcu68_peek(chip, address + 2));
}

void finish_workload(mcu68_chip *chip, const struct workload *workload)
{
    uint16_t counters = mcu68_get_register(chip, MCU68_B) < 0 ? 0x50 : 0x80;
    uint16_t result = (uint16_t)count_at(chip, counters + 2);
    if (result != workload->result || count_at(chip, counters) == 0)
        die("%s gave %04X, not %04X", workload->name, result, workload->result);
    mcu68_destroy(chip);
}

static bool write_to(void *file, const char *bytes, size_t size)
{
    return fwrite(bytes, 1, size, file) == size;
}

void write_image(const struct workload *workload)
{
    mcu68_error error;
    char path[PATH_SIZE];
    mcu68_assembler *as = assemble(path_of(workload, path));
    snprintf(path, sizeof path, "%s.bin", workload->name);
    FILE *file = fopen(path, "wb");
    if (!file)
        die("cannot write %s", path);
    need(mcu68_image_write(mcu68_assembler_image(as), MCU68_RAW, write_to, file, &error), &error);
    fclose(file);
    mcu68_assembler_destroy(as);
}

double speed_of(const struct workload *workload, uint64_t cycles)
{
    mcu68_chip *chip = start_workload(workload);
    double start = cpu_seconds();
    mcu68_run(chip, cycles);
    double speed = (double)mcu68_cycles(chip) / 1e6 / (cpu_seconds() - start);
    finish_workload(chip, workload);
    return speed;
}

void report(const char *what, double figure, const char *unit, const char *goal)
{
    printf("%-44s %8.*f %-14s %s\n", what, figure < 10 ? 2 : figure < 100, figure, unit, goal);
    fflush(stdout);
}
