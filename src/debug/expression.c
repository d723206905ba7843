/* The debugger's expressions and assignments. docs/debugger.md has the language. */
#include "base/error.h"
#include "base/number.h"
#include "base/words.h"
#include "debug/debugger.h"
#include "image/symbols.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { DEEPEST_NESTING = 100, NAME_SIZE = 128 };

static const char DECIMAL_DIGITS[] = "0123456789";
static const char HEX_DIGITS[] = "0123456789abcdefABCDEF";

/* What a term stands for, which matters when it is assigned to. */
struct term {
    enum { NUMBER, CYCLES, REGISTER, DOUBLE_ACCUMULATOR, BYTE, WORD, PINS } kind;
    int64_t which; /* the number, register, address or pin */
};

struct parser {
    mcu68_chip *chip;
    const char *at;
    bool hex;
    bool only_checking; /* the value will not be used */
    int depth;
    bool failed;
    mcu68_error *error;
};

static struct term refuse(struct parser *parser, const char *what, const char *word,
                          const char *more)
{
    if (!parser->failed)
        error_set(parser->error, MCU68_BAD_INPUT, *word ? "%s '%.60s'%s" : "%s the end%s%s", what,
                  word, more);
    parser->failed = true;
    return (struct term){NUMBER, 0};
}

static bool accept(struct parser *parser, const char *text)
{
    parser->at += leading_spaces(parser->at);
    bool found = starts_with(parser->at, text);
    parser->at += found ? strlen(text) : 0;
    return found;
}

static void expect(struct parser *parser, const char *closing)
{
    if (!accept(parser, closing))
        refuse(parser, *closing == ')' ? "expected ')' before" : "expected ']' before", parser->at,
               "");
}

static int64_t value_of(mcu68_chip *chip, struct term term)
{
    uint16_t address = (uint16_t)term.which;
    switch (term.kind) {
    case REGISTER: return mcu68_get_register(chip, (mcu68_register)term.which);
    case DOUBLE_ACCUMULATOR:
        return mcu68_get_register(chip, MCU68_A) << 8 | mcu68_get_register(chip, MCU68_B);
    case BYTE: return mcu68_peek(chip, address);
    case WORD: return mcu68_peek(chip, address) << 8 | mcu68_peek(chip, (uint16_t)(address + 1));
    case PINS: return mcu68_read_pin(chip, (mcu68_pin)term.which);
    default: return term.which;
    }
}

/* ---- Names and numbers ----------------------------------------------------------------------- */

static bool find_register(const mcu68_chip *chip, const char *name, struct term *term)
{
    for (mcu68_register r = MCU68_A; r <= MCU68_CC; r++) {
        if (same_word(name, register_name(r)) && mcu68_get_register(chip, r) >= 0) {
            *term = (struct term){REGISTER, r};
            return true;
        }
    }
    *term = (struct term){DOUBLE_ACCUMULATOR, 0};
    return same_word(name, "D") && mcu68_get_register(chip, MCU68_B) >= 0;
}

static bool read_digits(const char *digits, int base, struct term *term)
{
    const char *allowed = base == 2 ? "01" : base == 10 ? DECIMAL_DIGITS : HEX_DIGITS;
    if (!*digits || digits[strspn(digits, allowed)])
        return false;
    unsigned long long value = strtoull(digits, NULL, base);
    *term = (struct term){NUMBER, (int64_t)(value & INT64_MAX)};
    return value <= INT64_MAX;
}

/* "2e9" is a count, as on the command line. Other digits that cannot be decimal are hex. */
static bool find_number(const char *word, bool hex, struct term *term)
{
    uint64_t count = 0;
    if (*word == '%' || *word == '$')
        return read_digits(word + 1, *word == '%' ? 2 : 16, term);
    if (starts_with(word, "0x"))
        return read_digits(word + 2, 16, term);
    if (!hex && !word[strspn(word, DECIMAL_DIGITS)])
        return read_digits(word, 10, term);
    if (!hex && strchr(word, 'e') && mcu68_parse_count(word, &count, NULL) && count <= INT64_MAX) {
        *term = (struct term){NUMBER, (int64_t)count};
        return true;
    }
    return read_digits(word, 16, term);
}

/* GDB's $a and $cc are registers, and an assembler's $A and $CC are numbers. */
static const char *without_gdb_dollar(const char *word)
{
    return word + (*word == '$' && word[1 + strspn(word + 1, "ABCDEF")] != '\0');
}

/* A variable's or a peripheral register's name is its address, as in the assembler. */
static struct term look_up(struct parser *parser, const char *word)
{
    mcu68_chip *chip = parser->chip;
    struct term term;
    if (find_register(chip, without_gdb_dollar(word), &term))
        return term;
    if (same_word(word, "cycles"))
        return (struct term){CYCLES, (int64_t)chip->cycle};
    const struct named_value *symbol =
        is_digit(*word) ? NULL : symbols_find(chip->symbols, word, strlen(word));
    const struct register_info *info = layout_register_named(chip->part->layout, word);
    mcu68_pin pin = is_letter(*word) ? mcu68_find_pin(chip, word, NULL) : 0;
    if (pin && !parser->hex)
        return (struct term){PINS, pin};
    if (symbol || info)
        return (struct term){NUMBER, symbol ? symbol->value : info->address};
    if (find_number(word, parser->hex, &term))
        return term;
    struct suggestion suggestion = {.typed = word};
    for (size_t i = 0; chip->symbols && i < chip->symbols->names.count; i++)
        suggestion_consider(&suggestion, chip->symbols->names.entries[i]->name);
    return refuse(parser, "there is no register, symbol, pin or number", word, suggestion.text);
}

