/* The 6801's instructions, after their opcode fetch. Include a bus first.
 *
 * CMOS is 1 for the HD6301, which does the same things in fewer cycles and another order.
 * Each bus call, here or in a helper, is one row of the data sheets' cycle-by-cycle table.
 */
#ifndef M6801_INSTRUCTIONS_H
#define M6801_INSTRUCTIONS_H

#include "m6801/sequences.h"

#define OPCODE_TABLE "m6801/opcodes.def"

/* ---- Accumulator and memory ------------------------------------------------------------------ */

ACTION(load)
{
    *accumulator(cpu, operand) = alu_pass(&cpu->r, source8(cpu, mode, operand));
}

ACTION(store)
{
    uint16_t address = effective_address(cpu, mode);
    bus_write(cpu, address, alu_pass(&cpu->r, *accumulator(cpu, operand)), ACCESS_WRITE);
}

ACTION(add)
{
    uint8_t *target = accumulator(cpu, operand);
    *target = alu_add(&cpu->r, *target, source8(cpu, mode, operand), 0);
}

ACTION(adc)
{
    uint8_t *target = accumulator(cpu, operand);
    *target = alu_add(&cpu->r, *target, source8(cpu, mode, operand), cpu->r.c);
}

ACTION(sub)
{
    uint8_t *target = accumulator(cpu, operand);
    *target = alu_sub(&cpu->r, *target, source8(cpu, mode, operand), 0);
}

ACTION(sbc)
{
    uint8_t *target = accumulator(cpu, operand);
    *target = alu_sub(&cpu->r, *target, source8(cpu, mode, operand), cpu->r.c);
}

ACTION(cmp)
{
    alu_sub(&cpu->r, *accumulator(cpu, operand), source8(cpu, mode, operand), 0);
}

ACTION(and)
{
    uint8_t *target = accumulator(cpu, operand);
    *target = alu_pass(&cpu->r, *target & source8(cpu, mode, operand));
}

ACTION(or)
{
    uint8_t *target = accumulator(cpu, operand);
    *target = alu_pass(&cpu->r, *target | source8(cpu, mode, operand));
}

ACTION(eor)
{
    uint8_t *target = accumulator(cpu, operand);
    *target = alu_pass(&cpu->r, *target ^ source8(cpu, mode, operand));
}

ACTION(bit)
{
    alu_pass(&cpu->r, *accumulator(cpu, operand) & source8(cpu, mode, operand));
}

/* ---- Read-modify-write ----------------------------------------------------------------------- */

#include "chip/modifying_actions.h"

/* The HD6301 leaves V alone. */
ACTION(daa)
{
    fetch_next_early(cpu);
    cmos_idle(cpu);
    cpu->r.a = alu_daa(&cpu->r, cpu->r.a, CMOS);
}

/* ---- Sixteen bits ---------------------------------------------------------------------------- */

/* The 6801's ALU is 8 bits wide, so it takes a further cycle over the high byte. */
static ALWAYS_INLINE void second_alu_pass(struct cpu *cpu)
{
    if (!CMOS)
        bus_idle(cpu);
}

ACTION(load16)
{
    set16(cpu, operand, set_nzv16(&cpu->r, source16(cpu, mode), 0));
}

ACTION(store16)
{
    uint16_t address = effective_address(cpu, mode);
    uint16_t value = set_nzv16(&cpu->r, get16(cpu, operand), 0);
    bus_write(cpu, address, (uint8_t)(value >> 8), ACCESS_WRITE);
    bus_write(cpu, (uint16_t)(address + 1), (uint8_t)value, ACCESS_WRITE);
}

ACTION(add16)
{
    set16(cpu, operand, alu_add16(&cpu->r, get16(cpu, operand), source16(cpu, mode)));
    second_alu_pass(cpu);
}

ACTION(sub16)
{
    set16(cpu, operand, alu_sub16(&cpu->r, get16(cpu, operand), source16(cpu, mode)));
    second_alu_pass(cpu);
}

ACTION(cmp16)
{
    alu_sub16(&cpu->r, get16(cpu, operand), source16(cpu, mode));
    second_alu_pass(cpu);
}

/* A one-byte instruction that gives a 16-bit register a new value. */
static ALWAYS_INLINE void inherent16(struct cpu *cpu, enum operand target, unsigned value)
{
    no_operand(cpu);
    second_alu_pass(cpu);
    set16(cpu, target, value);
}

ACTION(lsrd)
{
    inherent16(cpu, D, alu_shifted16(&cpu->r, get16(cpu, D) >> 1, cpu->r.b & 1U));
}

ACTION(asld)
{
    inherent16(cpu, D, alu_shifted16(&cpu->r, (unsigned)get16(cpu, D) << 1, cpu->r.a >> 7));
}

ACTION(inx)
{
    inherent16(cpu, X, set_only_z(&cpu->r, cpu->r.x + 1U));
}

ACTION(dex)
{
    inherent16(cpu, X, set_only_z(&cpu->r, cpu->r.x - 1U));
}

ACTION(abx)
{
    inherent16(cpu, X, (unsigned)cpu->r.x + cpu->r.b);
}

ACTION(txs)
{
    inherent16(cpu, SP, cpu->r.x - 1U);
}

