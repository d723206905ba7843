/* The benchmark. docs/performance.md has the method. It ends with an error if a result is wrong. */
#ifndef BENCH_BENCH_H
#define BENCH_BENCH_H

#include <mcu68/asm.h>

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

enum { TRIES = 3, PATH_SIZE = 1024 };

/* A 6801 workload keeps a 24-bit count of passes at $80 and its result at $83; a 6805's are at $50
 * and $53. */
struct workload {
    const char *name;
    const char *part;
    uint16_t result;
};

/* support.c */
__attribute__((format(printf, 1, 2))) _Noreturn void die(const char *format, ...);
void need(bool succeeded, const mcu68_error *error);
double cpu_seconds(void);
double wall_seconds(void);
double greater(double one, double other);
double lesser(double one, double other);
void load_source(mcu68_chip *chip, const char *path);
mcu68_chip *start_workload(const struct workload *workload);
uint32_t count_at(mcu68_chip *chip, uint16_t address);

/* Checks the result, and destroys the chip. */
void finish_workload(mcu68_chip *chip, const struct workload *workload);

/* Writes NAME.bin in the current folder. */
void write_image(const struct workload *workload);

/* Millions of cycles a second of CPU time. */
double speed_of(const struct workload *workload, uint64_t cycles);

void report(const char *what, double figure, const char *unit, const char *goal);

extern const struct workload sieve, toggle;

/* The groups of cases. The first leaves MAME's speed on the sieve here, or 0. */
extern double mame_sieve;
void bench_workloads(void);
void bench_library(void);
void bench_debugger(void);
void bench_program(void);
void bench_assembler(void);
void bench_real_time(void);

#endif
