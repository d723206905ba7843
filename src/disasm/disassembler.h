/* The disassembler: hints and control flow tell code from data, and then the source is written. */
#ifndef DISASM_DISASSEMBLER_H
#define DISASM_DISASSEMBLER_H

#include "base/table.h"
#include "base/writer.h"
#include "chip/family.h"
#include "image/image.h"

/* What a byte is taken for. Any but the first of an instruction or a pointer is a CONTINUATION. */
enum use { UNCLAIMED, INSTRUCTION, POINTER, CONTINUATION, DATA, TEXT };

/* How an address is referred to, from the weakest claim on its label to the strongest. */
enum reference_kind { NOT_REFERRED, USED, JUMPED_TO, CALLED };

struct reference {
    uint16_t from;
    uint8_t kind;
    uint32_t next; /* index, or 0 */
};

struct location {
    uint8_t use;
    uint8_t strongest; /* enum reference_kind */
    bool is_queued, never_returns;
    uint8_t inline_bytes; /* of data after each call here; INLINE_TEXT for up to a zero */
    uint32_t first_reference, last_reference;
    const char *name, *comment;
};

enum { INLINE_TEXT = 0xFF };

struct disassembler {
    const struct part *part;
    const mcu68_image *image;
    uint16_t reset_vector;
    struct table names;
    struct location locations[ADDRESS_SPACE];
    struct reference references[2 * ADDRESS_SPACE + 1];
    uint32_t reference_count;
    uint16_t queue[ADDRESS_SPACE];
    size_t queued;
};

/* flow.c */
void enter_at(struct disassembler *d, uint16_t address);
bool claim_pointer(struct disassembler *d, uint16_t address, bool to_code);
void follow_control_flow(struct disassembler *d);

/* names.c. give_name fails if another address has the name. */
bool give_name(struct disassembler *d, uint16_t address, const char *name, mcu68_error *error);
bool name_everything(struct disassembler *d, mcu68_error *error);

/* hints.c. The text is cut up in place, and comments point into it. */
bool read_hints(struct disassembler *d, const char *path, char *text, mcu68_error *error);

/* source.c */
void write_source(const struct disassembler *d, struct writer *out);

static inline uint16_t word_at(const struct disassembler *d, uint16_t address)
{
    return (uint16_t)(d->image->bytes[address] << 8 | d->image->bytes[(uint16_t)(address + 1)]);
}

/* Whether a label can stand at the address. */
static inline bool starts_a_line(const struct disassembler *d, uint16_t address)
{
    return d->image->present[address] && d->locations[address].use != CONTINUATION;
}

static inline void bytes_at(const struct disassembler *d, uint16_t address,
                            uint8_t bytes[static LONGEST_INSTRUCTION])
{
    for (unsigned i = 0; i < LONGEST_INSTRUCTION; i++)
        bytes[i] = d->image->bytes[(uint16_t)(address + i)];
}

#endif