static struct term read_word(struct parser *parser)
{
    char word[NAME_SIZE];
    size_t length = *parser->at == '$' || *parser->at == '%';
    for (char c; length + 1 < sizeof word &&
                 ((c = parser->at[length]) == '_' || c == '.' || is_letter(c) || is_digit(c));)
        length++;
    if (length == 0)
        return refuse(parser, "expected a value before", parser->at, "");
    snprintf(word, sizeof word, "%.*s", (int)length, parser->at);
    parser->at += length;
    return look_up(parser, word);
}

/* ---- Expressions ----------------------------------------------------------------------------- */

struct binary {
    char text[3];
    int level;
};

/* Longer spellings come first. */
static const struct binary *binary_at(const char *text)
{
    static const struct binary binaries[] = {{"<<", 8}, {">>", 8}, {"<=", 7}, {">=", 7}, {"==", 6},
                                             {"!=", 6}, {"&&", 2}, {"||", 1}, {"*", 10}, {"/", 10},
                                             {"%", 10}, {"+", 9},  {"-", 9},  {"<", 7},  {">", 7},
                                             {"&", 5},  {"^", 4},  {"|", 3}};
    for (size_t i = 0; i < COUNT_OF(binaries); i++)
        if (starts_with(text, binaries[i].text))
            return &binaries[i];
    return NULL;
}

/* Wraps, and gives 0 for a division by zero. */
static int64_t calculate(const char *text, int64_t left, int64_t right)
{
    uint64_t a = (uint64_t)left;
    uint64_t b = (uint64_t)right;
    switch (text[0]) {
    case '*': return (int64_t)(a * b);
    case '/': return right == 0 ? 0 : right == -1 ? (int64_t)(0 - a) : left / right;
    case '%': return right == 0 || right == -1 ? 0 : left % right;
    case '+': return (int64_t)(a + b);
    case '-': return (int64_t)(a - b);
    case '<':
        return text[1] == '<' ? (int64_t)(a << (b & 63)) : left < right || (text[1] && a == b);
    case '>': return text[1] == '>' ? left >> (b & 63) : left > right || (text[1] && a == b);
    case '=': return a == b;
    case '!': return a != b;
    case '&': return text[1] ? a && b : left & right;
    case '|': return text[1] ? a || b : left | right;
    default: return left ^ right;
    }
}

/* NOLINTBEGIN(misc-no-recursion): DEEPEST_NESTING bounds it */
static int64_t read_operands(struct parser *parser, int level);
static struct term read_term(struct parser *parser);

static int64_t read_address(struct parser *parser, const char *closing)
{
    bool hex = parser->hex;
    parser->hex = true;
    int64_t address =
        closing ? read_operands(parser, 0) : value_of(parser->chip, read_term(parser));
    parser->hex = hex;
    if (closing)
        expect(parser, closing);
    return address;
}

static struct term read_any_term(struct parser *parser)
{
    if (accept(parser, "(")) {
        int64_t value = read_operands(parser, 0);
        expect(parser, ")");
        return (struct term){NUMBER, value};
    }
    if (accept(parser, "["))
        return (struct term){BYTE, read_address(parser, "]")};
    if (accept(parser, "w["))
        return (struct term){WORD, read_address(parser, "]")};
    if (accept(parser, "*"))
        return (struct term){BYTE, read_address(parser, NULL)};
    char sign = *parser->at;
    if (sign == '\'' && parser->at[1]) {
        int64_t character = (uint8_t)parser->at[1];
        parser->at += 2 + (parser->at[2] == '\'');
        return (struct term){NUMBER, character};
    }
    if (!sign || !strchr("-~!&", sign))
        return read_word(parser);
    parser->at++;
    uint64_t value = (uint64_t)value_of(parser->chip, read_term(parser));
    return (struct term){NUMBER, (int64_t)(sign == '-'   ? 0 - value
                                           : sign == '~' ? ~value
                                           : sign == '!' ? !value
                                                         : value)};
}

static struct term read_term(struct parser *parser)
{
    if (parser->depth == DEEPEST_NESTING)
        return refuse(parser, "the expression is nested too deeply at", parser->at, "");
    parser->depth++;
    struct term term = read_any_term(parser);
    parser->depth--;
    return term;
}

