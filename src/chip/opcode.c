#include "chip/opcode.h"

#include "base/writer.h"

unsigned instruction_length(enum addressing addressing)
{
    switch (addressing) {
    case INHERENT:
    case INDEXED0: return 1;
    case INDEXED16:
    case BIT_BRANCH:
    case IMMEDIATE16:
    case EXTENDED: return 3;
    default: return 2;
    }
}

static char *put_number(char *out, const char *prefix, unsigned value, int digits)
{
    return put_hex(put_text(out, prefix), value, digits);
}

static char *put_bit_operand(char *out, const uint8_t *bytes)
{
    return put_number(put_number(out, " ", bytes[0] >> 1 & 7, 1), ",$", bytes[1], 2);
}

char *instruction_format(char *out, const struct opcode *opcode, uint16_t address,
                         const uint8_t *bytes)
{
    if (!opcode->mnemonic[0])
        return put_text(out, "???");
    out = put_text(out, opcode->mnemonic);
    unsigned word = (unsigned)bytes[1] << 8 | bytes[2];
    switch ((enum addressing)opcode->addressing) {
    case INHERENT: break;
    case IMMEDIATE8: return put_number(out, " #$", bytes[1], 2);
    case IMMEDIATE16: return put_number(out, " #$", word, 4);
    case DIRECT: return put_number(out, " $", bytes[1], 2);
    case EXTENDED: return put_number(out, " $", word, 4);
    case INDEXED8: return put_text(put_number(out, " $", bytes[1], 2), ",X");
    case INDEXED0: return put_text(out, " ,X");
    case INDEXED16: return put_text(put_number(out, " $", word, 4), ",X");
    case BIT_DIRECT: return put_bit_operand(out, bytes);
    case BIT_BRANCH:
        return put_number(put_bit_operand(out, bytes), ",$",
                          (uint16_t)(address + 3 + (int8_t)bytes[2]), 4);
    case RELATIVE: return put_number(out, " $", (uint16_t)(address + 2 + (int8_t)bytes[1]), 4);
    }
    return out;
}
