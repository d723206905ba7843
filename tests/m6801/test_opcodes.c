/* Every opcode's bus cycles, length, time, results and flags. */
#include "m6801/trial.h"

enum { TRIALS_PER_OPCODE = 400, ENDLESS = '*' };

/* The opcode map of the Hitachi sheets, a row for each high digit. */
static const char *const cycle_map[16] = {
    "2222332233222222", "2222222222222222", "3333333333333333", "33443333553A4A*C",
    "22222222222222*2", "22222222222222*2", "6666666666666636", "6666666666666636",
    "2224222222224633", "3335333333335544", "4446444444446655", "4446444444446655",
    "2224222222223333", "3335333333334444", "4446444444445555", "4446444444445555",
};

/* A dash stands where the instruction goes elsewhere, or nowhere. */
static const char *const length_map[16] = {
    "1111111111111111", "1111111111111111", "-2--------------", "111111111-1-111-",
    "11111111111111-1", "11111111111111-1", "22222222222222-2", "33333333333333-3",
    "2223222222223-33", "2222222222222-22", "2222222222222-22", "3333333333333-33",
    "2223222222223333", "2222222222222222", "2222222222222222", "3333333333333333",
};

static const uint8_t undefined_opcodes[36] = {
    0x00, 0x02, 0x03, 0x12, 0x13, 0x14, 0x15, 0x18, 0x1A, 0x1C, 0x1D, 0x1E,
    0x1F, 0x41, 0x42, 0x45, 0x4B, 0x4E, 0x51, 0x52, 0x55, 0x5B, 0x5E, 0x61,
    0x62, 0x65, 0x6B, 0x71, 0x72, 0x75, 0x7B, 0x87, 0x8F, 0xC7, 0xCD, 0xCF,
};

static void assert_fits_the_map(int opcode, int pc, const struct prediction *done)
{
    char cycles = cycle_map[opcode >> 4][opcode & 0x0F];
    char length = length_map[opcode >> 4][opcode & 0x0F];
    if (cycles == ENDLESS)
        assert_int_equal(done->length, FOLLOWED_CYCLES);
    else
        assert_int_equal(done->length, cycles <= '9' ? cycles - '0' : cycles - 'A' + 10);
    if (length != '-')
        assert_int_equal(done->after.pc, (pc + length - '0') & 0xFFFF);
}

static void try_opcode(int opcode, uint64_t *seed)
{
    for (int trials = 0; trials < TRIALS_PER_OPCODE;) {
        struct cpu_state before;
        int *const words[] = {&before.x, &before.sp, &before.pc, &before.a};
        for (size_t i = 0; i < COUNT_OF(words); i++)
            *words[i] = random_word(seed);
        before.b = before.a & 0xFF;
        before.a >>= 8;
        before.cc = random_byte(seed);
        const struct prediction *done =
            try_instruction(before, instruction(opcode, random_word(seed)));
        if (done) {
            assert_fits_the_map(opcode, before.pc, done);
            trials++;
        }
    }
}

TEST(every_opcode_follows_the_cycle_table)
{
    uint64_t seed = 1;
    for (enum path path = FAST_PATH; path < PATH_COUNT; path++) {
        begin_trials(path);
        for (int opcode = 0; opcode < 0x100; opcode++)
            try_opcode(opcode, &seed);
        end_trials();
    }
}

TEST(only_the_undefined_opcodes_stop_a_run)
{
    static const uint64_t run_lengths[] = {2, 100};
    power_on("mc6803", 2);
    for (int opcode = 0; opcode < 0x100; opcode++) {
        bool undefined = memchr(undefined_opcodes, opcode, sizeof undefined_opcodes);
        for (size_t i = 0; i < COUNT_OF(run_lengths); i++) {
            int start = now();
            execute_at(start, BYTES((uint8_t)opcode, NOP, NOP));
            bool stopped = mcu68_run(chip, run_lengths[i]) == MCU68_UNDEFINED && now() == start + 1;
            assert_int_equal(stopped, undefined);
            assert_true(!undefined || get(MCU68_PC) == CODE);
        }
    }
}

TEST(an_undefined_opcode_runs_once_that_is_allowed)
{
    power_on("mc6803", 2);
    execute_at(10, BYTES(NOP, 0x03));
    assert_int_equal(mcu68_run(chip, 100), MCU68_UNDEFINED);
    assert_int_equal(mcu68_run(chip, 100), MCU68_UNDEFINED);
    assert_int_equal(now(), 13);
    assert_true(mcu68_set_option(chip, MCU68_RUN_UNDEFINED, 1, NULL));
    run_until(14);
    assert_int_equal(get(MCU68_A), 0xFF);
    assert_int_equal(get(MCU68_PC), CODE + 2);
}

TEST(only_reset_ends_the_test_opcodes)
{
    for (uint8_t opcode = 0x4E; opcode <= 0x5E; opcode += 0x10) {
        power_on("mc6803", 2);
        assert_true(mcu68_set_option(chip, MCU68_RUN_UNDEFINED, 1, NULL));
        execute_at(10, BYTES(CLI, opcode));
        drive_at(20, "NMI", 0);
        drive_at(20, "IRQ1", 0);
        run_until(12 + 0x10000);
        record_bus();
        assert_reads(now(), NUMBERS(CODE + 1, CODE + 2, CODE + 3));
        reset_until(70000);
        run_until(70100);
        assert_int_equal(get(MCU68_PC), CODE);
    }
}

/* Each instruction makes a dummy read of $09, which is the second step of clearing TOF. */
TEST(dummy_reads_have_side_effects)
{
    static const struct {
        int sp;
        uint8_t code[3];
    } cases[] = {
        {COUNTER, {0x30, NOP, NOP}},    /* TSX */
        {COUNTER, {0x31, NOP, NOP}},    /* INS */
        {COUNTER, {0x32, NOP, NOP}},    /* PULA */
        {COUNTER, {0x34, NOP, NOP}},    /* DES */
        {COUNTER, {0x38, NOP, NOP}},    /* PULX */
        {COUNTER + 7, {SWI, NOP, NOP}}, /* after stacking */
        {COUNTER + 7, {WAI, NOP, NOP}},
        {STACK, {0x7F, 0x00, COUNTER}}, /* CLR, before the counter overflows again */
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        power_on("mc6803", 2);
        assert_true(read_at(0x10010, TCSR) & TOF);
        set(MCU68_SP, cases[i].sp);
        execute_at(now(), cases[i].code, sizeof cases[i].code);
        run_until(now() + (cases[i].sp == STACK ? 6 : 100));
        assert_false(peek(TCSR) & TOF);
    }
}

static uint8_t count_read(void *user, uint16_t address, uint64_t cycle)
{
    (void)address, (void)cycle;
    ++*(int *)user;
    return 0;
}

TEST(idle_cycles_are_reads_of_ffff)
{
    int reads = 0;
    power_on("mc6803", 2);
    execute_at(10, BYTES(MUL, MUL, MUL, WAI));
    assert_true(mcu68_map_device(chip, 0xFFFF, 0xFFFF, count_read, NULL, &reads, NULL));
    run_until(200);
    assert_int_equal(reads, 24);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_opcode_follows_the_cycle_table),
        cmocka_unit_test(only_the_undefined_opcodes_stop_a_run),
        cmocka_unit_test(an_undefined_opcode_runs_once_that_is_allowed),
        cmocka_unit_test(only_reset_ends_the_test_opcodes),
        cmocka_unit_test(dummy_reads_have_side_effects),
        cmocka_unit_test(idle_cycles_are_reads_of_ffff),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
