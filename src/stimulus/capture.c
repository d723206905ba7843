/* Reading a value change dump (IEEE 1364), as a logic analyser saves one, into pin changes. */
#include "base/error.h"
#include "base/number.h"
#include "base/table.h"
#include "base/words.h"
#include "stimulus/stimulus.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_SIGNALS = 512, NAME_SIZE = 128, DEEPEST_SCOPE = 64 };

struct signal {
    const char *code;
    mcu68_pin pin;
    bool ascending; /* as in [0:7], where the first bit written is bit 0 */
};

struct capture {
    struct reader *reader;
    char *rest;
    int line, next_line;
    const struct connection *connections;
    size_t connection_count;
    uint64_t connected; /* a bit for each connection */

    struct decimal timescale;
    const char *scopes[DEEPEST_SCOPE + 1];
    size_t depth;
    struct table codes; /* of all signals, whether or not they drive pins */
    struct signal signals[MOST_SIGNALS];
    size_t signal_count;
    char names[200]; /* the first few, for a message */
    uint64_t time, cycle;
};

static const char SEPARATORS[] = " \t\n\f\v";

bool is_capture(const char *text)
{
    static const char *const keywords[] = {"$date",  "$version", "$comment", "$timescale",
                                           "$scope", "$var",     "META "};
    text += strspn(text, SEPARATORS);
    for (size_t i = 0; i < COUNT_OF(keywords); i++)
        if (starts_with(text, keywords[i]))
            return true;
    return false;
}

/* Empty at the end of the file. */
static const char *next_token(struct capture *capture)
{
    char *c = capture->rest;
    for (; *c && strchr(SEPARATORS, *c); c++)
        capture->next_line += *c == '\n';
    if (*c)
        capture->line = capture->next_line;
    char *end = c + strcspn(c, SEPARATORS);
    capture->next_line += *end == '\n';
    capture->rest = end + (*end != '\0');
    *end = '\0';
    return c;
}

/* Reads up to $end, keeping the first `most` words; those that are missing are empty. */
static bool read_section(struct capture *capture, const char **words, size_t most)
{
    size_t count = 0;
    for (const char *token; !same_word(token = next_token(capture), "$end");) {
        if (!*token)
            return fail(capture->reader->error, "the file ends inside a section; $end is missing");
        if (count < most)
            words[count++] = token;
    }
    while (count < most)
        words[count++] = "";
    return true;
}

/* ---- Declarations ---------------------------------------------------------------------------- */

static bool read_timescale(struct capture *capture)
{
    const char *words[2];
    char text[NAME_SIZE];
    if (!read_section(capture, words, 2))
        return false;
    snprintf(text, sizeof text, "%s%s", words[0], words[1]);
    return parse_seconds(text, &capture->timescale, capture->reader->error);
}

static bool connect(struct capture *capture, const char *code, const char *width, const char *name,
                    mcu68_pin pin)
{
    if (strtoul(width, NULL, 10) != pin_width(pin))
        return fail(capture->reader->error, "%s is %s bits wide, but has %u pins to drive", name,
                    width, pin_width(pin));
    if (capture->signal_count == MOST_SIGNALS)
        return fail(capture->reader->error, "more than %d signals drive pins", MOST_SIGNALS);
    capture->signals[capture->signal_count++] =
        (struct signal){code, pin, strstr(name, "[0:") != NULL};
    return true;
}

/* "P1 [3]" is P13, and a scope that is named after a part of the board holds that part's pins. */
static mcu68_pin pin_named_like(const struct capture *capture, const char *name, const char *index)
{
    char scoped[2 * NAME_SIZE];
    bool one_bit = index[0] == '[' && is_digit(index[1]) && index[2] == ']';
    int own = snprintf(scoped, NAME_SIZE, "%.100s.", capture->scopes[capture->depth]);
    snprintf(scoped + own, NAME_SIZE, "%.*s%.*s", (int)strcspn(name, "["), name, one_bit,
             index + one_bit);
    mcu68_pin pin = mcu68_find_pin(capture->reader->chip, scoped, NULL);
    return pin ? pin : mcu68_find_pin(capture->reader->chip, scoped + own, NULL);
}

static bool read_variable(struct capture *capture)
{
    enum { TYPE, WIDTH, CODE, NAME, MORE, WORDS };
    const char *words[WORDS];
    if (!read_section(capture, words, WORDS))
        return false;
    if (!*words[NAME])
        return fail(capture->reader->error, "a $var needs a type, a width, a code and a name");
    if (!table_enter(&capture->codes, (struct key){words[CODE], strlen(words[CODE]), 0}))
        return out_of_memory(capture->reader->error);
    char name[NAME_SIZE]; /* analysers write the likes of "Channel 0" */
    snprintf(name, sizeof name, "%s%s%s", words[NAME], *words[MORE] ? " " : "", words[MORE]);
    size_t used = strlen(capture->names);
    snprintf(capture->names + used, sizeof capture->names - used, "%s%s", used ? ", " : "", name);

    for (size_t i = 0; i < capture->connection_count; i++) {
        const struct connection *connection = &capture->connections[i];
        if (!same_word(connection->signal, name) &&
            !(*words[MORE] == '[' && same_word(connection->signal, words[NAME])))
            continue;
        capture->connected |= (uint64_t)1 << i;
        if (!connect(capture, words[CODE], words[WIDTH], name, connection->pin))
            return false;
    }
    const char *index = name + strcspn(name, "[");
    mcu68_pin pin = capture->connection_count ? 0 : pin_named_like(capture, words[NAME], index);
    return !pin || connect(capture, words[CODE], words[WIDTH], name, pin);
}

