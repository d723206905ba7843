#include "chip/opcode.h"

#include "base/writer.h"

unsigned instruction_length(enum addressing addressing)
{
    switch (addressing) {
    case INHERENT: return 1;
    case IMMEDIATE16:
    case EXTENDED: return 3;
    default: return 2;
    }
}

static char *put_number(char *out, const char *prefix, unsigned value, int digits)
{
    return put_hex(put_text(out, prefix), value, digits);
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
    case RELATIVE: return put_number(out, " $", (uint16_t)(address + 2 + (int8_t)bytes[1]), 4);
    }
    return out;
}
