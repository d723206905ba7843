/* The memory maps, the widths of PC and SP, and RAM control. */
#include "bench.h"

static const struct {
    const char *part;
    unsigned bytes;
} fittings[] = {{"hd68p05w0", EPROM_4K}, {"hd68p05w0", EPROM_8K}, {"hd6805w1", EPROM_4K}};

static uint8_t load_extended(mcu68_chip *chip, unsigned address)
{
    start_code(chip, BYTES(0xC6, (uint8_t)(address >> 8), (uint8_t)address));
    run_to(chip, mcu68_cycles(chip) + 5);
    return (uint8_t)mcu68_get_register(chip, MCU68_A);
}

TEST(ram_is_96_bytes_and_rom_follows_it)
{
    for (size_t i = 0; i < COUNT_OF(fittings); i++) {
        mcu68_chip *chip = bench_part(fittings[i].part, fittings[i].bytes);
        for (unsigned address = 0x20; address <= 0xFF; address++)
            cpu_write(chip, (uint8_t)address, address);
        for (unsigned address = 0x20; address <= 0xFF; address++)
            assert_int_equal(cpu_read(chip, (uint8_t)address), address <= 0x7F ? address : 0);
    }
}

TEST(reset_and_swi_take_their_vectors_from_the_top_of_the_rom)
{
    for (size_t i = 0; i < COUNT_OF(fittings); i++) {
        mcu68_chip *chip = bench_part(fittings[i].part, fittings[i].bytes);
        poke(chip, START, 0x83);
        run_to(chip, FIRST_FETCH);
        assert_int_equal(mcu68_get_register(chip, MCU68_PC), START);
        run_to(chip, 100);
        assert_int_equal(mcu68_get_register(chip, MCU68_PC), handler_of(BY_SWI));
    }
}

/* The product's choice, since such an EPROM has no A12. */
TEST(a_4k_rom_shows_again_from_1000)
{
    for (size_t i = 0; i < COUNT_OF(fittings); i++) {
        mcu68_chip *chip = bench_part(fittings[i].part, fittings[i].bytes);
        load_at(chip, 0x0F79, BYTES(0x5A));
        assert_int_equal(load_extended(chip, 0x0F79), 0x5A);
        assert_int_equal(load_extended(chip, 0x1F79), fittings[i].bytes == EPROM_4K ? 0x5A : 0);
    }
}

TEST(an_8k_eprom_is_not_hidden_at_1000_by_registers_and_ram)
{
    mcu68_chip *chip = bench_part("hd68p05w0", EPROM_8K);
    for (unsigned address = 0x1000; address < 0x1080; address++) {
        poke(chip, (uint16_t)address, address + 1);
        assert_int_equal(load_extended(chip, address), (address + 1) & 0xFF);
    }
    assert_int_equal(mcu68_peek(chip, RAM_FIRST), 0);
}

TEST(only_the_hd68p05w0_takes_an_8k_eprom_and_it_takes_no_other_size)
{
    static const struct {
        const char *part;
        uint32_t bytes;
    } refused[] = {{"hd6805w1", 8192}, {"hd68p05w0", 2048}, {"hd68p05w0", 16384}, {"hd68p05w0", 0}};
    for (size_t i = 0; i < COUNT_OF(refused); i++) {
        mcu68_chip *chip = mcu68_create(refused[i].part, NULL);
        assert_false(mcu68_set_option(chip, MCU68_EPROM_BYTES, refused[i].bytes, NULL));
        assert_int_equal(mcu68_get_option(chip, MCU68_EPROM_BYTES), 4096);
        mcu68_destroy(chip);
    }
}

