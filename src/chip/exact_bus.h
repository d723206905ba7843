/* The bus under the exact copy of a CPU. Each bus_ call is one E cycle.
 *
 * A sequence always runs from its start to its end, on a copy of the registers. Only the cycles
 * from `first_live` up to `end_live` reach the bus. Earlier ones were done in an earlier run and
 * are replayed from the chip's record; later ones do nothing, and then the copy is thrown away.
 * While those only read plain memory they are recorded too, which spares most of the replays.
 */
#ifndef CHIP_EXACT_BUS_H
#define CHIP_EXACT_BUS_H

#include "chip/bus.h"

struct cpu {
    struct registers r;
    mcu68_chip *chip;
    unsigned step; /* cycles since the sequence started */
    unsigned first_live, end_live;
    unsigned foreseen; /* the cycles before this one are all on record */
    unsigned horizon;  /* and from this one on, none counts as foreseen */
    bool prefetched;   /* the instruction has fetched the next one's opcode */
};

static ALWAYS_INLINE uint8_t live_cycle(mcu68_chip *chip, uint16_t address, enum access access,
                                        uint8_t data)
{
    uint8_t slow = is_write(access) ? MARKS_SLOW_WRITE : MARKS_SLOW_READ;
    if (chip->every_cycle_watched || chip->memory.marks[address] & slow)
        return bus_cycle(chip, address, access, data);
    if (is_write(access))
        chip->memory.view[address] = data;
    chip->cycle++;
    return chip->memory.view[address];
}

static ALWAYS_INLINE uint8_t any_cycle(struct cpu *cpu, uint16_t address, enum access access,
                                       uint8_t data)
{
    unsigned step = cpu->step++;
    uint8_t *record = &cpu->chip->progress.data[step];
    const struct memory *memory = &cpu->chip->memory;
    if (step < cpu->first_live)
        return *record;
    if (step < cpu->end_live)
        return *record = live_cycle(cpu->chip, address, access, data);
    if (step != cpu->foreseen || is_write(access) || memory->marks[address] & MARKS_SLOW_READ)
        return 0;
    cpu->foreseen++;
    return *record = memory->view[address];
}

static ALWAYS_INLINE uint8_t bus_read(struct cpu *cpu, uint16_t address, enum access access)
{
    return any_cycle(cpu, address, access, 0);
}

static ALWAYS_INLINE void bus_write(struct cpu *cpu, uint16_t address, uint8_t data,
                                    enum access access)
{
    any_cycle(cpu, address, access, data);
}

/* Reads the instruction's next byte, and moves PC past it. */
static ALWAYS_INLINE uint8_t bus_fetch(struct cpu *cpu)
{
    uint16_t address = (uint16_t)cpu->r.pc;
    cpu->r.pc = (address + 1U) & cpu->chip->address_mask;
    return bus_read(cpu, address, ACCESS_PROGRAM);
}

/* Two cycles, for the next two bytes. */
static ALWAYS_INLINE uint16_t bus_fetch16(struct cpu *cpu)
{
    uint8_t high = bus_fetch(cpu);
    return (uint16_t)(high << 8 | bus_fetch(cpu));
}

/* A dummy read at PC + `distance`, no further than three bytes past the opcode. */
static ALWAYS_INLINE void bus_look_ahead(struct cpu *cpu, unsigned distance)
{
    bus_read(cpu, (uint16_t)((cpu->r.pc + distance) & cpu->chip->address_mask), ACCESS_DUMMY);
}

/* A dummy read of the core's idle address. */
static ALWAYS_INLINE void bus_idle(struct cpu *cpu)
{
    bus_read(cpu, cpu->chip->core->idle_address, ACCESS_DUMMY);
}

/* Takes no cycle: asks for what reaches the CPU by other ways than the bus, such as the choice of
 * vector, as it is at the start of the next cycle. At most once in a sequence. */
static ALWAYS_INLINE uint16_t ask_peripherals(struct cpu *cpu,
                                              uint16_t (*question)(mcu68_chip *chip))
{
    if (cpu->step >= cpu->first_live && cpu->step < cpu->end_live) {
        chip_sync(cpu->chip);
        cpu->chip->progress.answer = question(cpu->chip);
    } else if (cpu->step >= cpu->end_live && cpu->step < cpu->horizon) {
        cpu->horizon = cpu->step;
    }
    return cpu->chip->progress.answer;
}

/* Ends a call or the entry to an interrupt, for whoever keeps a backtrace. */
static ALWAYS_INLINE void note_call(struct cpu *cpu, struct call call)
{
    if (cpu->chip->calls && cpu->step <= cpu->end_live)
        calls_enter(cpu->chip, call);
    else if (cpu->chip->calls)
        cpu->horizon = 0;
}

/* Ends an instruction that may have unmasked interrupts or changed the CPU's state. Only the fast
 * path has to be told; here they are considered after every instruction. */
static ALWAYS_INLINE void reconsider_interrupts(struct cpu *cpu)
{
    (void)cpu;
}

#endif
