/* What the command line says about a run, as it was written. */
#ifndef CLI_SETTINGS_H
#define CLI_SETTINGS_H

#include "cli/images.h"

/* What both the command line and a board file can say about a chip, by the same names. */
enum chip_setting {
    SETTING_MODE,
    SETTING_XTAL,
    SETTING_EPROM,
    SETTING_TIMER,
    SETTING_UNDEFINED,
    CHIP_SETTINGS
};
extern const char *const chip_setting_names[CHIP_SETTINGS];

struct settings {
    struct words files;
    struct source_settings source;
    const char *symbols;

    const char *board, *chip, *chip_settings[CHIP_SETTINGS], *standby, *stimulus, *restore;
    struct words ram, rom, acia, pia, wire;
    bool check;

    const char *serial, *speed, *pace, *newline, *pin_console;

    const char *cycles, *time, *idle, *exit_port;
    struct words until;

    const char *trace, *bus_trace, *vcd, *vcd_signals, *report, *profile, *coverage, *save;
    struct words dump;

    const char *script, *history;
};

extern const struct option_row run_options[], debug_options[];

#endif
