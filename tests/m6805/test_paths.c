/* How a run is cut up, which path it takes and who looks on never change its result. */
#include "scenario.h"

enum { SEEDS = 60, CYCLES = 25000 };

struct manner {
    const char *name;
    uint32_t longest_call; /* 0 for no limit */
    bool watches_bus, watches_pins, peeks;
};

/* Digests of all that was seen. */
struct result {
    uint64_t states, reports, pin_changes;
};

static struct {
    mcu68_chip *chip;
    const struct manner *manner;
    uint64_t cutting_seed;
    struct result result;
} run;

static void mix(uint64_t *digest, uint64_t value)
{
    *digest = (*digest ^ value) * 0x9E3779B97F4A7C15U;
    *digest ^= *digest >> 32;
}

static void look_at_everything(uint64_t *digest)
{
    for (unsigned address = 0; address < ROM_FIRST; address++)
        mix(digest, mcu68_peek(run.chip, (uint16_t)address));
    for (enum line line = D0; line <= LINE_RES; line++)
        mix(digest, (uint64_t)mcu68_read_voltage(run.chip, pin_of(run.chip, line)));
    mix(digest, level_of(run.chip, "PC"));
}

static void peek_if_wanted(void)
{
    if (!run.manner->peeks)
        return;
    mcu68_peek(run.chip, (uint16_t)random_below(&run.cutting_seed, RAM_FIRST));
    level_of(run.chip, "PC");
}

static void on_cycle(void *user, uint64_t cycle, uint16_t address, uint8_t data, bool write)
{
    (void)user, (void)cycle, (void)address, (void)data, (void)write;
    peek_if_wanted();
}

static void on_write(void *user, uint16_t address, uint8_t value, uint64_t cycle)
{
    (void)user;
    mix(&run.result.reports, cycle << 16 | (unsigned)address << 8 | value);
    peek_if_wanted();
}

/* A sum, since pins that change in one cycle may be told in any order. */
static void on_pin(void *user, mcu68_pin pin, uint32_t levels, uint64_t cycle)
{
    (void)user;
    uint64_t digest = pin;
    mix(&digest, cycle << 8 | levels);
    run.result.pin_changes += digest;
    peek_if_wanted();
}

static void set_watches(void)
{
    static const char *const ports[] = {"PA", "PB", "PC", "PD"};
    assert_true(mcu68_watch_writes(run.chip, REPORT, on_write, NULL, NULL));
    assert_true(mcu68_watch_writes(run.chip, PORTC, on_write, NULL, NULL));
    if (run.manner->watches_bus)
        assert_true(mcu68_watch_bus(run.chip, on_cycle, NULL, NULL));
    for (size_t i = 0; run.manner->watches_pins && i < COUNT_OF(ports); i++)
        assert_true(mcu68_watch_pin(run.chip, pin_named(run.chip, ports[i]), on_pin, NULL, NULL));
}

/* A wild program that meets an undefined opcode in RAM or a register is sent somewhere else. */
static void advance_to(uint64_t cycle)
{
    while (mcu68_cycles(run.chip) < cycle) {
        uint64_t length = cycle - mcu68_cycles(run.chip);
        uint64_t cut = 1 + random_below(&run.cutting_seed, run.manner->longest_call);
        if (run.manner->longest_call && cut < length)
            length = cut;
        if (mcu68_run(run.chip, length) == MCU68_UNDEFINED)
            mcu68_set_register(run.chip, MCU68_PC,
                               (uint16_t)(ROM_FIRST + mcu68_cycles(run.chip) % 0xF00));
        peek_if_wanted();
    }
}

static void note_state(void)
{
    for (mcu68_register name = MCU68_A; name <= MCU68_CC; name++)
        mix(&run.result.states, (uint64_t)mcu68_get_register(run.chip, name));
    look_at_everything(&run.result.states);
}

/* Most levels are set in advance, so that they change in the middle of a call. */
static struct result run_in(const struct manner *manner, enum style style, uint64_t seed)
{
    run.chip = random_chip(style, seed);
    run.manner = manner;
    run.result = (struct result){0};
    set_watches();
    for (struct input input = {0}; input.cycle < CYCLES; next_input(&input, style, &seed)) {
        if (!input.analog && random_below(&seed, 8)) {
            assert_true(mcu68_drive_pin_at(run.chip, pin_of(run.chip, input.line),
                                           (uint32_t)input.value, input.cycle));
            continue;
        }
        advance_to(input.cycle);
        apply_input(run.chip, &input);
        if (random_below(&seed, 20) == 0)
            note_state();
    }
    note_state();
    return run.result;
}

static void assert_same_as(const struct manner *plain, const struct manner *other)
{
    for (enum style style = ORDERLY; style <= WILD; style++) {
        for (uint64_t seed = 0; seed < SEEDS; seed++) {
            struct result expected = run_in(plain, style, seed);
            struct result actual = run_in(other, style, seed);
            if (actual.states != expected.states || actual.reports != expected.reports ||
                (plain->watches_pins && actual.pin_changes != expected.pin_changes))
                fail_test("style %d, seed %d: \"%s\" differs from \"%s\"", style, (int)seed,
                          other->name, plain->name);
        }
    }
}

static const struct manner fast = {.name = "fast"};
static const struct manner fast_with_pins = {.name = "fast, pins watched", .watches_pins = true};

TEST(the_exact_path_agrees_with_the_fast)
{
    assert_same_as(&fast, &(struct manner){.name = "exact", .watches_bus = true});
}

TEST(cuts_at_random_cycles_change_nothing)
{
    assert_same_as(&fast, &(struct manner){.name = "cut", .longest_call = 60});
}

TEST(one_cycle_to_a_call_changes_nothing)
{
    assert_same_as(&fast, &(struct manner){.name = "stepped", .longest_call = 1});
}

TEST(watching_pins_changes_nothing)
{
    assert_same_as(&fast, &fast_with_pins);
}

TEST(pins_change_in_the_same_cycles_on_both_paths)
{
    assert_same_as(&fast_with_pins,
                   &(struct manner){.name = "stepped", .longest_call = 1, .watches_pins = true});
}

TEST(peeking_between_calls_and_from_callbacks_changes_nothing)
{
    assert_same_as(&fast,
                   &(struct manner){.name = "cut, peeking", .longest_call = 60, .peeks = true});
    assert_same_as(&fast_with_pins, &(struct manner){.name = "all watched, peeking",
                                                     .watches_bus = true,
                                                     .watches_pins = true,
                                                     .peeks = true});
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_exact_path_agrees_with_the_fast),
        cmocka_unit_test(cuts_at_random_cycles_change_nothing),
        cmocka_unit_test(one_cycle_to_a_call_changes_nothing),
        cmocka_unit_test(watching_pins_changes_nothing),
        cmocka_unit_test(pins_change_in_the_same_cycles_on_both_paths),
        cmocka_unit_test(peeking_between_calls_and_from_callbacks_changes_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, clear_bench);
}
