#include "cli/session.h"

#include <stdlib.h>
#include <string.h>

enum { LONGEST_RESET = 32, MOST_HISTORY_MB = 1 << 20 };

static bool attach(struct session *session)
{
    const struct settings *settings = &session->settings;
    mcu68_error error;
    uint64_t megabytes = MCU68_DEFAULT_HISTORY_BYTES >> 20;
    if (settings->history && !mcu68_parse_count(settings->history, &megabytes, &error))
        return complain_of("--history", &error);
    if (megabytes > MOST_HISTORY_MB || megabytes > SIZE_MAX >> 20)
        return complain("--history is in megabytes, and %s is too many", settings->history);
    if (settings->stimulus && !mcu68_load_stimulus(session->chip, settings->stimulus, 0, &error))
        return complain_of(NULL, &error);
    session->debugger = mcu68_debugger_attach(session->chip, (size_t)megabytes << 20, &error);
    return session->debugger || complain_of(NULL, &error);
}

/* What would end a run makes the debugger stop. */
static bool set_stops(struct session *session)
{
    const struct settings *settings = &session->settings;
    mcu68_error error;
    uint64_t limit = 0;
    uint16_t address = 0;
    if (settings->idle)
        return complain("--idle has no meaning in the debugger");
    for (size_t i = 0; i < settings->until.count; i++) {
        if (!mcu68_find_address(session->chip, settings->until.items[i], &address, &error))
            return complain_of("--until", &error);
        mcu68_set_breakpoint(session->chip, address, true);
    }
    return machine_find_limit(&session->machine, &limit) &&
           machine_watch_exit_port(&session->machine) &&
           (!(settings->cycles || settings->time) ||
            mcu68_add_point(session->debugger, session->chip, MCU68_AT_CYCLE, limit, 0, &error) ||
            complain_of(NULL, &error));
}

bool session_open(struct session *session, const char *serial)
{
    const struct settings *settings = &session->settings;
    if (!machine_build(&session->machine, settings))
        return false;
    session->chip = session->machine.chip;
    if (!records_open(&session->records, &session->machine, settings) ||
        !line_open(&session->line, session->chip, serial))
        return false;
    line_set_manners(&session->line, settings->pace, settings->newline);
    session->real_time =
        settings->speed ? is_choice(settings->speed, "real") : line_is_attended(&session->line);
    if (!attach(session) || !set_stops(session))
        return false;
    if (mcu68_cycles(session->chip) == 0 &&
        mcu68_set_out(session->debugger, session->chip, MCU68_STEP, false))
        mcu68_go(session->debugger, LONGEST_RESET);
    return true;
}

bool session_close(struct session *session)
{
    enum stop stop = !session->debugger                ? STOP_NONE
                     : session->machine.exit_byte >= 0 ? STOP_EXIT
                                                       : STOP_INTERRUPTED;
    mcu68_debugger_detach(session->debugger);
    session->debugger = NULL;
    line_close(&session->line);
    bool ok = records_close(&session->records, stop);
    machine_free(&session->machine);
    return ok;
}

/* A first `continue` sets out from a cycle earlier, to meet a breakpoint on the first instruction.
 */
bool session_set_out(struct session *session, mcu68_motion motion, bool backwards)
{
    if (!session->has_moved && motion == MCU68_CONTINUE && !backwards &&
        mcu68_set_out(session->debugger, session->chip, MCU68_STEP_CYCLE, true))
        mcu68_go(session->debugger, 1);
    session->has_moved = true;
    session->backwards = backwards;
    session->machine.exit_byte = -1;
    pacer_start(&session->pacer, session->chip, session->real_time && !backwards);
    return mcu68_set_out(session->debugger, session->chip, motion, backwards);
}

mcu68_arrival session_go(struct session *session)
{
    bool paced =
        session->real_time && !session->backwards && !mcu68_is_in_the_past(session->debugger);
    if (paced != session->pacer.real_time)
        pacer_start(&session->pacer, session->chip, paced);
    mcu68_arrival arrival = mcu68_go(session->debugger, pacer_slice(&session->pacer));
    line_flush(&session->line);
    if (arrival != MCU68_MOVING) {
        session->chip = mcu68_arrival_chip(session->debugger);
        records_flush(&session->records);
    }
    return arrival;
}

int session_lead(struct session *session)
{
    return pacer_lead(&session->pacer, mcu68_cycles(session->chip));
}

bool session_address(const struct session *session, const char *text, uint16_t *address,
                     mcu68_error *error)
{
    int64_t value = 0;
    if (!mcu68_evaluate(session->chip, text, true, &value, error))
        return false;
    *address = (uint16_t)value;
    return value == *address || refuse(error, "'%s' is not an address from 0 to $FFFF", text);
}

bool session_location(const struct session *session, const char *text, uint16_t *address,
                      mcu68_error *error)
{
    const char *colon = strrchr(text, ':');
    if (!colon)
        return session_address(session, text + (*text == '*'), address, error);
    uint64_t number = 0;
    if (!mcu68_parse_count(colon + 1, &number, NULL) || number > INT32_MAX)
        return refuse(error, "'%s' is not a line number", colon + 1);
    int line = 0;
    const char *here = mcu68_source_at(session->chip, pc_of(session->chip), &line);
    char *file =
        checked(colon == text && here ? strdup(here) : strndup(text, (size_t)(colon - text)));
    line = (int)number;
    bool found = mcu68_address_of_line(session->chip, file, &line, address);
    free(file);
    return found || refuse(error, "no instruction is known at or after %s", text);
}

const char *const register_names[MCU68_CC + 1] = {"A", "B", "X", "SP", "PC", "CC"};

static bool is_6801(const mcu68_chip *chip)
{
    return mcu68_get_register(chip, MCU68_B) >= 0;
}

bool register_text(const mcu68_chip *chip, mcu68_register name, char text[static 8])
{
    int32_t value = mcu68_get_register(chip, name);
    bool wide = name == MCU68_SP || name == MCU68_PC || (name == MCU68_X && is_6801(chip));
    snprintf(text, 8, wide ? "%04X" : "%02X", (uint16_t)value);
    return value >= 0;
}

const char *flags_text(const mcu68_chip *chip, char text[static 8])
{
    const char *letters = is_6801(chip) ? "HINZVC" : "HINZC";
    size_t count = strlen(letters);
    for (size_t i = 0; i < count; i++)
        text[i] =
            (char)(mcu68_get_register(chip, MCU68_CC) >> (count - 1 - i) & 1 ? letters[i] : '-');
    text[count] = '\0';
    return text;
}
