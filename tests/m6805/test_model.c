/* The product's lazy peripherals against a model that steps in every cycle. */
#include "model.h"
#include "opcode_map.h"

enum { SEEDS = 400, CYCLES = 25000, VECTOR_READ = 8 };

static struct comparison {
    mcu68_chip *chip;
    struct model model;
    uint64_t seed;
    uint64_t sequence_end, vector_cycle;
    uint64_t instruction_start;
    bool watches_c6;
    unsigned c6;
} comparison;

/* Proof that the programs reach what they are meant to. */
static unsigned interrupts[VECTOR_COUNT], collisions;

static void expect(uint64_t cycle, const char *what, int actual, int expected)
{
    if (actual != expected)
        fail_test("seed %d, cycle %d: %s is $%X, but $%X in the model", (int)comparison.seed,
                  (int)cycle, what, actual, expected);
}

static void expect_register(uint64_t cycle, uint16_t address, uint8_t actual)
{
    int expected = model_peek(&comparison.model, address);
    if (expected >= 0)
        expect(cycle, "address and data", address << 8 | actual, address << 8 | expected);
}

static void note_instruction(void *user, mcu68_chip *chip)
{
    (void)user;
    comparison.instruction_start = mcu68_cycles(chip);
}

static void note_c6(void *user, mcu68_pin pin, uint32_t level, uint64_t cycle)
{
    (void)user;
    (void)pin;
    expect(cycle, "the cycle of a change on C6", (int)cycle, (int)mcu68_cycles(comparison.chip));
    comparison.c6 = level;
}

static void check_start_of_sequence(uint64_t cycle, uint8_t opcode)
{
    bool masked = mcu68_get_register(comparison.chip, MCU68_CC) & CC_I;
    bool interrupted = comparison.instruction_start != cycle;
    expect(cycle, "whether an interrupt starts", interrupted,
           !masked && model_requests(&comparison.model));
    comparison.sequence_end += interrupted ? ENTRY_CYCLES : sheet_cycles(opcode);
    if (interrupted)
        comparison.vector_cycle = cycle + VECTOR_READ;
}

static void follow_cycle(void *user, uint64_t cycle, uint16_t address, uint8_t data, bool write)
{
    struct model *model = user;
    if (cycle == comparison.sequence_end)
        check_start_of_sequence(cycle, data);
    /* The product's choice: the highest request wins as the vector is read. */
    if (cycle == comparison.vector_cycle) {
        enum vector vector = model_acknowledge(model);
        expect(cycle, "the vector", address, vector_at(EPROM_4K, vector));
        interrupts[vector]++;
    }
    if (comparison.watches_c6)
        expect(cycle, "C6", (int)comparison.c6, (int)model_c6(model));
    if (!write)
        expect_register(cycle, address, data);
    collisions += write && address == PORTC && model->matching;
    model_cycle(model, address, data, write);
}

static void begin(uint64_t seed)
{
    mcu68_chip *chip = random_chip(ORDERLY, seed);
    comparison = (struct comparison){.chip = chip,
                                     .seed = seed,
                                     .sequence_end = FIRST_FETCH,
                                     .vector_cycle = UINT64_MAX,
                                     .watches_c6 = seed % 2,
                                     .c6 = 1};
    model_reset(&comparison.model);
    assert_true(mcu68_watch_bus(chip, follow_cycle, &comparison.model, NULL));
    assert_true(mcu68_watch_instructions(chip, note_instruction, NULL, NULL));
    if (comparison.watches_c6)
        assert_true(mcu68_watch_pin(chip, pin_named(chip, "PC6"), note_c6, NULL, NULL));
}

/* Peeks are rare, because they wake what should be tested asleep. */
static void compare_one_program(uint64_t seed)
{
    begin(seed);
    mcu68_chip *chip = comparison.chip;
    for (struct input input = {0}; input.cycle < CYCLES; next_input(&input, ORDERLY, &seed)) {
        run_to(chip, input.cycle);
        apply_input(chip, &input);
        model_input(&comparison.model, &input);
        if (random_below(&seed, 50) == 0)
            for (unsigned address = 0; address < RAM_FIRST; address++)
                expect_register(input.cycle, (uint16_t)address,
                                mcu68_peek(chip, (uint16_t)address));
    }
}

TEST(every_read_every_interrupt_and_c6_agree_with_the_model)
{
    for (uint64_t seed = 0; seed < SEEDS; seed++)
        compare_one_program(seed);
    for (enum vector vector = BY_INT1; vector < VECTOR_COUNT; vector++)
        assert_in_range(interrupts[vector], 500, UINT32_MAX);
    assert_in_range(collisions, 20, UINT32_MAX);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_read_every_interrupt_and_c6_agree_with_the_model),
    };
    return cmocka_run_group_tests(tests, NULL, clear_bench);
}
