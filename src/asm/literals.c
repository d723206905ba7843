/* Numbers, characters and strings as they are written. */
#include "asm/assembler.h"

/* ---- Numbers --------------------------------------------------------------------------------- */

static struct value read_digits(assembler *as, const char *start, struct span digits, unsigned base)
{
    uint64_t number = 0;
    for (size_t i = 0; i < digits.length && number <= UINT32_MAX; i++) {
        int digit = hex_value(digits.text[i]);
        if (digit < 0 || (unsigned)digit >= base) {
            report_error(as, digits.text + i, "'%c' is not a digit in base %u", digits.text[i],
                         base);
            return unknown();
        }
        number = number * base + (unsigned)digit;
    }
    if (digits.length == 0)
        report_error(as, start, "expected digits");
    if (number > UINT32_MAX)
        report_error(as, start, "the number does not fit in 32 bits");
    return known((uint32_t)number);
}

static unsigned base_of_prefix(const assembler *as, char prefix)
{
    switch (prefix) {
    case '$': return 16;
    case '@': return 8;
    case '%': return 2;
    default: return as->dialect->counts_in_fours ? 4 : 10;
    }
}

/* 0 if it is no suffix. */
static unsigned base_of_suffix(const assembler *as, char suffix)
{
    switch (to_upper(suffix)) {
    case 'H': return 16;
    case 'D': return 10;
    case 'O': return 8;
    case 'Q': return as->dialect->counts_in_fours ? 4 : 8;
    case 'B': return 2;
    default: return 0;
    }
}

/* Takes "0x", "0b" or a suffix off the digits. */
static unsigned take_base(const assembler *as, struct span *digits)
{
    const char *text = digits->text;
    unsigned base = base_of_suffix(as, text[digits->length - 1]);
    if (base != 16 && digits->length > 2 && *text == '0' && strchr("xXbB", text[1])) {
        *digits = (struct span){text + 2, digits->length - 2};
        return to_upper(text[1]) == 'X' ? 16 : 2;
    }
    if (!base)
        return *text == '0' && as->dialect->zero_starts_octal ? 8 : 10;
    digits->length--;
    return base;
}

/* '$' alone is the location counter. */
bool is_number_at(const char *text)
{
    return is_digit(*text) || *text == '%' || *text == '@' ||
           (*text == '$' && (is_digit(text[1]) || is_letter(text[1]))) ||
           (*text == '&' && is_digit(text[1]));
}

struct value read_number(assembler *as)
{
    const char *start = as->at;
    bool has_prefix = !is_digit(*start);
    struct span digits = {start + has_prefix, 0};
    while (is_letter(digits.text[digits.length]) || is_digit(digits.text[digits.length]))
        digits.length++;
    as->at = digits.text + digits.length;
    unsigned base = has_prefix ? base_of_prefix(as, *start) : take_base(as, &digits);
    return read_digits(as, start, digits, base);
}

/* ---- Characters ------------------------------------------------------------------------------ */

static uint8_t read_code(assembler *as, int base, int most_digits)
{
    int code = 0;
    for (; most_digits > 0 && hex_value(*as->at) >= 0 && hex_value(*as->at) < base; most_digits--)
        code = code * base + hex_value(*as->at++);
    return (uint8_t)code;
}

static uint8_t read_escape(assembler *as)
{
    static const char names[] = "nrtbfae";
    static const char codes[] = "\n\r\t\b\f\a\033";
    if (*as->at >= '0' && *as->at <= '7')
        return read_code(as, 8, as->dialect->has_octal_escapes ? 3 : 1);
    char c = *as->at++;
    if (c == 'x' && hex_value(*as->at) >= 0)
        return read_code(as, 16, 2);
    const char *name = strchr(names, c);
    return (uint8_t)(name ? codes[name - names] : c);
}

/* False, and past it, at the closing quote. */
bool read_string_character(assembler *as, char closing, uint8_t *byte)
{
    if (!*as->at) {
        report_error(as, as->at, "the closing %c is missing", closing);
        return false;
    }
    char c = *as->at++;
    *byte = c == '\\' && as->dialect->has_escapes && *as->at ? read_escape(as) : (uint8_t)c;
    return c != closing;
}

/* Without a closing quote, ' at the end of a line is a space that an editor has trimmed. */
struct value read_characters(assembler *as)
{
    const char *start = as->at++;
    if (*start == '\'' && !as->dialect->quote_needs_closing) {
        uint8_t c = *as->at ? (uint8_t)*as->at++ : ' ';
        as->at += *as->at == '\'';
        return known(c);
    }
    uint32_t number = 0;
    int count = 0;
    for (uint8_t byte = 0; read_string_character(as, *start, &byte); count++)
        number = number << 8 | byte;
    if (count < 1 || count > 4)
        report_error(as, start, "a value takes from one to four characters");
    return known(number);
}

/* The length of the quoted text or character at `text`, or else 1. */
size_t lexeme_length(const assembler *as, const char *text)
{
    if (*text == '\'' && !as->dialect->quote_needs_closing)
        return text[1] ? 2 + (size_t)(text[2] == '\'') : 1;
    size_t length = 1;
    for (bool open = *text == '"' || *text == '\''; open && text[length]; length++) {
        open = text[length] != *text;
        length += text[length] == '\\' && as->dialect->has_escapes && text[length + 1];
    }
    return length;
}