TEST(pc_runs_off_the_top_into_port_a)
{
    static const uint64_t budgets[] = {6, 1000}; /* exact, and fast */
    for (size_t i = 0; i < COUNT_OF(budgets); i++) {
        mcu68_chip *chip = bench_part("hd68p05w0", EPROM_8K);
        load_at(chip, 0x1FFD, BYTES(0x9D, 0x9D, 0xA6)); /* NOP, NOP, LDA # */
        drive(chip, "PA", 0x42);
        mcu68_set_register(chip, MCU68_PC, 0xFFFD);
        assert_int_equal(mcu68_get_register(chip, MCU68_PC), 0x1FFD);
        mcu68_set_breakpoint(chip, 0x0001, true);
        assert_int_equal(mcu68_run(chip, budgets[i]), MCU68_BREAKPOINT);
        assert_int_equal(mcu68_cycles(chip), 6);
        assert_int_equal(mcu68_get_register(chip, MCU68_A), 0x42);
    }
}

TEST(the_stack_holds_31_calls_above_41_and_then_wraps)
{
    mcu68_chip *chip = bench_chip();
    load_at(chip, START, BYTES(0xAD, 0xFE)); /* BSR to itself */
    run_to(chip, FIRST_FETCH + 31 * 8);
    assert_int_equal(mcu68_get_register(chip, MCU68_SP), 0x41);
    run_to(chip, FIRST_FETCH + 32 * 8);
    assert_int_equal(mcu68_get_register(chip, MCU68_SP), 0x7F);
    assert_int_equal(mcu68_peek(chip, 0x41), 0x02);
    assert_int_equal(mcu68_peek(chip, 0x40), 0xE2);
    assert_int_equal(peek_in(chip, 1000, 0x3F), 0);
}

TEST(sp_has_six_bits_that_can_change)
{
    mcu68_chip *chip = bench_chip();
    mcu68_set_register(chip, MCU68_SP, 0x1F85);
    assert_int_equal(mcu68_get_register(chip, MCU68_SP), 0x45);
}

/* Reading ones there is the product's choice. */
TEST(addresses_without_a_register_hold_nothing)
{
    mcu68_chip *chip = bench_chip();
    for (unsigned address = 0x07; address <= 0x18; address++) {
        if ((address >= TDR1 && address <= MR) || address == ADCSR || address == ADRR)
            continue;
        cpu_write(chip, (uint8_t)address, 0);
        assert_int_equal(cpu_read(chip, (uint8_t)address), 0xFF);
    }
}

/* ---- RAM control ----------------------------------------------------------------------------- */

static mcu68_chip *chip_with_marked_ram(void)
{
    mcu68_chip *chip = bench_chip();
    for (unsigned address = RAM_FIRST; address < ROM_FIRST; address++)
        cpu_write(chip, (uint8_t)address, address);
    return chip;
}

/* That it reads $FF is the product's choice. */
static void assert_ram_disabled(mcu68_chip *chip)
{
    assert_int_equal(cpu_read(chip, RCR) & RAME, 0);
    for (unsigned address = RAM_FIRST; address < ROM_FIRST; address++) {
        cpu_write(chip, (uint8_t)address, 0);
        assert_int_equal(cpu_read(chip, (uint8_t)address), 0xFF);
    }
}

static void assert_ram_enabled_and_intact(mcu68_chip *chip)
{
    assert_int_equal(cpu_read(chip, RCR) & RAME, RAME);
    for (unsigned address = RAM_FIRST; address < ROM_FIRST; address++)
        assert_int_equal(cpu_read(chip, (uint8_t)address), address);
}

TEST(the_rame_bit_disables_and_protects_all_of_the_ram)
{
    mcu68_chip *chip = chip_with_marked_ram();
    cpu_write(chip, RCR, 0);
    assert_ram_disabled(chip);
    cpu_write(chip, RCR, RAME);
    assert_ram_enabled_and_intact(chip);
}

TEST(the_rame_pin_clears_the_bit_while_low_and_sets_it_on_rising)
{
    mcu68_chip *chip = chip_with_marked_ram();
    drive(chip, "RAME", 0);
    assert_ram_disabled(chip);
    cpu_write(chip, RCR, RAME);
    pulse_reset(chip);
    assert_ram_disabled(chip);
    drive(chip, "RAME", 1);
    assert_ram_enabled_and_intact(chip);
}

