/* What the command line says about a run, as it was written. */
#ifndef CLI_SETTINGS_H
#define CLI_SETTINGS_H

#include "cli/options.h"

struct settings {
    struct words files;

    const char *chip, *mode, *xtal, *undefined;
    struct words ram, rom, acia;

    const char *serial, *speed, *pace, *newline;

    const char *cycles, *time, *idle, *exit_port;
    struct words until;

    const char *trace, *bus_trace, *report;
    struct words dump;
};

extern const struct option_row run_options[];

#endif
