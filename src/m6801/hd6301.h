/* The instructions that the HD6301 adds, and its trap. Include the 6801's first. */
#ifndef M6801_HD6301_H
#define M6801_HD6301_H

ACTION(xgdx)
{
    uint16_t x = cpu->r.x;
    fetch_next_early(cpu);
    bus_idle(cpu);
    cpu->r.x = get16(cpu, D);
    set16(cpu, D, x);
}

/* Its other two cycles come when it ends, as SEQUENCE_ROUSE. */
ACTION(slp)
{
    fetch_next_early(cpu);
    bus_idle(cpu);
    cpu->r.state = CPU_SLEEPING;
    reconsider_interrupts(cpu);
}

enum masking { AND_MASK, OR_MASK, EOR_MASK, TEST_MASK };

static ALWAYS_INLINE void apply_mask(struct cpu *cpu, enum addressing mode, enum masking masking)
{
    uint8_t mask = bus_fetch(cpu);
    uint16_t address = effective_address(cpu, mode == MASK_DIRECT ? DIRECT : INDEXED8);
    uint8_t value = bus_read(cpu, address, ACCESS_MODIFY);
    uint8_t result = alu_pass(&cpu->r, (uint8_t)(masking == OR_MASK    ? value | mask
                                                 : masking == EOR_MASK ? value ^ mask
                                                                       : value & mask));
    if (masking == TEST_MASK)
        return;
    bus_idle(cpu);
    bus_write(cpu, address, result, ACCESS_WRITE);
}

ACTION(aim)
{
    apply_mask(cpu, mode, AND_MASK);
}

ACTION(oim)
{
    apply_mask(cpu, mode, OR_MASK);
}

ACTION(eim)
{
    apply_mask(cpu, mode, EOR_MASK);
}

ACTION(tim)
{
    apply_mask(cpu, mode, TEST_MASK);
}

/* A cycle longer than SWI, and it stacks the address of the fault itself. */
ACTION(trap)
{
    start_stacking(cpu);
    bus_idle(cpu);
    cpu->r.pc = (uint16_t)(cpu->r.pc - 1);
    stack_registers(cpu);
    enter_handler(cpu, VECTOR_TRAP, cpu->r.pc);
}

#endif
