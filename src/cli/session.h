/* A machine under a debugger: what the prompt and the editor adapter share. */
#ifndef CLI_SESSION_H
#define CLI_SESSION_H

#include "cli/line.h"
#include "cli/pacer.h"
#include "cli/records.h"

enum { INSTRUCTION_SIZE = 256 }; /* as text */

/* A point that an option such as --until has made. */
struct preset {
    int number;
    const char *option, *value;
};

/* Added to an mcu68_motion in a table of commands. */
enum { BACKWARDS = 0x100 };

struct session {
    struct settings settings;
    struct machine machine;
    struct records records;
    struct line line;
    struct pacer pacer;
    mcu68_debugger *debugger;
    mcu68_chip *chip; /* the one that commands speak of */
    struct preset presets[MOST_REPEATS + 3];
    size_t preset_count;
    int exit_point; /* the number of --exit-port's, or 0 */
    bool real_time;
    bool has_moved;
    mcu68_motion motion;
    bool backwards;
};

/* Builds what `settings` describe, and takes it to its first instruction. `serial` stands for
 * --serial. Complains on failure. Call session_close either way. */
bool session_open(struct session *session, const char *serial);
bool session_close(struct session *session);

/* As mcu68_set_out. */
bool session_set_out(struct session *session, mcu68_motion motion, bool backwards);

/* Moves on for a moment. */
mcu68_arrival session_go(struct session *session);

/* Ends a motion early, but between two instructions. MCU68_MOVING unless it meets a stop. */
mcu68_arrival session_pause(struct session *session);

/* A sentence about an arrival; empty for a step that is done. */
const char *session_arrival_text(const struct session *session, mcu68_arrival arrival);

/* Input must wait while history repeats, or it would start a new one. */
bool session_takes_input(const struct session *session);

/* How many milliseconds to wait before the next session_go. */
int session_lead(struct session *session);

/* An address, as an expression in hex. */
bool session_address(const struct session *session, const char *text, uint16_t *address,
                     mcu68_error *error);

/* The same with or without GDB's '*'; or FILE:LINE; or :LINE, in the file that PC is in. */
bool session_location(const struct session *session, const char *text, uint16_t *address,
                      mcu68_error *error);

/* The name by which a chip's line map knows the file at `path`; or NULL. */
const char *source_name_of(const mcu68_chip *chip, const char *path);

static inline uint16_t pc_of(const mcu68_chip *chip)
{
    return (uint16_t)mcu68_get_register(chip, MCU68_PC);
}

extern const char *const register_names[MCU68_CC + 1];

/* In hex, with the digits that the register has. False if the chip lacks it. */
bool register_text(const mcu68_chip *chip, mcu68_register name, char text[static 8]);

/* The flags that are set, as in "-I-Z--". */
const char *flags_text(const mcu68_chip *chip, char text[static 8]);

#endif
