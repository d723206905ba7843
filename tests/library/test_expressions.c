/* The debugger's expressions and assignments. The compiler is the judge of C's operators. */
#include "support/testing.h"

#include <mcu68/asm.h>
#include <mcu68/debug.h>

static mcu68_chip *chip;

static int make_chip(void **state)
{
    (void)state;
    chip = mcu68_create("mc6801", NULL);
    mcu68_assembler *as = mcu68_assembler_create(NULL);
    bool ok = mcu68_assembler_add_text(as, "t.asm",
                                       " processor 6803\ncount equ $90\nface equ 7\n org $F800\n"
                                       "reset bra reset\n org $FFFE\n dc.w reset\n",
                                       NULL) &&
              mcu68_assemble(as, NULL) && mcu68_load_assembly(chip, MCU68_AS_MAPPED, as, NULL);
    mcu68_assembler_destroy(as);
    mcu68_run(chip, 30);
    mcu68_set_register(chip, MCU68_A, 0x12);
    mcu68_set_register(chip, MCU68_B, 0x34);
    mcu68_set_register(chip, MCU68_X, 0x80);
    return !(ok && mcu68_poke(chip, 0x90, 0xAB) && mcu68_poke(chip, 0x91, 0xCD));
}

static int destroy_chip(void **state)
{
    (void)state;
    mcu68_destroy(chip);
    return 0;
}

static int64_t evaluate(const char *text, bool is_address)
{
    int64_t value = 0;
    mcu68_error error;
    if (!mcu68_evaluate(chip, text, is_address, &value, &error))
        fail_test("%s: %s", text, error.message);
    return value;
}

static void assert_value(const char *text, int64_t expected)
{
    if (evaluate(text, false) != expected)
        fail_test("%s is %lld, not %lld", text, (long long)evaluate(text, false),
                  (long long)expected);
}

static void assert_refused(const char *text, const char *message)
{
    mcu68_error error;
    assert_false(mcu68_evaluate(chip, text, false, &(int64_t){0}, &error));
    assert_contains(error.message, message);
}

static void assign(const char *text)
{
    mcu68_error error;
    if (!mcu68_assign(chip, text, &error))
        fail_test("%s: %s", text, error.message);
}

static void assert_not_assigned(const char *text, const char *message)
{
    mcu68_error error;
    assert_false(mcu68_assign(chip, text, &error));
    assert_contains(error.message, message);
}

#pragma GCC diagnostic ignored "-Wparentheses"

TEST(operators_are_those_of_c)
{
    /* Variables keep the compiler from doubting what constants would mean. */
    const volatile int64_t A = 0x12;
    const volatile int64_t B = 0x34;
#define ASSERT_AS_IN_C(expression) assert_value(#expression, expression)
    ASSERT_AS_IN_C(A + B * 3 - 4);
    ASSERT_AS_IN_C((A + B) * 3);
    ASSERT_AS_IN_C(100 - A - B);
    ASSERT_AS_IN_C(1000 / A / 2 % 7);
    ASSERT_AS_IN_C(-B / 5 + -B % 5);
    ASSERT_AS_IN_C(A << 2 + 1 >> 1);
    ASSERT_AS_IN_C(A | B ^ 0x3C & 0x0F);
    ASSERT_AS_IN_C(A & B == 0x34);
    ASSERT_AS_IN_C(A<B == B> A);
    ASSERT_AS_IN_C((A <= 18) + 2 * (A < 18) + 4 * (A >= 18) + 8 * (A > 18) + 16 * (A != 18));
    ASSERT_AS_IN_C(A || B && A - 18);
    ASSERT_AS_IN_C(~A + !B + !!B);
    ASSERT_AS_IN_C('z' - 'a');
    assert_value("0 && 1 / 0", 0);
    assert_value("A || 1 % 0", 1);
    assert_value("(1 << 63) / -1", INT64_MIN);
}

