/* Macros of lines, with {1} or \1 for their arguments, and TASM's macros of text. */
#include "asm/directives.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_EXPANSIONS = 256 }; /* of text macros in one line */

/* dasm lets a '.' stand before a macro's name, as before a directive's. */
const struct macro *macro_named(const assembler *as, struct span name)
{
    if (as->macros.count == 0)
        return NULL;
    const struct macro *macro = table_find(&as->macros, key_of(name, 0));
    if (macro || !as->dialect->macro_name_follows || *name.text != '.')
        return macro;
    return table_find(&as->macros, (struct key){name.text + 1, name.length - 1, 0});
}

const struct macro *text_macro_named(const assembler *as, struct span name)
{
    return table_find(&as->text_macros, key_of(name, 0));
}

static struct macro *enter(assembler *as, struct table *table, struct span name)
{
    struct macro *macro = table_enter(table, key_of(name, 0));
    if (!macro)
        run_out_of_memory(as);
    return macro;
}

void forget_macros(assembler *as)
{
    for (size_t i = 0; i < as->text_macros.count; i++)
        free(((struct macro *)as->text_macros.entries[i])->text);
    table_clear(&as->text_macros);
    table_clear(&as->macros);
}

static char *copy_of(assembler *as, const char *text, size_t length)
{
    char *copy = calloc(1, length + 1);
    if (!copy)
        run_out_of_memory(as);
    return copy ? memcpy(copy, text, length) : NULL;
}

/* Reads up to a comma or `closing` that is outside quotes and brackets. */
static struct span take_argument(const assembler *as, const char **text, char closing)
{
    const char *start = *text + leading_spaces(*text);
    const char *end = start;
    const char *c = start;
    for (int depth = 0; *c && *c != ';';) {
        bool is_blank = is_space(*c);
        if (depth <= 0 &&
            (*c == ',' || *c == closing || (is_blank && as->dialect->space_ends_operands)))
            break;
        depth += (*c == '(' || *c == '[') - (*c == ')' || *c == ']');
        c += lexeme_length(as, c);
        end = is_blank ? end : c;
    }
    *text = c;
    return (struct span){start, (size_t)(end - start)};
}

/* Returns how many there are, which may be more than are kept, and moves `text` past them. */
static size_t split_arguments(const assembler *as, const char **text, char closing,
                              struct span arguments[static MOST_ARGUMENTS])
{
    size_t count = 0;
    for (bool more = **text && **text != ';' && **text != closing; more; *text += more) {
        struct span argument = take_argument(as, text, closing);
        if (count < MOST_ARGUMENTS)
            arguments[count] = argument;
        count++;
        more = **text == ',';
    }
    return count;
}

