/* Telling a source's dialect, CPU and operator precedence by a look at its directives. */
#include "asm/directives.h"
#include "base/file.h"

enum {
    MOST_FILES = 256,
    EVERY_DIALECT = (1 << DIALECT_COUNT) - 1,
    NAME_THEIR_CPU = 1 << DASM | 1 << CRASM
};

struct survey {
    assembler *as;
    bool met_unreadable;
    const struct part *part;
    bool names_cpu;
    bool is_dasm; /* PROCESSOR says so, and tells all else that a survey could */
    size_t foreign_lines[DIALECT_COUNT];
    const struct source *queue[MOST_FILES];
    size_t file_count;
};

const struct part *part_for_cpu(const char *name, size_t length)
{
    static const char *const meanings[][2] = {
        {"6800 mc6800 6802 6808 6801 6803", "mc6803"},
        {"6301 6303 hd6301 hd6303", "hd6303r"},
        {"68701", "mc68701"},
        {"6805 mc6805 68705", "hd68p05w0"},
    };
    char word[32];
    string_of((struct span){name, length}, word, sizeof word);
    for (size_t i = 0; i < COUNT_OF(meanings); i++)
        if (is_listed(word, meanings[i][0]))
            return part_find(meanings[i][1], NULL);
    return part_find(word, NULL);
}

static void enqueue(struct survey *survey, const struct source *source)
{
    for (size_t i = 0; i < survey->file_count; i++)
        if (survey->queue[i] == source)
            return;
    if (source && survey->file_count < MOST_FILES)
        survey->queue[survey->file_count++] = source;
}

/* A file that cannot be read is reported when the assembly gets to it. */
static void enqueue_file(struct survey *survey, const char *path)
{
    mcu68_error error = {0};
    if (!survey->met_unreadable)
        enqueue(survey, source_of_file(survey->as, path, &error));
    survey->met_unreadable |= error.fault == MCU68_BAD_INPUT;
    if (error.fault == MCU68_OUT_OF_MEMORY)
        run_out_of_memory(survey->as);
}

static void note_cpu(struct survey *survey, struct span cpu)
{
    char name[32];
    survey->names_cpu = true;
    if (!survey->part)
        survey->part = part_for_cpu(cpu.text, cpu.length);
    survey->as->only_6800 |= is_listed(string_of(cpu, name, sizeof name), "6800 mc6800 6802 6808");
}

/* OPT Z01 chose the 6801 in Motorola's macro assembler, which had the usual precedence; so do the
 * later ones that name a CPU. */
static void note_directive(struct survey *survey, const struct source *source,
                           const struct keyword *keyword)
{
    assembler *as = survey->as;
    const struct directive *directive = keyword->directive;
    char path[PATH_SIZE];
    skip_spaces(as);
    if (directive->run == do_include && find_include(as, source, read_file_name(as), path))
        enqueue_file(survey, path);
    else if (directive->run == do_include_directory)
        directive->run(as, 0);
    else if (directive->run == do_cpu)
        note_cpu(survey, read_file_name(as));
    survey->is_dasm = directive->run == do_cpu && directive->native == 1U << DASM;
    as->expects_usual_precedence |= directive->run == do_cpu ||
                                    same_word(keyword->key.name, "macr") ||
                                    (same_word(keyword->key.name, "opt") && strstr(as->at, "Z01"));
}

/* A word with any '.' or '#' before it, and any suffix. Returns its directive's keyword, or NULL.
 */
static const struct keyword *read_directive(assembler *as)
{
    const char *name = as->at + (*as->at == '.' || *as->at == '#');
    const char *end = name;
    while ((unsigned char)*end > ' ' && *end != '.' && *end != ';' && *end != '"')
        end++;
    for (as->at = end; (unsigned char)*as->at > ' ' && *as->at != ';' && *as->at != '"';)
        as->at++;
    const struct keyword *keyword = keyword_named(as, (struct span){name, (size_t)(end - name)});
    return keyword && keyword->directive ? keyword : NULL;
}

/* A directive's name in column 1 is a label, but for "#if", TASM's own ".text" and "cpu 6801". */
static bool is_directive_in_column_1(const assembler *as, const struct keyword *keyword)
{
    struct span operand = name_at(as->at + leading_spaces(as->at));
    if (keyword->directive->run == do_cpu)
        return part_for_cpu(operand.text, operand.length);
    return *as->line == '#' || (*as->line == '.' && *as->at && keyword->native == 1U << TASM);
}

static unsigned readers_of_star(const char *star)
{
    const char *next = star + 1 + leading_spaces(star + 1);
    bool sets_origin = (*next == '=' && next[1] != '=') || span_is(name_at(next), "equ");
    return sets_origin ? 1U << CRASM | 1U << TASM : 1U << MOTOROLA;
}

/* The dialects whose own assemblers could read the line. Only its first two words are looked at. */
static unsigned readers_of(struct survey *survey, const struct source *source, const char *line)
{
    assembler *as = survey->as;
    as->at = as->line = line;
    skip_spaces(as);
    if (*as->at == '*')
        return readers_of_star(as->at);
    for (int count = 0; count < 2 && !at_end_of_statement(as); count++) {
        const char *word = as->at;
        const struct keyword *keyword = read_directive(as);
        if (keyword && (word != line || is_directive_in_column_1(as, keyword))) {
            bool is_marked = *word == '.' || *word == '#';
            note_directive(survey, source, keyword);
            return keyword->native & (is_marked ? 1U << DASM | 1U << TASM : EVERY_DIALECT);
        }
        if (word != line && as->at[-1] != ':')
            break;
        skip_spaces(as);
    }
    return EVERY_DIALECT;
}

static void survey_file(struct survey *survey, const struct source *source)
{
    for (size_t line = 0; line < source->line_count && !survey->is_dasm; line++) {
        unsigned readers = readers_of(survey, source, source->lines[line]);
        for (int dialect = 0; readers != EVERY_DIALECT && dialect < DIALECT_COUNT; dialect++)
            survey->foreign_lines[dialect] += !(readers >> dialect & 1);
    }
}

/* Without a CPU's name, dasm and crasm lose a tie. Otherwise a mistake in a Motorola source, such
 * as "JMP <$12", would quietly get dasm's meaning. */
static unsigned best_fits(const struct survey *survey)
{
    unsigned best = 0;
    size_t fewest = SIZE_MAX;
    for (int dialect = 0; dialect < DIALECT_COUNT; dialect++)
        if (survey->foreign_lines[dialect] < fewest)
            fewest = survey->foreign_lines[dialect];
    for (int dialect = 0; dialect < DIALECT_COUNT; dialect++)
        best |= (unsigned)(survey->foreign_lines[dialect] == fewest) << dialect;
    unsigned others = best & ~(unsigned)NAME_THEIR_CPU;
    return others && !survey->names_cpu ? others : best;
}

unsigned survey_source(assembler *as)
{
    struct survey survey = {as, .part = as->given_part};
    as->dialect = &dialects[MOTOROLA];
    as->part = part_find("mc6803", NULL);
    as->only_6800 = as->expects_usual_precedence = false;
    if (!learn_keywords(as))
        run_out_of_memory(as);
    for (size_t i = 0; i < as->input_count; i++)
        enqueue(&survey, as->inputs[i]);
    for (size_t i = 0; i < survey.file_count && !as->gave_up; i++)
        survey_file(&survey, survey.queue[i]);
    if (survey.part)
        as->part = survey.part;
    return survey.is_dasm ? 1U << DASM : best_fits(&survey);
}
