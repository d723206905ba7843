/* The data sheet's cautions and least pulse widths, as mcu68_check reports them. */
#include "bench.h"

static char warnings[2048];

static void note_warning(void *user, mcu68_chip *chip, int32_t address, const char *text)
{
    (void)user, (void)chip, (void)address;
    size_t used = strlen(warnings);
    snprintf(warnings + used, sizeof warnings - used, "%s\n", text);
}

static mcu68_chip *checked_chip(const char *part)
{
    mcu68_chip *chip = bench_part(part, EPROM_4K);
    warnings[0] = '\0';
    assert_true(mcu68_check(chip, note_warning, NULL, NULL));
    run_to(chip, FIRST_FETCH);
    return chip;
}

static void assert_warned(bool expected, const char *about)
{
    if (expected)
        assert_contains(warnings, about);
    else
        assert_lacks(warnings, about);
}

static void step_at(const char *part, unsigned address, const uint8_t *code, size_t size)
{
    mcu68_chip *chip = checked_chip(part);
    load_at(chip, (uint16_t)address, code, size);
    mcu68_set_register(chip, MCU68_PC, (uint16_t)address);
    run_to(chip, FIRST_FETCH + 5);
}

TEST(table_5s_branches_are_reported_from_117_to_11c)
{
    static const uint8_t opcodes[] = {0x00, 0x0F, 0x20, 0x2F, 0xAD, 0x9D};
    for (size_t i = 0; i < COUNT_OF(opcodes); i++) {
        for (unsigned address = 0x116; address <= 0x11D; address++) {
            step_at("hd68p05w0", address, BYTES(opcodes[i], 0x40, 0x40));
            assert_warned(opcodes[i] != 0x9D && address >= 0x117 && address <= 0x11C, "$117");
        }
    }
}

TEST(table_5s_instructions_are_reported_on_tsr2_and_a_load_is_not)
{
    static const uint8_t opcodes[] = {0x00, 0x0F, 0x10, 0x1F, 0x30, 0x33, 0x34, 0x36,
                                      0x37, 0x38, 0x39, 0x3A, 0x3C, 0x3D, 0x3F, 0xB6};
    for (size_t i = 0; i < COUNT_OF(opcodes); i++) {
        mcu68_chip *chip = checked_chip("hd68p05w0");
        start_code(chip, BYTES(opcodes[i], TSR2, 0x9D));
        run_to(chip, FIRST_FETCH + 10);
        assert_warned(opcodes[i] != 0xB6, "TOF and ICF");
    }
}

TEST(the_hd6805w1_has_no_user_rom_from_f7a_to_ff1_or_above_fff)
{
    static const unsigned addresses[] = {0xF79, 0xF7A, 0xFF1, 0xFF2, 0xFFF, 0x1000, 0x1FFF};
    for (size_t i = 0; i < COUNT_OF(addresses); i++) {
        unsigned address = addresses[i];
        for (int masked = 0; masked < 2; masked++) {
            step_at(masked ? "hd6805w1" : "hd68p05w0", START,
                    BYTES(0xC6, (uint8_t)(address >> 8), (uint8_t)address));
            assert_warned(masked && address >= 0xF7A && address <= 0xFF1, "self-check");
            assert_warned(masked && address > 0xFFF, "above $FFF");
        }
    }
}

/* The AC characteristics ask for a cycle and 250 ns, and input capture for two cycles. */
TEST(a_low_pulse_of_one_cycle_is_too_short)
{
    static const char *const pins[] = {"RES", "INT1", "TIMER", "PC5"};
    for (size_t i = 0; i < COUNT_OF(pins); i++) {
        for (unsigned width = 1; width <= 2; width++) {
            mcu68_chip *chip = checked_chip("hd68p05w0");
            drive_in(chip, 20, pins[i], 0);
            drive_in(chip, 20 + width, pins[i], 1);
            assert_warned(width == 1, pins[i]);
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(table_5s_branches_are_reported_from_117_to_11c),
        cmocka_unit_test(table_5s_instructions_are_reported_on_tsr2_and_a_load_is_not),
        cmocka_unit_test(the_hd6805w1_has_no_user_rom_from_f7a_to_ff1_or_above_fff),
        cmocka_unit_test(a_low_pulse_of_one_cycle_is_too_short),
    };
    return cmocka_run_group_tests(tests, NULL, clear_bench);
}
