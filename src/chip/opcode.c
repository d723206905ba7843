#include "chip/opcode.h"

#include "base/writer.h"

#include <string.h>

unsigned instruction_length(enum addressing addressing)
{
    switch (addressing) {
    case INHERENT:
    case INDEXED0: return 1;
    case INDEXED16:
    case BIT_BRANCH:
    case MASK_DIRECT:
    case MASK_INDEXED:
    case IMMEDIATE16:
    case EXTENDED: return 3;
    default: return 2;
    }
}

uint16_t branch_target(enum addressing addressing, uint16_t address, const uint8_t *bytes)
{
    unsigned length = instruction_length(addressing);
    return (uint16_t)((int)(address + length) + (int8_t)bytes[length - 1]);
}

static char *put_number(char *out, const char *prefix, unsigned value, int digits)
{
    return put_hex(put_text(put_text(out, prefix), "$"), value, digits);
}

static const char *name_for(const struct operand_style *style, unsigned address)
{
    const char *name = style->name_for ? style->name_for(style->context, (uint16_t)address) : NULL;
    return name && strlen(name) <= LONGEST_SHOWN_NAME ? name : NULL;
}

static char *put_target(char *out, const struct operand_style *style, unsigned address, int digits)
{
    const char *name = name_for(style, address);
    return name ? put_text(out, name) : put_number(out, "", address, digits);
}

static char *put_long_address(char *out, const struct operand_style *style, unsigned address)
{
    return put_target(put_text(out, style->for_assembler && address <= UINT8_MAX ? ">" : ""), style,
                      address, 4);
}

static char *put_short_address(char *out, const struct operand_style *style, unsigned address)
{
    bool forced =
        style->for_assembler && style->is_defined_later(style->context, (uint16_t)address);
    return put_target(put_text(out, forced ? "<" : ""), style, address, 2);
}

static char *put_offset(char *out, const struct operand_style *style, unsigned offset)
{
    bool forced = style->for_assembler && style->has_offsetless_mode && offset == 0;
    return put_text(put_number(out, forced ? "<" : "", offset, 2), ",X");
}

static char *put_bit_operand(char *out, const struct operand_style *style, const uint8_t *bytes)
{
    return put_target(put_text(put_hex(out, bytes[0] >> 1 & 7, 1), ","), style, bytes[1], 2);
}

static char *put_operand(char *out, enum addressing mode, uint16_t address, const uint8_t *bytes,
                         const struct operand_style *style)
{
    unsigned word = (unsigned)bytes[1] << 8 | bytes[2];
    switch (mode) {
    case IMMEDIATE8: return put_number(out, "#", bytes[1], 2);
    case IMMEDIATE16:
        return style->for_assembler && word > UINT8_MAX
                   ? put_target(put_text(out, "#"), style, word, 4)
                   : put_number(out, "#", word, 4);
    case DIRECT: return put_short_address(out, style, bytes[1]);
    case EXTENDED: return put_long_address(out, style, word);
    case INDEXED0: return put_text(out, ",X");
    case INDEXED8: return put_offset(out, style, bytes[1]);
    case INDEXED16: return put_text(put_long_address(out, style, word), ",X");
    case RELATIVE: return put_target(out, style, branch_target(mode, address, bytes), 4);
    case BIT_DIRECT: return put_bit_operand(out, style, bytes);
    case BIT_BRANCH:
        return put_target(put_text(put_bit_operand(out, style, bytes), ","), style,
                          branch_target(mode, address, bytes), 4);
    case MASK_DIRECT:
        return put_target(put_text(put_number(out, "#", bytes[1], 2), ","), style, bytes[2], 2);
    case MASK_INDEXED:
        return put_offset(put_text(put_number(out, "#", bytes[1], 2), ","), style, bytes[2]);
    default: return out;
    }
}

char *instruction_format(char *out, const struct opcode *opcode, uint16_t address,
                         const uint8_t *bytes, const struct operand_style *style)
{
    enum { OPERAND_COLUMN = 8 };
    char *end = put_text(out, opcode->mnemonic[0] ? opcode->mnemonic : "???");
    if (!opcode->mnemonic[0] || opcode->addressing == INHERENT)
        return end;
    do
        *end++ = ' ';
    while (style->for_assembler && end < out + OPERAND_COLUMN);
    return put_operand(end, opcode->addressing, address, bytes, style);
}
