/* How 6801 instructions reach registers, memory and the stack. Include a bus first.
 *
 * Addressing modes and register names are constants in every caller, so each switch here
 * disappears when it is inlined.
 */
#ifndef M6801_OPERANDS_H
#define M6801_OPERANDS_H

#include "m6801/flags.h"
#include "m6801/m6801.h"

enum operand { NONE, A, B, D, X, SP, MEMORY };

static ALWAYS_INLINE uint8_t *accumulator(struct cpu *cpu, enum operand name)
{
    return name == A ? &cpu->r.a : &cpu->r.b;
}

static ALWAYS_INLINE uint16_t get16(const struct cpu *cpu, enum operand name)
{
    switch (name) {
    case X: return cpu->r.x;
    case SP: return cpu->r.sp;
    default: return (uint16_t)(cpu->r.a << 8 | cpu->r.b);
    }
}

static ALWAYS_INLINE void set16(struct cpu *cpu, enum operand name, unsigned value)
{
    switch (name) {
    case X: cpu->r.x = (uint16_t)value; break;
    case SP: cpu->r.sp = (uint16_t)value; break;
    default: cpu->r.a = (uint8_t)(value >> 8); cpu->r.b = (uint8_t)value;
    }
}

/* ---- Opcodes --------------------------------------------------------------------------------- */

/* A 6801 instruction starts by fetching its opcode. On the HD6301 the one before has done that,
 * usually in its last cycle. */
enum { PREFETCHES = CMOS };

static ALWAYS_INLINE uint8_t fetch_opcode(struct cpu *cpu)
{
    if (!PREFETCHES)
        return bus_fetch(cpu);
    bool misplaced = cpu->chip->memory.marks[cpu->r.pc] & MARK_UNCACHED &&
                     hd6301_traps_fetch(cpu->chip, (uint16_t)cpu->r.pc);
    cpu->r.pc = (uint16_t)(cpu->r.pc + 1);
    cpu->prefetched = false;
    return misplaced ? ANY_UNDEFINED_OPCODE : cpu->r.opcode;
}

static ALWAYS_INLINE void prefetch(struct cpu *cpu)
{
    if (PREFETCHES)
        cpu->r.opcode = bus_read(cpu, (uint16_t)cpu->r.pc, ACCESS_PROGRAM);
    cpu->prefetched = true;
}

static ALWAYS_INLINE void finish_instruction(struct cpu *cpu)
{
    if (!cpu->prefetched)
        prefetch(cpu);
}

/* Cycle 2 of a one-byte instruction reads the next opcode, and ignores it. The HD6301 has no need.
 */
static ALWAYS_INLINE void no_operand(struct cpu *cpu)
{
    if (!CMOS)
        bus_look_ahead(cpu, 0);
}

/* The same cycle, where the HD6301 has it and keeps the opcode. */
static ALWAYS_INLINE void fetch_next_early(struct cpu *cpu)
{
    no_operand(cpu);
    prefetch(cpu);
}

/* ---- Operands -------------------------------------------------------------------------------- */

static ALWAYS_INLINE uint16_t effective_address(struct cpu *cpu, enum addressing mode)
{
    if (mode == EXTENDED)
        return bus_fetch16(cpu);
    uint8_t byte = bus_fetch(cpu);
    if (mode == DIRECT)
        return byte;
    bus_idle(cpu); /* for the addition */
    return (uint16_t)(mode == RELATIVE ? (int)cpu->r.pc + (int8_t)byte : cpu->r.x + byte);
}

static ALWAYS_INLINE uint16_t read16(struct cpu *cpu, uint16_t address)
{
    uint8_t high = bus_read(cpu, address, ACCESS_READ);
    return (uint16_t)(high << 8 | bus_read(cpu, (uint16_t)(address + 1), ACCESS_READ));
}

/* What is combined with accumulator `target`. In ABA, TAB and their like it is the other one. */
static ALWAYS_INLINE uint8_t source8(struct cpu *cpu, enum addressing mode, enum operand target)
{
    if (mode == IMMEDIATE8)
        return bus_fetch(cpu);
    if (mode != INHERENT)
        return bus_read(cpu, effective_address(cpu, mode), ACCESS_READ);
    no_operand(cpu);
    return target == A ? cpu->r.b : cpu->r.a;
}

static ALWAYS_INLINE uint16_t source16(struct cpu *cpu, enum addressing mode)
{
    return mode == IMMEDIATE16 ? bus_fetch16(cpu) : read16(cpu, effective_address(cpu, mode));
}

static ALWAYS_INLINE void push8(struct cpu *cpu, unsigned value)
{
    bus_write(cpu, cpu->r.sp--, (uint8_t)value, ACCESS_PUSH);
}

static ALWAYS_INLINE void push16(struct cpu *cpu, unsigned value)
{
    push8(cpu, value);
    push8(cpu, value >> 8);
}

static ALWAYS_INLINE uint8_t pull8(struct cpu *cpu)
{
    return bus_read(cpu, ++cpu->r.sp, ACCESS_PULL);
}

static ALWAYS_INLINE uint16_t pull16(struct cpu *cpu)
{
    uint8_t high = pull8(cpu);
    return (uint16_t)(high << 8 | pull8(cpu));
}

/* While SP is being incremented or copied, its old value is on the address bus. */
static ALWAYS_INLINE void show_stack_pointer(struct cpu *cpu)
{
    if (!CMOS)
        bus_read(cpu, cpu->r.sp, ACCESS_DUMMY);
}

/* Cycles that only the HD6301 has. */
static ALWAYS_INLINE void cmos_idle(struct cpu *cpu)
{
    if (CMOS)
        bus_idle(cpu);
}

/* How a one-byte instruction that pushes, or returns, begins. */
static ALWAYS_INLINE void start_stacking(struct cpu *cpu)
{
    bus_look_ahead(cpu, 0);
    cmos_idle(cpu);
}

/* A read-modify-write, of memory or of an accumulator. */
static ALWAYS_INLINE void modify(struct cpu *cpu, enum addressing mode, enum operand target,
                                 alu_fn *operation, enum modification kind)
{
    if (mode == INHERENT) {
        no_operand(cpu);
        uint8_t result = operation(&cpu->r, *accumulator(cpu, target));
        if (kind != ONLY_TESTS)
            *accumulator(cpu, target) = result;
        return;
    }
    uint16_t address = effective_address(cpu, mode);
    uint8_t value = bus_read(cpu, address, kind == OVERWRITES ? ACCESS_DUMMY : ACCESS_MODIFY);
    uint8_t result = operation(&cpu->r, value);
    if (!CMOS || kind == REPLACES)
        bus_idle(cpu);
    if (kind != ONLY_TESTS)
        bus_write(cpu, address, result, ACCESS_WRITE);
    else if (!CMOS)
        bus_idle(cpu);
}

#endif
