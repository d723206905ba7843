/* What one instruction should do, cycle by cycle, by table 14 of the HD68P01 data sheet. */
#ifndef M6801_REFERENCE_CPU_H
#define M6801_REFERENCE_CPU_H

#include "m6801/bench.h"

/* An instruction that never ends is followed for this many cycles. */
enum { FOLLOWED_CYCLES = 40 };

struct cpu_state {
    int a, b, x, sp, pc, cc;
};

struct prediction {
    struct cpu_state after;
    struct bus_cycle cycles[FOLLOWED_CYCLES];
    int length;
};

/* Leaves the 64 KB of `memory` as they are. */
void predict(const uint8_t *memory, struct cpu_state before, struct prediction *prediction);

#endif
