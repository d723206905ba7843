/* Runs single instructions on the bench's chip and compares them with the reference CPU. */
#ifndef M6801_TRIAL_H
#define M6801_TRIAL_H

#include "m6801/reference_cpu.h"

enum path {
    FAST_PATH,  /* a long run, ended by a breakpoint */
    EXACT_PATH, /* a run of just the instruction's cycles */
    WATCHED,    /* the same with a bus watch, which shows every cycle */
    PATH_COUNT
};

/* Below this address memory is a device, which sees its accesses on every path. */
enum { PLAIN_RAM = 0x4000 };

/* Sets up a chip that runs undefined opcodes, with random bytes in all its memory. */
void begin_trials(enum path path);

/* Checks that nothing in memory has changed unforeseen. */
void end_trials(void);

/* Fails the test unless the chip does as predicted with the low 24 bits of `code` at PC. Returns
 * NULL, having run nothing, if the instruction would touch the on-chip registers. */
const struct prediction *try_instruction(struct cpu_state before, int code);

/* An opcode and the two bytes after it. */
int instruction(int opcode, int operands);

int random_byte(uint64_t *seed);

/* Now and then close to where a carry or the sign changes. */
int random_word(uint64_t *seed);

#endif
