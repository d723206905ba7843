/* One line: its fields, what it is, and the bytes that it gives. */
#include "asm/directives.h"

#include <string.h>

/* ---- Bytes ----------------------------------------------------------------------------------- */

static void emit_byte(assembler *as, uint8_t byte)
{
    uint32_t address = as->segment->origin++;
    const char *at = as->statement.operation.text;
    bool starts_instruction = as->starts_instruction;
    as->starts_instruction = false;
    if (as->segment->is_empty_space)
        return;
    if (as->listing)
        list_byte(as->listing, byte, starts_instruction);
    if (address > as->part->top_address) {
        if (!as->passed_the_top)
            report_error(as, at, "this goes past $%04X, the top address of the %s",
                         as->part->top_address, as->part->name);
        as->passed_the_top = true;
        return;
    }
    if (as->image->present[address] && !as->line_failed) {
        report_error(as, at, "this overlaps earlier output at $%04X", (unsigned)address);
        report_note(as, as->origins[address], "that came from here");
    }
    as->image->present[address] = true;
    as->image->bytes[address] = byte;
    as->origins[address] = outermost_position(as);
    as->starts_instruction_at[address] = starts_instruction;
}

void emit(assembler *as, int32_t value, unsigned size)
{
    while (size-- > 0)
        emit_byte(as, (uint8_t)((uint32_t)value >> 8 * size));
}

/* A value may be signed or unsigned. */
void emit_checked(assembler *as, const char *at, struct value value, unsigned size)
{
    int64_t limit = (int64_t)1 << 8 * size;
    if (value.number >= limit || value.number < (value.complemented            ? -limit
                                                 : as->dialect->negatives_wrap ? 1 - limit
                                                                               : -limit / 2))
        report_error(as, at, "%ld ($%lX) does not fit in %u bits", (long)value.number,
                     (unsigned long)(uint32_t)value.number, 8 * size);
    emit(as, value.number, size);
}

/* ---- Fields ---------------------------------------------------------------------------------- */

/* Even where a space ends the operands, it may follow a comma. */
bool accept_comma(assembler *as)
{
    bool found = accept(as, ',');
    if (found)
        skip_spaces(as);
    return found;
}

static struct span word_at(const char *text)
{
    if (*text == '=' || *text == '*')
        return (struct span){text, 1};
    struct span name = name_at(text + (*text == '#'));
    return (struct span){text, name.length + (*text == '#')};
}

/* ".w" and ".wx" are both 'W'. */
static char suffix_of(struct span letters)
{
    bool is_plain =
        letters.length == 1 || (letters.length == 2 && to_upper(letters.text[1]) == 'X');
    return (char)(is_plain ? to_upper(*letters.text) : '?');
}

/* Looks a word up without its leading '.' or '#', and without a suffix such as ".w". */
static struct statement operation_of(assembler *as, struct span word)
{
    struct statement statement = {.operation = word};
    if (word.length == 0)
        return statement;
    const char *end = word.text + word.length;
    const char *name = word.text + (word.length > 1 && (*word.text == '.' || *word.text == '#'));
    const char *dot = name;
    while (dot < end && *dot != '.')
        dot++;
    if (dot < end)
        statement.suffix = suffix_of((struct span){dot + 1, (size_t)(end - dot - 1)});
    statement.keyword = keyword_named(as, (struct span){name, (size_t)(dot - name)});
    return statement;
}

static const struct directive *directive_of(struct statement statement)
{
    return statement.keyword ? statement.keyword->directive : NULL;
}

static bool is_equate_at(assembler *as, const char *text)
{
    const struct directive *directive =
        directive_of(operation_of(as, word_at(text + leading_spaces(text))));
    return directive && (directive->run == do_equate || directive->run == do_macro);
}

/* The directives of other dialects are not reserved, and can be labels. */
static bool is_own_directive(const assembler *as, struct statement word)
{
    return directive_of(word) && directive_of(word)->native >> (as->dialect - dialects) & 1;
}

static bool is_operation(const assembler *as, struct statement word)
{
    return directive_of(word) ? is_own_directive(as, word)
                              : word.keyword || macro_named(as, word.operation);
}

/* Where anything may be indented, a label is known by the operation after it: "org nop" has one,
 * but "org $100" and a misspelt " nopp" have none. */
static bool is_free_label(assembler *as, struct span word)
{
    const char *next = word.text + word.length + leading_spaces(word.text + word.length);
    struct statement first = operation_of(as, word);
    struct statement second = operation_of(as, word_at(next));
    if (is_operation(as, first))
        return false;
    if (first.keyword && *next && *next != ';')
        return is_operation(as, second);
    return word.text == as->line || second.keyword || is_operation(as, second);
}

