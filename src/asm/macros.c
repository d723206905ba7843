/* Macros of lines, with {1} or \1 for their arguments, and TASM's macros of text. */
#include "asm/directives.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_EXPANSIONS = 256 }; /* of text macros in one line */

/* Macros of text are a scope of their own, in which case counts. */
struct macro *macro_named(const assembler *as, struct span name, bool textual)
{
    struct macro *macro = table_find(&as->macros, key_of(name, textual));
    if (!macro || macro->pass != as->pass)
        return NULL;
    return textual && memcmp(macro->key.name, name.text, name.length) != 0 ? NULL : macro;
}

static struct macro *enter(assembler *as, struct span name, bool textual)
{
    struct macro *macro = table_enter(&as->macros, key_of(name, textual));
    if (!macro)
        run_out_of_memory(as);
    else
        macro->pass = as->pass;
    return macro;
}

void free_macros(assembler *as)
{
    for (size_t i = 0; i < as->macros.count; i++)
        free(((struct macro *)as->macros.entries[i])->text);
    table_clear(&as->macros);
}

static char *copy_of(assembler *as, const char *text, size_t length)
{
    char *copy = calloc(1, length + 1);
    if (!copy)
        run_out_of_memory(as);
    return copy ? memcpy(copy, text, length) : NULL;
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

/* Splits at commas outside quotes and brackets, and returns where the list ends. */
static const char *split_arguments(const assembler *as, const char *text, struct span *arguments,
                                   size_t *count)
{
    int depth = 0;
    *count = 0;
    for (bool more = *text && *text != ';' && *text != ')'; more; text += more) {
        text += leading_spaces(text);
        const char *start = text;
        const char *end = text;
        while (*text && *text != ';' &&
               (depth > 0 || !strchr(as->dialect->space_ends_operands ? ",) \t" : ",)", *text))) {
            depth += (*text == '(' || *text == '[') - (*text == ')' || *text == ']');
            bool is_blank = is_space(*text);
            text += lexeme_length(as, text);
            end = is_blank ? end : text;
        }
        if (*count < MOST_ARGUMENTS)
            arguments[*count] = (struct span){start, (size_t)(end - start)};
        ++*count;
        more = *text == ',';
    }
    return text;
}

/* ---- Building a line ------------------------------------------------------------------------- */

struct line_builder {
    char *text;
    size_t length;
    bool overflowed;
};

static void add(struct line_builder *line, struct span span)
{
    line->overflowed |= line->length + span.length >= EXPANDED_LINE_SIZE;
    if (line->overflowed)
        return;
    memcpy(line->text + line->length, span.text, span.length);
    line->length += span.length;
    line->text[line->length] = '\0';
}

/* Of the two buffers, the one that `source` is not. */
static struct line_builder start_line(assembler *as, const char *source)
{
    char *text = as->expanded[source == as->expanded[0]];
    *text = '\0';
    return (struct line_builder){.text = text};
}

static const char *finish_line(assembler *as, const struct line_builder *line, const char *source)
{
    if (!line->overflowed)
        return line->text;
    as->line = source;
    give_up(as, source, "the line grows past 4095 characters as macros are expanded");
    return "";
}

/* ---- Macros of lines ------------------------------------------------------------------------- */

static const struct directive *directive_on(assembler *as, const char *line)
{
    const char *own_line = as->line;
    const char *own_at = as->at;
    as->line = as->at = line;
    struct statement statement = split_statement(as);
    const struct keyword *keyword = statement.operation.length ? keyword_of(as, &statement) : NULL;
    as->line = own_line;
    as->at = own_at;
    return keyword ? keyword->directive : NULL;
}

/* Moves the frame to the ENDM that matches. */
static bool skip_body(assembler *as, struct frame *frame)
{
    for (int depth = 1; frame->at.line < frame->end; as->work++) {
        const char *line = frame->at.source->lines[frame->at.line++];
        const struct directive *directive = directive_on(as, line);
        if (directive && directive->run == do_macro)
            depth++;
        if (directive && directive->run == do_end_macro && --depth == 0)
            return true;
    }
    return false;
}

DIRECTIVE(macro)
{
    struct frame *frame = &as->frames[as->frame_count - 1];
    struct position start = frame->at;
    struct span name = as->statement.label.length ? as->statement.label : name_at(as->at);
    bool wanted = !is_skipping(as);
    if (wanted && name.length == 0)
        report_error(as, as->at, "the macro needs a name");
    else if (wanted && macro_named(as, name, false))
        report_error(as, name.text, "there is already a macro '%.*s'", (int)name.length, name.text);
    as->at += strlen(as->at);
    if (!skip_body(as, frame)) {
        report_at(as, start, "error", "this macro has no ENDM");
        return;
    }
    struct macro *macro = wanted && !as->line_failed ? enter(as, name, false) : NULL;
    if (macro) {
        macro->start = start;
        macro->end = frame->at.line - 1;
    }
}

DIRECTIVE(end_macro)
{
    report_error(as, as->statement.operation.text, "there is no macro for this to end");
}

DIRECTIVE(leave_macro)
{
    struct frame *frame = &as->frames[as->frame_count - 1];
    if (frame->macro)
        frame->end = 0;
    else
        report_error(as, as->statement.operation.text, "there is no macro for this to leave");
}

void call_macro(assembler *as, const struct macro *macro)
{
    skip_spaces(as);
    struct frame *frame = push_frame(as, macro->start, macro->end);
    if (!frame || !(frame->argument_text = copy_of(as, as->at, strlen(as->at))))
        return;
    frame->macro = macro;
    frame->number = as->scope = ++as->scope_count;
    const char *end =
        split_arguments(as, frame->argument_text, frame->arguments + 1, &frame->argument_count);
    frame->arguments[0] = (struct span){frame->argument_text, (size_t)(end - frame->argument_text)};
    if (frame->argument_count > MOST_ARGUMENTS)
        give_up(as, as->at, "a macro takes at most 32 arguments");
}

/* \0 is the first argument in Motorola's macros, and the count of them in crasm's. */
static struct span argument_at(assembler *as, const struct frame *frame, const char *text,
                               size_t *length, char scratch[static 16])
{
    char *end = NULL;
    size_t number = 0;
    *length = 0;
    if (text[0] == '\\' &&
        (text[1] == '@' || (text[1] == '0' && as->dialect != &dialects[MOTOROLA]))) {
        *length = 2;
        size_t size =
            (size_t)(text[1] == '@' ? snprintf(scratch, 16, "_%05u", (unsigned)frame->number)
                                    : snprintf(scratch, 16, "%zu", frame->argument_count));
        return (struct span){scratch, size};
    }
    if (text[0] == '\\' && is_digit(text[1])) {
        *length = 2;
        number = (size_t)(text[1] - '0') + (as->dialect == &dialects[MOTOROLA]);
    } else if (text[0] == '{' && is_digit(text[1])) {
        number = strtoul(text + 1, &end, 10);
        *length = *end == '}' ? (size_t)(end + 1 - text) : 0;
    }
    return number <= frame->argument_count && number <= MOST_ARGUMENTS ? frame->arguments[number]
                                                                       : (struct span){"", 0};
}

const char *with_arguments(assembler *as, const struct frame *frame, const char *source)
{
    if (!strpbrk(source, "\\{"))
        return source;
    struct line_builder line = start_line(as, source);
    for (const char *c = source; *c;) {
        char scratch[16];
        size_t length = 0;
        struct span argument = argument_at(as, frame, c, &length, scratch);
        add(&line, length ? argument : (struct span){c, 1});
        c += length ? length : 1;
    }
    return finish_line(as, &line, source);
}

/* ---- Macros of text -------------------------------------------------------------------------- */

/* What is kept starts right after the name, with the list of parameters if there is one. */
static void define_text(assembler *as, struct span name, const char *text)
{
    size_t length = 0;
    while (text[length] && text[length] != ';')
        length += lexeme_length(as, text + length);
    struct macro *macro = enter(as, name, true);
    if (!macro)
        return;
    free(macro->text);
    macro->text = copy_of(as, text, length);
    macro->pass = macro->text ? as->pass : 0;
    as->has_text_macros = true;
}

DIRECTIVE(define)
{
    struct span name = name_at(as->at);
    if (name.length == 0)
        report_error(as, as->at, "expected a name");
    else
        define_text(as, name, as->at + name.length);
    as->at += strlen(as->at);
}

static struct span lexeme_at(const assembler *as, const char *text)
{
    struct span name = name_at(text);
    return name.length ? name : (struct span){text, lexeme_length(as, text)};
}

/* Adds the macro's text for a use that goes on at `after`, and returns where that use ends. */
static const char *add_expansion(assembler *as, struct line_builder *line, const char *body,
                                 const char *after)
{
    struct span parameters[MOST_ARGUMENTS];
    struct span arguments[MOST_ARGUMENTS];
    size_t parameter_count = 0;
    size_t argument_count = 0;
    if (*body == '(') {
        body = split_arguments(as, body + 1, parameters, &parameter_count);
        body += *body == ')';
        if (*after == '(') {
            after = split_arguments(as, after + 1, arguments, &argument_count);
            after += *after == ')';
        }
    }
    for (body += leading_spaces(body); *body;) {
        struct span lexeme = lexeme_at(as, body);
        body += lexeme.length;
        for (size_t i = 0; i < parameter_count && i < argument_count && i < MOST_ARGUMENTS; i++) {
            if (lexeme.length == parameters[i].length &&
                memcmp(lexeme.text, parameters[i].text, lexeme.length) == 0) {
                lexeme = arguments[i];
                break;
            }
        }
        add(line, lexeme);
    }
    return after;
}

const char *with_text_macros(assembler *as, const char *source)
{
    const struct directive *directive = directive_on(as, source);
    if (directive && (directive->run == do_define ||
                      (directive->run == do_if && directive->argument >= IS_DEFINED)))
        return source;
    for (int expansions = 0; expansions < MOST_EXPANSIONS;) {
        struct line_builder line = start_line(as, source);
        int before = expansions;
        const char *c = source;
        while (*c && *c != ';') {
            struct span lexeme = lexeme_at(as, c);
            const struct macro *macro = starts_name(*c) ? macro_named(as, lexeme, true) : NULL;
            expansions += macro != NULL;
            if (!macro)
                add(&line, lexeme);
            c = macro ? add_expansion(as, &line, macro->text, c + lexeme.length)
                      : c + lexeme.length;
        }
        as->work += line.length / 32;
        if (expansions == before)
            return source;
        source = finish_line(as, &line, source);
    }
    as->line = source;
    give_up(as, source, "a #define here expands without end");
    return "";
}