static bool has_all_it_needs(const struct capture *capture)
{
    mcu68_error *error = capture->reader->error;
    for (size_t i = 0; i < capture->connection_count; i++)
        if (!(capture->connected >> i & 1))
            return fail(error, "it has no signal '%s', only %s", capture->connections[i].signal,
                        capture->names);
    if (capture->signal_count == 0)
        return fail(error,
                    "no signal is named after a pin (it has %s); connect them in a stimulus "
                    "file, as in '0 play FILE P20=D0'",
                    capture->names);
    return capture->timescale.digits > 0 || fail(error, "it has no $timescale");
}

static bool enter_scope(struct capture *capture)
{
    const char *words[2];
    if (capture->depth == DEEPEST_SCOPE)
        return fail(capture->reader->error, "scopes are nested more than %d deep", DEEPEST_SCOPE);
    if (!read_section(capture, words, 2))
        return false;
    capture->scopes[++capture->depth] = words[1];
    return true;
}

static bool read_declarations(struct capture *capture)
{
    for (bool ok = true; ok;) {
        const char *token = next_token(capture);
        if (!*token)
            return fail(capture->reader->error,
                        "this is not a whole VCD file: $enddefinitions is missing");
        if (same_word(token, "$enddefinitions"))
            return read_section(capture, NULL, 0) && has_all_it_needs(capture);
        if (same_word(token, "$upscope") && capture->depth > 0)
            capture->depth--;
        if (same_word(token, "$timescale"))
            ok = read_timescale(capture);
        else if (same_word(token, "$var"))
            ok = read_variable(capture);
        else if (same_word(token, "$scope"))
            ok = enter_scope(capture);
        else if (*token == '$')
            ok = read_section(capture, NULL, 0);
    }
    return false;
}

/* ---- Changes --------------------------------------------------------------------------------- */

static bool read_time(struct capture *capture, const char *digits)
{
    mcu68_error *error = capture->reader->error;
    char *end = NULL;
    uint64_t time = strtoull(digits, &end, 10);
    struct decimal seconds = {multiply_divide(time, capture->timescale.digits, 1),
                              capture->timescale.exponent};
    if (!is_digit(*digits) || *end || seconds.digits > INT64_MAX ||
        !decimal_scale(seconds, capture->reader->chip->crystal_hz, CRYSTAL_PER_E,
                       &capture->cycle) ||
        capture->cycle >> 60)
        return fail(error, "#%s is not a usable time", digits);
    if (time < capture->time)
        return fail(error, "time goes backwards, to #%s", digits);
    capture->time = time;
    return true;
}

/* A vector shorter than its signal is extended with zeros, or with a leading x or z. */
static bool change(struct capture *capture, const struct signal *signal, const char *token)
{
    struct reader *reader = capture->reader;
    mcu68_pin pin = signal->pin;
    bool vector = to_upper(*token) == 'B';
    const char *bits = token + vector;
    size_t count = vector ? strlen(bits) : 1;
    if (count > pin_width(pin))
        return fail(reader->error, "%s has more bits than its signal", token);
    for (unsigned bit = 0; bit < pin_width(pin); bit++) {
        char level = (char)(bit < count ? bits[count - 1 - bit] : bits[0] == '1' ? '0' : bits[0]);
        if (!level || !strchr("01xXzZ", level))
            return fail(reader->error, "a pin's level must be 0, 1, x or z");
        struct event event = reader->when;
        event.cycle += capture->cycle;
        event.kind = is_digit(level) ? EVENT_DRIVE : EVENT_RELEASE;
        unsigned number = signal->ascending ? pin_width(pin) - 1 - bit : bit;
        event.target = pin_make(pin_bank_number(pin), pin_first(pin) + number, 1);
        event.value = level == '1';
        if (!stimulus_add(reader->stimulus, event, reader->error))
            return false;
    }
    return true;
}

static bool read_change(struct capture *capture, const char *token)
{
    bool vector = strchr("bBrRsS", *token);
    const char *code = vector ? next_token(capture) : token + 1;
    if (!*code || (!vector && !strchr("01xXzZuUwWlLhH-", *token)))
        return fail(capture->reader->error, "'%s' is neither a time nor a change of value", token);
    if (!table_find(&capture->codes, (struct key){code, strlen(code), 0}))
        return fail(capture->reader->error, "no $var has the code '%s'", code);
    for (size_t i = 0; i < capture->signal_count; i++)
        if (strcmp(capture->signals[i].code, code) == 0 &&
            !change(capture, &capture->signals[i], token))
            return false;
    return true;
}

static bool read_changes(struct capture *capture)
{
    bool ok = true;
    for (const char *token; ok && *(token = next_token(capture));) {
        if (*token == '#')
            ok = read_time(capture, token + 1);
        else if (same_word(token, "$comment"))
            ok = read_section(capture, NULL, 0);
        else if (*token != '$')
            ok = read_change(capture, token);
    }
    return ok;
}

bool capture_read(struct reader *reader, const char *path, char *text,
                  const struct connection *connections, size_t connection_count)
{
    struct capture capture = {.reader = reader,
                              .rest = text,
                              .line = 1,
                              .next_line = 1,
                              .connections = connections,
                              .connection_count = connection_count,
                              .scopes = {""},
                              .codes = {.entry_size = sizeof(struct key)}};
    bool ok = read_declarations(&capture) && read_changes(&capture);
    table_clear(&capture.codes);
    return ok || failed_at(reader->error, path, capture.line);
}
