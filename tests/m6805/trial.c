#include "trial.h"

#include "opcode_map.h"

static void note_cycle(void *user, uint64_t cycle, uint16_t address, uint8_t data, bool write)
{
    struct trial *trial = user;
    uint64_t index = cycle - trial->cpu.first_cycle;
    assert_true(index < COUNT_OF(trial->seen.cycles));
    trial->seen.cycles[index] = (struct bus_cycle){address, data, write};
}

static void note_write(void *user, uint16_t address, uint8_t data, uint64_t cycle)
{
    note_cycle(user, cycle, address, data, true);
}

void trial_begin(struct trial *trial, enum path path, uint64_t seed)
{
    *trial = (struct trial){.path = path, .chip = bench_part("hd68p05w0", EPROM_8K)};
    run_to(trial->chip, FIRST_FETCH);
    for (unsigned address = RAM_FIRST; address < EPROM_8K; address++)
        trial_store(trial, address, random_next(&seed));
    trial->cpu.int1_high = true;
    trial->cpu.sp = 0x7F;
    if (path == EXACT_WATCHED)
        assert_true(mcu68_watch_bus(trial->chip, note_cycle, trial, NULL));
    if (path == FAST_WATCHING_WRITES)
        for (unsigned address = RAM_FIRST; address < ROM_FIRST; address++)
            assert_true(
                mcu68_watch_writes(trial->chip, (uint16_t)address, note_write, trial, NULL));
}

void trial_store(struct trial *trial, unsigned address, unsigned value)
{
    trial->cpu.memory[address] = (uint8_t)value;
    poke(trial->chip, (uint16_t)address, value);
}

/* The fast path needs a long run, so a breakpoint ends it. */
static void run_product(struct trial *trial, unsigned cycles)
{
    if (trial->path == EXACT_STEPPED) {
        for (unsigned i = 0; i < cycles; i++)
            assert_int_equal(mcu68_run(trial->chip, 1), MCU68_RAN);
        return;
    }
    mcu68_set_breakpoint(trial->chip, trial->cpu.pc, true);
    mcu68_run(trial->chip, 100);
    mcu68_set_breakpoint(trial->chip, trial->cpu.pc, false);
}

static void expect(const struct trial *trial, const char *what, int64_t actual, int64_t expected)
{
    const struct bus_cycle *cycles = trial->cpu.log.cycles;
    if (actual != expected)
        fail_test("$%02X $%02X at $%04X, on path %d: %s is $%X, not $%X", cycles[0].data,
                  cycles[1].data, cycles[0].address, trial->path, what, (unsigned)actual,
                  (unsigned)expected);
}

static void compare_cycle(const struct trial *trial, unsigned index)
{
    struct bus_cycle expected = trial->cpu.log.cycles[index];
    const struct bus_cycle *seen = &trial->seen.cycles[index];
    if (trial->path == FAST_WATCHING_WRITES && (!expected.write || expected.address >= ROM_FIRST))
        expected = (struct bus_cycle){0};
    expect(trial, "a cycle's address", seen->address, expected.address);
    expect(trial, "a cycle's data", seen->data, expected.data);
    expect(trial, "a cycle's direction", seen->write, expected.write);
}

static void compare(struct trial *trial)
{
    struct reference *cpu = &trial->cpu;
    mcu68_chip *chip = trial->chip;
    expect(trial, "the count of cycles", (int64_t)(mcu68_cycles(chip) - cpu->first_cycle),
           sheet_cycles(cpu->log.cycles[0].data));
    expect(trial, "the reference's count", cpu->log.count, sheet_cycles(cpu->log.cycles[0].data));
    expect(trial, "PC", mcu68_get_register(chip, MCU68_PC), cpu->pc);
    expect(trial, "A", mcu68_get_register(chip, MCU68_A), cpu->a);
    expect(trial, "X", mcu68_get_register(chip, MCU68_X), cpu->x);
    expect(trial, "SP", mcu68_get_register(chip, MCU68_SP), cpu->sp);
    expect(trial, "CC", mcu68_get_register(chip, MCU68_CC), cpu->cc);
    for (unsigned i = 0; i < cpu->log.count; i++) {
        const struct bus_cycle *cycle = &cpu->log.cycles[i];
        if (trial->path == EXACT_WATCHED || trial->path == FAST_WATCHING_WRITES)
            compare_cycle(trial, i);
        if (!cycle->write)
            continue;
        if (cycle->address < ROM_FIRST)
            cpu->memory[cycle->address] = cycle->data;
        expect(trial, "a byte written", mcu68_peek(chip, cycle->address),
               cpu->memory[cycle->address]);
    }
}

bool trial_run(struct trial *trial)
{
    struct reference *cpu = &trial->cpu;
    mcu68_chip *chip = trial->chip;
    cpu->cc |= CC_ONES;
    mcu68_set_register(chip, MCU68_A, cpu->a);
    mcu68_set_register(chip, MCU68_X, cpu->x);
    mcu68_set_register(chip, MCU68_SP, cpu->sp);
    mcu68_set_register(chip, MCU68_CC, cpu->cc);
    mcu68_set_register(chip, MCU68_PC, cpu->pc);
    cpu->first_cycle = mcu68_cycles(chip);
    reference_step(cpu);
    if (cpu->met_other_register)
        return false;
    memset(&trial->seen, 0, sizeof trial->seen);
    run_product(trial, cpu->log.count);
    compare(trial);
    return true;
}

void assert_same_ram(struct trial *trial)
{
    for (unsigned address = RAM_FIRST; address < ROM_FIRST; address++)
        expect(trial, "a byte of RAM", mcu68_peek(trial->chip, (uint16_t)address),
               trial->cpu.memory[address]);
}
