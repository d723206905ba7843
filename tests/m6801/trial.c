#include "m6801/trial.h"

struct sighting {
    struct bus_cycle cycles[FOLLOWED_CYCLES];
    bool seen[FOLLOWED_CYCLES];
};

static enum path chosen_path;
static uint8_t expected_memory[0x10000];
static uint8_t device_memory[PLAIN_RAM];
static struct sighting by_device, by_watch;
static struct prediction prediction;
static struct cpu_state tried;
static int tried_code;
static uint64_t first_cycle;

static void require(bool condition, const char *what)
{
    if (!condition)
        fail_test("wrong %s on path %d: %06X at %04X, A=%02X B=%02X X=%04X SP=%04X CC=%02X", what,
                  chosen_path, tried_code, tried.pc, tried.a, tried.b, tried.x, tried.sp, tried.cc);
}

static void sight(void *user, uint64_t cycle, uint16_t address, uint8_t data, bool write)
{
    struct sighting *sighting = user;
    uint64_t step = cycle - first_cycle;
    require(step < FOLLOWED_CYCLES && !sighting->seen[step], "cycle number");
    sighting->cycles[step] = (struct bus_cycle){address, data, write};
    sighting->seen[step] = true;
}

static uint8_t read_device(void *user, uint16_t address, uint64_t cycle)
{
    sight(user, cycle, address, device_memory[address], false);
    return device_memory[address];
}

static void write_device(void *user, uint16_t address, uint8_t value, uint64_t cycle)
{
    sight(user, cycle, address, value, true);
    device_memory[address] = value;
}

static void store(int address, int value)
{
    expected_memory[address] = (uint8_t)value;
    if (address < PLAIN_RAM)
        device_memory[address] = (uint8_t)value;
    else
        poke(address, value);
}

static int stored(int address)
{
    return address < PLAIN_RAM ? device_memory[address] : peek(address);
}

void begin_trials(enum path path)
{
    uint64_t seed = 6801;
    chosen_path = path;
    power_on("mc6803", 3);
    assert_true(mcu68_set_option(chip, MCU68_RUN_UNDEFINED, 1, NULL));
    assert_true(mcu68_map_device(chip, REGISTER_AREA, PLAIN_RAM - 1, read_device, write_device,
                                 &by_device, NULL));
    for (int address = REGISTER_AREA; address <= 0xFFFF; address++)
        store(address, random_byte(&seed));
    if (path == WATCHED)
        assert_true(mcu68_watch_bus(chip, sight, &by_watch, NULL));
}

void end_trials(void)
{
    for (int address = REGISTER_AREA; address <= 0xFFFF; address++)
        assert_int_equal(stored(address), expected_memory[address]);
}

static void set_state(struct cpu_state state)
{
    set(MCU68_A, state.a);
    set(MCU68_B, state.b);
    set(MCU68_X, state.x);
    set(MCU68_SP, state.sp);
    set(MCU68_CC, state.cc);
    set(MCU68_PC, state.pc);
}

static void run_instruction(void)
{
    memset(by_device.seen, 0, sizeof by_device.seen);
    memset(by_watch.seen, 0, sizeof by_watch.seen);
    first_cycle = mcu68_cycles(chip);
    if (chosen_path != FAST_PATH || prediction.length == FOLLOWED_CYCLES) {
        require(mcu68_run(chip, (uint64_t)prediction.length) == MCU68_RAN, "outcome");
        return;
    }
    mcu68_set_breakpoint(chip, (uint16_t)prediction.after.pc, true);
    require(mcu68_run(chip, FOLLOWED_CYCLES) == MCU68_BREAKPOINT, "next instruction");
    mcu68_set_breakpoint(chip, (uint16_t)prediction.after.pc, false);
    require(mcu68_cycles(chip) - first_cycle == (uint64_t)prediction.length, "cycle count");
}

static void check_state(struct cpu_state after)
{
    require(get(MCU68_A) == after.a, "A");
    require(get(MCU68_B) == after.b, "B");
    require(get(MCU68_X) == after.x, "X");
    require(get(MCU68_SP) == after.sp, "SP");
    require(get(MCU68_PC) == after.pc, "PC");
    require(get(MCU68_CC) == after.cc, "CC");
}

static void check_sighting(const struct sighting *sighting, int step, bool visible)
{
    const struct bus_cycle *expected = &prediction.cycles[step];
    const struct bus_cycle *actual = &sighting->cycles[step];
    require(sighting->seen[step] == visible, "choice of memory");
    require(!visible || (actual->address == expected->address && actual->data == expected->data &&
                         actual->write == expected->write),
            "bus cycle");
}

static void check_cycles(void)
{
    for (int step = 0; step < prediction.length; step++) {
        const struct bus_cycle *cycle = &prediction.cycles[step];
        check_sighting(&by_device, step, cycle->address < PLAIN_RAM);
        check_sighting(&by_watch, step, chosen_path == WATCHED);
        if (cycle->write) {
            require(stored(cycle->address) == cycle->data, "byte in memory");
            expected_memory[cycle->address] = (uint8_t)cycle->data;
        }
    }
}

const struct prediction *try_instruction(struct cpu_state before, int code)
{
    tried = before;
    tried_code = code;
    for (int i = 0; i < 3; i++)
        store((before.pc + i) & 0xFFFF, code >> (16 - 8 * i) & 0xFF);
    predict(expected_memory, before, &prediction);
    for (int step = 0; step < prediction.length; step++)
        if (prediction.cycles[step].address < REGISTER_AREA)
            return NULL;
    set_state(before);
    run_instruction();
    check_state(prediction.after);
    check_cycles();
    return &prediction;
}

int instruction(int opcode, int operands)
{
    return opcode << 16 | operands;
}

int random_byte(uint64_t *seed)
{
    return (int)random_below(seed, 0x100);
}

int random_word(uint64_t *seed)
{
    static const int edges[] = {0x0000, 0x0080, 0x0100, 0x1000, 0x8000, 0xFF00};
    if (random_below(seed, 4))
        return (int)random_below(seed, 0x10000);
    int edge = edges[random_below(seed, COUNT_OF(edges))];
    return (edge + (int)random_below(seed, 5) - 2) & 0xFFFF;
}
