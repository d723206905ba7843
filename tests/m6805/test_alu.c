/* Every operand of every arithmetic and logical operation. */
#include "opcode_map.h"
#include "trial.h"

enum { OPERAND = 0x30 };

static const enum path paths[] = {EXACT_STEPPED, FAST};
static struct trial trial;

static void run_with(unsigned a, unsigned x, unsigned cc)
{
    trial.cpu.a = (uint8_t)a;
    trial.cpu.x = (uint8_t)x;
    trial.cpu.cc = (uint8_t)cc;
    trial.cpu.pc = START;
    assert_true(trial_run(&trial));
}

/* Every flag goes in both set and clear. */
static void try_every_pair(unsigned opcode)
{
    trial_store(&trial, START, opcode);
    for (unsigned operand = 0; operand < 256; operand++) {
        trial_store(&trial, START + 1, operand);
        for (unsigned value = 0; value < 256; value++) {
            run_with(value, ~value, 0);
            run_with(value, ~value, 0x1F);
        }
    }
}

TEST(register_and_memory_operations_take_every_pair_of_operands)
{
    for (size_t i = 0; i < COUNT_OF(paths); i++) {
        trial_begin(&trial, paths[i], 1);
        for (unsigned opcode = 0xA0; opcode <= 0xAF; opcode++)
            if (sheet_cycles(opcode) == 2)
                try_every_pair(opcode);
    }
}

static void try_every_value(unsigned opcode)
{
    trial_store(&trial, START, opcode);
    trial_store(&trial, START + 1, OPERAND);
    for (unsigned value = 0; value < 256; value++) {
        for (unsigned cc = 0; cc < 32; cc++) {
            trial_store(&trial, OPERAND, value);
            run_with(value, ~value, cc);
        }
    }
}

TEST(bit_and_modifying_operations_take_every_value_and_every_set_of_flags)
{
    for (size_t i = 0; i < COUNT_OF(paths); i++) {
        trial_begin(&trial, paths[i], 2);
        for (unsigned opcode = 0x00; opcode <= 0x5F; opcode++)
            if (sheet_cycles(opcode) && opcode >> 4 != 2)
                try_every_value(opcode);
    }
}

/* These hold the reference to account too. */
TEST(sums_worked_by_hand_agree)
{
    static const struct {
        uint8_t opcode, operand, a, cc, result, flags;
    } sums[] = {
        {0xAB, 0x08, 0x08, 0, 0x10, CC_H},                  /* ADD */
        {0xA9, 0x00, 0xFF, CC_C, 0x00, CC_H | CC_Z | CC_C}, /* ADC */
        {0xA0, 0x01, 0x10, 0, 0x0F, 0},                     /* SUB leaves H */
        {0xA2, 0xFF, 0xFF, CC_C, 0xFF, CC_N | CC_C},        /* SBC */
        {0x40, 0, 0x80, 0, 0x80, CC_N | CC_C},              /* NEGA */
        {0x40, 0, 0x00, CC_C, 0x00, CC_Z},                  /* NEGA */
        {0x43, 0, 0xFF, 0, 0x00, CC_Z | CC_C},              /* COMA */
        {0x47, 0, 0x81, 0, 0xC0, CC_N | CC_C},              /* ASRA */
        {0x4D, 0, 0x01, CC_C | CC_Z, 0x01, CC_C},           /* TSTA leaves C */
        {0x4F, 0, 0x80, CC_C | CC_N, 0x00, CC_C | CC_Z},    /* CLRA leaves C */
    };
    trial_begin(&trial, FAST, 3);
    for (size_t i = 0; i < COUNT_OF(sums); i++) {
        trial_store(&trial, START, sums[i].opcode);
        trial_store(&trial, START + 1, sums[i].operand);
        run_with(sums[i].a, 0, sums[i].cc);
        assert_int_equal(mcu68_get_register(trial.chip, MCU68_A), sums[i].result);
        assert_int_equal(mcu68_get_register(trial.chip, MCU68_CC), CC_ONES | sums[i].flags);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(register_and_memory_operations_take_every_pair_of_operands),
        cmocka_unit_test(bit_and_modifying_operations_take_every_value_and_every_set_of_flags),
        cmocka_unit_test(sums_worked_by_hand_agree),
    };
    return cmocka_run_group_tests(tests, NULL, clear_bench);
}