/* The product's choice. */
TEST(the_rame_pin_acts_between_instructions_wherever_the_run_is_cut)
{
    enum { INC_STARTS = FIRST_FETCH + 2 * 20 };
    for (uint64_t fall = INC_STARTS; fall < INC_STARTS + 6; fall++) {
        for (uint64_t cut = INC_STARTS; cut < INC_STARTS + 30; cut++) {
            mcu68_chip *chip = bench_chip();
            load_at(chip, START + 20, BYTES(0x3C, RAM_FIRST, 0x3C, RAM_FIRST)); /* INC, INC */
            assert_true(mcu68_drive_pin_at(chip, pin_named(chip, "RAME"), 0, fall));
            run_to(chip, cut);
            drive_in(chip, 200, "RAME", 1);
            assert_int_equal(peek_in(chip, 210, RAM_FIRST), fall > INC_STARTS);
        }
    }
}

static void lower_rame(void *chip, uint16_t address, uint8_t value, uint64_t cycle)
{
    (void)address, (void)value, (void)cycle;
    drive(chip, "RAME", 0);
}

TEST(the_rame_pin_acts_as_promptly_when_a_callback_drives_it)
{
    mcu68_chip *chip = bench_chip();
    load_at(chip, START, BYTES(0x3C, RAM_FIRST, 0x3C, RAM_FIRST)); /* INC, INC */
    assert_true(mcu68_watch_writes(chip, RAM_FIRST, lower_rame, chip, NULL));
    drive_in(chip, 200, "RAME", 1);
    assert_int_equal(peek_in(chip, 210, RAM_FIRST), 1);
}

TEST(reset_enables_the_ram)
{
    mcu68_chip *chip = chip_with_marked_ram();
    cpu_write(chip, RCR, 0);
    pulse_reset(chip);
    assert_ram_enabled_and_intact(chip);
}

TEST(stby_pwr_is_written_by_software_and_outlasts_reset_and_the_rame_pin)
{
    mcu68_chip *chip = bench_chip();
    assert_int_equal(cpu_read(chip, RCR), 0x7F);
    cpu_write(chip, RCR, STBY_PWR | RAME);
    drive(chip, "RAME", 0);
    pulse_reset(chip);
    drive(chip, "RAME", 1);
    assert_int_equal(cpu_read(chip, RCR), 0xFF);
    cpu_write(chip, RCR, RAME);
    assert_int_equal(cpu_read(chip, RCR), 0x7F);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(ram_is_96_bytes_and_rom_follows_it),
        cmocka_unit_test(reset_and_swi_take_their_vectors_from_the_top_of_the_rom),
        cmocka_unit_test(a_4k_rom_shows_again_from_1000),
        cmocka_unit_test(an_8k_eprom_is_not_hidden_at_1000_by_registers_and_ram),
        cmocka_unit_test(only_the_hd68p05w0_takes_an_8k_eprom_and_it_takes_no_other_size),
        cmocka_unit_test(pc_runs_off_the_top_into_port_a),
        cmocka_unit_test(the_stack_holds_31_calls_above_41_and_then_wraps),
        cmocka_unit_test(sp_has_six_bits_that_can_change),
        cmocka_unit_test(addresses_without_a_register_hold_nothing),
        cmocka_unit_test(the_rame_bit_disables_and_protects_all_of_the_ram),
        cmocka_unit_test(the_rame_pin_clears_the_bit_while_low_and_sets_it_on_rising),
        cmocka_unit_test(the_rame_pin_acts_between_instructions_wherever_the_run_is_cut),
        cmocka_unit_test(the_rame_pin_acts_as_promptly_when_a_callback_drives_it),
        cmocka_unit_test(reset_enables_the_ram),
        cmocka_unit_test(stby_pwr_is_written_by_software_and_outlasts_reset_and_the_rame_pin),
    };
    return cmocka_run_group_tests(tests, NULL, clear_bench);
}
