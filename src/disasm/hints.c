/* Reading a hints file. docs/assembler.md has the format. */
#include "base/error.h"
#include "base/file.h"
#include "base/words.h"
#include "disasm/disassembler.h"

#include <string.h>

struct hint {
    struct disassembler *d;
    uint16_t first, last;
    char *rest;
    mcu68_error *error;
};

static bool has_more(const struct hint *hint)
{
    return *hint->rest && *hint->rest != '#' && *hint->rest != ';';
}

static bool read_optional_name(struct hint *hint)
{
    if (!has_more(hint))
        return true;
    const char *name = cut_word(&hint->rest);
    bool usable =
        !is_digit(*name) && strlen(name) <= LONGEST_SHOWN_NAME && !is_listed(name, "A B X");
    for (const char *c = name; *c; c++)
        usable &= is_letter(*c) || is_digit(*c) || *c == '_';
    if (!usable)
        return fail(
            hint->error,
            "'%s' cannot be a name: use up to %d letters, digits and '_', and not a register's",
            name, LONGEST_SHOWN_NAME);
    return give_name(hint->d, hint->first, name, hint->error);
}

static bool is_in_image(const struct hint *hint)
{
    for (uint32_t address = hint->first; address <= hint->last; address++)
        if (!hint->d->image->present[address])
            return fail(hint->error, "the image has no byte at %04X", (unsigned)address);
    return true;
}

static bool hint_entry(struct hint *hint, MAYBE_UNUSED int argument)
{
    enter_at(hint->d, hint->first);
    return is_in_image(hint) && read_optional_name(hint);
}

static bool hint_name(struct hint *hint, MAYBE_UNUSED int argument)
{
    return has_more(hint) ? read_optional_name(hint) : fail(hint->error, "the name is missing");
}

static bool hint_comment(struct hint *hint, MAYBE_UNUSED int argument)
{
    if (hint->d->locations[hint->first].comment)
        return fail(hint->error, "%04X already has a comment", hint->first);
    hint->d->locations[hint->first].comment = hint->rest;
    for (; *hint->rest; hint->rest++)
        if ((unsigned char)*hint->rest < ' ')
            *hint->rest = ' ';
    return true;
}

static bool clashes(const struct hint *hint, uint32_t address)
{
    return fail(hint->error, "an earlier hint says something else of %04X", (unsigned)address);
}

static bool hint_bytes(struct hint *hint, int use)
{
    for (uint32_t address = hint->first; address <= hint->last; address++) {
        if (hint->d->locations[address].use != UNCLAIMED)
            return clashes(hint, address);
        hint->d->locations[address].use = (uint8_t)use;
    }
    return is_in_image(hint) && read_optional_name(hint);
}

static bool hint_pointers(struct hint *hint, int to_code)
{
    if ((hint->last - hint->first) % 2 == 0)
        return fail(hint->error, "a table of addresses needs an even number of bytes");
    if (!is_in_image(hint))
        return false;
    for (uint32_t address = hint->first; address <= hint->last; address += 2)
        if (!claim_pointer(hint->d, (uint16_t)address, to_code))
            return clashes(hint, address);
    return read_optional_name(hint);
}

/* A table of jumps or branches, one after another. */
static bool hint_code(struct hint *hint, MAYBE_UNUSED int argument)
{
    const struct opcode *opcodes = hint->d->part->core->opcodes;
    for (uint32_t address = hint->first; address <= hint->last;
         address += instruction_length(opcodes[hint->d->image->bytes[address]].addressing))
        enter_at(hint->d, (uint16_t)address);
    return is_in_image(hint) && read_optional_name(hint);
}

static bool hint_no_return(struct hint *hint, MAYBE_UNUSED int argument)
{
    hint->d->locations[hint->first].never_returns = true;
    return true;
}

static bool hint_inline(struct hint *hint, MAYBE_UNUSED int argument)
{
    const char *word = cut_word(&hint->rest);
    uint64_t count = INLINE_TEXT;
    if (!same_word(word, "text") &&
        (!mcu68_parse_count(word, &count, NULL) || count >= INLINE_TEXT))
        return fail(hint->error, "expected a count of bytes below 255, or 'text'");
    hint->d->locations[hint->first].inline_bytes = (uint8_t)count;
    return true;
}

static bool read_range(struct hint *hint, bool wanted)
{
    char *text = cut_word(&hint->rest);
    char *dash = wanted ? strchr(text, '-') : NULL;
    if (dash)
        *dash = '\0';
    if (!mcu68_parse_address(text, &hint->first, hint->error) ||
        !mcu68_parse_address(dash ? dash + 1 : text, &hint->last, hint->error))
        return false;
    return hint->first <= hint->last || fail(hint->error, "the range runs backwards");
}

static bool read_hint(struct hint *hint)
{
    static const struct {
        const char *name;
        bool takes_range;
        bool (*apply)(struct hint *hint, int argument);
        int argument;
    } kinds[] = {
        {"entry", false, hint_entry, 0},          {"name", false, hint_name, 0},
        {"comment", false, hint_comment, 0},      {"data", true, hint_bytes, DATA},
        {"text", true, hint_bytes, TEXT},         {"words", true, hint_pointers, false},
        {"jumptable", true, hint_pointers, true}, {"code", true, hint_code, 0},
        {"noreturn", false, hint_no_return, 0},   {"inline", false, hint_inline, 0},
    };
    struct suggestion suggestion = {.typed = cut_word(&hint->rest)};
    for (size_t i = 0; i < COUNT_OF(kinds); i++) {
        if (same_word(suggestion.typed, kinds[i].name))
            return read_range(hint, kinds[i].takes_range) &&
                   kinds[i].apply(hint, kinds[i].argument) &&
                   (!has_more(hint) || fail(hint->error, "unexpected '%s'", hint->rest));
        suggestion_consider(&suggestion, kinds[i].name);
    }
    return fail(hint->error,
                "'%s' is not entry, name, comment, data, text, words, jumptable, code, noreturn or "
                "inline%s",
                suggestion.typed, suggestion.text);
}

bool read_hints(struct disassembler *d, const char *path, char *text, mcu68_error *error)
{
    struct lines lines = {text, 0};
    for (char *line; (line = lines_next(&lines));) {
        struct hint hint = {.d = d, .rest = line + leading_spaces(line), .error = error};
        if (has_more(&hint) && !read_hint(&hint))
            return failed_at(error, path, lines.number);
    }
    return true;
}
