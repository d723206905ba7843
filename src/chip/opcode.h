/* An instruction set as data, for everything that reads or writes instructions as text. */
#ifndef CHIP_OPCODE_H
#define CHIP_OPCODE_H

#include <stdbool.h>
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
    BIT_BRANCH,
    MASK_DIRECT, /* an immediate mask, and then the address or the offset */
    MASK_INDEXED,
    ADDRESSING_COUNT
};

struct opcode {
    char mnemonic[6]; /* empty if the opcode is undefined */
    uint8_t addressing;
};

enum {
    LONGEST_INSTRUCTION = 3,
    LONGEST_SHOWN_NAME = 64,
    INSTRUCTION_TEXT_SIZE = 32 + 2 * LONGEST_SHOWN_NAME
};

/* In bytes, the opcode included. */
unsigned instruction_length(enum addressing addressing);

/* Where a branch at `address` goes. Its offset is always its last byte. */
uint16_t branch_target(enum addressing addressing, uint16_t address, const uint8_t *bytes);

struct operand_style {
    const char *(*name_for)(const void *context,
                            uint16_t address); /* or NULL, as may its result be */
    const void *context;

    /* To align the operand, and force its width where an assembler might choose another. */
    bool for_assembler;
    bool has_offsetless_mode;
    bool (*is_defined_later)(const void *context, uint16_t address);
};

/* Writes the like of "LDS #$00FF" for the `bytes` at `address`, and returns its end. */
char *instruction_format(char *out, const struct opcode *opcode, uint16_t address,
                         const uint8_t *bytes, const struct operand_style *style);

#endif
