/* Seeded random programs for an HD68P05W0 with a 4k EPROM, and random input for its pins. */
#ifndef M6805_SCENARIO_H
#define M6805_SCENARIO_H

#include "bench.h"

/* Programs store here what they read from registers. */
enum { REPORT = RAM_FIRST };

enum style {
    ORDERLY, /* a loop that works the peripherals, with handlers that return */
    WILD     /* any instructions, going anywhere, with RES and RAME among the inputs */
};

mcu68_chip *random_chip(enum style style, uint64_t seed);

/* Port D's lines come first. */
enum line { D0, D1, D2, D3, D4, D5, LINE_C5, LINE_TIMER, LINE_INT1, LINE_RAME, LINE_RES };

struct input {
    uint64_t cycle;
    enum line line;
    bool analog;
    int32_t value; /* a level, or microvolts */
    uint32_t ramp_cycles;
};

/* Replaces an input with the one that follows it, in the same cycle or a later one. */
void next_input(struct input *input, enum style style, uint64_t *seed);

mcu68_pin pin_of(const mcu68_chip *chip, enum line line);
void apply_input(mcu68_chip *chip, const struct input *input);

#endif
