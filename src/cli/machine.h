/* Building the board that the settings describe, and loading its firmware. */
#ifndef CLI_MACHINE_H
#define CLI_MACHINE_H

#include "cli/settings.h"

#include <mcu68/board.h>

struct machine {
    mcu68_chip *chip; /* the board's first, which options speak of */
    const struct settings *settings;
    int exit_byte; /* as written to the --exit-port, or -1 */
    mcu68_assembler
        *first_source; /* if it was assembled to learn the part, and is not yet loaded */
};

struct range {
    uint16_t first, last;
};

/* Complains and returns false on failure. Call machine_free either way. */
bool machine_build(struct machine *machine, const struct settings *settings);
void machine_free(struct machine *machine);

/* The cycle that --cycles and --time ask to stop at. Both complain on failure. */
bool machine_find_limit(const struct machine *machine, uint64_t *cycle);
bool machine_watch_exit_port(struct machine *machine);

/* FIRST-LAST, or one address, with the symbols of `chip` unless that is NULL. */
bool parse_range(const mcu68_chip *chip, const char *text, struct range *range, mcu68_error *error);

/* Writes the like of "$F803 (loop+2)". */
enum { PLACE_SIZE = 128 };
const char *describe_address(const mcu68_chip *chip, uint16_t address,
                             char text[static PLACE_SIZE]);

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