TEST(numbers_are_decimal_except_where_an_address_is_expected)
{
    assert_value("10", 10);
    assert_value("$10 + 0x10 + %10", 34);
    assert_value("7 %10", 7);
    assert_value("FF", 255);
    assert_value("2e9", 2000000000);
    assert_value("%1000000000000000000000", 1 << 21);
    assert_value("[X+10] + 10", 0xAB + 10);
    assert_int_equal(evaluate("10", true), 16);
    assert_int_equal(evaluate("2e9", true), 0x2E9);
}

TEST(names_are_registers_symbols_and_pins)
{
    assert_value("a + $b", 0x46);
    assert_value("D", 0x1234);
    assert_value("$PC", 0xF800);
    assert_value("$A + $B + $D + $CC", 10 + 11 + 13 + 0xCC);
    assert_value("cycles", 30);
    assert_value("count", 0x90);
    assert_value("face", 7);
    assert_value("*count + 1", 0xAC);
    assert_value("w[count]", 0xABCD);
    assert_value("TCSR", 8);
    drive(chip, "P1", 0x5A);
    assert_value("P1", 0x5A);
    assert_value("P11 - P10", 1);
}

TEST(a_mistake_is_named)
{
    char deep[1000] = "";
    memset(deep, '(', sizeof deep - 1);
    assert_refused(deep, "nested too deeply");
    assert_refused("", "expected a value");
    assert_refused("1 +", "expected a value");
    assert_refused("(1", "expected ')'");
    assert_refused("[1", "expected ']'");
    assert_refused("1 2", "unexpected '2'");
    assert_refused("A = 1", "compare with ==");
    assert_refused("1 && 1 / 0", "division by zero");
    assert_refused("cuont", "count");
    assert_refused("%12", "%12");
    assert_refused("$FFFFFFFFFFFFFFFFF", "FFFF");
}

TEST(assignments_reach_registers_memory_and_pins)
{
    assign("D = $BEEF");
    assert_int_equal(mcu68_get_register(chip, MCU68_A), 0xBE);
    assert_int_equal(mcu68_get_register(chip, MCU68_B), 0xEF);
    assign("A=-1");
    assert_int_equal(mcu68_get_register(chip, MCU68_A), 0xFF);
    assign("PC = 90");
    assert_int_equal(mcu68_get_register(chip, MCU68_PC), 0x90);
    assign("count = 10");
    assert_int_equal(mcu68_peek(chip, 0x90), 10);
    assign("w[X] = $0102");
    assert_int_equal(mcu68_peek(chip, 0x80) << 8 | mcu68_peek(chip, 0x81), 0x0102);
    assign("TCSR = 8");
    assert_int_equal(mcu68_peek(chip, 8), 8);
    assign("P17 = 0");
    assert_int_equal(level_of(chip, "P17"), 0);
    assign("P17 = Z");
    assert_int_equal(level_of(chip, "P17"), 1);
}

TEST(a_refused_assignment_changes_nothing)
{
    assert_true(mcu68_poke(chip, 0xFF, 0x55));
    assert_not_assigned("w[FF] = 0", "no memory or register at $0100");
    assert_int_equal(mcu68_peek(chip, 0xFF), 0x55);
    assert_not_assigned("A = 256", "does not fit in 8 bits");
    assert_not_assigned("A = -129", "does not fit in 8 bits");
    assert_not_assigned("A 5", "is written as");
    assert_int_equal(mcu68_get_register(chip, MCU68_A), 0x12);
    assert_not_assigned("P17 = 2", "does not fit");
    assert_not_assigned("P17 = 2.5V", "cannot take a voltage");
    assert_not_assigned("cycles = 1", "cannot be set");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_setup_teardown(operators_are_those_of_c, make_chip, destroy_chip),
        cmocka_unit_test_setup_teardown(numbers_are_decimal_except_where_an_address_is_expected,
                                        make_chip, destroy_chip),
        cmocka_unit_test_setup_teardown(names_are_registers_symbols_and_pins, make_chip,
                                        destroy_chip),
        cmocka_unit_test_setup_teardown(a_mistake_is_named, make_chip, destroy_chip),
        cmocka_unit_test_setup_teardown(assignments_reach_registers_memory_and_pins, make_chip,
                                        destroy_chip),
        cmocka_unit_test_setup_teardown(a_refused_assignment_changes_nothing, make_chip,
                                        destroy_chip),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
