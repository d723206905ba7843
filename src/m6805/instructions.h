/* The 6805's instructions after their opcode fetch, and its other sequences. Include a bus first.
 */
#ifndef M6805_INSTRUCTIONS_H
#define M6805_INSTRUCTIONS_H

#include "m6805/operands.h"

#define OPCODE_TABLE "m6805/opcodes.def"

/* ---- Register and memory --------------------------------------------------------------------- */

ACTION(load)
{
    set(cpu, operand, set_nz(&cpu->r, source(cpu, mode)));
}

/* A store reads its target first. */
ACTION(store)
{
    uint16_t address = effective_address(cpu, mode);
    dummy_read(cpu, address);
    bus_write(cpu, address, set_nz(&cpu->r, get(cpu, operand)), ACCESS_WRITE);
}

ACTION(add)
{
    cpu->r.a = alu_add(&cpu->r, cpu->r.a, source(cpu, mode), 0);
}

ACTION(adc)
{
    cpu->r.a = alu_add(&cpu->r, cpu->r.a, source(cpu, mode), cpu->r.c);
}

ACTION(sub)
{
    cpu->r.a = alu_sub(&cpu->r, cpu->r.a, source(cpu, mode), 0);
}

ACTION(sbc)
{
    cpu->r.a = alu_sub(&cpu->r, cpu->r.a, source(cpu, mode), cpu->r.c);
}

ACTION(cmp)
{
    alu_sub(&cpu->r, get(cpu, operand), source(cpu, mode), 0);
}

ACTION(and)
{
    cpu->r.a = set_nz(&cpu->r, cpu->r.a & source(cpu, mode));
}

ACTION(or)
{
    cpu->r.a = set_nz(&cpu->r, cpu->r.a | source(cpu, mode));
}

ACTION(eor)
{
    cpu->r.a = set_nz(&cpu->r, cpu->r.a ^ source(cpu, mode));
}

ACTION(bit)
{
    set_nz(&cpu->r, cpu->r.a & source(cpu, mode));
}

/* ---- Read-modify-write ----------------------------------------------------------------------- */

/* Unlike the 6801's, TST and CLR leave C alone. */
static ALWAYS_INLINE uint8_t alu_tst(struct registers *r, uint8_t value)
{
    return set_nz(r, value);
}

static ALWAYS_INLINE uint8_t alu_clr(struct registers *r, uint8_t value)
{
    (void)value;
    return set_nz(r, 0);
}

#include "chip/modifying_actions.h"

/* ---- Bits ------------------------------------------------------------------------------------ */

static ALWAYS_INLINE void change_bit(struct cpu *cpu, unsigned bit, unsigned level)
{
    uint16_t address = effective_address(cpu, DIRECT);
    unsigned others = read_repeatedly(cpu, address, ACCESS_MODIFY, 3) & ~(1U << bit);
    bus_write(cpu, address, (uint8_t)(others | level << bit), ACCESS_WRITE);
}

ACTION(set_bit)
{
    change_bit(cpu, operand, 1);
}

ACTION(clear_bit)
{
    change_bit(cpu, operand, 0);
}

/* The bit is left in C. */
static ALWAYS_INLINE void branch_on_bit(struct cpu *cpu, unsigned bit, unsigned level)
{
    cpu->r.c = read_repeatedly(cpu, effective_address(cpu, DIRECT), ACCESS_MODIFY, 4) >> bit & 1;
    uint16_t target = effective_address(cpu, RELATIVE);
    if (cpu->r.c == level)
        cpu->r.pc = target;
}

ACTION(branch_if_set)
{
    branch_on_bit(cpu, operand, 1);
}

ACTION(branch_if_clear)
{
    branch_on_bit(cpu, operand, 0);
}

/* ---- Jumps and branches ---------------------------------------------------------------------- */

enum condition { NEVER_TRUE, LOWER_OR_SAME, CARRY, ZERO, HALF_CARRY, MINUS, MASKED, INT_PIN_HIGH };

static ALWAYS_INLINE bool holds(const struct registers *r, enum condition condition)
{
    switch (condition) {
    case LOWER_OR_SAME: return r->c || flag_z(r);
    case CARRY: return r->c;
    case ZERO: return flag_z(r);
    case HALF_CARRY: return flag_h(r);
    case MINUS: return flag_n(r);
    case MASKED: return r->i;
    default: return false;
    }
}

/* BIL and BIH see the pin as it is in their second cycle. */
static ALWAYS_INLINE void branch(struct cpu *cpu, enum condition condition, bool wanted)
{
    bool actual = condition == INT_PIN_HIGH ? ask_peripherals(cpu, m6805_int_pin_is_high)
                                            : holds(&cpu->r, condition);
    uint16_t target = effective_address(cpu, RELATIVE);
    if (actual == wanted)
        cpu->r.pc = target;
}

