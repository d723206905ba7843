/* Building the board that the settings describe, and loading its firmware. */
#ifndef CLI_MACHINE_H
#define CLI_MACHINE_H

#include "cli/settings.h"

#include <mcu68/board.h>

struct machine {
    mcu68_chip *chip; /* the board's first, which options speak of */
};

struct range {
    uint16_t first, last;
};

/* Complains and returns false on failure. Call machine_free either way. */
bool machine_build(struct machine *machine, const struct settings *settings);
void machine_free(struct machine *machine);

bool machine_address(const struct machine *machine, const char *text, uint16_t *address,
                     mcu68_error *error);

/* FIRST-LAST, or one address. */
bool machine_range(const struct machine *machine, const char *text, struct range *range,
                   mcu68_error *error);

/* Splits FILE@ADDR, giving MCU68_AT_TOP if there is no address. Free the result. */
char *split_load_address(const char *operand, int32_t *address);

/* ---- For board files ------------------------------------------------------------------------- */

bool board_file_build(struct machine *machine, const struct settings *settings);

bool machine_set(mcu68_chip *chip, enum chip_setting setting, const char *value,
                 mcu68_error *error);

/* Loads FILE[@ADDR]. Without ADDR, `address` applies. */
bool machine_load(struct machine *machine, mcu68_chip *chip, mcu68_memory memory,
                  const char *operand, int32_t address, mcu68_error *error);

/* The pins are the chip's output, its input, and the one on which it says that it is ready. */
bool machine_console_on_pins(mcu68_chip *chip, const mcu68_pin pins[3], const char *baud,
                             mcu68_error *error);

#endif