static int64_t read_operands(struct parser *parser, int level)
{
    int64_t value = value_of(parser->chip, read_term(parser));
    for (const struct binary *binary; !parser->failed;) {
        parser->at += leading_spaces(parser->at);
        if (!(binary = binary_at(parser->at)) || binary->level <= level)
            break;
        const char *at = parser->at;
        parser->at += strlen(binary->text);
        bool only_checking = parser->only_checking;
        parser->only_checking |= strcmp(binary->text, value ? "||" : "&&") == 0;
        int64_t right = read_operands(parser, binary->level);
        parser->only_checking = only_checking;
        if (right == 0 && (*at == '/' || *at == '%') && !parser->only_checking)
            refuse(parser, "division by zero at", at, "");
        value = calculate(binary->text, value, right);
    }
    return value;
}
/* NOLINTEND(misc-no-recursion) */

static bool read_to_end(struct parser *parser, int64_t *value)
{
    *value = read_operands(parser, 0);
    if (*parser->at)
        refuse(parser, "unexpected", parser->at, *parser->at == '=' ? "; compare with ==" : "");
    return !parser->failed;
}

bool mcu68_evaluate(mcu68_chip *chip, const char *expression, bool is_address, int64_t *value,
                    mcu68_error *error)
{
    return read_to_end(&(struct parser){chip, expression, is_address, .error = error}, value);
}

bool expression_is_valid(mcu68_chip *chip, const char *text, mcu68_error *error)
{
    return read_to_end(&(struct parser){chip, text, .only_checking = true, .error = error},
                       &(int64_t){0});
}

/* ---- Assignments ----------------------------------------------------------------------------- */

static unsigned bits_in(const mcu68_chip *chip, struct term target)
{
    if (target.kind == REGISTER)
        return 4U * chip->family->register_digits[target.which];
    if (target.kind == PINS)
        return pin_width((mcu68_pin)target.which);
    return target.kind == WORD || target.kind == DOUBLE_ACCUMULATOR ? 16 : 8;
}

/* All of it or none, high byte first. */
static bool poke(mcu68_chip *chip, int64_t address, int size, int64_t value, mcu68_error *error)
{
    for (int i = 0; i < size; i++)
        if (address < 0 || address > chip->address_mask - i ||
            !mcu68_can_poke(chip, (uint16_t)(address + i)))
            return fail(error, "there is no memory or register at $%04llX",
                        (unsigned long long)address + (unsigned)i);
    for (int i = 0; i < size; i++)
        mcu68_poke(chip, (uint16_t)(address + i), (uint8_t)(value >> 8 * (size - 1 - i)));
    return true;
}

static bool store(mcu68_chip *chip, struct term target, int64_t value, mcu68_error *error)
{
    int64_t limit = (int64_t)1 << bits_in(chip, target);
    if (value >= limit || value < -limit / 2)
        return fail(error, "%lld does not fit in %u bits", (long long)value, bits_in(chip, target));
    value &= limit - 1;
    switch (target.kind) {
    case REGISTER:
        mcu68_set_register(chip, (mcu68_register)target.which, (uint16_t)value);
        return true;
    case PINS: mcu68_drive_pin(chip, (mcu68_pin)target.which, (uint32_t)value); return true;

    case DOUBLE_ACCUMULATOR:
        mcu68_set_register(chip, MCU68_A, (uint16_t)(value >> 8));
        mcu68_set_register(chip, MCU68_B, value & 0xFF);
        return true;
    default: return poke(chip, target.which, target.kind == WORD ? 2 : 1, value, error);
    }
}

/* "Z" lets go of a pin, and "2.5V" puts a voltage on it. False if `text` is neither. */
static bool drive_specially(mcu68_chip *chip, mcu68_pin pin, const char *text, bool *ok,
                            mcu68_error *error)
{
    int32_t microvolts = 0;
    *ok = true;
    if (same_word(text, "Z"))
        mcu68_release_pin(chip, pin);
    else if (parse_microvolts(text, &microvolts, NULL))
        *ok = mcu68_drive_voltage(chip, pin, microvolts, 0) ||
              fail(error, "that pin cannot take a voltage");
    else
        return false;
    return true;
}

/* A name on the left is the byte at that address, and what goes into PC is an address. */
bool mcu68_assign(mcu68_chip *chip, const char *assignment, mcu68_error *error)
{
    struct parser parser = {chip, assignment + leading_spaces(assignment), .error = error};
    const char *start = parser.at;
    struct term target = read_term(&parser);
    if (target.kind == CYCLES)
        return fail(error, "cycles cannot be set; only running changes it");
    if (target.kind == NUMBER && !parser.failed) {
        parser.at = start;
        target = (struct term){BYTE, read_address(&parser, NULL)};
    }
    if (parser.failed ||
        !(accept(&parser, "=") || fail(error, "an assignment is written as in 'A = 5'")))
        return false;
    parser.at += leading_spaces(parser.at);
    bool ok = false;
    if (target.kind == PINS &&
        drive_specially(chip, (mcu68_pin)target.which, parser.at, &ok, error))
        return ok;
    int64_t value = 0;
    parser.hex = target.kind == REGISTER && target.which == MCU68_PC;
    return read_to_end(&parser, &value) && store(chip, target, value, error);
}
