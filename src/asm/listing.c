/* The listing, which one more pass writes as it goes. */
#include "asm/assembler.h"
#include "base/error.h"
#include "chip/chip.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { BYTES_A_LINE = 4, MOST_LISTED_BYTES = 256 };

struct listing {
    struct writer *out;
    mcu68_chip *chip;
    const struct source *file;
    uint8_t bytes[MOST_LISTED_BYTES];
    size_t byte_count;
    unsigned cycles;
    bool has_label, has_value;
    int32_t label, value;
};

/* There is no table of cycle counts to go wrong: the CPU runs the opcode, and is timed. */
static unsigned cycles_of(mcu68_chip *chip, uint8_t opcode)
{
    uint16_t start = chip->part->ram_first;
    for (int i = 0; i < LONGEST_INSTRUCTION; i++)
        mcu68_poke(chip, (uint16_t)(start + i), i == 0 ? opcode : 0);
    mcu68_set_register(chip, MCU68_X, 0);
    mcu68_set_register(chip, MCU68_SP, start + chip->part->ram_size / 2);
    mcu68_set_register(chip, MCU68_PC, start);
    uint64_t before = chip->cycle;
    chip->core->run_exact(chip, LONGEST_SEQUENCE);
    return (unsigned)(chip->cycle - before);
}

void list_byte(struct listing *listing, uint8_t byte, bool starts_instruction)
{
    if (starts_instruction)
        listing->cycles += cycles_of(listing->chip, byte);
    if (listing->byte_count < MOST_LISTED_BYTES)
        listing->bytes[listing->byte_count] = byte;
    listing->byte_count++;
}

void list_label(struct listing *listing, int32_t address)
{
    listing->has_label = true;
    listing->label = address;
}

void list_value(struct listing *listing, int32_t value)
{
    listing->has_value = true;
    listing->value = value;
}

static const char *bytes_from(const struct listing *listing, size_t first, char text[static 16])
{
    char *out = text;
    for (size_t i = first; i < earlier(first + BYTES_A_LINE, listing->byte_count); i++)
        out = put_hex(put_text(out, i > first ? " " : ""), listing->bytes[i], 2);
    *out = '\0';
    return text;
}

static void list_file_name(struct listing *listing, const struct source *file)
{
    if (file != listing->file)
        writer_print(listing->out, "%s; %.900s\n", listing->file ? "\n" : "", file->path.name);
    listing->file = file;
}

static void list_further_bytes(const struct listing *listing, int32_t address)
{
    char bytes[16];
    for (size_t i = BYTES_A_LINE; i < earlier(listing->byte_count, MOST_LISTED_BYTES);
         i += BYTES_A_LINE)
        writer_print(listing->out, "%7s%04X  %s\n", "", (uint16_t)((size_t)address + i),
                     bytes_from(listing, i, bytes));
    if (listing->byte_count > MOST_LISTED_BYTES)
        writer_print(listing->out, "%13sand %zu more\n", "",
                     listing->byte_count - MOST_LISTED_BYTES);
}

void list_line(assembler *as, const struct frame *frame, struct position position, int32_t address,
               const char *text)
{
    struct listing *listing = as->listing;
    char place[8] = "";
    char bytes[16];
    char cycles[16] = "";
    if (!frame->macro)
        list_file_name(listing, position.source);
    if (listing->byte_count > 0 || listing->has_label)
        snprintf(place, sizeof place, "%04X",
                 (uint16_t)(listing->byte_count ? address : listing->label));
    if (listing->cycles > 0)
        snprintf(cycles, sizeof cycles, "[%u]", listing->cycles);
    bytes_from(listing, 0, bytes);
    if (listing->has_value)
        snprintf(bytes, sizeof bytes, "= %04lX", (unsigned long)(uint32_t)listing->value);
    writer_print(listing->out, "%5zu%c %-4s  %-11s %4s  %.900s\n", position.line,
                 frame->macro ? '+' : ' ', place, bytes, cycles, text);
    list_further_bytes(listing, address);
    listing->byte_count = listing->cycles = 0;
    listing->has_label = listing->has_value = false;

    /* A macro's definition has been passed over in one go. */
    for (size_t line = position.line; !frame->macro && line < frame->at.line; line++)
        writer_print(listing->out, "%5zu%26s%.900s\n", line + 1, "", position.source->lines[line]);
}

static int by_name(const void *one, const void *other)
{
    return strcmp((*(const struct key *const *)one)->name,
                  (*(const struct key *const *)other)->name);
}

static bool list_symbols(const assembler *as, struct writer *out, mcu68_error *error)
{
    const struct key **sorted = allocate((as->symbols.count + 1) * sizeof(struct key *), error);
    if (!sorted)
        return false;
    for (size_t i = 0; i < as->symbols.count; i++)
        sorted[i] = as->symbols.entries[i];
    qsort(sorted, as->symbols.count, sizeof(struct key *), by_name);
    writer_print(out, "\n; Symbols\n");
    for (size_t i = 0; i < as->symbols.count; i++) {
        const struct symbol *symbol = (const struct symbol *)sorted[i];
        if (symbol->pass && !symbol->key.scope && !is_built_in(symbol))
            writer_print(out, "%7s%04lX  %.900s\n", "",
                         (unsigned long)(uint32_t)symbol->value.number, symbol->key.name);
    }
    free(sorted);
    return true;
}

/* The messages of the real last pass are kept. */
bool mcu68_assembler_write_listing(mcu68_assembler *as, mcu68_output_fn *output, void *user,
                                   mcu68_error *error)
{
    if (!as->succeeded)
        return fail(error, "nothing has been assembled");
    struct listing listing = {.chip = chip_create(as->part, error)};
    listing.out = listing.chip ? writer_create(output, user, error) : NULL;
    bool ok = listing.out != NULL;
    if (ok) {
        struct text_buffer messages = as->messages;
        as->messages = (struct text_buffer){0};
        as->listing = &listing;
        as->work = 0;
        run_pass(as);
        as->listing = NULL;
        free(as->messages.text);
        as->messages = messages;
        ok = (!as->gave_up || out_of_memory(error)) && list_symbols(as, listing.out, error);
    }
    if (listing.chip)
        chip_destroy(listing.chip);
    return writer_finish(listing.out, error) && ok;
}
