/* The pins of one package, as bits of a word: who drives them, and the levels that result. */
#ifndef CHIP_PINS_H
#define CHIP_PINS_H

#include "mcu68/mcu68.h"

typedef uint64_t pin_set;

#define PIN(bit) ((pin_set)1 << (bit))

struct drive {
    pin_set low, high;
};

static inline struct drive drive_of(pin_set driven, pin_set levels)
{
    return (struct drive){driven & ~levels, driven & levels};
}

enum pin_driver {
    DRIVER_OWN,     /* the package's outputs */
    DRIVER_HOST,    /* the library's user, or a stimulus */
    DRIVER_CONSOLE, /* the console's serial line */
    DRIVER_DEVICES, /* the interrupt outputs of 6850s and 6821s */
    DRIVER_COUNT
};

/* A single pin, or a port whose pins are its name and a digit. A list ends with an empty row. */
struct pin_name {
    const char *name;
    const char *aliases; /* split by spaces */
    uint8_t first, width;
};

struct pin_watch {
    mcu68_pin pin;
    uint32_t levels; /* as last reported */
    mcu68_pin_fn *changed;
    bool essential, muted; /* as in struct watch */
    void *user;
};

struct pin_bank {
    const struct pin_name *names;
    mcu68_chip *clock; /* the chip whose cycles date changes here */

    struct drive drivers[DRIVER_COUNT];
    struct drive pulls; /* resistors, which any driver overrides */
    pin_set levels;

    /* Wired pins take their levels from the board, which is told when their drive changes. */
    pin_set wired, wire_levels, wires_not_floating, wires_fought_over;
    pin_set wires_touched; /* since the board last looked */
    void (*wired_drive_changed)(struct pin_bank *bank);

    /* The package is told of every change in what drives the pins that it listens to. */
    pin_set listened;
    void (*inputs_changed)(struct pin_bank *bank, pin_set changed_levels);

    pin_set watched;
    struct pin_watch *watches;
    size_t watch_count;
};

/* Changes what one driver does to the pins in `which`. The bank's clock must be up to date. */
void pins_drive(struct pin_bank *bank, enum pin_driver driver, pin_set which, struct drive drive);

/* Works out the levels anew and reports changes, given the pins whose drive has changed. */
void pins_resolve(struct pin_bank *bank, pin_set touched);

/* All drivers together, but for `ignored`, which may be DRIVER_COUNT. */
struct drive pins_combined(const struct pin_bank *bank, enum pin_driver ignored);

/* The levels if `ignored` drove nothing. */
pin_set pins_levels_without(const struct pin_bank *bank, enum pin_driver ignored);

/* The pins that a driver or a resistor holds at a level. */
pin_set pins_not_floating(const struct pin_bank *bank);

/* NMOS outputs sink far more than they source, so low wins a fight; an open input floats high. */
static inline pin_set levels_from(struct drive drive, struct drive pulls)
{
    return ~(drive.low | (pulls.low & ~pulls.high & ~drive.high));
}

/* The pins whose every change someone needs to hear of in its own cycle. Other outputs are only
 * worked out when they are read. */
static inline pin_set pins_observed(const struct pin_bank *bank)
{
    return bank->wired | bank->watched;
}

/* An mcu68_pin holds the bank's number on the board, the first bit and the width. */
static inline mcu68_pin pin_make(size_t bank, unsigned first, unsigned width)
{
    return (mcu68_pin)bank << 16 | first << 8 | width;
}

static inline unsigned pin_bank_number(mcu68_pin pin)
{
    return pin >> 16;
}

static inline unsigned pin_first(mcu68_pin pin)
{
    return pin >> 8 & 0x3F;
}

static inline unsigned pin_width(mcu68_pin pin)
{
    return pin & 0xF;
}

static inline pin_set pin_mask(mcu68_pin pin)
{
    return (PIN(pin_width(pin)) - 1) << pin_first(pin);
}

static inline uint32_t pins_read(const struct pin_bank *bank, mcu68_pin pin)
{
    return (uint32_t)((bank->levels & pin_mask(pin)) >> pin_first(pin));
}

/* The pin of that name, as if in bank 0; or 0. */
mcu68_pin pins_find(const struct pin_name *names, const char *name);

enum { PIN_NAME_SIZE = 16 };

/* The name of one pin; false if the package has none at `bit`. */
bool pins_name(const struct pin_name *names, unsigned bit, char name[static PIN_NAME_SIZE]);

/* All the names, as "P10-P17, NMI". */
enum { PIN_LIST_SIZE = 200 };
void pins_list(const struct pin_name *names, char text[static PIN_LIST_SIZE]);

bool pins_watch(struct pin_bank *bank, struct pin_watch watch, mcu68_error *error);
void pins_unwatch(struct pin_bank *bank, const void *user);

#endif
