/* A board: the chips and all that stands around them. Every chip is on one. */
#ifndef BOARD_BOARD_H
#define BOARD_BOARD_H

#include "board/console.h"
#include "board/peripheral.h"
#include "board/wires.h"
#include "mcu68/board.h"

enum { MOST_CHIPS = 8, MOST_PERIPHERALS = 24, PACKAGE_NAME_SIZE = 32, MOST_TIMED_DRIVES = 256 };

/* Anything with pins. Its index on the board is the bank number in an mcu68_pin. */
struct package {
    char name[PACKAGE_NAME_SIZE];
    struct pin_bank *pins;
};

struct timed_drive {
    uint64_t cycle; /* of the chip that the pin belongs to */
    mcu68_pin pin;
    uint32_t levels;
};

struct board {
    mcu68_chip *chips[MOST_CHIPS];
    size_t chip_count;
    struct peripheral *peripherals[MOST_PERIPHERALS];
    size_t peripheral_count;
    struct package packages[MOST_CHIPS + MOST_PERIPHERALS];
    size_t package_count;
    struct wires wires;
    struct stimulus *stimulus; /* or NULL */
    struct checker *checker;   /* or NULL */
    mcu68_chip *stopping_chip;
    struct timed_drive timed_drives[MOST_TIMED_DRIVES]; /* the soonest last */
    size_t timed_drive_count;
    struct console console;
};

/* Whether a new package may have this name. */
bool board_accepts_name(const struct board *board, const char *name, mcu68_error *error);
void board_add_package(struct board *board, const char *name, struct pin_bank *pins);

/* The bank that a pin belongs to, with its levels up to date; NULL if the pin is not one. */
struct pin_bank *board_bank_of(struct board *board, mcu68_pin pin);

bool board_takes_voltage(const struct board *board, mcu68_pin pin);

/* One of a chip's own pins, given as a set with one member. */
mcu68_pin board_pin_of(const mcu68_chip *chip, pin_set pin);

/* Carries out the chip's timed drives that are due, and returns the cycle of the next. */
uint64_t board_drive_due_pins(mcu68_chip *chip);

/* "P20", or "slave.P20" for any package but the first chip. */
enum { FULL_PIN_NAME_SIZE = PACKAGE_NAME_SIZE + PIN_NAME_SIZE };
void board_pin_name(const struct board *board, mcu68_pin pin, char name[static FULL_PIN_NAME_SIZE]);

#endif
