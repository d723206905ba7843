/* The A/D converter.
 *
 * The product's choices: it starts on AN0 at reset and afresh in the cycle after a write to ADCSR,
 * samples in its first cycle, and rounds to the nearest of 256 steps. */
#include "bench.h"

static uint8_t convert(mcu68_chip *chip, unsigned channel)
{
    cpu_write(chip, ADCSR, channel);
    assert_sets_in(chip, mcu68_cycles(chip) + CONVERSION_CYCLES, ADCSR, CEND);
    return cpu_read(chip, ADRR);
}

TEST(it_converts_an0_from_reset)
{
    mcu68_chip *chip = bench_chip();
    set_voltage(chip, "AN0", 1 * VOLT);
    set_voltage(chip, "AN1", 2 * VOLT);
    assert_sets_in(chip, 76, ADCSR, CEND);
    assert_int_equal(mcu68_peek(chip, ADRR), 51);
    convert(chip, 1);
    assert_sets_in(chip, pulse_reset(chip) + 76, ADCSR, CEND);
    assert_int_equal(mcu68_peek(chip, ADRR), 51);
}

TEST(bits_0_and_1_select_the_input)
{
    static const char *const inputs[] = {"AN0", "AN1", "AN2", "AN3"};
    static const uint8_t results[] = {51, 102, 154, 205};
    mcu68_chip *chip = bench_chip();
    for (int channel = 0; channel < 4; channel++)
        set_voltage(chip, inputs[channel], (channel + 1) * VOLT);
    for (unsigned channel = 0; channel < 4; channel++) {
        assert_int_equal(convert(chip, channel), results[channel]);
        assert_int_equal(convert(chip, 0xFC | channel), results[channel]);
        assert_int_equal(cpu_read(chip, ADCSR), 0x7C | channel);
    }
}

TEST(every_step_lies_where_it_should)
{
    enum { STEP = 16000 }; /* in microvolts, with VRH at 4.096 V */
    mcu68_chip *chip = bench_chip();
    set_voltage(chip, "VRH", 256 * STEP);
    for (int code = 1; code < 256; code++) {
        set_voltage(chip, "AN0", code * STEP - STEP / 2 - 1);
        assert_int_equal(convert(chip, 0), code - 1);
        set_voltage(chip, "AN0", code * STEP - STEP / 2);
        assert_int_equal(convert(chip, 0), code);
    }
}

TEST(the_result_is_a_share_of_vrh_and_stops_at_both_ends)
{
    static const struct {
        int32_t input, reference;
        uint8_t result;
    } cases[] = {
        {2500000, 5000000, 128}, {2500000, 4000000, 160}, {2625000, 5250000, 128},
        {0, 5000000, 0},         {-300000, 5000000, 0},   {4999999, 5000000, 255},
        {5000000, 5000000, 255}, {7000000, 4000000, 255}, {1000000, 0, 255},
    };
    mcu68_chip *chip = bench_chip();
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        set_voltage(chip, "AN2", cases[i].input);
        set_voltage(chip, "VRH", cases[i].reference);
        assert_int_equal(convert(chip, 2), cases[i].result);
    }
}

TEST(a_logic_level_or_an_open_input_is_0_or_5_volts)
{
    mcu68_chip *chip = bench_chip();
    set_voltage(chip, "AN0", 2 * VOLT);
    drive(chip, "AN0", 0);
    assert_int_equal(convert(chip, 0), 0);
    mcu68_release_pin(chip, pin_named(chip, "AN0"));
    set_voltage(chip, "VRH", 5250000);
    assert_int_equal(convert(chip, 0), 244);
}

