/* Where a chip's time goes, how deep its stack gets, and how long its interrupts wait. */
#include "base/error.h"
#include "base/number.h"
#include "debug/debugger.h"
#include "image/symbols.h"

#include <stdio.h>
#include <stdlib.h>

enum { MOST_VECTORS = 16 };

struct routine {
    uint16_t address;
    uint64_t calls, own_cycles, total_cycles;
    uint64_t last_counted; /* keeps a recursive routine from counting a cycle twice */
};

struct source_of_interrupts {
    uint64_t pending_since; /* or NEVER */
    uint64_t count, worst, worst_cycle;
};

struct mcu68_profile {
    mcu68_chip *chip;
    uint64_t cycles, waiting, entering;
    uint64_t entries; /* of the call stack, as last seen */
    size_t depth;
    uint16_t outermost;
    bool has_started, has_pushed;
    uint16_t highest_push, lowest_push, lowest_push_site;
    struct source_of_interrupts sources[MOST_VECTORS];
    struct routine routines[ADDRESS_SPACE];
    uint64_t executions[ADDRESS_SPACE];
};

/* ---- Measuring ------------------------------------------------------------------------------- */

static void note_entry(mcu68_profile *profile, const struct call *call)
{
    mcu68_chip *chip = profile->chip;
    profile->routines[call->routine].calls++;
    struct source_of_interrupts *source =
        &profile->sources[(chip->part->reset_vector - call->vector) / 2 % MOST_VECTORS];
    if (!call->vector || source->pending_since == NEVER)
        return;
    source->count++;
    if (chip->cycle - source->pending_since > source->worst) {
        source->worst = chip->cycle - source->pending_since;
        source->worst_cycle = source->pending_since;
    }
    source->pending_since = NEVER;
}

static void instruction_starts(void *user, mcu68_chip *chip)
{
    mcu68_profile *profile = user;
    profile->executions[chip->registers.pc]++;
    if (!profile->has_started) {
        uint16_t vector = chip->part->reset_vector;
        profile->outermost =
            (uint16_t)((mcu68_peek(chip, vector) << 8 | mcu68_peek(chip, vector + 1)) &
                       chip->address_mask);
        profile->has_started = true;
    }
}

/* Between sequences. A call that has just been made is the top of the stack. */
static void follow_calls(mcu68_profile *profile)
{
    const struct call_stack *stack = profile->chip->calls;
    if (stack->entries != profile->entries && stack->count > 0)
        note_entry(profile, &stack->calls[stack->count - 1]);
    profile->entries = stack->entries;
    profile->depth = calls_depth(profile->chip);
}

static void note_requests(mcu68_profile *profile)
{
    mcu68_chip *chip = profile->chip;
    unsigned pending = chip->family->pending_interrupts(chip);
    for (unsigned i = 0; i < MOST_VECTORS; i++) {
        uint64_t *since = &profile->sources[i].pending_since;
        if (pending >> i & 1)
            *since = earlier(*since, chip->cycle);
        else if (chip->progress.sequence == SEQUENCE_INSTRUCTION && chip->registers.i)
            *since = NEVER;
    }
}

static void note_push(mcu68_profile *profile, uint16_t address)
{
    if (!profile->has_pushed || address < profile->lowest_push) {
        profile->lowest_push = address;
        profile->lowest_push_site = (uint16_t)profile->chip->registers.pc;
    }
    profile->highest_push = (uint16_t)later(profile->highest_push, address);
    profile->has_pushed = true;
}

static void charge_cycle(mcu68_profile *profile)
{
    const struct call *calls = profile->chip->calls->calls;
    for (size_t level = 0; level <= profile->depth; level++) {
        struct routine *routine =
            &profile->routines[level ? calls[level - 1].routine : profile->outermost];
        routine->total_cycles += routine->last_counted != profile->cycles;
        routine->last_counted = profile->cycles;
        routine->own_cycles += level == profile->depth;
    }
}

static void cycle_starts(void *user, mcu68_chip *chip, uint16_t address, enum access access)
{
    mcu68_profile *profile = user;
    if (chip->cycle == chip->sequence_start)
        follow_calls(profile);
    note_requests(profile);
    if (access == ACCESS_PUSH)
        note_push(profile, address);
    profile->cycles++;
    if (chip->progress.sequence == SEQUENCE_INSTRUCTION)
        charge_cycle(profile);
    else if (chip->progress.sequence == SEQUENCE_WAIT)
        profile->waiting++;
    else
        profile->entering++;
}

mcu68_profile *mcu68_profile_open(mcu68_chip *chip, mcu68_error *error)
{
    mcu68_profile *profile = calls_follow(chip, error) ? allocate(sizeof *profile, error) : NULL;
    if (!profile)
        return NULL;
    profile->chip = chip;
    profile->entries = chip->calls->entries;
    for (size_t i = 0; i < MOST_VECTORS; i++)
        profile->sources[i].pending_since = NEVER;
    if (mcu68_watch_instructions(chip, instruction_starts, profile, error) &&
        chip_watch(chip, (struct watch){.about_to_access = cycle_starts, .user = profile}, error))
        return profile;
    mcu68_profile_close(profile);
    return NULL;
}

void mcu68_profile_close(mcu68_profile *profile)
{
    if (profile)
        mcu68_unwatch(profile->chip, profile);
    free(profile);
}

/* ---- The report ------------------------------------------------------------------------------ */

