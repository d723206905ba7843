/* A board: the chips and all that stands around them. Every chip is on one. */
#ifndef BOARD_BOARD_H
#define BOARD_BOARD_H

#include "board/console.h"
#include "board/peripheral.h"
#include "mcu68/board.h"

enum { MOST_CHIPS = 8, MOST_PERIPHERALS = 24, PACKAGE_NAME_SIZE = 32 };

/* Anything with pins. Its index on the board is the bank number in an mcu68_pin. */
struct package {
    char name[PACKAGE_NAME_SIZE];
    struct pin_bank *pins;
};

struct board {
    mcu68_chip *chips[MOST_CHIPS];
    size_t chip_count;
    struct peripheral *peripherals[MOST_PERIPHERALS];
    size_t peripheral_count;
    struct package packages[MOST_CHIPS + MOST_PERIPHERALS];
    size_t package_count;
    struct console console;
};

/* Whether a new package may have this name. */
bool board_accepts_name(const struct board *board, const char *name, mcu68_error *error);
void board_add_package(struct board *board, const char *name, struct pin_bank *pins);

/* The bank that a pin belongs to, with its levels up to date; NULL if the pin is not one. */
struct pin_bank *board_bank_of(struct board *board, mcu68_pin pin);

#endif
