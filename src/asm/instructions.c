/* Instructions: from a mnemonic and its operands to a row of the CPU's own opcode table. */
#include "asm/assembler.h"

struct address {
    const char *at;
    struct value value;
    enum width width;
    bool indexed;
};

static bool has(const struct keyword *keyword, enum addressing mode)
{
    return keyword->opcodes[mode] != NO_OPCODE;
}

static void emit_opcode(assembler *as, const struct keyword *keyword, enum addressing mode,
                        int plus)
{
    as->starts_instruction = true;
    emit(as, keyword->opcodes[mode] + plus, 1);
}

static void report_missing_mode(assembler *as, const char *at, const struct keyword *keyword,
                                enum addressing mode)
{
    static const char *const names[ADDRESSING_COUNT] = {[IMMEDIATE8] = "immediate",
                                                        [DIRECT] = "direct",
                                                        [EXTENDED] = "extended",
                                                        [INDEXED8] = "indexed",
                                                        [INDEXED16] = "16-bit indexed"};
    report_error(as, at, "%s has no %s addressing", keyword->key.name, names[mode]);
}

static bool is_x_at(const char *text)
{
    return to_upper(*text) == 'X' && !continues_name(text[1]);
}

static void expect_comma(assembler *as)
{
    if (!accept_comma(as))
        report_error(as, as->at, "expected ',' and another operand");
}

static enum width read_width(assembler *as)
{
    char suffix = as->statement.suffix;
    if (!as->dialect->angles_take_bytes && (*as->at == '<' || *as->at == '>'))
        return *as->at++ == '<' ? WIDTH_SHORT : WIDTH_LONG;
    if (suffix && strchr("BZD", suffix))
        return WIDTH_SHORT;
    return suffix && strchr("WAE", suffix) ? WIDTH_LONG : WIDTH_ANY;
}

static struct address read_address(assembler *as)
{
    struct address address = {.at = as->at};
    address.width = read_width(as);
    if (is_x_at(as->at) && (!as->at[1] || is_space(as->at[1]) || as->at[1] == ';') &&
        !is_defined(as, name_at(as->at)) && as->dialect->space_ends_operands) {
        as->at++;
        address.indexed = true;
        return address;
    }
    bool is_left_out = *as->at == ',';
    if (!is_left_out)
        address.value = read_expression(as);
    skip_spaces_in_operand(as);
    const char *next = as->at + (*as->at == ',');
    address.indexed = *as->at == ',' && is_x_at(next + leading_spaces(next));
    if (address.indexed)
        as->at = next + leading_spaces(next) + 1;
    else if (is_left_out)
        report_error(as, next, "expected X");
    return address;
}

static void emit_address(assembler *as, const struct address *address, unsigned size)
{
    int32_t number = address->value.number;
    if (number < 0 && size == 1)
        report_error(as, address->at, "%s cannot be negative, and this is %ld",
                     address->indexed ? "an offset" : "an address", (long)number);
    emit_checked(as, address->at, address->value, size);
}

/* Assemblers of two passes had to choose a form before they knew a forward reference. */
static bool is_small(const assembler *as, struct value value, int32_t highest)
{
    return !value.unknown && (!value.forward || as->dialect->shortens_forward_references) &&
           value.number >= 0 && value.number <= highest;
}

static enum addressing choose_mode(const assembler *as, const struct keyword *keyword,
                                   const struct address *address)
{
    enum addressing shorter = address->indexed ? INDEXED8 : DIRECT;
    enum addressing longer = address->indexed ? INDEXED16 : EXTENDED;
    if (address->width != WIDTH_ANY)
        return address->width == WIDTH_SHORT ? shorter : longer;
    if (address->indexed && has(keyword, INDEXED0) && is_small(as, address->value, 0))
        return INDEXED0;
    if (!has(keyword, longer))
        return shorter;
    return has(keyword, shorter) && is_small(as, address->value, UINT8_MAX) ? shorter : longer;
}

static void assemble_memory_operand(assembler *as, const struct keyword *keyword)
{
    struct address address = read_address(as);
    enum addressing mode = choose_mode(as, keyword, &address);
    if (!has(keyword, mode)) {
        report_missing_mode(as, address.at, keyword, mode);
        return;
    }
    emit_opcode(as, keyword, mode, 0);
    if (mode != INDEXED0)
        emit_address(as, &address, instruction_length(mode) - 1);
}

