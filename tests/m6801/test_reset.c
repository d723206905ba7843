/* Reset at power-on and by the RES pin. */
#include "m6801/bench.h"

/* The number of cycles before the first fetch is as Tadashi Takaoka's boards count them. */
TEST(the_first_fetch_is_in_cycle_3)
{
    power_on("mc6803", 2);
    record_bus();
    assert_reads(0, NUMBERS(0xFFFE, 0xFFFE, 0xFFFF, CODE));
    assert_true(get(MCU68_CC) & CC_I);
}

/* That the bus reads $FFFE meanwhile is the emulator's convention. */
TEST(res_abandons_an_instruction_and_holds_the_cpu)
{
    power_on("mc6803", 2);
    set(MCU68_A, 0x55);
    execute_at(10, BYTES(CLI, STAA_DIRECT, FREE_RAM));
    drive_at(14, "RES", 0);
    record_bus();
    drive_at(18, "RES", 1);
    assert_reads(14, NUMBERS(0xFFFE, 0xFFFE, 0xFFFE, 0xFFFE, 0xFFFE, 0xFFFE, 0xFFFF, CODE));
    assert_true(get(MCU68_CC) & CC_I);
    assert_int_not_equal(peek(FREE_RAM), 0x55);
}

/* Unused bits of P3CSR and of RAM control read as ones by convention. */
static void assert_reset_values(void)
{
    assert_int_equal(peek(TCSR), 0x00);
    assert_int_equal(peek(COUNTER), 0x00);
    assert_int_equal(peek_word(OCR), 0xFFFF);
    assert_int_equal(peek(P3CSR), 0x27);
    assert_int_equal(peek(TRCSR), 0x20);
    assert_true(peek(RAM_CONTROL) & RAME);
}

static void assert_pins_are_inputs(void)
{
    assert_int_equal(level_of(chip, "P1"), 0xFF);
    assert_int_equal(level_of(chip, "P2"), 0x1F);
    assert_int_equal(level_of(chip, "P3"), 0xFF);
    assert_int_equal(level_of(chip, "P4"), 0xFF);
    assert_int_equal(level_of(chip, "SC1"), 1);
    assert_int_equal(level_of(chip, "SC2"), 1);
}

static void drive_every_port_low(void)
{
    static const int directions[] = {DDR1, DDR2, DDR3, DDR4};
    run_until(10);
    for (size_t i = 0; i < COUNT_OF(directions); i++) {
        write_next(directions[i] + 2, 0x00);
        write_next(directions[i], 0xFF);
    }
}

TEST(registers_have_their_reset_values)
{
    power_on("mc6801", 7);
    assert_reset_values();
    drive_every_port_low();
    write_next(TCSR, 0x1F);
    write_next(OCR, 0x00);
    write_next(P3CSR, 0xFF);
    write_next(RMCR, CLOCK_OUT);
    write_next(TRCSR, RIE | RE | TIE | TE);
    write_next(RAM_CONTROL, 0);
    pulse_at(100, "IS3", 1);
    drive_at(0x11000, "RES", 0);
    run_until(0x12000);
    assert_reset_values();
    reset_until(0x13000);
    assert_reset_values();
}

TEST(pins_are_inputs_in_and_after_reset_in_every_mode)
{
    for (int mode = 0; mode < 8; mode++) {
        power_on("hd68p01m0", mode);
        assert_pins_are_inputs();
        drive_every_port_low();
        write_next(RMCR, CLOCK_OUT);
        assert_int_equal(level_at(100, "P1"), 0x00);
        drive_at(100, "RES", 0);
        run_until(102);
        assert_pins_are_inputs();
        reset_until(112);
        assert_pins_are_inputs();
    }
}

TEST(the_counter_restarts_when_res_rises)
{
    power_on("mc6803", 2);
    reset_until(1000);
    assert_int_equal(read_at(1000 + 0x0234, COUNTER), 0x02);
    assert_int_equal(read_next(COUNTER_LOW), 0x34);
    assert_sets_at(1000 + 0xFFFF, TCSR, TOF);
}

TEST(ram_and_standby_power_survive_reset)
{
    power_on("mc6803", 2);
    write_at(10, FREE_RAM, 0xA5);
    write_next(RAM_CONTROL, STBY_PWR);
    reset_until(100);
    assert_int_equal(read_at(110, RAM_CONTROL) & (STBY_PWR | RAME), STBY_PWR | RAME);
    assert_int_equal(read_next(FREE_RAM), 0xA5);
}

TEST(reset_ends_a_wait_and_drops_a_pending_nmi)
{
    power_on("mc6803", 2);
    execute_at(10, BYTES(WAI));
    drive_at(11, "NMI", 0);
    reset_until(18);
    assert_int_equal(next_vector(), 0);
    assert_int_equal(get(MCU68_PC), CODE);

    execute_at(now(), BYTES(WAI));
    reset_until(1000);
    run_until(1003);
    assert_int_equal(get(MCU68_PC), CODE);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_first_fetch_is_in_cycle_3),
        cmocka_unit_test(res_abandons_an_instruction_and_holds_the_cpu),
        cmocka_unit_test(registers_have_their_reset_values),
        cmocka_unit_test(pins_are_inputs_in_and_after_reset_in_every_mode),
        cmocka_unit_test(the_counter_restarts_when_res_rises),
        cmocka_unit_test(ram_and_standby_power_survive_reset),
        cmocka_unit_test(reset_ends_a_wait_and_drops_a_pending_nmi),
    };
    return RUN_ON_BOTH_PATHS(tests);
}
