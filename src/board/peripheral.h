/* Peripheral chips beside a microcontroller. They share its clock, and one of its alarms. */
#ifndef BOARD_PERIPHERAL_H
#define BOARD_PERIPHERAL_H

#include "chip/chip.h"

struct peripheral;

/* All that it takes to add one again. A type uses the fields that it needs. */
struct peripheral_design {
    char name[32];
    uint16_t address;
    uint32_t rate;
    mcu68_pin from_chip, to_chip, ready;
};

struct peripheral_type {
    size_t size;        /* of the type's struct, which starts with the peripheral */
    unsigned addresses; /* how many it answers at */
    mcu68_read_fn *read, *peek;
    mcu68_write_fn *write;
    /* Does what is due, sets `interrupting`, and returns the cycle of its next event. */
    uint64_t (*ring)(struct peripheral *peripheral);

    void (*describe)(const struct peripheral *peripheral, struct peripheral_design *design);
    bool (*build)(mcu68_chip *chip, const struct peripheral_design *design, mcu68_error *error);
    void (*keep)(struct archive *archive, struct peripheral *peripheral);
    void (*inspect)(struct details *details, struct peripheral *peripheral); /* may be NULL */
};

extern const struct peripheral_type acia_type, pia_type, pin_console_type;

struct peripheral {
    const struct peripheral_type *type;
    mcu68_chip *chip;
    uint16_t address;
    bool interrupting;
    struct serial_port *port; /* or NULL */
};

/* Puts a zeroed peripheral on the chip's board and bus. */
struct peripheral *peripheral_add(mcu68_chip *chip, const struct peripheral_type *type,
                                  uint16_t address, mcu68_error *error);

/* What has just been done to it takes effect at the end of this cycle. */
static inline void peripheral_changed(const struct peripheral *peripheral)
{
    chip_alarm_by(peripheral->chip, ALARM_DEVICES, peripheral->chip->now + 1);
}

void peripherals_ring(mcu68_chip *chip);

#endif