TEST(only_the_voltage_in_the_first_cycle_counts)
{
    for (uint64_t cycle = 20; cycle <= 22; cycle++) {
        mcu68_chip *chip = bench_chip();
        set_voltage(chip, "AN0", 1 * VOLT);
        run_to(chip, 16);
        start_code(chip, BYTES(0xB7, ADCSR)); /* STA, which writes 0 in cycle 20 */
        run_to(chip, cycle);
        set_voltage(chip, "AN0", 2 * VOLT);
        run_to(chip, cycle + 1);
        set_voltage(chip, "AN0", 1 * VOLT);
        assert_int_equal(peek_in(chip, 21 + 76, ADRR), cycle == 21 ? 102 : 51);
    }
}

TEST(a_level_from_a_wire_does_not_reach_back_into_a_conversion)
{
    mcu68_chip *chip = bench_chip();
    assert_true(mcu68_wire(chip, pin_named(chip, "PA0"), pin_named(chip, "AN0"), NULL));
    write_in(chip, 20, PORTA, 0x00);
    write_in(chip, 30, DDRA, 0x01);
    assert_int_equal(peek_in(chip, 76, ADRR), 255);
    assert_int_equal(peek_in(chip, 152, ADRR), 0);
}

TEST(it_goes_on_converting_while_cend_is_set)
{
    mcu68_chip *chip = bench_chip();
    set_voltage(chip, "AN0", 0);
    /* One step of the result for each conversion. */
    assert_true(mcu68_drive_voltage(chip, pin_named(chip, "AN0"), 5 * VOLT, 256ULL * 76));
    for (unsigned done = 2; done < 256; done += 11) {
        assert_int_equal(peek_in(chip, done * 76ULL - 1, ADRR), done - 2);
        assert_int_equal(peek_in(chip, done * 76ULL, ADRR), done - 1);
        assert_int_equal(mcu68_peek(chip, ADCSR) & CEND, CEND);
    }
}

TEST(reading_adrr_clears_cend_until_the_next_result_and_reading_adcsr_does_not)
{
    mcu68_chip *chip = bench_chip();
    assert_int_equal(read_in(chip, 80, ADCSR) & CEND, CEND);
    assert_int_equal(read_in(chip, 90, ADCSR) & CEND, CEND);
    read_in(chip, 100, ADRR);
    assert_sets_in(chip, 152, ADCSR, CEND);
}

TEST(writing_adcsr_clears_cend_and_abandons_the_conversion)
{
    mcu68_chip *chip = bench_chip();
    set_voltage(chip, "AN0", 1 * VOLT);
    set_voltage(chip, "AN3", 3 * VOLT);
    run_to(chip, 10);
    set_voltage(chip, "AN0", 2 * VOLT);
    write_in(chip, 151, ADCSR, CEND | 3);
    assert_int_equal(peek_in(chip, 152 + 75, ADRR), 51);
    assert_sets_in(chip, 152 + 76, ADCSR, CEND);
    assert_int_equal(mcu68_peek(chip, ADRR), 154);
}

TEST(adrr_cannot_be_written)
{
    mcu68_chip *chip = bench_chip();
    write_in(chip, 100, ADRR, 0x01);
    assert_int_equal(mcu68_peek(chip, ADRR), 0xFF);
    assert_sets_in(chip, 152, ADCSR, CEND);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(it_converts_an0_from_reset),
        cmocka_unit_test(bits_0_and_1_select_the_input),
        cmocka_unit_test(every_step_lies_where_it_should),
        cmocka_unit_test(the_result_is_a_share_of_vrh_and_stops_at_both_ends),
        cmocka_unit_test(a_logic_level_or_an_open_input_is_0_or_5_volts),
        cmocka_unit_test(only_the_voltage_in_the_first_cycle_counts),
        cmocka_unit_test(a_level_from_a_wire_does_not_reach_back_into_a_conversion),
        cmocka_unit_test(it_goes_on_converting_while_cend_is_set),
        cmocka_unit_test(reading_adrr_clears_cend_until_the_next_result_and_reading_adcsr_does_not),
        cmocka_unit_test(writing_adcsr_clears_cend_and_abandons_the_conversion),
        cmocka_unit_test(adrr_cannot_be_written),
    };
    return cmocka_run_group_tests(tests, NULL, clear_bench);
}
