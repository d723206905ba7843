/* Numbers, characters and expressions. Arithmetic is on 32 bits, and wraps. */
#include "asm/assembler.h"

#include <string.h>

enum { DEEPEST_EXPRESSION = 200 };

enum operation {
    MULTIPLY,
    DIVIDE,
    REMAINDER,
    ADD,
    SUBTRACT,
    SHIFT_LEFT,
    SHIFT_RIGHT,
    LESS,
    AT_MOST,
    GREATER,
    AT_LEAST,
    EQUAL,
    UNEQUAL,
    AND,
    XOR,
    OR,
    BOTH,
    EITHER
};

struct binary {
    char text[3];
    enum operation operation;
    uint8_t levels[3]; /* by enum precedence, from AS_IN_C on; higher binds tighter */
};

/* Longer spellings come first. Those with '!' before a sign are Motorola's. */
static const struct binary binaries[] = {
    {"<<", SHIFT_LEFT, {8, 11, 12}},
    {">>", SHIFT_RIGHT, {8, 11, 12}},
    {"!<", SHIFT_LEFT, {10, 11, 12}},
    {"!>", SHIFT_RIGHT, {10, 11, 12}},
    {"!.", AND, {10, 10, 11}},
    {"!+", OR, {10, 10, 11}},
    {"!X", XOR, {10, 10, 11}},
    {"<=", AT_MOST, {7, 7, 7}},
    {">=", AT_LEAST, {7, 7, 7}},
    {"==", EQUAL, {6, 6, 6}},
    {"!=", UNEQUAL, {6, 6, 6}},
    {"<>", UNEQUAL, {6, 6, 6}},
    {"&&", BOTH, {2, 2, 2}},
    {"||", EITHER, {1, 1, 1}},
    {"*", MULTIPLY, {10, 10, 10}},
    {"/", DIVIDE, {10, 10, 10}},
    {"%", REMAINDER, {10, 10, 10}},
    {"+", ADD, {9, 9, 9}},
    {"-", SUBTRACT, {9, 9, 9}},
    {"<", LESS, {7, 7, 7}},
    {">", GREATER, {7, 7, 7}},
    {"=", EQUAL, {6, 6, 6}},
    {"&", AND, {5, 5, 11}},
    {"^", XOR, {4, 4, 11}},
    {"|", OR, {3, 3, 11}},
};

static struct value known(uint32_t number)
{
    return (struct value){.number = (int32_t)number};
}

static struct value failure(void)
{
    return (struct value){.unknown = true};
}

/* ---- Numbers --------------------------------------------------------------------------------- */

static struct value read_digits(assembler *as, const char *start, struct span digits, unsigned base)
{
    uint64_t number = 0;
    for (size_t i = 0; i < digits.length && number <= UINT32_MAX; i++) {
        int digit = hex_value(digits.text[i]);
        if (digit < 0 || (unsigned)digit >= base) {
            report_error(as, digits.text + i, "'%c' is not a digit in base %u", digits.text[i],
                         base);
            return failure();
        }
        number = number * base + (unsigned)digit;
    }
    if (digits.length == 0 || number > UINT32_MAX)
        report_error(as, start,
                     digits.length ? "the number does not fit in 32 bits" : "expected digits");
    return known((uint32_t)number);
}

static struct span alphanumerics_at(const char *text)
{
    size_t length = 0;
    while (is_letter(text[length]) || is_digit(text[length]))
        length++;
    return (struct span){text, length};
}

static struct value read_prefixed_number(assembler *as, unsigned base)
{
    const char *start = as->at;
    struct span digits = alphanumerics_at(start + 1);
    as->at = digits.text + digits.length;
    return read_digits(as, start, digits, base);
}

static struct value read_plain_number(assembler *as)
{
    const char *start = as->at;
    struct span digits = alphanumerics_at(start);
    as->at += digits.length;
    char last = to_upper(as->at[-1]);
    if (last != 'H' && digits.length > 2 && (starts_with(start, "0x") || starts_with(start, "0b")))
        return read_digits(as, start, (struct span){start + 2, digits.length - 2},
                           to_upper(start[1]) == 'X' ? 16 : 2);
    const char *suffix = strchr("HBQOD", last);
    if (!suffix)
        return read_digits(as, start, digits,
                           *start == '0' && as->dialect->zero_starts_octal ? 8 : 10);
    digits.length--;
    bool quaternary = last == 'Q' && as->dialect == &dialects[TASM];
    return read_digits(as, start, digits,
                       last == 'H'   ? 16
                       : last == 'B' ? 2
                       : last == 'D' ? 10
                       : quaternary  ? 4
                                     : 8);
}

/* ---- Characters ------------------------------------------------------------------------------ */

