/* The timer and the SCI, which work only when they must, against a model that steps every cycle. */
#include "m6801/model.h"
#include "m6801/random_program.h"

enum { SEEDS = 30, RUN_CYCLES = 150000 };

static struct {
    struct model model;
    int seed;
    bool pins_watched;
    int watched_pins;
    int last_request, last_opcode;
    bool just_wrote;
    int tcsr_seen, trcsr_seen, vectors_seen;
} run;

static void compare(const char *what, int address, int actual, int expected)
{
    if (actual != expected)
        fail_test("seed %d, vendor %d, cycle %d: %s %02X is %02X, not %02X", run.seed,
                  run.model.vendor, now(), what, address, actual, expected);
}

static void check_read(int address, int data)
{
    int expected = model_peek(&run.model, address);
    if (expected >= 0)
        compare("the read of", address, data, expected);
    if (address >= SCI_VECTOR && address <= ICF_VECTOR && address % 2 == 0) {
        int request = model_request(&run.model);
        compare("vector", 0, address, request ? request : SCI_VECTOR);
        run.vectors_seen |= 1 << (address - SCI_VECTOR) / 2;
    }
    run.tcsr_seen |= address == TCSR ? data : 0;
    run.trcsr_seen |= address == TRCSR ? data : 0;
}

static void follow_cycle(void *user, uint64_t cycle, uint16_t address, uint8_t data, bool write)
{
    (void)user, (void)cycle;
    if (run.pins_watched)
        compare("watched port", 2, run.watched_pins, model_pins(&run.model));
    if (!write)
        check_read(address, data);
    run.last_request = model_request(&run.model);
    run.just_wrote = write;
    model_finish_cycle(&run.model, (struct bus_cycle){address, data, write});
}

static void check_no_interrupt_is_missed(void *user, mcu68_chip *running)
{
    (void)user, (void)running;
    bool masked = get(MCU68_CC) & CC_I || run.last_opcode == CLI || run.last_opcode == TAP;
    if (!masked)
        compare("unserved request", 0, run.last_request, 0);
    run.last_opcode = peek(get(MCU68_PC));
}

static void note_pins(void *user, mcu68_pin pin, uint32_t levels, uint64_t cycle)
{
    (void)user, (void)pin;
    compare("the cycle of an edge on port", 2, (int)cycle, now());
    run.watched_pins = (int)levels;
}

/* An edge of no width, made by the chip and the world in one cycle, is outside the model. */
static void toggle(int lines)
{
    if (run.just_wrote)
        return;
    run.model.outside ^= lines;
    drive(chip, "P2", (uint32_t)run.model.outside);
}

/* Noise on the inputs, which leaves P23 idle for long stretches and now and then ends a wait. */
static void disturb(uint64_t *seed)
{
    bool serial_idle = now() / 1000 % 3 == 0 && run.model.outside & P23;
    uint32_t choice = random_below(seed, 200);
    if (choice < 8)
        toggle(P20);
    else if (choice < 50 && !serial_idle)
        toggle(P23);
    else if (choice >= 50)
        toggle(P22);
    drive(chip, "NMI", choice != 0 || get(MCU68_SP) < STACK - 21);
}

static void follow_program(const char *part, enum model_vendor vendor, int number)
{
    uint64_t seed = (uint64_t)number * 3 + vendor;
    int mode = vendor == HD6803 ? 2 : 7;
    power_on_with_random_program(part, mode, TAME, &seed);
    run.model = model_after_reset(vendor, mode);
    run.seed = number;
    run.watched_pins = 0x1F;
    assert_true(mcu68_watch_bus(chip, follow_cycle, &run, NULL));
    assert_true(mcu68_watch_instructions(chip, check_no_interrupt_is_missed, &run, NULL));
    if (run.pins_watched)
        assert_true(mcu68_watch_pin(chip, pin_named(chip, "P2"), note_pins, &run, NULL));

    run_until(20);
    while (now() < RUN_CYCLES) {
        bool hectic = now() / 10000 % 2;
        run_until(now() + 1 + (int)random_below(&seed, hectic ? 8 : 200));
        disturb(&seed);
    }
}

static void follow_programs(bool pins_watched)
{
    memset(&run, 0, sizeof run);
    run.pins_watched = pins_watched;
    for (int number = 0; number < SEEDS; number++) {
        follow_program("mc6801", MOTOROLA, number);
        follow_program("hd68p01m0", HD68P01, number);
        follow_program("hd6803", HD6803, number);
    }
    assert_int_equal(run.tcsr_seen, 0xFF);
    assert_int_equal(run.trcsr_seen, 0xFF);
    assert_int_equal(run.vectors_seen, 0xF);
}

TEST(the_chip_matches_the_model_with_its_pins_unwatched)
{
    follow_programs(false);
}

TEST(the_chip_matches_the_model_with_its_pins_watched)
{
    follow_programs(true);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_chip_matches_the_model_with_its_pins_unwatched),
        cmocka_unit_test(the_chip_matches_the_model_with_its_pins_watched),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
