/* The programmable timer. The sheets do not time its events to the cycle, so these tests also pin
 * the emulator's conventions: the counter holds n in cycle n, a flag and P21 change in the cycle of
 * the matching count, and a write takes hold in the next cycle. */
#include "m6801/bench.h"

static void start_with_compare(int count)
{
    power_on("mc6803", 2);
    write_at(10, OCR, count >> 8);
    write_next(OCR_LOW, count & 0xFF);
}

static int read_word_at(int cycle, uint8_t address)
{
    execute_at(cycle - 2, BYTES(LDD_DIRECT, address));
    run_until(cycle + 2);
    return get(MCU68_A) << 8 | get(MCU68_B);
}

/* ---- The counter ----------------------------------------------------------------------------- */

TEST(a_double_read_gives_the_count_of_its_first_cycle)
{
    static const int cycles[] = {0x0010, 0x00FF, 0x1234, 0xFFFF, 0x10100, 0x5ABCD};
    power_on("mc6803", 2);
    for (size_t i = 0; i < COUNT_OF(cycles); i++)
        assert_int_equal(read_word_at(cycles[i], COUNTER), cycles[i] & 0xFFFF);
}

/* MC6801 Reference Manual, 7.1.1. */
TEST(the_low_byte_is_buffered_by_a_read_of_the_high_byte)
{
    power_on("mc6803", 2);
    read_at(0x0142, COUNTER);
    assert_int_equal(read_at(0x0200, COUNTER_LOW), 0x42);
    assert_int_equal(read_at(0x0280, COUNTER_LOW), 0x42);
}

TEST(any_write_to_the_high_byte_presets_fff8)
{
    power_on("mc6803", 2);
    write_at(100, COUNTER, 0x12);
    assert_int_equal(read_word_at(103, COUNTER), 0xFFFA);
    assert_sets_at(108, TCSR, TOF);
}

TEST(the_low_byte_and_the_capture_register_cannot_be_written)
{
    power_on("mc6803", 2);
    drive_at(10, "P20", 0);
    write_at(20, COUNTER_LOW, 0x77);
    write_next(ICR, 0x77);
    write_next(ICR_LOW, 0x77);
    assert_int_equal(read_word_at(100, COUNTER), 100);
    assert_int_equal(peek_word(ICR), 11);
}

TEST(tof_sets_at_each_count_of_ffff_on_every_part)
{
    static const char *const parts[] = {"mc6801", "hd6803", "hd68p01v07"};
    for (size_t i = 0; i < COUNT_OF(parts); i++) {
        power_on(parts[i], 2);
        assert_sets_at(0xFFFF, TCSR, TOF);
        read_next(TCSR);
        read_next(COUNTER);
        assert_sets_at(0x1FFFF, TCSR, TOF);
    }
}

/* ---- Output compare -------------------------------------------------------------------------- */

TEST(ocf_sets_at_the_matching_count)
{
    start_with_compare(0x1234);
    assert_int_equal(read_word_at(100, OCR), 0x1234);
    assert_sets_at(0x1234, TCSR, OCF);
}

TEST(every_match_clocks_olvl_to_p21_even_with_ocf_set)
{
    start_with_compare(200);
    write_next(DDR2, P21);
    write_next(TCSR, OLVL);
    write_next(PORT2, P21);
    record_edges("P21");
    write_at(300, TCSR, 0);
    assert_int_equal(level_at(0x10000, "P21"), 1);
    run_until(0x30000);
    assert_edges(NUMBERS(200, 0x10000 + 200));
}

TEST(p21_shows_the_output_level_only_as_an_output)
{
    start_with_compare(200);
    write_next(PORT2, 0xFF);
    assert_int_equal(level_at(300, "P21"), 1);
    write_next(DDR2, P21);
    assert_int_equal(level_at(now(), "P21"), 0);
}

TEST(a_write_to_the_high_byte_inhibits_the_next_compare)
{
    static const struct {
        int address, cycle;
        bool matches;
    } cases[] = {{OCR, 0x0200, true}, {OCR, 0x0201, false}, {OCR_LOW, 0x0201, true}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        start_with_compare(cases[i].address == OCR ? 0xFF02 : 0x02FF);
        write_at(cases[i].cycle, cases[i].address, 0x02);
        run_until(0x0280);
        assert_int_equal((peek(TCSR) & OCF) != 0, cases[i].matches);
    }
}

TEST(a_double_write_makes_no_match_of_its_halves)
{
    start_with_compare(0xFF03);
    set(MCU68_A, 0x02);
    set(MCU68_B, 0x80);
    execute_at(0x0200, BYTES(STD_DIRECT, OCR));
    assert_sets_at(0x0280, TCSR, OCF);
}

/* ---- Input capture --------------------------------------------------------------------------- */

/* The second falling edge of E captures: MC6801 Reference Manual, 7.1.3. */
TEST(only_the_edge_that_iedg_selects_captures)
{
    for (int level = 0; level <= 1; level++) {
        power_on("mc6803", 2);
        write_at(10, TCSR, level ? 0 : IEDG);
        drive_at(20, "P20", level);
        write_at(30, TCSR, level ? IEDG : 0);
        drive_at(100, "P20", !level);
        drive_at(200, "P20", level);
        assert_sets_at(202, TCSR, ICF);
        assert_int_equal(peek_word(ICR), 201);
    }
}