static void write_place(struct writer *out, const mcu68_chip *chip, uint16_t address)
{
    unsigned offset = 0;
    const char *label = mcu68_label_at(chip, address, &offset);
    writer_print(out,
                 !label   ? "$%04X\n"
                 : offset ? "$%04X %.200s+%X\n"
                          : "$%04X %.200s\n",
                 address, label, offset);
}

static void write_cycles(struct writer *out, const mcu68_profile *profile, uint64_t cycles)
{
    unsigned long long tenths = multiply_divide(cycles, 1000, later(profile->cycles, 1));
    writer_print(out, "%12llu %3llu.%llu%%", (unsigned long long)cycles, tenths / 10, tenths % 10);
}

static int by_own_cycles(const void *one, const void *other)
{
    const struct routine *first = one;
    const struct routine *second = other;
    if (first->own_cycles != second->own_cycles)
        return first->own_cycles < second->own_cycles ? 1 : -1;
    return first->address - second->address;
}

static bool write_routines(struct writer *out, const mcu68_profile *profile, mcu68_error *error)
{
    struct routine *routines = allocate(sizeof profile->routines, error);
    size_t count = 0;
    if (!routines)
        return false;
    for (uint32_t address = 0; address < ADDRESS_SPACE; address++) {
        routines[count] = profile->routines[address];
        routines[count].address = (uint16_t)address;
        count += profile->routines[address].total_cycles > 0;
    }
    qsort(routines, count, sizeof *routines, by_own_cycles);
    writer_print(out, "%12s %6s%13s %6s%11s  routine\n", "own cycles", "", "with calls", "",
                 "calls");
    for (const struct routine *routine = routines; routine < routines + count; routine++) {
        write_cycles(out, profile, routine->own_cycles);
        writer_print(out, " ");
        write_cycles(out, profile, routine->total_cycles);
        writer_print(out, "%11llu  ", (unsigned long long)routine->calls);
        write_place(out, profile->chip, routine->address);
    }
    free(routines);
    write_cycles(out, profile, profile->waiting);
    writer_print(out, "%33swaiting\n", "");
    write_cycles(out, profile, profile->entering);
    writer_print(out, "%33sreset and entry to interrupts\n", "");
    return true;
}

static void write_extremes(struct writer *out, const mcu68_profile *profile)
{
    const mcu68_chip *chip = profile->chip;
    writer_print(out, "\nDeepest stack: %d bytes",
                 profile->has_pushed ? profile->highest_push - profile->lowest_push + 1 : 0);
    writer_print(out, profile->has_pushed ? ", down to $%04X, at " : "\n", profile->lowest_push);
    if (profile->has_pushed)
        write_place(out, chip, profile->lowest_push_site);
    for (unsigned i = 0; i < MOST_VECTORS; i++) {
        const struct source_of_interrupts *source = &profile->sources[i];
        if (source->count > 0)
            writer_print(out,
                         "Worst latency of %s: %llu cycles, from cycle %llu; times taken: %llu\n",
                         vector_name(chip, (uint16_t)(chip->part->reset_vector - 2 * i)),
                         (unsigned long long)source->worst, (unsigned long long)source->worst_cycle,
                         (unsigned long long)source->count);
    }
}

bool mcu68_profile_write(const mcu68_profile *profile, mcu68_output_fn *output, void *user,
                         mcu68_error *error)
{
    struct writer *out = writer_create(output, user, error);
    bool ok = out && write_routines(out, profile, error);
    if (ok)
        write_extremes(out, profile);
    return writer_finish(out, error) && ok;
}

/* ---- Coverage -------------------------------------------------------------------------------- */

struct covered_line {
    int line;
    uint64_t count;
};

static int by_line(const void *one, const void *other)
{
    const struct covered_line *first = one;
    const struct covered_line *second = other;
    if (first->line != second->line)
        return first->line < second->line ? -1 : 1;
    return (first->count < second->count) - (first->count > second->count);
}

/* A line with several instructions counts as often as the one that ran most. */
static void write_file_coverage(struct writer *out, const mcu68_profile *profile,
                                const struct key *file, struct covered_line *lines)
{
    const struct place_in_source *places = profile->chip->symbols->places;
    size_t count = 0;
    size_t found = 0;
    size_t hit = 0;
    for (uint32_t address = 0; address < ADDRESS_SPACE; address++)
        if (places[address].file && &places[address].file->key == file)
            lines[count++] =
                (struct covered_line){places[address].line, profile->executions[address]};
    qsort(lines, count, sizeof *lines, by_line);
    writer_print(out, "TN:\nSF:%.1000s\n", file->name);
    for (size_t i = 0; i < count; i++) {
        if (i > 0 && lines[i].line == lines[i - 1].line)
            continue;
        writer_print(out, "DA:%d,%llu\n", lines[i].line, (unsigned long long)lines[i].count);
        found++;
        hit += lines[i].count > 0;
    }
    writer_print(out, "LF:%zu\nLH:%zu\nend_of_record\n", found, hit);
}

bool mcu68_profile_write_coverage(const mcu68_profile *profile, mcu68_output_fn *output, void *user,
                                  mcu68_error *error)
{
    const struct symbols *symbols = profile->chip->symbols;
    if (!symbols || symbols->files.count == 0)
        return fail(error, "coverage needs source lines: run the source, or load its symbols");
    struct covered_line *lines = allocate(ADDRESS_SPACE * sizeof *lines, error);
    struct writer *out = lines ? writer_create(output, user, error) : NULL;
    for (size_t i = 0; out && i < symbols->files.count; i++)
        write_file_coverage(out, profile, symbols->files.entries[i], lines);
    free(lines);
    return writer_finish(out, error);
}
