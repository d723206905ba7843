/* Results and flags for all 8-bit operands, and for the 16-bit ones that matter. */
#include "m6801/trial.h"

enum { ABA = 0x1B, DAA = 0x19, ORIGIN = 0x8000 };

static uint64_t seed = 1;

/* The flags that an operation does not read are random, to show that it keeps or sets them. */
static struct cpu_state state_with(int a, int b, int carry)
{
    return (struct cpu_state){
        .a = a, .b = b, .pc = ORIGIN, .cc = (random_byte(&seed) & ~1) | carry};
}

static struct cpu_state tried(struct cpu_state before, int opcode, int operands)
{
    const struct prediction *done = try_instruction(before, instruction(opcode, operands));
    assert_non_null(done);
    return done->after;
}

static void on_both_paths(void (*try_opcode)(int opcode), const int *opcodes, size_t count)
{
    for (enum path path = FAST_PATH; path <= EXACT_PATH; path++) {
        begin_trials(path);
        for (size_t i = 0; i < count; i++)
            try_opcode(opcodes[i]);
        end_trials();
    }
}

/* The second operand is both the immediate byte and the other accumulator. */
static void try_all_pairs(int opcode)
{
    bool on_b = opcode >= 0xC0;
    for (int inputs = 0; inputs < 0x20000; inputs++) {
        int x = inputs & 0xFF;
        int m = inputs >> 8 & 0xFF;
        tried(state_with(on_b ? m : x, on_b ? x : m, inputs >> 16), opcode, m << 8);
    }
}

TEST(immediate_operations_on_all_bytes)
{
    on_both_paths(try_all_pairs, NUMBERS(0x80, 0x81, 0x82, 0x84, 0x85, 0x86, 0x88, 0x89, 0x8A, 0x8B,
                                         0xC0, 0xC1, 0xC2, 0xC4, 0xC5, 0xC8, 0xC9, 0xCA, 0xCB));
}

TEST(operations_on_both_accumulators_for_all_values)
{
    on_both_paths(try_all_pairs, NUMBERS(0x04, 0x05, 0x10, 0x11, 0x12, 0x13, 0x18, ABA, MUL));
}

/* The byte is in both accumulators, and at 0,X. */
static void try_all_bytes_and_flags(int opcode)
{
    for (int inputs = 0; inputs < 0x4000; inputs++) {
        int byte = inputs & 0xFF;
        struct cpu_state before = {byte, byte, ORIGIN + 2, STACK, ORIGIN, inputs >> 8};
        tried(before, opcode, byte);
    }
}

TEST(operations_on_one_byte_for_all_values_and_flags)
{
    on_both_paths(try_all_bytes_and_flags, NUMBERS(TAP, 0x07, 0x14, 0x15, 0x16, 0x17, DAA, 0x1D));
    int opcodes[45];
    size_t count = 0;
    for (int opcode = 0x40; opcode < 0x70; opcode++)
        if ((opcode & 0x0F) != 0x0E)
            opcodes[count++] = opcode;
    on_both_paths(try_all_bytes_and_flags, opcodes, count);
}

static int packed_decimal(int number)
{
    return number / 10 % 10 << 4 | number % 10;
}

TEST(daa_gives_every_decimal_sum)
{
    begin_trials(FAST_PATH);
    for (int x = 0; x < 100; x++) {
        for (int m = 0; m < 100; m++) {
            struct cpu_state before = state_with(packed_decimal(x), packed_decimal(m), 0);
            struct cpu_state after = tried(tried(before, ABA, 0), DAA, 0);
            assert_int_equal(after.a, packed_decimal(x + m));
            assert_int_equal(after.cc & CC_C, x + m > 99);
        }
    }
}

static void try_words(int opcode, int x, int m)
{
    struct cpu_state before = state_with(x >> 8, x & 0xFF, (int)random_below(&seed, 2));
    before.x = x;
    tried(before, opcode, m);
}

static void try_edges_and_random_words(int opcode)
{
    static const int edges[] = {0x0000, 0x0001, 0x007F, 0x0080, 0x00FF, 0x0100, 0x0FFF, 0x7F00,
                                0x7FFF, 0x8000, 0x8001, 0x80FF, 0xFF00, 0xFFFE, 0xFFFF};
    for (size_t i = 0; i < COUNT_OF(edges); i++)
        for (size_t j = 0; j < COUNT_OF(edges); j++)
            try_words(opcode, edges[i], edges[j]);
    for (int i = 0; i < 20000; i++) {
        int x = random_word(&seed);
        try_words(opcode, x, random_word(&seed));
    }
}

TEST(word_operations)
{
    on_both_paths(try_edges_and_random_words,
                  NUMBERS(0x08, 0x09, 0x3A, 0x83, 0x8C, 0x8E, 0xC3, 0xCC, 0xCE));
}

TEST(branches_for_all_flags_and_offsets)
{
    for (enum path path = FAST_PATH; path <= EXACT_PATH; path++) {
        begin_trials(path);
        for (int opcode = 0x20; opcode < 0x30; opcode++)
            for (int inputs = 0; inputs < 0x4000; inputs++)
                tried((struct cpu_state){.pc = ORIGIN, .cc = inputs >> 8}, opcode,
                      (inputs & 0xFF) << 8);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(immediate_operations_on_all_bytes),
        cmocka_unit_test(operations_on_both_accumulators_for_all_values),
        cmocka_unit_test(operations_on_one_byte_for_all_values_and_flags),
        cmocka_unit_test(daa_gives_every_decimal_sum),
        cmocka_unit_test(word_operations),
        cmocka_unit_test(branches_for_all_flags_and_offsets),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
