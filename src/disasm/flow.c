/* Finding the code, by going wherever the CPU could go from the vectors and the hints. */
#include "base/words.h"
#include "disasm/disassembler.h"

static void refer(struct disassembler *d, uint16_t from, uint16_t to, enum reference_kind kind)
{
    struct location *target = &d->locations[to];
    uint32_t index = ++d->reference_count;
    d->references[index] = (struct reference){from, (uint8_t)kind, 0};
    *(target->last_reference ? &d->references[target->last_reference].next
                             : &target->first_reference) = index;
    target->last_reference = index;
    if (kind > target->strongest)
        target->strongest = (uint8_t)kind;
    if (kind != USED)
        enter_at(d, to);
}

void enter_at(struct disassembler *d, uint16_t address)
{
    if (!d->locations[address].is_queued)
        d->queue[d->queued++] = address;
    d->locations[address].is_queued = true;
}

/* Fails if any of the bytes is missing or taken. */
static bool claim(struct disassembler *d, uint32_t address, unsigned length, enum use use)
{
    for (uint32_t i = address; i < address + length; i++)
        if (i > d->part->top_address || !d->image->present[i] || d->locations[i].use != UNCLAIMED)
            return false;
    for (uint32_t i = address; i < address + length; i++)
        d->locations[i].use = (uint8_t)(i == address ? use : CONTINUATION);
    return true;
}

/* An unused vector is all ones or all zeros. */
bool claim_pointer(struct disassembler *d, uint16_t address, bool to_code)
{
    uint16_t target = word_at(d, address);
    if (!claim(d, address, 2, POINTER))
        return false;
    if (target != 0x0000 && target != 0xFFFF && (to_code || d->image->present[target]))
        refer(d, address, target, to_code ? JUMPED_TO : USED);
    return true;
}

/* Returns the address that the operand leads to, or -1. */
static int32_t note_operand(struct disassembler *d, uint16_t address, const struct opcode *opcode,
                            const uint8_t *bytes)
{
    enum addressing mode = opcode->addressing;
    bool calls = is_listed(opcode->mnemonic, "JSR BSR");
    bool goes = calls || same_word(opcode->mnemonic, "JMP");
    uint16_t word = (uint16_t)(bytes[1] << 8 | bytes[2]);
    if (mode == BIT_DIRECT || mode == BIT_BRANCH)
        refer(d, address, bytes[1], USED);
    if (mode == INDEXED16 || (mode == IMMEDIATE16 && word > UINT8_MAX && d->image->present[word]))
        refer(d, address, word, USED);

    uint16_t target = mode == DIRECT ? bytes[1] : word;
    if (mode == RELATIVE || mode == BIT_BRANCH) {
        target = branch_target(mode, address, bytes);
        goes = !same_word(opcode->mnemonic, "BRN");
    } else if (mode != DIRECT && mode != EXTENDED) {
        return -1;
    }
    refer(d, address, target, calls ? CALLED : goes ? JUMPED_TO : USED);
    return calls ? target : -1;
}

/* Some routines take data from after the call, and return past it. */
static uint32_t skip_inline_data(struct disassembler *d, uint32_t address, unsigned count)
{
    bool is_text = count == INLINE_TEXT;
    while ((is_text || count-- > 0) && claim(d, address, 1, is_text ? TEXT : DATA))
        if (d->image->bytes[address++] == 0 && is_text)
            break;
    return address;
}

static void follow_from(struct disassembler *d, uint32_t address)
{
    while (address <= UINT16_MAX) {
        uint8_t bytes[LONGEST_INSTRUCTION];
        bytes_at(d, (uint16_t)address, bytes);
        const struct opcode *opcode = &d->part->core->opcodes[bytes[0]];
        unsigned length = instruction_length(opcode->addressing);
        if (!opcode->mnemonic[0] || !claim(d, address, length, INSTRUCTION))
            return;
        int32_t callee = note_operand(d, (uint16_t)address, opcode, bytes);
        if (is_listed(opcode->mnemonic, "JMP BRA RTS RTI") ||
            (callee >= 0 && d->locations[callee].never_returns))
            return;
        address = skip_inline_data(d, address + length,
                                   callee >= 0 ? d->locations[callee].inline_bytes : 0);
    }
}

/* An image without vectors or entry points is taken to start with code. */
void follow_control_flow(struct disassembler *d)
{
    uint16_t vector = d->reset_vector;
    uint16_t first = 0;
    uint16_t last = 0;
    for (const char *const *name = d->part->layout->vectors; *name; name++, vector -= 2)
        claim_pointer(d, vector, true);
    if (d->queued == 0 && image_extent(d->image, &first, &last))
        enter_at(d, first);
    for (size_t next = 0; next < d->queued; next++)
        follow_from(d, d->queue[next]);
}