static bool is_label(assembler *as, struct span word)
{
    const struct dialect *dialect = as->dialect;
    const char *after = word.text + word.length;
    if (word.length == 0 || *word.text == '#' || *word.text == '=')
        return false;
    if (*after == ':' || *word.text == '*')
        return true;
    if (dialect->columns_are_free)
        return is_free_label(as, word);
    return word.text == as->line &&
           !(dialect->dots_start_directives_in_column_1 && *word.text == '.' &&
             is_own_directive(as, operation_of(as, word)));
}

/* Where operands may hold spaces, " name = 1" defines a name although it is indented. */
static bool is_indented_equate(assembler *as, struct span word)
{
    return !as->dialect->space_ends_operands && is_name_at(word.text) &&
           is_equate_at(as, word.text + word.length);
}

/* There is none where '*' starts a comment. */
static struct span read_word(assembler *as)
{
    skip_spaces(as);
    if (*as->at == '*' && (as->dialect->star_starts_comment || !is_equate_at(as, as->at + 1)))
        ignore_rest(as);
    struct span word = word_at(as->at);
    as->at += word.length;
    return word;
}

/* Leaves the cursor after the operation. */
static struct statement split_statement(assembler *as)
{
    struct span first = read_word(as);
    if (!is_label(as, first)) {
        struct statement statement = operation_of(as, first);
        if (is_operation(as, statement) || !is_indented_equate(as, first))
            return statement;
    }
    as->at += *as->at == ':';
    struct statement statement = operation_of(as, read_word(as));
    statement.label = first;
    return statement;
}

/* Of a line other than the current one, or NULL. */
const struct directive *directive_on(assembler *as, const char *line)
{
    const char *own_line = as->line;
    const char *own_at = as->at;
    as->line = as->at = line;
    struct statement statement = split_statement(as);
    as->line = own_line;
    as->at = own_at;
    return directive_of(statement);
}

/* ---- Statements ------------------------------------------------------------------------------ */

void define_label(assembler *as)
{
    struct span label = as->statement.label;
    if (label.length == 0)
        return;
    if (!is_name_at(label.text))
        report_error(as, label.text, "a label cannot start with '%c'", *label.text);
    else
        define_symbol(as, label, known((uint32_t)location(as)), SYMBOL_LABEL);
    if (as->listing)
        list_label(as->listing, location(as));
}

static void expect_end(assembler *as)
{
    if (as->dialect->space_ends_operands && as->at > as->line &&
        (is_space(*as->at) || is_space(as->at[-1])))
        return;
    skip_spaces(as);
    if (!at_end_of_statement(as))
        report_error(as, as->at, "unexpected '%c'%s", (unsigned char)*as->at < 0x80 ? *as->at : '?',
                     is_letter(*as->at) && as->at > as->line && is_space(as->at[-1])
                         ? "; a comment starts with ';'"
                         : "");
}

/* An instruction in column 1 is read as a label, and would vanish without a word. */
static void warn_of_lone_label(assembler *as)
{
    struct span label = as->statement.label;
    const struct keyword *keyword = label.length ? keyword_named(as, label) : NULL;
    if (keyword && keyword->is_mnemonic && keyword->opcodes[INHERENT] >= 0 &&
        label.text[label.length] != ':')
        report_warning(as, label.text,
                       "'%.*s' in column 1 is a label; indent it to make it an instruction",
                       (int)label.length, label.text);
}

static void perform(assembler *as)
{
    const struct keyword *keyword = as->statement.keyword;
    struct span operation = as->statement.operation;
    const struct macro *macro = macro_named(as, operation);
    const struct directive *directive = keyword && !macro ? keyword->directive : NULL;
    if (!directive || !(directive->flags & TAKES_LABEL))
        define_label(as);
    if (operation.length == 0) {
        warn_of_lone_label(as);
        if (!at_end_of_statement(as))
            report_error(as, as->at, "expected a label, an instruction or a directive");
        return;
    }
    if (macro) {
        call_macro(as, macro);
        return;
    }
    if (directive) {
        skip_spaces(as);
        directive->run(as, directive->argument);
    } else {
        keyword = with_accumulator(as, keyword);
        if (keyword)
            assemble_instruction(as, keyword);
        else
            report_unknown_operation(as);
    }
    expect_end(as);
}

/* Of skipped lines only the blocks count. An ELSE or ENDIF that ends the skipping has its label. */
static void skip_statement(assembler *as)
{
    const struct directive *directive = directive_of(as->statement);
    if (!directive || !(directive->flags & SHAPES_BLOCKS))
        return;
    skip_spaces(as);
    directive->run(as, directive->argument);
    if (!is_skipping(as) && !(directive->flags & TAKES_LABEL))
        define_label(as);
}

void assemble_statement(assembler *as, const char *text)
{
    as->line = as->at = text;
    as->line_failed = as->in_list = false;
    as->statement_address = location(as);
    as->statement = split_statement(as);
    if (is_skipping(as))
        skip_statement(as);
    else
        perform(as);
}
