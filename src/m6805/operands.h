/* How 6805 instructions reach registers, memory and the stack. Include a bus first.
 *
 * The dummy cycles are those of table G2 in Motorola's M6805 user's manual. Hitachi published no
 * such table; its totals are the same.
 */
#ifndef M6805_OPERANDS_H
#define M6805_OPERANDS_H

#include "m6805/flags.h"
#include "m6805/m6805.h"

enum operand { NONE, A, X, MEMORY };

static ALWAYS_INLINE uint8_t get(const struct cpu *cpu, enum operand name)
{
    return name == A ? cpu->r.a : (uint8_t)cpu->r.x;
}

static ALWAYS_INLINE void set(struct cpu *cpu, enum operand name, uint8_t value)
{
    if (name == A)
        cpu->r.a = value;
    else
        cpu->r.x = value;
}

static ALWAYS_INLINE uint16_t wrapped(const struct cpu *cpu, unsigned address)
{
    return (uint16_t)(address & cpu->chip->address_mask);
}

static ALWAYS_INLINE void dummy_read(struct cpu *cpu, uint16_t address)
{
    bus_read(cpu, address, ACCESS_DUMMY);
}

static ALWAYS_INLINE uint8_t fetch_opcode(struct cpu *cpu)
{
    return bus_fetch(cpu);
}

enum { PREFETCHES = false };

static ALWAYS_INLINE void finish_instruction(struct cpu *cpu)
{
    (void)cpu;
}

static ALWAYS_INLINE void no_operand(struct cpu *cpu)
{
    bus_look_ahead(cpu, 0);
}

/* While the ALU works, the byte `distance` past PC is read twice. */
static ALWAYS_INLINE void work(struct cpu *cpu, unsigned distance)
{
    bus_look_ahead(cpu, distance);
    bus_look_ahead(cpu, distance);
}

static ALWAYS_INLINE uint16_t long_address(struct cpu *cpu, enum addressing mode)
{
    uint16_t base = bus_fetch16(cpu);
    dummy_read(cpu, wrapped(cpu, base | 0xFFU));
    if (mode == EXTENDED)
        return wrapped(cpu, base);
    dummy_read(cpu, wrapped(cpu, base | 0xFFU));
    return wrapped(cpu, (unsigned)base + cpu->r.x);
}

static ALWAYS_INLINE uint16_t effective_address(struct cpu *cpu, enum addressing mode)
{
    if (mode == EXTENDED || mode == INDEXED16)
        return long_address(cpu, mode);
    if (mode == INDEXED0) {
        no_operand(cpu);
        bus_idle(cpu);
        return cpu->r.x;
    }
    uint8_t byte = bus_fetch(cpu);
    if (mode == RELATIVE) {
        work(cpu, 0);
        return wrapped(cpu, (unsigned)((int)cpu->r.pc + (int8_t)byte));
    }
    bus_idle(cpu);
    if (mode != INDEXED8)
        return byte;
    bus_idle(cpu);
    return (uint16_t)(cpu->r.x + byte);
}

static ALWAYS_INLINE uint8_t source(struct cpu *cpu, enum addressing mode)
{
    return mode == IMMEDIATE8 ? bus_fetch(cpu)
                              : bus_read(cpu, effective_address(cpu, mode), ACCESS_READ);
}

/* An operand that is to be changed or tested in place is read several times. */
static ALWAYS_INLINE uint8_t read_repeatedly(struct cpu *cpu, uint16_t address, enum access access,
                                             int times)
{
    uint8_t value = bus_read(cpu, address, access);
    dummy_read(cpu, address);
    if (times > 2)
        dummy_read(cpu, address);
    if (times > 3)
        dummy_read(cpu, address);
    return value;
}

static ALWAYS_INLINE void modify(struct cpu *cpu, enum addressing mode, enum operand target,
                                 alu_fn *operation, enum modification kind)
{
    if (mode == INHERENT) {
        no_operand(cpu);
        work(cpu, 1);
        set(cpu, target, operation(&cpu->r, get(cpu, target)));
        return;
    }
    uint16_t address = effective_address(cpu, mode);
    uint8_t value = read_repeatedly(cpu, address, kind == OVERWRITES ? ACCESS_DUMMY : ACCESS_MODIFY,
                                    kind == ONLY_TESTS ? 3 : 2);
    uint8_t result = operation(&cpu->r, value);
    if (kind != ONLY_TESTS)
        bus_write(cpu, address, result, ACCESS_WRITE);
}

/* ---- The stack ------------------------------------------------------------------------------- */

static ALWAYS_INLINE void move_stack_pointer(struct cpu *cpu, int offset)
{
    cpu->r.sp = stack_address(m6805_of(cpu->chip), (unsigned)(cpu->r.sp + offset));
}

static ALWAYS_INLINE void push(struct cpu *cpu, unsigned value)
{
    bus_write(cpu, cpu->r.sp, (uint8_t)value, ACCESS_PUSH);
    move_stack_pointer(cpu, -1);
}

static ALWAYS_INLINE uint8_t pull(struct cpu *cpu)
{
    move_stack_pointer(cpu, 1);
    return bus_read(cpu, cpu->r.sp, ACCESS_PULL);
}

/* The bits that PC lacks are stacked as ones. */
static ALWAYS_INLINE void push_pc(struct cpu *cpu)
{
    push(cpu, cpu->r.pc);
    push(cpu, (cpu->r.pc | ~(unsigned)cpu->chip->address_mask) >> 8);
}

/* A run of pulls reads one byte too many. */
static ALWAYS_INLINE void finish_by_pulling_pc(struct cpu *cpu)
{
    unsigned high = pull(cpu);
    cpu->r.pc = wrapped(cpu, high << 8 | pull(cpu));
    dummy_read(cpu, stack_address(m6805_of(cpu->chip), cpu->r.sp + 1U));
}

#endif
