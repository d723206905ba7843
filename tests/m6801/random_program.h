/* Random firmware that keeps the on-chip peripherals and the interrupts busy. */
#ifndef M6801_RANDOM_PROGRAM_H
#define M6801_RANDOM_PROGRAM_H

#include "m6801/bench.h"

enum temper {
    TAME, /* stays on its rails, and uses only port 2, the timer and the SCI in NRZ */
    WILD  /* uses everything, and may crash */
};

/* Wild programs access the sixteen bytes from here, which are external in every expanded mode. */
enum { OUTSIDE = 0x01F0, OUTSIDE_SIZE = 16 };

/* Programs keep what they read in these bytes of RAM. */
enum { NOTES = 0x0080, NOTES_SIZE = 4 };

/* Replaces the bench's chip with one at cycle 0 that holds a random program. */
void power_on_with_random_program(const char *part, int mode, enum temper temper, uint64_t *seed);

#endif
