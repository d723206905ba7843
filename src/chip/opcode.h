/* An instruction set as data, for everything that reads or writes instructions as text. */
#ifndef CHIP_OPCODE_H
#define CHIP_OPCODE_H

#include <stdint.h>

enum addressing {
    INHERENT,
    IMMEDIATE8,
    IMMEDIATE16,
    DIRECT,
    EXTENDED,
    INDEXED8, /* X plus an 8-bit offset */
    RELATIVE,
    INDEXED0,
    INDEXED16,
    BIT_DIRECT, /* the bit's number is in bits 3 to 1 of the opcode */
    BIT_BRANCH
};

struct opcode {
    char mnemonic[6]; /* empty if the opcode is undefined */
    uint8_t addressing;
};

enum { LONGEST_INSTRUCTION = 3, INSTRUCTION_TEXT_SIZE = 32 };

/* In bytes, the opcode included. */
unsigned instruction_length(enum addressing addressing);

/* Writes the like of "LDS #$00FF" for the `bytes` at `address`, and returns its end. */
char *instruction_format(char *out, const struct opcode *opcode, uint16_t address,
                         const uint8_t *bytes);

#endif
