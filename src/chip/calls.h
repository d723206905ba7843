/* The calls and interrupts that led to where a chip is.
 *
 * Only entries are followed. A frame is over once SP has risen past it or its return address has
 * been overwritten, which also holds for firmware that returns by unusual means.
 */
#ifndef CHIP_CALLS_H
#define CHIP_CALLS_H

#include "base/archive.h"
#include "chip/cpu.h"

enum { MOST_CALLS = 128 };

struct call {
    uint16_t site; /* of the call; or the instruction that an interrupt came before */
    uint16_t routine;
    uint16_t vector; /* 0 for a plain call */
    uint16_t link;   /* where the low byte of the return address is */
    uint16_t return_address;
};

struct call_stack {
    struct call calls[MOST_CALLS];
    size_t count;
    uint64_t entries; /* ever */
    void (*interrupted)(void *user, mcu68_chip *chip, uint16_t vector);
    void *user;
};

bool calls_follow(mcu68_chip *chip, mcu68_error *error);
COLD void calls_enter(mcu68_chip *chip, struct call call);

/* How many frames are still live. They are the first so many. */
size_t calls_depth(mcu68_chip *chip);

void calls_keep(struct archive *archive, mcu68_chip *chip);

#endif
