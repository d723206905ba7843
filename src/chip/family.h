/* What a family of chips supplies to the common code. */
#ifndef CHIP_FAMILY_H
#define CHIP_FAMILY_H

#include "base/archive.h"
#include "chip/cpu.h"
#include "chip/details.h"
#include "chip/memory.h"
#include "chip/part.h"
#include "chip/pins.h"

/* A list of these is in order of address, and ends with an empty row. */
struct register_info {
    const char *name;
    uint8_t address;
    enum { READ_WRITE, READ_ONLY, WRITE_ONLY } access;
    const char *purpose;
    const char *bits; /* names from bit 7 down, "-" for none; NULL for plain data */
};

/* What a part has, by name. */
struct layout {
    const struct pin_name *pins;
    const struct register_info *registers;
    const char *const *vectors; /* from the reset vector down, ending with NULL */
    const char *package;        /* the pins from 1 up, split by commas; NULL if not known */
};

/* NULL if it has none. */
const struct register_info *layout_register_at(const struct layout *layout, uint16_t address);
const struct register_info *layout_register_named(const struct layout *layout, const char *name);

enum { SUPPLY_MICROVOLTS = 5000000 };

/* A voltage, in microvolts, that goes in a straight line and then stays. */
struct ramp {
    int32_t from, to;
    uint64_t start, end;
};

/* A pulse on `pin` must last this long. A list of up to MOST_PULSE_RULES ends with an empty row. */
enum { MOST_PULSE_RULES = 8 };
struct pulse_rule {
    const char *pin; /* a part without it has no such rule */
    unsigned cycles;
    bool high_too;
    const char *caution;
};

enum bus_kind {
    NO_BUS,
    NON_MULTIPLEXED_BUS,
    MULTIPLEXED_BUS,
    FULL_BUS /* 16 address lines, and 8 of data */
};

/* What the pins show of an access. */
struct bus_view {
    enum bus_kind kind;
    pin_set pins;     /* the port pins that the bus has taken */
    uint16_t address; /* on the address lines */
    bool selected;    /* something outside may answer */
    bool read_shown;  /* the chip itself drives the data of a read */
};

struct family {
    size_t chip_size; /* of the family's struct, which starts with the mcu68_chip */

    pin_set reset_pin;     /* or pins, any of which holds it in reset */
    pin_set interrupt_pin; /* where peripheral chips ask for interrupts */

    const char *(*mode_name)(mcu68_chip *chip); /* for parts with modes */

    uint8_t ram_control; /* the register whose bit 7 is STBY PWR */
    const struct pulse_rule *pulse_rules;
    /* What is wrong with an access that is about to be made, as a constant string; or NULL. */
    const char *(*caution)(mcu68_chip *chip, uint16_t address, enum access access);
    struct bus_view (*view_bus)(mcu68_chip *chip, uint16_t address); /* for parts with modes */

    void (*power_on)(mcu68_chip *chip);
    void (*enter_reset)(mcu68_chip *chip);
    void (*leave_reset)(mcu68_chip *chip);

    uint8_t register_digits[MCU68_CC + 1]; /* in hex; 0 for a register that the CPU lacks */
    uint8_t (*get_cc)(const struct registers *registers);
    void (*set_cc)(mcu68_chip *chip, uint8_t cc);
    uint16_t (*possible_sp)(mcu68_chip *chip, uint16_t value); /* NULL if SP has all 16 bits */
    enum sequence (*next_sequence)(mcu68_chip *chip);

    struct place (*locate)(mcu68_chip *chip, uint16_t address, enum asker asker);
    /* On-chip registers. The peripherals are up to date when these are called. */
    uint8_t (*peek)(mcu68_chip *chip, uint16_t address);
    uint8_t (*read)(mcu68_chip *chip, uint16_t address);
    void (*write)(mcu68_chip *chip, uint16_t address, uint8_t value);

    /* Either may be NULL. */
    void (*write_rom)(mcu68_chip *chip, uint16_t address, uint8_t value);
    void (*options_changed)(
        mcu68_chip *chip); /* those in ROM or the mask, before the first cycle */

    /* Brings the chip's outputs up to date, and sets ALARM_PINS for their next observed change. */
    void (*drive_pins)(mcu68_chip *chip);
    void (*inputs_changed)(mcu68_chip *chip, pin_set changed);

    /* For a chip's `analog_pins`. With no ramp, the pin goes back to its logic level. */
    void (*set_voltage)(mcu68_chip *chip, unsigned bit, const struct ramp *ramp);
    int32_t (*voltage)(mcu68_chip *chip, unsigned bit);

    /* Does what lazy peripherals have put off, so that equal states are equal in every field. */
    void (*catch_up)(mcu68_chip *chip);
    void (*keep)(struct archive *archive, mcu68_chip *chip);
    void (*inspect)(struct details *details);
    /* Bit n: the source of the nth vector below reset's is asking, whether or not I is set. */
    unsigned (*pending_interrupts)(mcu68_chip *chip);
};

#endif
