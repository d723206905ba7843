/* Telling a source's dialect, CPU and operator precedence by a look at its directives. */
#include "asm/directives.h"
#include "base/file.h"

#include <stdio.h>
#include <string.h>

enum { MOST_FILES = 256, EVERY_DIALECT = (1 << DIALECT_COUNT) - 1 };

struct survey {
    assembler *as;
    struct table natives;
    size_t foreign_lines[DIALECT_COUNT];
    const struct source *queue[MOST_FILES];
    size_t file_count;
};

struct native {
    struct key key;
    const struct directive *directive;
    unsigned dialects;
};

const struct part *part_for_cpu(const char *name, size_t length)
{
    static const char *const meanings[][2] = {
        {"6800 mc6800 6802 6808 6801 6803", "mc6803"},
        {"6805 mc6805 68705", "hd68p05w0"},
    };
    char word[32];
    snprintf(word, sizeof word, "%.*s", (int)(length < sizeof word ? length : sizeof word), name);
    for (size_t i = 0; i < COUNT_OF(meanings); i++)
        if (is_listed(word, meanings[i][0]))
            return part_find(meanings[i][1], NULL);
    return part_find(word, NULL);
}

static bool learn_directives(struct table *natives)
{
    for (const struct directive *directive = directives; directive->names; directive++) {
        for (const char *name = directive->names; *name; name += *name == ' ') {
            size_t length = strcspn(name, " ");
            struct native *native = table_enter(natives, (struct key){name, length, 0});
            if (!native)
                return false;
            native->directive = directive;
            native->dialects |= directive->native;
            name += length;
        }
    }
    return true;
}

static void enqueue(struct survey *survey, const struct source *source)
{
    for (size_t i = 0; i < survey->file_count; i++)
        if (survey->queue[i] == source)
            return;
    if (source && survey->file_count < MOST_FILES)
        survey->queue[survey->file_count++] = source;
}

/* OPT Z01 chose the 6801 in Motorola's macro assembler, which had the usual precedence; so do the
 * later ones that name a CPU. */
static void note_directive(struct survey *survey, const struct source *source,
                           const struct directive *directive, struct span name)
{
    assembler *as = survey->as;
    skip_spaces(as);
    if (directive->run == do_include) {
        char path[PATH_SIZE];
        if (find_include(as, source, read_file_name(as), path))
            enqueue(survey, source_of_file(as, path, NULL));
    } else if (directive->run == do_cpu) {
        struct span cpu = read_file_name(as);
        as->part = as->part ? as->part : part_for_cpu(cpu.text, cpu.length);
        as->only_6800 |= span_is(cpu, "6800") || span_is(cpu, "mc6800") || span_is(cpu, "6802") ||
                         span_is(cpu, "6808");
    }
    if (directive->run == do_cpu || span_is(name, "macr") ||
        (span_is(name, "opt") && strstr(as->at, "Z01")))
        as->expects_usual_precedence = true;
}

/* The dialects whose own assemblers could read the line. Only its first two words are looked at. */
static unsigned readers_of(struct survey *survey, const struct source *source, const char *line)
{
    assembler *as = survey->as;
    as->at = as->line = line;
    skip_spaces(as);
    if (*as->at == '*') {
        const char *next = as->at + 1 + leading_spaces(as->at + 1);
        bool sets_origin = (*next == '=' && next[1] != '=') || span_is(name_at(next), "equ");
        return sets_origin ? 1U << CRASM | 1U << TASM : 1U << MOTOROLA;
    }
    for (int word = 0; word < 2 && !at_end_of_statement(as); word++) {
        bool in_column_1 = as->at == line;
        bool marked = *as->at == '.' || *as->at == '#';
        struct span name = {as->at + marked, strcspn(as->at + marked, " \t.;\"")};
        as->at = name.text + strcspn(name.text, " \t;\"");
        const struct native *native = table_find(&survey->natives, key_of(name, 0));
        if (native && (marked || !in_column_1 || native->directive->run == do_cpu || !*as->at)) {
            bool could_be_label = in_column_1 && native->directive->run != do_cpu && *line != '#' &&
                                  (!*as->at || native->dialects != 1U << TASM);
            if (could_be_label)
                return EVERY_DIALECT;
            note_directive(survey, source, native->directive, name);
            return native->dialects & (marked ? 1U << DASM | 1U << TASM : EVERY_DIALECT);
        }
        if (!in_column_1 && (name.length == 0 || name.text[name.length - 1] != ':'))
            break;
        skip_spaces(as);
    }
    return EVERY_DIALECT;
}

unsigned survey_source(assembler *as)
{
    struct survey survey = {as,
                            .natives = {.entry_size = sizeof(struct native), .ignores_case = true}};
    as->dialect = &dialects[MOTOROLA];
    as->part = as->given_part;
    as->only_6800 = as->expects_usual_precedence = false;
    for (size_t i = 0; i < as->input_count; i++)
        enqueue(&survey, as->inputs[i]);
    if (!learn_directives(&survey.natives))
        run_out_of_memory(as);
    for (size_t file = 0; file < survey.file_count; file++) {
        const struct source *source = survey.queue[file];
        for (size_t line = 0; line < source->line_count; line++) {
            unsigned readers = readers_of(&survey, source, source->lines[line]);
            for (int dialect = 0; readers != EVERY_DIALECT && dialect < DIALECT_COUNT; dialect++)
                survey.foreign_lines[dialect] += !(readers >> dialect & 1);
        }
    }
    table_clear(&survey.natives);
    as->part = as->part ? as->part : part_find("mc6803", NULL);

    unsigned best = 0;
    size_t fewest = SIZE_MAX;
    for (int dialect = 0; dialect < DIALECT_COUNT; dialect++) {
        if (survey.foreign_lines[dialect] < fewest)
            best = 0;
        if (survey.foreign_lines[dialect] <= fewest) {
            fewest = survey.foreign_lines[dialect];
            best |= 1U << dialect;
        }
    }
    return best;
}
