/* What the 36 undefined opcodes do on an MC6803, by Greg Dionne's measurements. They are left to
 * the exact copy of the CPU. */
#ifndef M6801_UNDEFINED_H
#define M6801_UNDEFINED_H

#include "m6801/instructions.h"

ACTION(zero)
{
    no_operand(cpu);
    *accumulator(cpu, operand) = 0;
}

ACTION(fill_with_carry)
{
    no_operand(cpu);
    *accumulator(cpu, operand) = cpu->r.c ? 0xFF : 0;
}

ACTION(fill_with_ones)
{
    no_operand(cpu);
    *accumulator(cpu, operand) = 0xFF;
}

ACTION(sub_and_one)
{
    cpu->r.c = 1;
    do_sbc(cpu, mode, operand);
}

ACTION(add_keeping_carry)
{
    struct registers before = cpu->r;
    do_add(cpu, mode, operand);
    cpu->r.c = before.c;
    cpu->r.h = before.h;
}

static ALWAYS_INLINE uint8_t alu_dec_with_carry(struct registers *r, uint8_t value)
{
    r->c = value != 0;
    return alu_dec(r, value);
}

static ALWAYS_INLINE uint8_t alu_neg_with_carry(struct registers *r, uint8_t value)
{
    return alu_sub(r, 0, value, r->c);
}

MODIFYING_ACTION(dec_with_carry, REPLACES)
MODIFYING_ACTION(neg_with_carry, REPLACES)

ACTION(load_less_one)
{
    *accumulator(cpu, operand) = alu_dec(&cpu->r, source8(cpu, mode, operand));
}

ACTION(load_less_carry)
{
    *accumulator(cpu, operand) = alu_dec_with_carry(&cpu->r, source8(cpu, mode, operand));
}

ACTION(load_and_carry)
{
    do_load(cpu, mode, operand);
    cpu->r.c = 1;
}

static ALWAYS_INLINE uint8_t alu_neg_unconnected(struct registers *r, uint8_t value)
{
    alu_neg(r, value);
    return 0xFF;
}

/* The result goes nowhere: an accumulator keeps its value, and memory gets an undriven bus. */
ACTION(neg_for_flags)
{
    modify(cpu, mode, operand, alu_neg_unconnected, mode == INHERENT ? ONLY_TESTS : REPLACES);
}

ACTION(lsr_for_flags)
{
    modify(cpu, mode, operand, alu_lsr, ONLY_TESTS);
}

/* The 16-bit forms write the register's low byte over the instruction's own third byte. */
ACTION(store_immediate)
{
    bus_fetch(cpu);
    if (mode == IMMEDIATE16) {
        bus_write(cpu, (uint16_t)cpu->r.pc, (uint8_t)get16(cpu, operand), ACCESS_WRITE);
        cpu->r.pc = (uint16_t)(cpu->r.pc + 1);
    }
    alu_pass(&cpu->r, 0xFF);
}

/* $4E and $5E are factory tests: the address bus counts until reset. */
ACTION(run_away)
{
    cpu->r.state = CPU_RUNAWAY;
}

#endif