/* C is bit 7 of the low byte, so that ADCA #0 rounds the high one. */
ACTION(mul)
{
    fetch_next_early(cpu);
    for (int cycle = 0; cycle < (CMOS ? 6 : 8); cycle++)
        bus_idle(cpu);
    set16(cpu, D, (unsigned)cpu->r.a * cpu->r.b);
    cpu->r.c = cpu->r.b >> 7;
}

/* ---- The stack ------------------------------------------------------------------------------- */

static ALWAYS_INLINE void from_stack_pointer(struct cpu *cpu, enum operand target, int offset)
{
    no_operand(cpu);
    show_stack_pointer(cpu);
    set16(cpu, target, (unsigned)(cpu->r.sp + offset));
}

ACTION(tsx)
{
    from_stack_pointer(cpu, X, 1);
}

ACTION(ins)
{
    from_stack_pointer(cpu, SP, 1);
}

ACTION(des)
{
    from_stack_pointer(cpu, SP, -1);
}

ACTION(push)
{
    start_stacking(cpu);
    if (operand == X)
        push16(cpu, cpu->r.x);
    else
        push8(cpu, *accumulator(cpu, operand));
}

static ALWAYS_INLINE void start_returning(struct cpu *cpu)
{
    start_stacking(cpu);
    show_stack_pointer(cpu);
}

ACTION(pull)
{
    fetch_next_early(cpu);
    cmos_idle(cpu);
    show_stack_pointer(cpu);
    if (operand == X)
        cpu->r.x = pull16(cpu);
    else
        *accumulator(cpu, operand) = pull8(cpu);
}

/* ---- Jumps and branches ---------------------------------------------------------------------- */

ACTION(branch_if)
{
    uint16_t target = effective_address(cpu, mode);
    if (holds(&cpu->r, operand))
        cpu->r.pc = target;
}

ACTION(branch_unless)
{
    uint16_t target = effective_address(cpu, mode);
    if (!holds(&cpu->r, operand))
        cpu->r.pc = target;
}

ACTION(jmp)
{
    cpu->r.pc = effective_address(cpu, mode);
}

ACTION(call)
{
    uint16_t site = (uint16_t)(cpu->r.pc - 1);
    uint16_t target = effective_address(cpu, mode);
    uint16_t next = (uint16_t)cpu->r.pc;
    if (!CMOS)
        bus_read(cpu, target, ACCESS_DUMMY);
    else if (mode == DIRECT || mode == EXTENDED)
        bus_idle(cpu);
    push16(cpu, next);
    cpu->r.pc = target;
    prefetch(cpu);
    note_call(cpu, (struct call){site, target, 0, (uint16_t)(cpu->r.sp + 2), next});
}

ACTION(rts)
{
    start_returning(cpu);
    cpu->r.pc = pull16(cpu);
}

/* ---- Interrupts ------------------------------------------------------------------------------ */

ACTION(swi)
{
    start_stacking(cpu);
    stack_registers(cpu);
    show_stack_pointer(cpu);
    enter_handler(cpu, VECTOR_SWI, cpu->r.pc - 1);
}

ACTION(wai)
{
    fetch_next_early(cpu);
    cmos_idle(cpu);
    stack_registers(cpu);
    cpu->r.state = CPU_WAITING;
    reconsider_interrupts(cpu);
}

/* Comes before a cycle that may clear I. */
static ALWAYS_INLINE void prepare_to_unmask(struct cpu *cpu)
{
    if (cpu->r.i)
        ask_peripherals(cpu, m6801_about_to_unmask);
}

/* CC comes off the stack early, so a pending interrupt follows RTI directly. */
ACTION(rti)
{
    start_returning(cpu);
    prepare_to_unmask(cpu);
    unpack_cc(&cpu->r, pull8(cpu));
    cpu->r.b = pull8(cpu);
    cpu->r.a = pull8(cpu);
    cpu->r.x = pull16(cpu);
    cpu->r.pc = pull16(cpu);
    reconsider_interrupts(cpu);
}

/* ---- Condition codes ------------------------------------------------------------------------- */

static ALWAYS_INLINE void change_flag(struct cpu *cpu, enum flag flag, bool value)
{
    no_operand(cpu);
    if (flag == FLAG_C)
        cpu->r.c = value;
    else if (flag == FLAG_V)
        cpu->r.v = value ? 0x80 : 0;
    else
        cpu->r.i = value;
}

ACTION(clear_flag)
{
    change_flag(cpu, operand, false);
}

ACTION(set_flag)
{
    change_flag(cpu, operand, true);
}

/* A zero reaches I through a buffer, one cycle late: too late for the next instruction. */
ACTION(cli)
{
    prepare_to_unmask(cpu);
    if (cpu->r.i)
        cpu->r.state = CPU_JUST_UNMASKED;
    change_flag(cpu, FLAG_I, false);
    reconsider_interrupts(cpu);
}

/* TAP holds off interrupts for one instruction even if I was clear before. */
ACTION(tap)
{
    prepare_to_unmask(cpu);
    no_operand(cpu);
    unpack_cc(&cpu->r, cpu->r.a);
    cpu->r.state = CPU_JUST_UNMASKED;
    reconsider_interrupts(cpu);
}

ACTION(tpa)
{
    no_operand(cpu);
    cpu->r.a = pack_cc(&cpu->r);
}

ACTION(nothing)
{
    no_operand(cpu);
}

#endif