/* The same for a list in round brackets, if one starts at `text`. */
static size_t split_bracketed(const assembler *as, const char **text,
                              struct span arguments[static MOST_ARGUMENTS])
{
    if (**text != '(')
        return 0;
    ++*text;
    size_t count = split_arguments(as, text, ')', arguments);
    *text += **text == ')';
    return count < MOST_ARGUMENTS ? count : MOST_ARGUMENTS;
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

static struct span read_macro_name(assembler *as)
{
    struct span name = name_at(as->at);
    if (as->statement.label.length && !(as->dialect->macro_name_follows && name.length))
        name = as->statement.label;
    ignore_rest(as);
    return name;
}

/* As in dasm, the first of two definitions stays. */
static bool is_new_macro(assembler *as, struct span name)
{
    const struct macro *old = table_find(&as->macros, key_of(name, 0));
    if (name.length == 0)
        report_error(as, name.text, "the macro needs a name");
    else if (old && as->dialect->macro_name_follows)
        report_warning(as, name.text, "there is already a macro '%s', which stays", old->key.name);
    else if (old)
        report_error(as, name.text, "there is already a macro '%s'", old->key.name);
    return name.length > 0 && !old;
}

DIRECTIVE(macro)
{
    struct frame *frame = current_frame(as);
    struct position start = frame->at;
    struct span name = read_macro_name(as);
    bool wanted = !is_skipping(as) && is_new_macro(as, name);
    if (!skip_body(as, frame)) {
        report_at(as, start, "error", "this macro has no ENDM");
        return;
    }
    struct macro *macro = wanted ? enter(as, &as->macros, name) : NULL;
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
    struct frame *frame = current_frame(as);
    if (frame->macro)
        frame->end = 0;
    else
        report_error(as, as->statement.operation.text, "there is no macro for this to leave");
}

void call_macro(assembler *as, const struct macro *macro)
{
    struct span arguments[MOST_ARGUMENTS];
    skip_spaces(as);
    const char *end = as->at;
    size_t count = split_arguments(as, &end, '\0', arguments);
    if (count > MOST_ARGUMENTS) {
        report_error(as, as->at, "a macro takes at most %d arguments", MOST_ARGUMENTS);
        return;
    }
    struct frame *frame = push_frame(as, macro->start, macro->end);
    size_t length = (size_t)(end - as->at);
    char *copy = frame ? copy_of(as, as->at, length) : NULL; /* the line's buffer will be reused */
    if (!copy)
        return;
    frame->macro = macro;
    frame->argument_text = copy;
    frame->argument_count = count;
    frame->arguments[0] = (struct span){copy, length};
    for (size_t i = 0; i < count; i++)
        frame->arguments[i + 1] =
            (struct span){copy + (arguments[i].text - as->at), arguments[i].length};
    open_scope(as);
    as->scopes.dollar = ++as->scope_counts.dollar;
    frame->number = as->scopes.marked;
}

static void add_argument(struct line_builder *line, const struct frame *frame, size_t number)
{
    if (number <= frame->argument_count)
        add(line, frame->arguments[number]);
}

static void add_number(struct line_builder *line, int digits, size_t number)
{
    char text[24];
    add(line, (struct span){text, (size_t)snprintf(text, sizeof text, "%0*zu", digits, number)});
}

/* These two add what the parameter at `text` stands for, and return its length; 0 if it is none. */

static size_t add_braced(struct line_builder *line, const struct frame *frame, const char *text)
{
    char *end = NULL;
    size_t number = *text == '{' && is_digit(text[1]) ? strtoul(text + 1, &end, 10) : 0;
    if (!end || *end != '}')
        return 0;
    add_argument(line, frame, number);
    return (size_t)(end + 1 - text);
}

/* \0 is Motorola's first argument. For crasm it is the count, but in a string a NUL. */
static size_t add_backslashed(const assembler *as, struct line_builder *line,
                              const struct frame *frame, const char *text, bool in_string)
{
    bool from_0 = as->dialect->parameters == BACKSLASH_FROM_0;
    if (*text != '\\' || as->dialect->parameters == BRACES)
        return 0;
    if (text[1] == '@') {
        add(line, (struct span){"_", 1});
        add_number(line, 5, frame->number);
    } else if (is_digit(text[1]) && (from_0 || text[1] != '0')) {
        add_argument(line, frame, (size_t)(text[1] - '0') + from_0);
    } else if (text[1] == '#' || (text[1] == '0' && !in_string)) {
        add_number(line, 1, frame->argument_count);
    } else {
        return 0;
    }
    return 2;
}

const char *with_arguments(assembler *as, const struct frame *frame, const char *source)
{
    if (!strpbrk(source, "\\{"))
        return source;
    struct line_builder line = start_line(as, source);
    const char *quoted_until = source;
    for (const char *c = source; *c;) {
        if (c >= quoted_until && (*c == '"' || *c == '\''))
            quoted_until = c + lexeme_length(as, c);
        bool in_string = c < quoted_until;
        size_t length = add_backslashed(as, &line, frame, c, in_string);
        if (!length && !in_string)
            length = add_braced(&line, frame, c);
        if (!length)
            add(&line, (struct span){c, length = 1});
        c += length;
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
    char *copy = copy_of(as, text, length);
    struct macro *macro = copy ? enter(as, &as->text_macros, name) : NULL;
    free(macro ? macro->text : copy);
    if (macro)
        macro->text = copy;
}

DIRECTIVE(define)
{
    struct span name = name_at(as->at);
    if (name.length == 0)
        report_error(as, as->at, "expected a name");
    else
        define_text(as, name, as->at + name.length);
    ignore_rest(as);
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
    bool has_parameters = *body == '(';
    size_t parameter_count = split_bracketed(as, &body, parameters);
    size_t argument_count = has_parameters ? split_bracketed(as, &after, arguments) : 0;
    for (body += leading_spaces(body); *body;) {
        struct span lexeme = lexeme_at(as, body);
        body += lexeme.length;
        for (size_t i = 0; i < parameter_count && i < argument_count; i++) {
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
            const struct macro *macro = text_macro_named(as, lexeme);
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
