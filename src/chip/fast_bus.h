/* The bus under the fast copy of a CPU. exact_bus.h documents the calls, which are the same.
 *
 * Everything here is inlined into one function, so that the registers live in the host's. An
 * instruction starts only where the bytes at PC and the idle address are cached, so those cycles
 * need no test; they fold into one subtraction from `left`.
 */
#ifndef CHIP_FAST_BUS_H
#define CHIP_FAST_BUS_H

#include "chip/bus.h"

struct cpu {
    struct registers r;
    mcu68_chip *chip;
    int64_t left; /* cycles to the chip's deadline; the last instruction overshoots it */
    bool prefetched;
};

static ALWAYS_INLINE uint64_t current_cycle(const struct cpu *cpu)
{
    return cpu->chip->deadline - (uint64_t)cpu->left;
}

static ALWAYS_INLINE uint8_t bus_read(struct cpu *cpu, uint16_t address, enum access access)
{
    uint8_t data = cpu->chip->memory.view[address];
    if (UNLIKELY(cpu->chip->memory.marks[address] & MARKS_SLOW_READ)) {
        struct slow_read read = bus_slow_read(cpu->chip, address, access, cpu->left);
        cpu->left = read.left;
        data = read.data;
    }
    cpu->left--;
    return data;
}

static ALWAYS_INLINE void bus_write(struct cpu *cpu, uint16_t address, uint8_t data,
                                    enum access access)
{
    (void)access;
    if (UNLIKELY(cpu->chip->memory.marks[address] & MARKS_SLOW_WRITE))
        cpu->left = bus_slow_write(cpu->chip, address, data, cpu->left);
    else
        cpu->chip->memory.view[address] = data;
    cpu->left--;
}

static ALWAYS_INLINE uint8_t bus_fetch(struct cpu *cpu)
{
    cpu->left--;
    return cpu->chip->memory.view[cpu->r.pc++];
}

static ALWAYS_INLINE uint16_t bus_fetch16(struct cpu *cpu)
{
    const uint8_t *bytes = &cpu->chip->memory.view[cpu->r.pc];
    cpu->r.pc += 2;
    cpu->left -= 2;
    return (uint16_t)(bytes[0] << 8 | bytes[1]);
}

static ALWAYS_INLINE void bus_look_ahead(struct cpu *cpu, unsigned distance)
{
    (void)distance;
    cpu->left--;
}

static ALWAYS_INLINE void bus_idle(struct cpu *cpu)
{
    cpu->left--;
}

static ALWAYS_INLINE uint16_t ask_peripherals(struct cpu *cpu,
                                              uint16_t (*question)(mcu68_chip *chip))
{
    cpu->chip->cycle = current_cycle(cpu);
    chip_sync(cpu->chip);
    uint16_t answer = question(cpu->chip);
    cpu->left = (int64_t)(cpu->chip->deadline - cpu->chip->cycle);
    return answer;
}

static ALWAYS_INLINE void note_call(struct cpu *cpu, struct call call)
{
    if (UNLIKELY(cpu->chip->calls)) {
        cpu->chip->cycle = current_cycle(cpu);
        calls_enter(cpu->chip, call);
        cpu->left = (int64_t)(cpu->chip->deadline - cpu->chip->cycle);
    }
}

static ALWAYS_INLINE void reconsider_interrupts(struct cpu *cpu)
{
    if (cpu->r.state != CPU_RUNNING || chip_request_possible(cpu->chip, current_cycle(cpu))) {
        cpu->chip->deadline = current_cycle(cpu);
        cpu->left = 0;
    }
}

#endif
