/* Going over the source until it settles, and choosing the dialect to do so in. */
#include "asm/assembler.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_PASSES = 100 };

/* NAME=VALUE is read as a line of its own. */
static void apply_define(assembler *as, const char *text)
{
    struct span name = name_at(text);
    as->line = text;
    as->at = text + name.length;
    as->line_failed = false;
    struct value value = accept(as, '=') ? read_quietly(as) : known(1);
    if (value.unknown || value.forward || *as->at || !is_name_at(text))
        report_at(as, (struct position){0}, "error", "-D %s: expected NAME=NUMBER", text);
    else
        define_symbol(as, name, value, SYMBOL_CONSTANT);
}

void run_pass(assembler *as)
{
    as->pass++;
    as->unsettled = as->last_label = NULL;
    as->messages.length = 0;
    as->error_count = as->message_count = 0;
    as->scopes = as->scope_counts = (struct scopes){0};
    forget_macros(as);
    as->in_block_comment = as->passed_the_top = false;
    as->segment = as->segments;
    as->segment_count = 1;
    *as->segment = (struct segment){.origin = 0};
    as->gap_byte = as->dialect->gap_byte;
    memset(as->image->present, false, sizeof as->image->present);
    memset(as->image->bytes, as->gap_byte, sizeof as->image->bytes);

    for (size_t i = 0; i < as->defines.count; i++)
        apply_define(as, as->defines.entries[i]->name);
    for (size_t i = 0; i < as->input_count; i++)
        read_source(as, as->inputs[i]);
    review_symbols(as);
}

static enum precedence precedence_for(const assembler *as, const struct dialect *dialect)
{
    enum precedence usual = dialect->precedence == LEFT_TO_RIGHT ? AS_IN_C : dialect->precedence;
    if (as->given_precedence)
        return as->given_precedence == LEFT_TO_RIGHT ? LEFT_TO_RIGHT : usual;
    return as->expects_usual_precedence ? usual : dialect->precedence;
}

static bool settle(assembler *as, const struct dialect *dialect)
{
    as->dialect = dialect;
    as->precedence = precedence_for(as, dialect);
    as->pass = 0;
    as->work = 0;
    as->gave_up = false;
    table_clear(&as->symbols);
    as->symbols.ignores_case = dialect->ignores_case;
    if (!learn_keywords(as)) {
        run_out_of_memory(as);
        return false;
    }
    do
        run_pass(as);
    while (as->unsettled && !as->gave_up && as->pass < MOST_PASSES);
    if (as->unsettled && !as->gave_up)
        report_at(as, as->unsettled->defined_at, "error",
                  "'%s' never settles: each value that it gets changes the code that gives it one",
                  as->unsettled->key.name);
    return as->error_count == 0;
}

/* ---- When the source fits several dialects --------------------------------------------------- */

struct reading {
    bool succeeded;
    int error_count;
    bool present[ADDRESS_SPACE];
    uint8_t bytes[ADDRESS_SPACE];
};

static void try_reading(assembler *as, int dialect, struct reading *reading)
{
    reading->succeeded = settle(as, &dialects[dialect]);
    reading->error_count = as->error_count;
    memcpy(reading->present, as->image->present, sizeof reading->present);
    memcpy(reading->bytes, as->image->bytes, sizeof reading->bytes);
}

static bool warn_if_different(assembler *as, const struct reading *other, int other_dialect)
{
    const mcu68_image *image = as->image;
    struct position position = {0};
    for (uint32_t address = 0; address < ADDRESS_SPACE; address++) {
        if (image->present[address])
            position = as->origins[address];
        if (image->present[address] != other->present[address] ||
            (image->present[address] && image->bytes[address] != other->bytes[address])) {
            report_at(as, position, "warning",
                      "this is read as %s source, but as %s it would give other bytes; choose with "
                      "--dialect",
                      as->dialect->name, dialects[other_dialect].name);
            return true;
        }
    }
    return false;
}

/* The first of those with fewest errors wins. Going backwards, it is usually the last tried. */
static bool choose_among(assembler *as, unsigned candidates, struct reading *readings)
{
    int best = -1;
    int last = -1;
    for (int dialect = DIALECT_COUNT; dialect-- > 0 && !as->gave_up;) {
        if (!(candidates >> dialect & 1))
            continue;
        try_reading(as, last = dialect, &readings[dialect]);
        if (best < 0 || as->gave_up || readings[dialect].error_count <= readings[best].error_count)
            best = dialect;
    }
    if (best != last)
        settle(as, &dialects[best]);
    for (int dialect = 0; dialect < DIALECT_COUNT && as->error_count == 0; dialect++)
        if (readings[dialect].succeeded && warn_if_different(as, &readings[dialect], dialect))
            break;
    return as->error_count == 0;
}

bool assemble_all(assembler *as)
{
    as->gave_up = false;
    unsigned candidates = survey_source(as);
    if (as->gave_up)
        return false;
    if (as->given_dialect)
        return settle(as, as->given_dialect);
    for (int dialect = 0; dialect < DIALECT_COUNT; dialect++)
        if (candidates == 1U << dialect)
            return settle(as, &dialects[dialect]);
    struct reading *readings = calloc(DIALECT_COUNT, sizeof *readings);
    if (!readings)
        run_out_of_memory(as);
    bool ok = readings && choose_among(as, candidates, readings);
    free(readings);
    return ok;
}
