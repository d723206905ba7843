/* Writing what the disassembler has found, as Motorola source. */
#include "disasm/disassembler.h"

#include <stdio.h>
#include <string.h>

enum {
    BYTES_A_LINE = 8,
    CHARACTERS_A_LINE = 48,
    SHORTEST_TEXT = 4,
    SHORTEST_FILL = 16,
    REFERENCES_A_LINE = 10,
    MOST_REFERENCES = 60
};

static const char *name_for(const void *context, uint16_t address)
{
    return ((const struct disassembler *)context)->locations[address].name;
}

static bool is_label(const void *context, uint16_t address)
{
    return name_for(context, address) && starts_a_line(context, address);
}

/* ---- Lines ----------------------------------------------------------------------------------- */

static void write_references(const struct disassembler *d, struct writer *out, uint16_t address,
                             enum reference_kind kind)
{
    static const char *const phrases[] = {
        [USED] = "used by", [JUMPED_TO] = "reached from", [CALLED] = "called from"};
    unsigned count = 0;
    for (uint32_t i = d->locations[address].first_reference; i; i = d->references[i].next) {
        if (d->references[i].kind != kind || count++ >= MOST_REFERENCES)
            continue;
        if (count % REFERENCES_A_LINE == 1)
            writer_print(out, "%s* %s", count > 1 ? "\n" : "", phrases[kind]);
        writer_print(out, " %04X", d->references[i].from);
    }
    if (count > MOST_REFERENCES)
        writer_print(out, " and %u more", count - MOST_REFERENCES);
    if (count > 0)
        writer_print(out, "\n");
}

static void write_heading(const struct disassembler *d, struct writer *out, uint16_t address)
{
    const struct location *location = &d->locations[address];
    if (location->comment)
        writer_print(out, "* %.900s\n", location->comment);
    for (enum reference_kind kind = CALLED; location->name && kind != NOT_REFERRED; kind--)
        write_references(d, out, address, kind);
}

static void write_statement(const struct disassembler *d, struct writer *out, uint16_t address,
                            const char *text, unsigned shown_bytes)
{
    const char *name = d->locations[address].name;
    writer_print(out, "%-15s %-31s ; %04X", name ? name : "", text, address);
    for (unsigned i = 0; i < shown_bytes; i++)
        writer_print(out, " %02X", d->image->bytes[address + i]);
    writer_print(out, "\n");
}

/* ---- Data ------------------------------------------------------------------------------------ */

static bool is_printable(uint8_t byte)
{
    return byte >= ' ' && byte <= '~' && byte != '"';
}

/* Whether a line of data that starts at `first` can go on to `address`. */
static bool continues(const struct disassembler *d, uint16_t first, uint32_t address)
{
    if (address >= ADDRESS_SPACE || !d->image->present[address])
        return false;
    const struct location *location = &d->locations[address];
    return address == first ||
           (location->use == d->locations[first].use && !location->name && !location->comment);
}

/* Of printable bytes, up to a line's worth; 0 if they are too few, or too unlike words. */
static unsigned text_length(const struct disassembler *d, uint16_t first, uint32_t address)
{
    enum use use = d->locations[first].use;
    unsigned length = 0;
    unsigned wordlike = 0;
    for (; length < CHARACTERS_A_LINE && continues(d, first, address + length) &&
           is_printable(d->image->bytes[address + length]);
         length++) {
        uint8_t c = d->image->bytes[address + length] | 0x20;
        wordlike += (c >= 'a' && c <= 'z') || c == ' ' || (c >= '0' && c <= '9');
    }
    bool reads_as_words = length >= SHORTEST_TEXT && 3 * wordlike >= 2 * length;
    return use == TEXT || (use == UNCLAIMED && reads_as_words) ? length : 0;
}

