/* Ports A to D. That open inputs and bits without a pin read 1 is the product's choice. */
#include "bench.h"

static const struct port {
    const char *name;
    uint8_t data, direction, lines;
} ports[] = {{"PA", PORTA, DDRA, 0xFF}, {"PB", PORTB, DDRB, 0xFF}, {"PC", PORTC, DDRC, 0x7F}};

#define EACH_PORT(port)                                                                            \
    const struct port *port = ports;                                                               \
    (port) < ports + 3;                                                                            \
    (port)++

/* With timer 2 stopped, so that no match changes C6. */
static mcu68_chip *quiet_chip(void)
{
    mcu68_chip *chip = bench_chip();
    cpu_write(chip, PCR2, STOPPED);
    return chip;
}

TEST(an_input_reads_its_pin_and_an_output_its_latch_however_it_is_loaded)
{
    uint64_t seed = 1;
    mcu68_chip *chip = quiet_chip();
    for (int round = 0; round < 200; round++) {
        for (EACH_PORT(port)) {
            unsigned latch = random_below(&seed, 256);
            unsigned outputs = random_below(&seed, 256);
            unsigned outside = random_below(&seed, 256);
            cpu_write(chip, port->data, latch);
            cpu_write(chip, port->direction, outputs);
            drive(chip, port->name, outside & port->lines);
            assert_int_equal(cpu_read(chip, port->data),
                             (latch & outputs) | (outside & ~outputs) | (0xFFU ^ port->lines));
            assert_int_equal(level_of(chip, port->name),
                             (latch | ~outputs) & outside & port->lines);
        }
    }
}

struct change {
    uint32_t levels;
    uint64_t cycle;
};

static void note_change(void *user, mcu68_pin pin, uint32_t levels, uint64_t cycle)
{
    (void)pin;
    *(struct change *)user = (struct change){levels, cycle};
}

TEST(a_write_reaches_the_pins_in_the_next_cycle)
{
    for (EACH_PORT(port)) {
        mcu68_chip *chip = quiet_chip();
        struct change last = {0};
        assert_true(mcu68_watch_pin(chip, pin_named(chip, port->name), note_change, &last, NULL));
        write_in(chip, 20, port->data, 0x15);
        assert_int_equal(last.cycle, 0);
        write_in(chip, 30, port->direction, 0xFF);
        assert_int_equal(last.cycle, 31);
        assert_int_equal(last.levels, 0x15);
        write_in(chip, 40, port->data, 0x2A);
        assert_int_equal(last.cycle, 41);
        assert_int_equal(last.levels, 0x2A);
    }
}

TEST(a_read_sees_the_pins_in_its_own_cycle)
{
    static const char *const lines[] = {"PA1", "PB1", "PC1", "PD1"};
    for (unsigned port = PORTA; port <= PORTD; port++) {
        for (uint64_t cycle = 20; cycle <= 21; cycle++) {
            mcu68_chip *chip = bench_chip();
            assert_true(mcu68_drive_pin_at(chip, pin_named(chip, lines[port]), 0, cycle));
            assert_int_equal(read_in(chip, 20, (uint8_t)port), cycle == 20 ? 0xFD : 0xFF);
        }
    }
}

TEST(bset_on_a_port_copies_its_inputs_to_the_latch)
{
    mcu68_chip *chip = quiet_chip();
    cpu_write(chip, PORTA, 0x00);
    drive(chip, "PA", 0x50);
    start_code(chip, BYTES(0x10, PORTA));
    run_to(chip, 50);
    mcu68_release_pin(chip, pin_named(chip, "PA"));
    cpu_write(chip, DDRA, 0xFF);
    assert_int_equal(level_of(chip, "PA"), 0x51);
}

/* Which is why the sheet excepts the DDRs from bit manipulation. */
TEST(bset_on_a_ddr_makes_every_line_an_output)
{
    for (EACH_PORT(port)) {
        mcu68_chip *chip = quiet_chip();
        cpu_write(chip, port->data, 0x00);
        start_code(chip, BYTES(0x10, port->direction));
        run_to(chip, 50);
        assert_int_equal(level_of(chip, port->name), 0);
    }
}

/* The latches keep their values on Motorola's parts. */
TEST(reset_makes_inputs_and_keeps_the_latches)
{
    for (EACH_PORT(port)) {
        mcu68_chip *chip = quiet_chip();
        cpu_write(chip, port->data, 0x55);
        cpu_write(chip, port->direction, 0xFF);
        pulse_reset(chip);
        assert_int_equal(level_of(chip, port->name), port->lines);
        cpu_write(chip, port->direction, 0xFF);
        assert_int_equal(level_of(chip, port->name), 0x55);
    }
}

TEST(port_d_is_six_inputs)
{
    mcu68_chip *chip = bench_chip();
    cpu_write(chip, PORTD, 0x00);
    cpu_write(chip, PORTD + 4, 0xFF); /* where its DDR would be */
    for (unsigned levels = 0; levels < 64; levels++) {
        drive(chip, "PD", levels);
        assert_int_equal(cpu_read(chip, PORTD), 0xC0 | levels);
    }
    assert_int_equal(mcu68_find_pin(chip, "PD6", NULL), 0);
    assert_int_equal(mcu68_find_pin(chip, "PC7", NULL), 0);
}

/* The sheet gives VRH's line. The others are the product's choice. */
TEST(port_d_shares_its_lines_and_reads_voltages_as_ttl_levels)
{
    static const char *const names[] = {"INT2", "AN0", "AN1", "AN2", "AN3", "VRH"};
    mcu68_chip *chip = bench_chip();
    for (unsigned line = 0; line < COUNT_OF(names); line++) {
        set_voltage(chip, names[line], 800000);
        assert_int_equal(cpu_read(chip, PORTD), 0xFF ^ 1U << line);
        set_voltage(chip, names[line], 2 * VOLT);
        assert_int_equal(cpu_read(chip, PORTD), 0xFF);
    }
    assert_false(mcu68_drive_voltage(chip, pin_named(chip, "PA0"), VOLT, 0));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_input_reads_its_pin_and_an_output_its_latch_however_it_is_loaded),
        cmocka_unit_test(a_write_reaches_the_pins_in_the_next_cycle),
        cmocka_unit_test(a_read_sees_the_pins_in_its_own_cycle),
        cmocka_unit_test(bset_on_a_port_copies_its_inputs_to_the_latch),
        cmocka_unit_test(bset_on_a_ddr_makes_every_line_an_output),
        cmocka_unit_test(reset_makes_inputs_and_keeps_the_latches),
        cmocka_unit_test(port_d_is_six_inputs),
        cmocka_unit_test(port_d_shares_its_lines_and_reads_voltages_as_ttl_levels),
    };
    return cmocka_run_group_tests(tests, NULL, clear_bench);
}
