/* Random programs that mean the same to MAME and to mcu68.
 *
 * Each is a list of random instructions, run several times over the data that it leaves behind.
 * Operands are steered away from the on-chip registers, since only the CPUs are compared; so it
 * does not matter that MAME ignores RAME. There are no undefined opcodes, for which MAME has its
 * own guesses.
 */
#ifndef CROSSCHECK_PROGRAM_H
#define CROSSCHECK_PROGRAM_H

#include "support/testing.h"

enum { PASSES = 25, BRA = 0x20 };

struct program {
    uint8_t memory[0x10000];
    unsigned here;
    unsigned stop; /* it has finished when it gets here */
    uint64_t seed;
};

struct cpu {
    const char *name, *part;
    unsigned image_first, image_size;
    unsigned opcodes; /* how many the programs use */
    void (*write)(struct program *program);

    /* A pin that MAME's board holds low, or NULL. */
    const char *grounded;

    /* The bits of CC that must agree after this instruction. */
    unsigned (*flags_compared)(uint8_t opcode);

    /* Whether MAME adds this instruction's cycles only after the next one. May be NULL. */
    bool (*counted_late)(uint8_t opcode);
};

extern const struct cpu cpu_6803, cpu_6805;

/* Both ends are included. */
unsigned pick(struct program *program, unsigned first, unsigned last);

/* Often a value at which flags turn. */
uint8_t pick_byte(struct program *program);

void fill_at_random(struct program *program, unsigned first, unsigned last);
void emit(struct program *program, const uint8_t *bytes, size_t size);
void emit_with_word(struct program *program, uint8_t opcode, unsigned word);
void put_word(struct program *program, unsigned address, unsigned word);

/* A branch without its offset, made to go forwards or backwards. Taken or not it comes out at the
 * same place, but by another way. */
void emit_branch(struct program *program, const uint8_t *head, size_t size);

/* A call over a BRA. What follows is the subroutine, and end_subroutine takes the result. */
unsigned begin_subroutine(struct program *program, uint8_t bsr);
void end_subroutine(struct program *program, unsigned start);

#endif