/* Of equal bytes, up to `most`; 0 if they are too few. */
static unsigned fill_length(const struct disassembler *d, uint16_t first, uint32_t address,
                            unsigned most)
{
    unsigned length = 0;
    while (length < most && continues(d, first, address + length) &&
           d->image->bytes[address + length] == d->image->bytes[address])
        length++;
    return length >= SHORTEST_FILL ? length : 0;
}

/* Writes the statement for the data at `address` into `text`, and returns how many bytes it has. */
static unsigned format_data(const struct disassembler *d, uint16_t address,
                            char text[static INSTRUCTION_TEXT_SIZE])
{
    const uint8_t *bytes = d->image->bytes + address;
    unsigned length = fill_length(d, address, address, ADDRESS_SPACE);
    if (length) {
        snprintf(text, INSTRUCTION_TEXT_SIZE, "BSZ     %u,$%02X", length, *bytes);
        return length;
    }
    length = text_length(d, address, address);
    if (length) {
        snprintf(text, INSTRUCTION_TEXT_SIZE, "FCC     \"%.*s\"", (int)length, (const char *)bytes);
        return length;
    }
    char *out = put_text(text, "FCB     ");
    do
        out = put_hex(put_text(out, length ? ",$" : "$"), bytes[length], 2);
    while (++length < BYTES_A_LINE && continues(d, address, address + length) &&
           !text_length(d, address, address + length) &&
           !fill_length(d, address, address + length, SHORTEST_FILL));
    *out = '\0';
    return length;
}

/* ---- The whole ------------------------------------------------------------------------------- */

static unsigned write_item(const struct disassembler *d, struct writer *out, uint16_t address,
                           const struct operand_style *style)
{
    char text[INSTRUCTION_TEXT_SIZE];
    uint8_t bytes[LONGEST_INSTRUCTION];
    unsigned length = 2;
    enum use use = d->locations[address].use;
    bytes_at(d, address, bytes);
    if (use == INSTRUCTION) {
        const struct opcode *opcode = &d->part->core->opcodes[bytes[0]];
        *instruction_format(text, opcode, address, bytes, style) = '\0';
        length = instruction_length(opcode->addressing);
    } else if (use == POINTER && name_for(d, word_at(d, address))) {
        snprintf(text, sizeof text, "FDB     %s", name_for(d, word_at(d, address)));
    } else if (use == POINTER) {
        snprintf(text, sizeof text, "FDB     $%04X", word_at(d, address));
    } else {
        length = format_data(d, address, text);
    }
    if (d->locations[address].name)
        writer_print(out, "\n");
    write_heading(d, out, address);
    write_statement(d, out, address, text, use == INSTRUCTION ? length : 0);
    return length;
}

/* Names that no line can carry: registers, RAM, and addresses inside an instruction. */
static void write_equates(const struct disassembler *d, struct writer *out)
{
    for (uint32_t address = 0; address < ADDRESS_SPACE; address++) {
        const char *name = d->locations[address].name;
        if (starts_a_line(d, (uint16_t)address))
            continue;
        write_heading(d, out, (uint16_t)address);
        if (name)
            writer_print(out, "%-15s EQU     $%04X\n", name, (unsigned)address);
    }
}

void write_source(const struct disassembler *d, struct writer *out)
{
    struct operand_style style = {name_for, d, .for_assembler = true, .is_defined_later = is_label};
    for (int code = 0; code < 256; code++)
        style.has_offsetless_mode |= d->part->core->opcodes[code].addressing == INDEXED0;
    writer_print(out,
                 "* Disassembled by mcu68. It assembles to the same bytes.\n\n%-15s CPU     %s\n\n",
                 "", d->part->name);
    write_equates(d, out);

    uint16_t first = 0;
    uint16_t last = 0;
    for (uint32_t from = 0; mcu68_image_range(d->image, from, &first, &last); from = last + 1U) {
        writer_print(out, "\n%-15s ORG     $%04X\n", "", first);
        for (uint32_t address = first; address <= last;)
            address += write_item(d, out, (uint16_t)address, &style);
    }
    writer_print(out, "\n%-15s END\n", "");
}
