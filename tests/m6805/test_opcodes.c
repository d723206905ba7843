/* Every opcode against the data sheet's tables 8 to 14, on each of the product's paths. */
#include "opcode_map.h"
#include "trial.h"

enum { TRIALS_PER_OPCODE = 400 };

static struct trial trial;

/* Half are values at which carries, signs and page ends turn, or that address TDR2 or RAM. */
static uint8_t telling_byte(uint64_t *seed)
{
    static const uint8_t edges[] = {0, 0, 0, 1, 0x0F, TDR2, 0x1F, 0x20, 0x40, 0x7F, 0x80, 0xFF};
    return random_below(seed, 2) ? edges[random_below(seed, COUNT_OF(edges))]
                                 : (uint8_t)random_next(seed);
}

static uint16_t telling_pc(uint64_t *seed)
{
    switch (random_below(seed, 8)) {
    case 0: return (uint16_t)(RAM_FIRST + random_below(seed, 0x60));
    case 1: return (uint16_t)(0x1FF0 + random_below(seed, 14));
    case 2: return (uint16_t)(0xFFC + random_below(seed, 4));
    default: return (uint16_t)(ROM_FIRST + random_below(seed, 0x1F70));
    }
}

static bool try_at_random(unsigned opcode, uint64_t *seed)
{
    struct reference *cpu = &trial.cpu;
    cpu->a = telling_byte(seed);
    cpu->x = telling_byte(seed);
    cpu->cc = (uint8_t)random_next(seed);
    cpu->sp = 0x40 | (telling_byte(seed) & 0x3F);
    cpu->pc = telling_pc(seed);
    for (int i = 0; i < 8; i++)
        trial_store(&trial, RAM_FIRST + random_below(seed, 0x60), telling_byte(seed));
    trial_store(&trial, cpu->pc, opcode);
    trial_store(&trial, cpu->pc + 1U, telling_byte(seed));
    trial_store(&trial, cpu->pc + 2U, telling_byte(seed));
    return trial_run(&trial);
}

TEST(every_opcode_matches_the_sheet_on_every_path)
{
    for (enum path path = 0; path < PATH_COUNT; path++) {
        uint64_t seed = path;
        unsigned defined = 0;
        trial_begin(&trial, path, seed);
        for (unsigned opcode = 0; opcode < 256; opcode++) {
            if (!sheet_cycles(opcode))
                continue;
            defined++;
            for (int done = 0; done < TRIALS_PER_OPCODE;) {
                done += try_at_random(opcode, &seed);
                assert_same_ram(&trial);
            }
        }
        assert_int_equal(defined, 207);
    }
}

static void try_branch(unsigned opcode, unsigned cc, unsigned offset)
{
    trial.cpu.cc = (uint8_t)cc;
    trial.cpu.pc = START;
    trial_store(&trial, START, opcode);
    trial_store(&trial, START + 1, offset);
    assert_true(trial_run(&trial));
}

TEST(branches_follow_every_set_of_flags_to_every_distance)
{
    for (enum path path = 0; path < PATH_COUNT; path++) {
        trial_begin(&trial, path, 1);
        for (unsigned opcode = 0x20; opcode <= 0x2F; opcode++)
            for (unsigned cc = 0; cc < 32; cc++)
                for (unsigned offset = 0; offset < 256; offset++)
                    try_branch(opcode, cc, offset);
    }
}

TEST(bil_and_bih_follow_the_level_of_int1_and_not_its_latch)
{
    for (enum path path = 0; path < PATH_COUNT; path++) {
        trial_begin(&trial, path, 2);
        for (unsigned level = 0; level < 2; level++) {
            drive(trial.chip, "INT1", level);
            trial.cpu.int1_high = level;
            try_branch(0x2E, CC_I, 0x10);
            assert_int_equal(trial.cpu.pc, START + (level ? 2 : 0x12));
            try_branch(0x2F, CC_I, 0x10);
            assert_int_equal(trial.cpu.pc, START + (level ? 0x12 : 2));
        }
    }
}

/* The cycle is the product's choice. */
TEST(bil_sees_the_pin_in_its_second_cycle)
{
    for (unsigned low_in = 0; low_in < 4; low_in++) {
        mcu68_chip *chip = bench_chip();
        mcu68_pin pin = pin_named(chip, "INT1");
        load_at(chip, START, BYTES(0x2E, 0x02, 0x20, 0xFE, 0x20, 0xFE));
        assert_true(mcu68_drive_pin_at(chip, pin, 0, FIRST_FETCH + low_in));
        assert_true(mcu68_drive_pin_at(chip, pin, 1, FIRST_FETCH + low_in + 1));
        run_to(chip, 100);
        assert_int_equal(mcu68_get_register(chip, MCU68_PC), START + (low_in == 1 ? 4 : 2));
    }
}

/* The product's choice. TDR2 holds the number of the cycle. */
TEST(a_register_is_modified_from_the_first_of_its_reads)
{
    static const struct {
        uint8_t opcode, result;
    } cases[] = {{0x3C, 0x14}, {0x33, 0xEC}, {0x1E, 0x93}, {0x11, 0x12}}; /* INC COM BSET7 BCLR0 */
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        mcu68_chip *chip = bench_chip();
        run_to(chip, 0x10);
        start_code(chip, BYTES(cases[i].opcode, TDR2));
        assert_int_equal(peek_in(chip, 0x10 + sheet_cycles(cases[i].opcode), TDR2),
                         cases[i].result);
    }
}

TEST(each_undefined_opcode_stops_the_run_once_fetched)
{
    unsigned undefined = 0;
    for (unsigned opcode = 0; opcode < 256; opcode++) {
        if (sheet_cycles(opcode))
            continue;
        undefined++;
        static const uint64_t budgets[] = {FIRST_FETCH + 3, 1000}; /* exact, and fast */
        for (size_t i = 0; i < COUNT_OF(budgets); i++) {
            mcu68_chip *chip = bench_chip();
            poke(chip, START + 1, opcode);
            assert_int_equal(mcu68_run(chip, budgets[i]), MCU68_UNDEFINED);
            assert_int_equal(mcu68_get_register(chip, MCU68_PC), START + 1);
            assert_int_equal(mcu68_cycles(chip), FIRST_FETCH + 3);
        }
    }
    assert_int_equal(undefined, 49);
}

TEST(undefined_opcodes_cannot_be_made_to_run)
{
    mcu68_error error;
    assert_false(mcu68_set_option(bench_chip(), MCU68_RUN_UNDEFINED, 1, &error));
    assert_contains(error.message, "undefined opcodes");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_opcode_matches_the_sheet_on_every_path),
        cmocka_unit_test(branches_follow_every_set_of_flags_to_every_distance),
        cmocka_unit_test(bil_and_bih_follow_the_level_of_int1_and_not_its_latch),
        cmocka_unit_test(bil_sees_the_pin_in_its_second_cycle),
        cmocka_unit_test(a_register_is_modified_from_the_first_of_its_reads),
        cmocka_unit_test(each_undefined_opcode_stops_the_run_once_fetched),
        cmocka_unit_test(undefined_opcodes_cannot_be_made_to_run),
    };
    return cmocka_run_group_tests(tests, NULL, clear_bench);
}