static void assemble_immediate(assembler *as, const struct keyword *keyword)
{
    enum addressing mode = has(keyword, IMMEDIATE16) ? IMMEDIATE16 : IMMEDIATE8;
    if (!has(keyword, mode))
        report_missing_mode(as, as->at, keyword, mode);
    const char *at = ++as->at;
    bool doubled = as->dialect->forgives_slips && accept(as, '#');
    struct value value = read_expression(as);
    if (as->dialect->forgives_slips && as->at[0] == ',' && is_x_at(as->at + 1)) {
        report_warning(as, as->at,
                       "',X' is ignored after an immediate operand; was the '#' meant?");
        as->at += 2;
    } else if (doubled) {
        report_warning(as, at, "the second '#' is ignored");
    }
    emit_opcode(as, keyword, mode, 0);
    emit_checked(as, at, value, instruction_length(mode) - 1);
}

/* The offset is the instruction's last byte, and counts from the next. */
static void emit_branch_offset(assembler *as)
{
    const char *at = as->at;
    struct value target = read_expression(as);
    long distance = (int16_t)(uint16_t)((uint32_t)target.number - (uint32_t)location(as) - 1);
    if (!target.unknown && (distance < INT8_MIN || distance > INT8_MAX)) {
        long excess = distance < 0 ? INT8_MIN - distance : distance - INT8_MAX;
        report_error(as, at,
                     "the branch is out of range by %ld byte%s: its target is %ld away, and the "
                     "limits are -128 and 127",
                     excess, excess == 1 ? "" : "s", distance);
    } else if (target.number > UINT16_MAX + INT8_MAX || target.number < INT8_MIN) {
        report_error(as, at, "%ld is not an address", (long)target.number);
    }
    emit(as, (int32_t)distance, 1);
}

static void assemble_bit_instruction(assembler *as, const struct keyword *keyword)
{
    enum addressing mode = has(keyword, BIT_BRANCH) ? BIT_BRANCH : BIT_DIRECT;
    int32_t bit = 0;
    accept(as, '#');
    read_known(as, 0, 7, "a bit's number", &bit);
    expect_comma(as);
    struct address address = read_address(as);
    if (address.indexed || address.width == WIDTH_LONG)
        report_missing_mode(as, address.at, keyword, address.indexed ? INDEXED8 : EXTENDED);
    emit_opcode(as, keyword, mode, 2 * bit);
    emit_address(as, &address, 1);
    if (mode == BIT_BRANCH) {
        expect_comma(as);
        emit_branch_offset(as);
    }
}

static struct value read_mask(assembler *as, const struct keyword *keyword)
{
    int32_t bit = 0;
    accept(as, '#');
    if (!keyword->names_a_bit)
        return read_expression(as);
    read_known(as, 0, 7, "a bit's number", &bit);
    return known(span_is(name_at(keyword->key.name), "BCLR") ? 0xFF ^ 1 << bit : 1 << bit);
}

/* AIM #MASK,ADDRESS and its like. */
static void assemble_mask_instruction(assembler *as, const struct keyword *keyword)
{
    const char *at = as->at;
    bool has_mask = *at == '#' || keyword->names_a_bit || !as->dialect->mask_may_be_missing;
    struct value mask = has_mask ? read_mask(as, keyword) : known(0);
    if (has_mask)
        expect_comma(as);
    struct address address = read_address(as);
    if (address.width == WIDTH_LONG)
        report_missing_mode(as, address.at, keyword, address.indexed ? INDEXED16 : EXTENDED);
    emit_opcode(as, keyword, address.indexed ? MASK_INDEXED : MASK_DIRECT, 0);
    if (has_mask)
        emit_checked(as, at, mask, 1);
    else
        report_warning(
            as, at,
            "%s has no mask, so as in dasm the next byte must complete it; write %s #MASK,ADDRESS",
            keyword->key.name, keyword->key.name);
    emit_address(as, &address, 1);
}

void assemble_instruction(assembler *as, const struct keyword *keyword)
{
    /* dasm's .i, .0 and .r name modes that are chosen anyway. */
    if (as->statement.suffix && !strchr("BZDWAEI0R", as->statement.suffix))
        report_error(as, as->statement.operation.text,
                     "an instruction takes .b for a short address, or .w for a long one");
    if (has(keyword, INHERENT)) {
        emit_opcode(as, keyword, INHERENT, 0);
        return;
    }
    skip_spaces(as);
    if (at_end_of_statement(as)) {
        report_error(as, as->at, "%s needs an operand", keyword->key.name);
    } else if (has(keyword, BIT_DIRECT) || has(keyword, BIT_BRANCH)) {
        assemble_bit_instruction(as, keyword);
    } else if (has(keyword, MASK_DIRECT)) {
        assemble_mask_instruction(as, keyword);
    } else if (*as->at == '#') {
        assemble_immediate(as, keyword);
    } else if (has(keyword, RELATIVE)) {
        emit_opcode(as, keyword, RELATIVE, 0);
        emit_branch_offset(as);
    } else {
        assemble_memory_operand(as, keyword);
    }
}