static uint8_t read_escape(assembler *as)
{
    static const char names[] = "nrtbfae";
    static const char codes[] = "\n\r\t\b\f\a\033";
    char c = *as->at++;
    unsigned code = 0;
    if (strchr(names, c))
        return (uint8_t)codes[strchr(names, c) - names];
    if (c == 'x' && hex_value(*as->at) >= 0) {
        for (int i = 0; i < 2 && hex_value(*as->at) >= 0; i++)
            code = code * 16 + (unsigned)hex_value(*as->at++);
        return (uint8_t)code;
    }
    if (c < '0' || c > '7')
        return (uint8_t)c;
    as->at--;
    for (int i = 0; i < 3 && *as->at >= '0' && *as->at <= '7'; i++)
        code = code * 8 + (unsigned)(*as->at++ - '0');
    return (uint8_t)code;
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
static struct value read_characters(assembler *as)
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

/* ---- Terms ----------------------------------------------------------------------------------- */

static struct value read_operands(assembler *as, unsigned level);

/* NOLINTBEGIN(misc-no-recursion): DEEPEST_EXPRESSION bounds it */
static struct value read_group(assembler *as)
{
    char closing = *as->at++ == '(' ? ')' : ']';
    struct value value = read_operands(as, 0);
    if (!accept(as, closing))
        report_error(as, as->at, "expected '%c'", closing);
    return value;
}

static struct value read_term(assembler *as);

static struct value read_unary(assembler *as)
{
    char sign = *as->at++;
    struct value value = read_term(as);
    uint32_t number = (uint32_t)value.number;
    switch (sign) {
    case '-': number = 0 - number; break;
    case '~': number = ~number; break;
    case '!': number = !number; break;
    case '<': number &= 0xFF; break;
    case '>': number = number >> 8 & 0xFF; break;
    default: break;
    }
    value.number = value.unknown ? 0 : (int32_t)number;
    value.complemented |= sign == '~';
    return value;
}

static struct value read_name(assembler *as)
{
    struct span name = name_at(as->at);
    as->at += name.length;
    return name.length == 1 && *name.text == '.' ? known((uint32_t)as->statement_address)
                                                 : use_symbol(as, name);
}

static struct value read_any_term(assembler *as)
{
    char c = *as->at;
    if (starts_name(c))
        return read_name(as);
    if (is_digit(c))
        return read_plain_number(as);
    if (c == '*' || (c == '$' && hex_value(as->at[1]) < 0 && !is_letter(as->at[1]))) {
        as->at++;
        return known((uint32_t)(as->dialect->location_moves_in_lists && as->in_list
                                    ? location(as)
                                    : as->statement_address));
    }
    if (c == '$' || c == '%' || c == '@' || (c == '&' && is_digit(as->at[1])))
        return read_prefixed_number(as, c == '$'                         ? 16
                                        : c == '%'                       ? 2
                                        : c == '@'                       ? 8
                                        : as->dialect == &dialects[TASM] ? 4
                                                                         : 10);
    if (c == '\'' || c == '"')
        return read_characters(as);
    if (c == '(' || c == '[')
        return read_group(as);
    if (c && strchr(as->dialect->angles_take_bytes ? "+-~!<>" : "+-~!", c))
        return read_unary(as);
    report_error(as, as->at,
                 c == '<' || c == '>'
                     ? "expected a value; in this dialect, take a byte with /256 or &255"
                     : "expected a value");
    return failure();
}

static struct value read_term(assembler *as)
{
    skip_spaces_in_operand(as);
    if (as->expression_depth == DEEPEST_EXPRESSION) {
        report_error(as, as->at, "the expression is nested more than %d deep", DEEPEST_EXPRESSION);
        return failure();
    }
    as->expression_depth++;
    struct value value = read_any_term(as);
    as->expression_depth--;
    return value;
}

/* ---- Operators ------------------------------------------------------------------------------- */

static int64_t calculate(enum operation operation, int64_t left, int64_t right)
{
    bool far = right < 0 || right > 31;
    switch (operation) {
    case MULTIPLY: return left * right;
    case DIVIDE: return left / right;
    case REMAINDER: return left % right;
    case ADD: return left + right;
    case SUBTRACT: return left - right;
    case SHIFT_LEFT: return far ? 0 : (uint32_t)left << right;
    case SHIFT_RIGHT: return left >> (far ? 31 : right);
    case LESS: return left < right;
    case AT_MOST: return left <= right;
    case GREATER: return left > right;
    case AT_LEAST: return left >= right;
    case EQUAL: return left == right;
    case UNEQUAL: return left != right;
    case AND: return left & right;
    case XOR: return left ^ right;
    case OR: return left | right;
    case BOTH: return left && right;
    default: return left || right;
    }
}

static struct value apply(assembler *as, const char *at, enum operation operation,
                          struct value left, struct value right)
{
    struct value result = {0, left.unknown || right.unknown, left.forward || right.forward,
                           left.complemented || right.complemented};
    if (result.unknown)
        return result;
    if (right.number == 0 && (operation == DIVIDE || operation == REMAINDER))
        report_error(as, at, "division by zero");
    else
        result.number = (int32_t)(uint32_t)calculate(operation, left.number, right.number);
    return result;
}

static const struct binary *binary_at(assembler *as)
{
    skip_spaces_in_operand(as);
    if (at_end_of_statement(as) || *as->at == ',' || is_space(*as->at))
        return NULL;
    for (const struct binary *binary = binaries; binary < binaries + COUNT_OF(binaries); binary++)
        if (as->at[0] == binary->text[0] && (!binary->text[1] || as->at[1] == binary->text[1]))
            return binary;
    return NULL;
}

static unsigned level_of(const assembler *as, const struct binary *binary)
{
    return as->precedence == LEFT_TO_RIGHT ? 1 : binary->levels[as->precedence - AS_IN_C];
}

/* Reads on while operators bind tighter than `level`. */
static struct value read_operands(assembler *as, unsigned level)
{
    struct value value = read_term(as);
    for (const struct binary *binary; (binary = binary_at(as)) && level_of(as, binary) > level;) {
        const char *at = as->at;
        as->at += strlen(binary->text);
        as->operator_count++;
        value = apply(as, at, binary->operation, value, read_operands(as, level_of(as, binary)));
    }
    return value;
}
/* NOLINTEND(misc-no-recursion) */

/* ---- Other readings -------------------------------------------------------------------------- */

/* Reads from `start` again under other rules, and leaves no trace. Unknown if that fails. */
static struct value reread(assembler *as, const char *start, const struct dialect *dialect,
                           enum precedence precedence, const char **end)
{
    const char *at = as->at;
    const struct dialect *own_dialect = as->dialect;
    enum precedence own_precedence = as->precedence;
    as->at = start;
    as->dialect = dialect;
    as->precedence = precedence;
    as->quiet = true;
    struct value value = read_operands(as, 0);
    value.unknown |= as->line_failed;
    *end = as->at;
    as->at = at;
    as->dialect = own_dialect;
    as->precedence = own_precedence;
    as->quiet = as->line_failed = false;
    return value;
}

static void warn_of_precedence(assembler *as, const char *start, int32_t number)
{
    bool in_order = as->precedence == LEFT_TO_RIGHT;
    const char *end = NULL;
    struct value other = reread(as, start, as->dialect, in_order ? AS_IN_C : LEFT_TO_RIGHT, &end);
    if (!other.unknown && other.number != number)
        report_warning(as, start,
                       "this is %ld from left to right, and %ld with the usual precedence; %ld is "
                       "used (see --precedence)",
                       (long)(in_order ? number : other.number),
                       (long)(in_order ? other.number : number), (long)number);
}

/* "#2 * 3" is 2 with a comment, which a newcomer does not expect. */
static void warn_of_spaced_operator(assembler *as, const char *start, int32_t number)
{
    const char *next = as->at + leading_spaces(as->at);
    if (next != as->at + 1 || *as->at != ' ' || !*next || !strchr("+-*/&|", *next))
        return;
    struct dialect spaced = *as->dialect;
    spaced.space_ends_operands = false;
    const char *end = NULL;
    struct value other = reread(as, start, &spaced, as->precedence, &end);
    if (!other.unknown && other.number != number && (!*end || *end == ';' || *end == ','))
        report_warning(as, next,
                       "the operand ends at the space, so this is a comment; remove the spaces to "
                       "count it in");
}

struct value read_expression(assembler *as)
{
    skip_spaces_in_operand(as);
    const char *start = as->at;
    as->operator_count = 0;
    struct value value = read_operands(as, 0);
    if (value.unknown || as->line_failed)
        return value;
    if (as->operator_count > 1 && as->dialect->precedence_is_disputed && !as->given_precedence)
        warn_of_precedence(as, start, value.number);
    if (as->dialect->space_ends_operands && is_space(*as->at))
        warn_of_spaced_operator(as, start, value.number);
    return value;
}

/* False if there is no usable number, at least in this pass. */
bool read_known(assembler *as, int32_t lowest, int32_t highest, const char *what, int32_t *number)
{
    const char *at = as->at;
    struct value value = read_expression(as);
    if (value.unknown)
        return false;
    if (value.number < lowest || value.number > highest) {
        report_error(as, at, "%s must be from %ld to %ld, not %ld", what, (long)lowest,
                     (long)highest, (long)value.number);
        return false;
    }
    *number = value.number;
    return true;
}
