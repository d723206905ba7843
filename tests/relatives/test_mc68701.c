/* The MC68701's EPROM, programmed by its own CPU as in Motorola's note AN906. */
#include "support/testing.h"

enum { RAMCR = 0x14, BYTE = 0xF812, LATCH = 0xFE, POWER = 0xFC, OFF = 0xFF, CYCLES_A_LOOP = 6 };

/* Latches `data`, and holds the power on for about that many cycles. */
static uint8_t program(mcu68_chip *chip, uint8_t latch, uint8_t data, unsigned cycles)
{
    unsigned loops = cycles / CYCLES_A_LOOP;
    assert_true(
        mcu68_load(chip,
                   BYTES(0x86, latch, 0x97, RAMCR, 0x86, data, 0xB7, BYTE >> 8, BYTE & 0xFF, 0x86,
                         POWER, 0x97, RAMCR, 0xCE, (uint8_t)(loops >> 8), (uint8_t)loops, 0x09,
                         0x26, 0xFD, 0x86, OFF, 0x97, RAMCR, 0x20, 0xFE),
                   0x80, NULL));
    mcu68_set_register(chip, MCU68_PC, 0x80);
    run_to(chip, mcu68_cycles(chip) + cycles + 100);
    return mcu68_peek(chip, BYTE);
}

TEST(a_pulse_of_50_ms_sets_bits_and_nothing_clears_them)
{
    mcu68_chip *chip = chip_with_ram("mc68701", 0);
    assert_int_equal(mcu68_peek(chip, BYTE), 0x00);
    assert_int_equal(mcu68_peek(chip, RAMCR), 0x7F);
    assert_int_equal(program(chip, LATCH, 0xA5, 1000), 0x00);
    assert_int_equal(program(chip, OFF, 0xA5, 50000), 0x00);
    assert_int_equal(program(chip, LATCH, 0xA5, 50000), 0xA5);
    assert_int_equal(program(chip, LATCH, 0x0F, 50000), 0xAF);
    assert_int_equal(mcu68_peek(chip, BYTE + 1), 0x00);
    mcu68_destroy(chip);
}

TEST(only_this_part_programs_and_only_in_mode_0)
{
    mcu68_chip *chip = chip_with_ram("mc68701", 6);
    assert_int_equal(program(chip, LATCH, 0xA5, 50000), 0x00);
    mcu68_destroy(chip);
    chip = chip_with_ram("mc6801", 0);
    mcu68_poke(chip, BYTE, 0x00);
    assert_int_equal(program(chip, LATCH, 0xA5, 50000), 0x00);
    mcu68_destroy(chip);
}

TEST(mode_0_has_all_its_vectors_at_bff0)
{
    mcu68_chip *chip = chip_with_ram("mc68701", 0);
    assert_true(mcu68_load(chip, BYTES(0x20, 0x00, 0x30, 0x00, 0x10, 0x00), 0xBFFA, NULL));
    assert_true(mcu68_load(chip, BYTES(0x8E, 0x00, 0xFF, 0x3F), 0x1000, NULL));
    run_to(chip, 3 + 3 + 12);
    assert_int_equal(mcu68_get_register(chip, MCU68_PC), 0x2000);
    mcu68_destroy(chip);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_pulse_of_50_ms_sets_bits_and_nothing_clears_them),
        cmocka_unit_test(only_this_part_programs_and_only_in_mode_0),
        cmocka_unit_test(mode_0_has_all_its_vectors_at_bff0),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
