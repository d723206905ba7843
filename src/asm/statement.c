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
    if (as->listing && !as->segment->is_empty_space)
        list_byte(as->listing, byte, starts_instruction);
    if (as->segment->is_empty_space)
        return;
    if (address > as->part->top_address) {
        if (!as->passed_the_top)
            report_error(as, at, "this goes past $%04X, the top address of the %s",
                         as->part->top_address, as->part->name);
        as->passed_the_top = true;
        return;
    }
    struct origin_of_byte *origin = &as->origins[address];
    if (as->image->present[address] && !as->line_failed) {
        report_error(as, at, "this overlaps earlier output at $%04X", (unsigned)address);
        report_note(as, origin->position, "that came from here");
    }
    as->image->present[address] = true;
    as->image->bytes[address] = byte;
    *origin = (struct origin_of_byte){outermost_position(as), starts_instruction};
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
    if (value.number >= limit || value.number < (value.complemented ? -limit : -limit / 2))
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

/* Takes off a leading '.' or '#', and a suffix such as ".w". */
const struct keyword *keyword_of(const assembler *as, struct statement *statement)
{
    struct span name = statement->operation;
    if (name.length > 1 && (*name.text == '.' || *name.text == '#'))
        name = (struct span){name.text + 1, name.length - 1};
    const char *dot = memchr(name.text, '.', name.length);
    if (dot) {
        statement->suffix = to_upper(dot[1]);
        name.length = (size_t)(dot - name.text);
    }
    return table_find(&as->keywords, key_of(name, 0));
}

static bool is_equate_at(const assembler *as, const char *text)
{
    struct statement next = {.operation = word_at(text + leading_spaces(text))};
    const struct keyword *keyword = next.operation.length ? keyword_of(as, &next) : NULL;
    return keyword && keyword->directive &&
           (keyword->directive->run == do_equate || keyword->directive->run == do_macro);
}

static bool is_operation(const assembler *as, struct span word, bool instructions_too)
{
    const struct keyword *keyword = keyword_of(as, &(struct statement){.operation = word});
    if (keyword && keyword->directive)
        return keyword->directive->native >> (as->dialect - dialects) & 1;
    return instructions_too && (keyword || macro_named(as, word, false));
}

static bool is_label(const assembler *as, struct span word)
{
    const struct dialect *dialect = as->dialect;
    const char *after = word.text + word.length;
    if (word.length == 0 || *word.text == '#' || *word.text == '=')
        return false;
    if (*after == ':' || *word.text == '*')
        return true;
    if (dialect->columns_are_free)
        return !is_operation(as, word, true);
    if (word.text != as->line)
        return !dialect->space_ends_operands && is_equate_at(as, after) &&
               !is_operation(as, word, true);
    return !(dialect->dots_start_directives_in_column_1 && *word.text == '.' &&
             is_operation(as, word, false));
}

/* Leaves the cursor after the operation. */
struct statement split_statement(assembler *as)
{
    struct statement statement = {.operation = {as->at, 0}};
    skip_spaces(as);
    struct span word = word_at(as->at);
    if (*as->at == '*' && (as->dialect->star_starts_comment || !is_equate_at(as, as->at + 1))) {
        as->at += strlen(as->at);
        return statement;
    }
    if (is_label(as, word)) {
        statement.label = word;
        as->at += word.length + (word.text[word.length] == ':');
        skip_spaces(as);
        word = word_at(as->at);
    }
    if (*as->at == '*' && as->dialect->star_starts_comment) {
        as->at += strlen(as->at);
        return statement;
    }
    statement.operation = word;
    as->at += word.length;
    return statement;
}

/* ---- Statements ------------------------------------------------------------------------------ */

void define_label(assembler *as)
{
    struct span label = as->statement.label;
    if (label.length == 0)
        return;
    if (!starts_name(*label.text))
        report_error(as, label.text, "a label cannot start with '%c'", *label.text);
    else
        define_symbol(as, label, (struct value){.number = location(as)}, SYMBOL_LABEL);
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
    const struct keyword *keyword =
        label.length ? table_find(&as->keywords, key_of(label, 0)) : NULL;
    if (keyword && keyword->is_mnemonic && keyword->opcodes[INHERENT] >= 0 &&
        label.text[label.length] != ':')
        report_warning(as, label.text,
                       "'%.*s' in column 1 is a label; indent it to make it an instruction",
                       (int)label.length, label.text);
}

static void perform(assembler *as, const struct keyword *keyword)
{
    struct span operation = as->statement.operation;
    const struct macro *macro = operation.length ? macro_named(as, operation, false) : NULL;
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

void assemble_statement(assembler *as, const char *text)
{
    as->line = as->at = text;
    as->line_failed = as->in_list = false;
    as->statement_address = location(as);
    as->statement = split_statement(as);
    const struct keyword *keyword =
        as->statement.operation.length ? keyword_of(as, &as->statement) : NULL;
    if (!is_skipping(as)) {
        perform(as, keyword);
    } else if (keyword && keyword->directive && keyword->directive->flags & SHAPES_BLOCKS) {
        skip_spaces(as);
        keyword->directive->run(as, keyword->directive->argument);
    }
}
