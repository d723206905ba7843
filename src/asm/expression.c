/* Expressions. Arithmetic is on 32 bits, and wraps. */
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
    EITHER,
    IF_SO
};

struct binary {
    char text[3];
    enum operation operation;
    uint8_t levels[3]; /* by enum precedence, from AS_IN_C on; higher binds tighter */
};

/* Longer spellings come first. Those with '!' before a sign are Motorola's. */
static const struct binary binaries[] = {
    {"<<", SHIFT_LEFT, {9, 12, 16}},
    {">>", SHIFT_RIGHT, {9, 12, 17}},
    {"!<", SHIFT_LEFT, {11, 12, 16}},
    {"!>", SHIFT_RIGHT, {11, 12, 17}},
    {"!.", AND, {11, 11, 14}},
    {"!+", OR, {11, 11, 13}},
    {"!X", XOR, {11, 11, 15}},
    {"<=", AT_MOST, {8, 8, 8}},
    {">=", AT_LEAST, {8, 8, 8}},
    {"==", EQUAL, {7, 7, 7}},
    {"!=", UNEQUAL, {7, 7, 7}},
    {"<>", UNEQUAL, {7, 7, 7}},
    {"&&", BOTH, {3, 3, 3}},
    {"||", EITHER, {2, 2, 2}},
    {"+", ADD, {10, 10, 10}},
    {"-", SUBTRACT, {10, 10, 10}},
    {"*", MULTIPLY, {11, 11, 11}},
    {"/", DIVIDE, {11, 11, 12}},
    {"%", REMAINDER, {11, 11, 12}},
    {"<", LESS, {8, 8, 8}},
    {">", GREATER, {8, 8, 8}},
    {"=", EQUAL, {7, 7, 7}},
    {"&", AND, {6, 6, 14}},
    {"^", XOR, {5, 5, 15}},
    {"|", OR, {4, 4, 13}},
    {"?", IF_SO, {1, 1, 1}}, /* dasm's: the right side if the left is true, or else 0 */
};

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

static struct value read_location(assembler *as)
{
    bool has_moved = as->in_list && as->dialect->location_moves_in_lists;
    as->at++;
    return known((uint32_t)(has_moved ? location(as) : as->statement_address));
}

static struct value read_any_term(assembler *as)
{
    char c = *as->at;
    if (is_name_at(as->at))
        return read_name(as);
    if (is_number_at(as->at))
        return read_number(as);
    if (c == '*' || c == '$')
        return read_location(as);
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
    return unknown();
}

static struct value read_term(assembler *as)
{
    skip_spaces_in_operand(as);
    if (as->expression_depth == DEEPEST_EXPRESSION) {
        report_error(as, as->at, "the expression is nested more than %d deep", DEEPEST_EXPRESSION);
        return unknown();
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
    case EITHER: return left || right;
    default: return left ? right : 0;
    }
}

static struct value apply(assembler *as, const char *at, enum operation operation,
                          struct value left, struct value right)
{
    struct value result = {.unknown = left.unknown || right.unknown,
                           .ahead = left.ahead || right.ahead,
                           .forward = left.forward || right.forward,
                           .complemented = left.complemented || right.complemented};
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

/* Reports nothing, and does not count as a use of any symbol. Unknown if there is an error. */
struct value read_quietly(assembler *as)
{
    bool had_failed = as->line_failed;
    as->quiet = true;
    struct value value = read_operands(as, 0);
    value.unknown |= as->line_failed;
    as->quiet = false;
    as->line_failed = had_failed;
    return value;
}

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
    struct value value = read_quietly(as);
    *end = as->at;
    as->at = at;
    as->dialect = own_dialect;
    as->precedence = own_precedence;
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
