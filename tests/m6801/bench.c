#include "m6801/bench.h"

enum { ACCESS_DELAY = 3, PATIENCE = 400, MOST_RECORDED = 512 };

mcu68_chip *chip;

static bool exact_path_only;

static struct {
    int cycles[MOST_RECORDED];
    size_t count;
} edges;

static struct {
    struct bus_cycle cycles[MOST_RECORDED];
    int first, count;
} bus;

int keep_to_exact_path(void **state)
{
    (void)state;
    exact_path_only = true;
    return 0;
}

static void poke_idle_loop(int address)
{
    poke(address, BRA);
    poke(address + 1, 0xFE);
}

static void poke_vector(int vector, int target)
{
    poke(vector, target >> 8);
    poke(vector + 1, target & 0xFF);
    poke_idle_loop(target);
}

void power_on(const char *part, int mode)
{
    mcu68_destroy(chip);
    chip = chip_with_ram(part, mode);
    for (int vector = SCI_VECTOR; vector < RESET_VECTOR; vector += 2)
        poke_vector(vector, handler_of(vector));
    poke_vector(RESET_VECTOR, CODE);
    set(MCU68_SP, STACK);
    if (exact_path_only)
        record_bus();
}

void reset_until(int cycle)
{
    drive_at(cycle - 3, "RES", 0);
    poke_idle_loop(CODE);
    drive_at(cycle, "RES", 1);
}

/* ---- The CPU --------------------------------------------------------------------------------- */

int now(void)
{
    return (int)mcu68_cycles(chip);
}

void run_until(int cycle)
{
    run_to(chip, (uint64_t)cycle);
}

int get(mcu68_register name)
{
    return mcu68_get_register(chip, name);
}

void set(mcu68_register name, int value)
{
    mcu68_set_register(chip, name, (uint16_t)value);
}

void poke(int address, int value)
{
    assert_true(mcu68_poke(chip, (uint16_t)address, (uint8_t)value));
}

int peek(int address)
{
    return mcu68_peek(chip, (uint16_t)address);
}

int peek_word(int address)
{
    return peek(address) << 8 | peek(address + 1);
}

void execute_at(int cycle, const uint8_t *code, size_t size)
{
    run_until(cycle);
    for (int i = 0; i < (int)size; i++)
        poke(CODE + i, code[i]);
    poke_idle_loop(CODE + (int)size);
    set(MCU68_PC, CODE);
}

static void access_at(int cycle, uint8_t opcode, int address)
{
    execute_at(cycle - ACCESS_DELAY, BYTES(opcode, (uint8_t)(address >> 8), (uint8_t)address));
    run_until(cycle + 1);
}

int read_at(int cycle, int address)
{
    access_at(cycle, LDAA_EXTENDED, address);
    return get(MCU68_A);
}

void write_at(int cycle, int address, int value)
{
    set(MCU68_A, value);
    access_at(cycle, STAA_EXTENDED, address);
}

int read_next(int address)
{
    return read_at(now() + ACCESS_DELAY, address);
}

void write_next(int address, int value)
{
    write_at(now() + ACCESS_DELAY, address, value);
}

void assert_sets_at(int cycle, int address, int mask)
{
    run_until(cycle - 1);
    assert_int_equal(peek(address) & mask, 0);
    run_until(cycle);
    assert_int_equal(peek(address) & mask, mask);
}

/* ---- Interrupts ------------------------------------------------------------------------------ */

int handler_of(int vector)
{
    return HANDLERS + vector - SCI_VECTOR;
}

static void break_at_handlers(bool enabled)
{
    for (int vector = SCI_VECTOR; vector < RESET_VECTOR; vector += 2)
        mcu68_set_breakpoint(chip, (uint16_t)handler_of(vector), enabled);
}

int next_vector(void)
{
    break_at_handlers(true);
    mcu68_outcome outcome = mcu68_run(chip, PATIENCE);
    break_at_handlers(false);
    return outcome == MCU68_BREAKPOINT ? get(MCU68_PC) - HANDLERS + SCI_VECTOR : 0;
}

void wait_from(int cycle)
{
    execute_at(cycle, BYTES(CLI, WAI));
}

/* ---- Pins ------------------------------------------------------------------------------------ */

void drive_at(int cycle, const char *name, int levels)
{
    run_until(cycle);
    drive(chip, name, (uint32_t)levels);
}

int level_at(int cycle, const char *name)
{
    run_until(cycle);
    return (int)level_of(chip, name);
}

void pulse_at(int cycle, const char *name, int length)
{
    drive_at(cycle, name, 0);
    drive_at(cycle + length, name, 1);
}

static void note_edge(void *user, mcu68_pin pin, uint32_t levels, uint64_t cycle)
{
    (void)user, (void)pin, (void)levels;
    assert_true(edges.count < MOST_RECORDED);
    edges.cycles[edges.count++] = (int)cycle;
}

void record_edges(const char *name)
{
    edges.count = 0;
    assert_true(mcu68_watch_pin(chip, pin_named(chip, name), note_edge, &edges, NULL));
}

void assert_edges(const int *cycles, size_t count)
{
    for (size_t i = 0; i < count && i < edges.count; i++)
        assert_int_equal(edges.cycles[i], cycles[i]);
    assert_int_equal(edges.count, count);
}

void send_frame(int start, int bit_cycles, int byte, bool stop_bit)
{
    int bits = stop_bit << 9 | byte << 1;
    for (int bit = 0; bit < 10; bit++)
        drive_at(start + bit * bit_cycles, "P23", bits >> bit & 1);
}

/* ---- The bus --------------------------------------------------------------------------------- */

static void note_cycle(void *user, uint64_t cycle, uint16_t address, uint8_t data, bool write)
{
    (void)user, (void)cycle;
    if (bus.count < MOST_RECORDED)
        bus.cycles[bus.count++] = (struct bus_cycle){address, data, write};
}

void record_bus(void)
{
    bus.first = now();
    bus.count = 0;
    mcu68_unwatch(chip, &bus);
    assert_true(mcu68_watch_bus(chip, note_cycle, &bus, NULL));
}

struct bus_cycle bus_in(int cycle)
{
    if (now() <= cycle)
        run_until(cycle + 1);
    assert_in_range(cycle - bus.first, 0, bus.count - 1);
    return bus.cycles[cycle - bus.first];
}

void assert_reads(int cycle, const int *addresses, size_t count)
{
    for (int i = 0; i < (int)count; i++) {
        assert_int_equal(bus_in(cycle + i).address, addresses[i]);
        assert_false(bus_in(cycle + i).write);
    }
}
