/* Building the board that the settings describe, and loading its firmware. */
#ifndef CLI_MACHINE_H
#define CLI_MACHINE_H

#include "cli/settings.h"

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

#endif