ACTION(branch_if)
{
    branch(cpu, operand, true);
}

ACTION(branch_unless)
{
    branch(cpu, operand, false);
}

ACTION(jmp)
{
    cpu->r.pc = effective_address(cpu, mode);
}

/* What a backtrace needs to know, as it is just before PC is pushed. */
static ALWAYS_INLINE struct call call_from(const struct cpu *cpu, unsigned site)
{
    return (struct call){
        .site = wrapped(cpu, site), .link = cpu->r.sp, .return_address = (uint16_t)cpu->r.pc};
}

static ALWAYS_INLINE void note_arrival(struct cpu *cpu, struct call call, uint16_t vector)
{
    call.routine = (uint16_t)cpu->r.pc;
    call.vector = vector;
    note_call(cpu, call);
}

ACTION(call)
{
    unsigned site = cpu->r.pc - 1;
    uint16_t target = effective_address(cpu, mode);
    struct call call = call_from(cpu, site);
    dummy_read(cpu, target);
    push_pc(cpu);
    dummy_read(cpu, cpu->r.sp);
    cpu->r.pc = target;
    note_arrival(cpu, call, 0);
}

ACTION(rts)
{
    no_operand(cpu);
    dummy_read(cpu, cpu->r.sp);
    finish_by_pulling_pc(cpu);
}

/* ---- Control --------------------------------------------------------------------------------- */

ACTION(nothing)
{
    no_operand(cpu);
}

ACTION(transfer)
{
    no_operand(cpu);
    set(cpu, operand, get(cpu, operand == A ? X : A));
}

ACTION(set_carry)
{
    no_operand(cpu);
    cpu->r.c = (uint8_t)operand;
}

ACTION(set_mask)
{
    no_operand(cpu);
    cpu->r.i = operand;
    reconsider_interrupts(cpu);
}

ACTION(rsp)
{
    no_operand(cpu);
    cpu->r.sp = STACK_TOP;
}

/* ---- Interrupts and reset -------------------------------------------------------------------- */

static ALWAYS_INLINE void stack_registers(struct cpu *cpu)
{
    push_pc(cpu);
    push(cpu, cpu->r.x);
    push(cpu, cpu->r.a);
    push(cpu, pack_cc(&cpu->r));
    dummy_read(cpu, cpu->r.sp);
}

static ALWAYS_INLINE void jump_through(struct cpu *cpu, uint16_t vector)
{
    unsigned high = bus_read(cpu, vector, ACCESS_READ);
    cpu->r.pc = wrapped(cpu, high << 8 | bus_read(cpu, (uint16_t)(vector + 1), ACCESS_READ));
    cpu->r.i = true;
}

ACTION(swi)
{
    struct call call = call_from(cpu, cpu->r.pc - 1);
    uint16_t vector = vector_address(cpu->chip, VECTOR_SWI);
    no_operand(cpu);
    stack_registers(cpu);
    jump_through(cpu, vector);
    dummy_read(cpu, (uint16_t)cpu->r.pc);
    note_arrival(cpu, call, vector);
}

ACTION(rti)
{
    no_operand(cpu);
    dummy_read(cpu, cpu->r.sp);
    unpack_cc(&cpu->r, pull(cpu));
    cpu->r.a = pull(cpu);
    cpu->r.x = pull(cpu);
    finish_by_pulling_pc(cpu);
    reconsider_interrupts(cpu);
}

static ALWAYS_INLINE void run_interrupt(struct cpu *cpu, enum sequence sequence)
{
    struct call call = call_from(cpu, cpu->r.pc);
    (void)sequence;
    dummy_read(cpu, (uint16_t)cpu->r.pc);
    dummy_read(cpu, (uint16_t)cpu->r.pc);
    stack_registers(cpu);
    uint16_t vector = ask_peripherals(cpu, m6805_acknowledge_interrupt);
    jump_through(cpu, vector);
    dummy_read(cpu, (uint16_t)(vector + 2));
    note_arrival(cpu, call, vector);
}

static ALWAYS_INLINE void run_sequence(struct cpu *cpu, enum sequence sequence)
{
    uint16_t vector = vector_address(cpu->chip, VECTOR_RESET);
    if (sequence == SEQUENCE_HELD) {
        dummy_read(cpu, vector);
    } else if (sequence == SEQUENCE_RESET) {
        for (int cycle = 0; cycle < 5; cycle++)
            dummy_read(cpu, vector);
        jump_through(cpu, vector);
        dummy_read(cpu, 0);
    } else {
        run_interrupt(cpu, sequence);
    }
}

#endif
