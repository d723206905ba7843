/* How parts of a chip or a board tell a debugger of their state. */
#ifndef CHIP_DETAILS_H
#define CHIP_DETAILS_H

#include "base/compiler.h"
#include "mcu68/debug.h"

struct details {
    mcu68_chip *chip;
    mcu68_detail_fn *tell;
    void *user;
    const char *group;
};

PRINTF_LIKE(3)
void detail(const struct details *details, const char *name, const char *format, ...);

/* "$48 OCF EOCI". `bits` is as in struct register_info, or NULL. */
void detail_bits(const struct details *details, const char *name, uint8_t value, const char *bits);

/* A register of the chip's as a read would give it, or with the `value` that it holds. */
void detail_register(const struct details *details, uint16_t address);
void detail_held(const struct details *details, uint16_t address, uint8_t value);

/* The flags of a status register whose clearing is half done. */
void detail_armed(const struct details *details, uint16_t address, uint8_t flags);

/* "in 120 cycles", for an event at `cycle`. */
void detail_event(const struct details *details, const char *name, uint64_t cycle);

#endif
