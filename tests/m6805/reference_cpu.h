/* A 6805 with an 8k EPROM, written from the data sheet to be plain and not fast. Its bus cycles are
 * those of table G2 in Motorola's M6805 user's manual. */
#ifndef M6805_REFERENCE_CPU_H
#define M6805_REFERENCE_CPU_H

#include "bench.h"

struct bus_cycle {
    uint16_t address;
    uint8_t data;
    bool write;
};

struct bus_log {
    struct bus_cycle cycles[16];
    unsigned count;
};

struct reference {
    uint8_t a, x, cc;
    uint16_t sp, pc;
    bool int1_high;
    uint8_t memory[EPROM_8K];

    /* The one register it has is TDR2, which left alone holds the number of the cycle. That shows
     * when an operand is read, even on the fast path. */
    uint64_t first_cycle;
    bool met_other_register;
    struct bus_log log;
};

/* Runs the instruction at PC. Writes go to the log, and not to memory. */
void reference_step(struct reference *cpu);

#endif
