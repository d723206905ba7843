/* One instruction at a time, on the product and on the reference CPU. */
#ifndef M6805_TRIAL_H
#define M6805_TRIAL_H

#include "reference_cpu.h"

enum path {
    EXACT_WATCHED, /* every cycle is compared */
    EXACT_STEPPED, /* one cycle to a call */
    FAST,
    FAST_WATCHING_WRITES, /* every write to RAM is compared, with its cycle */
    PATH_COUNT
};

struct trial {
    enum path path;
    mcu68_chip *chip;
    struct reference cpu;
    struct bus_log seen;
};

/* Both get the same random memory. */
void trial_begin(struct trial *trial, enum path path, uint64_t seed);

/* Changes a byte of RAM or EPROM in both. */
void trial_store(struct trial *trial, unsigned address, unsigned value);

/* Runs the instruction from the reference's registers, and fails on any difference. False, with
 * nothing done, if it would meet a register that the reference lacks. */
bool trial_run(struct trial *trial);

void assert_same_ram(struct trial *trial);

#endif
