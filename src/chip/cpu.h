/* What the CPUs of all families have in common.
 *
 * A family writes its instructions once, as straight-line code with one bus call per E cycle. That
 * code is compiled twice: over fast_bus.h, which runs whole instructions out of the memory view,
 * and over exact_bus.h, which shows every cycle to its watchers and can stop after any of them.
 */
#ifndef CHIP_CPU_H
#define CHIP_CPU_H

#include "base/compiler.h"
#include "chip/opcode.h"
#include "mcu68/mcu68.h"

enum cpu_state {
    CPU_RUNNING,
    CPU_JUST_UNMASKED, /* the next instruction runs before any maskable interrupt */
    CPU_WAITING,
    CPU_RUNAWAY, /* only counting addresses, until reset */
    CPU_SLEEPING /* with nothing stacked, until any request */
};

/* A family uses those that it has. The flags are kept in the forms that are cheapest to set. */
struct registers {
    uint32_t pc;
    uint16_t x, sp;
    uint8_t a, b;
    int32_t nz; /* N is the sign; Z is set when the low 16 bits are zero */
    uint8_t c;  /* 0 or 1 */
    uint8_t v;  /* in bit 7 */
    uint8_t h;  /* in bit 4 */
    bool i;
    uint8_t state;  /* enum cpu_state */
    uint8_t opcode; /* at PC, where the instruction before has fetched it */
};

static ALWAYS_INLINE bool flag_n(const struct registers *r)
{
    return r->nz < 0;
}

static ALWAYS_INLINE bool flag_z(const struct registers *r)
{
    return (uint16_t)r->nz == 0;
}

static ALWAYS_INLINE bool flag_v(const struct registers *r)
{
    return r->v & 0x80;
}

static ALWAYS_INLINE bool flag_h(const struct registers *r)
{
    return r->h & 0x10;
}

static ALWAYS_INLINE int32_t nz_from(bool n, bool z)
{
    return (n ? INT32_MIN : 0) | !z;
}

/* What the CPU does from one point where it can be interrupted to the next. */
enum sequence {
    SEQUENCE_INSTRUCTION,
    SEQUENCE_INTERRUPT,
    SEQUENCE_WAKE, /* the rest of an interrupt whose registers are already stacked */
    SEQUENCE_WAIT, /* one cycle of waiting */
    SEQUENCE_RUNAWAY,
    SEQUENCE_HELD, /* one cycle with RES low */
    SEQUENCE_RESET,
    SEQUENCE_ROUSE /* the end of sleep */
};

enum { LONGEST_SEQUENCE = 16 };

/* How far the current sequence has got. To resume, it runs again from its start, and takes the
 * cycles already done from here instead of from the bus. */
struct progress {
    uint8_t sequence;
    uint8_t cycles_done;
    uint8_t data[LONGEST_SEQUENCE];
    uint16_t answer; /* from ask_peripherals() */

    /* Cycles that only read plain memory can be worked out early, and then merely counted off. */
    uint8_t cycles_foreseen; /* from the start; a change from outside makes it 0 */
    bool end_foreseen;
    struct registers registers_at_end;
};

/* Why the CPU makes a bus cycle. The bus only sees read or write; watches and checks see more. */
enum access {
    ACCESS_PROGRAM,
    ACCESS_READ,
    ACCESS_MODIFY, /* the read of a read-modify-write */
    ACCESS_PULL,
    ACCESS_DUMMY, /* a read whose data is not used */
    ACCESS_WRITE,
    ACCESS_PUSH
};

static inline bool is_write(enum access access)
{
    return access >= ACCESS_WRITE;
}

/* Defines what the rows of an opcode table that name this action do after the opcode fetch. */
#define ACTION(name)                                                                               \
    static ALWAYS_INLINE void do_##name(struct cpu *cpu, MAYBE_UNUSED enum addressing mode,        \
                                        MAYBE_UNUSED unsigned operand)

/* One instruction set with its timing, compiled both ways. */
struct core {
    const struct opcode *opcodes;
    /* Runs whole sequences until the chip's deadline, or one that it must leave to `run_exact`. */
    void (*run_fast)(mcu68_chip *chip);
    /* Runs the current sequence for at most `cycles`. True if it finished. */
    bool (*run_exact)(mcu68_chip *chip, unsigned cycles);
    bool undefined_are_known;
    bool traps_undefined; /* by design, so by default they do not stop a run */
    bool prefetches;
    uint16_t idle_address; /* read in cycles that have no use for the bus */
};

#endif