TEST(a_capture_overwrites_the_last_with_icf_still_set)
{
    power_on("mc6803", 2);
    pulse_at(100, "P20", 2);
    pulse_at(0x1300, "P20", 2);
    assert_int_equal(read_word_at(0x2000, ICR), 0x1301);
}

TEST(a_capture_waits_for_a_double_read)
{
    power_on("mc6803", 2);
    pulse_at(0x1300, "P20", 2);
    execute_at(0x24FF, BYTES(LDD_DIRECT, ICR));
    drive_at(0x2500, "P20", 0);
    run_until(0x2503);
    assert_int_equal(get(MCU68_A) << 8 | get(MCU68_B), 0x1301);
    assert_int_equal(peek_word(ICR), 0x2502);
}

TEST(a_capture_in_the_cycle_of_a_preset_takes_the_old_count)
{
    power_on("mc6803", 2);
    execute_at(99, BYTES(STAA_DIRECT, COUNTER));
    drive_at(100, "P20", 0);
    assert_sets_at(102, TCSR, ICF);
    assert_int_equal(peek_word(ICR), 101);
}

TEST(p20_captures_as_an_output_too)
{
    power_on("mc6803", 2);
    write_at(10, PORT2, P20);
    write_next(DDR2, P20);
    write_at(100, PORT2, 0);
    assert_sets_at(103, TCSR, ICF);
    assert_int_equal(peek_word(ICR), 102);
}

/* ---- Flags and interrupts -------------------------------------------------------------------- */

enum { ALL_FLAGS = ICF | OCF | TOF };

static void raise_all_flags(void)
{
    pulse_at(now() + 10, "P20", 2);
    run_until(now() + 0x10000);
    assert_int_equal(peek(TCSR) & ALL_FLAGS, ALL_FLAGS);
}

TEST(only_the_low_five_bits_of_tcsr_can_be_written)
{
    power_on("mc6803", 2);
    write_at(10, TCSR, 0xFF);
    assert_int_equal(read_next(TCSR), 0x1F);
    raise_all_flags();
    write_next(TCSR, 0x00);
    assert_int_equal(read_next(TCSR), ALL_FLAGS);
}

static void read_or_write(int address, bool write)
{
    if (write)
        write_next(address, 0x40);
    else
        read_next(address);
}

TEST(each_flag_is_cleared_by_a_read_of_tcsr_and_then_its_own_access)
{
    static const struct {
        int address;
        bool write;
        int cleared;
    } cases[] = {
        {COUNTER, false, TOF}, {COUNTER_LOW, false, 0}, {OCR, false, 0},    {OCR_LOW, false, 0},
        {ICR, false, ICF},     {ICR_LOW, false, 0},     {COUNTER, true, 0}, {OCR, true, OCF},
        {OCR_LOW, true, OCF},  {ICR, true, 0},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        power_on("mc6803", 2);
        read_at(10, TCSR); /* does not count, as no flag is set yet */
        raise_all_flags();
        read_or_write(cases[i].address, cases[i].write);
        assert_int_equal(read_next(TCSR), ALL_FLAGS);
        read_or_write(cases[i].address, cases[i].write);
        assert_int_equal(peek(TCSR), ALL_FLAGS & ~cases[i].cleared);

        raise_all_flags();
        read_or_write(cases[i].address, cases[i].write);
        assert_int_equal(peek(TCSR), ALL_FLAGS);
    }
}

TEST(each_flag_interrupts_through_its_own_enable_and_vector)
{
    static const struct {
        int enable, vector, flag_cycle;
    } cases[] = {
        {EICI, ICF_VECTOR, 0xFF42}, {EOCI, OCF_VECTOR, 0xFF80}, {ETOI, TOF_VECTOR, 0xFFFF}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        start_with_compare(0xFF80);
        write_next(TCSR, cases[i].enable);
        wait_from(100);
        drive_at(0xFF40, "P20", 0);
        assert_int_equal(next_vector(), cases[i].vector);
        assert_int_equal(now(), cases[i].flag_cycle + 5);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_double_read_gives_the_count_of_its_first_cycle),
        cmocka_unit_test(the_low_byte_is_buffered_by_a_read_of_the_high_byte),
        cmocka_unit_test(any_write_to_the_high_byte_presets_fff8),
        cmocka_unit_test(the_low_byte_and_the_capture_register_cannot_be_written),
        cmocka_unit_test(tof_sets_at_each_count_of_ffff_on_every_part),
        cmocka_unit_test(ocf_sets_at_the_matching_count),
        cmocka_unit_test(every_match_clocks_olvl_to_p21_even_with_ocf_set),
        cmocka_unit_test(p21_shows_the_output_level_only_as_an_output),
        cmocka_unit_test(a_write_to_the_high_byte_inhibits_the_next_compare),
        cmocka_unit_test(a_double_write_makes_no_match_of_its_halves),
        cmocka_unit_test(only_the_edge_that_iedg_selects_captures),
        cmocka_unit_test(a_capture_overwrites_the_last_with_icf_still_set),
        cmocka_unit_test(a_capture_waits_for_a_double_read),
        cmocka_unit_test(a_capture_in_the_cycle_of_a_preset_takes_the_old_count),
        cmocka_unit_test(p20_captures_as_an_output_too),
        cmocka_unit_test(only_the_low_five_bits_of_tcsr_can_be_written),
        cmocka_unit_test(each_flag_is_cleared_by_a_read_of_tcsr_and_then_its_own_access),
        cmocka_unit_test(each_flag_interrupts_through_its_own_enable_and_vector),
    };
    return RUN_ON_BOTH_PATHS(tests);
}
