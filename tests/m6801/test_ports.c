/* The four ports and port 3's handshake. Conventions pinned here: a write reaches the pins in the
 * next cycle, an undriven pin or write-only bit reads as one, and low wins between drivers. */
#include "m6801/bench.h"

static const struct {
    const char *name;
    int direction, data;
    int lines; /* those that the data register can drive; P21 belongs to the timer */
} ports[] = {
    {"P1", DDR1, PORT1, 0xFF},
    {"P2", DDR2, PORT2, 0x1D},
    {"P3", DDR3, PORT3, 0xFF},
    {"P4", DDR4, PORT4, 0xFF},
};

TEST(each_line_is_an_input_or_an_output_by_its_direction_bit)
{
    for (size_t i = 0; i < COUNT_OF(ports); i++) {
        int lines = ports[i].lines;
        power_on("mc6801", 7);
        run_until(10);
        for (int direction = 0; direction < 0x100; direction++) {
            int data = direction * 37 & 0xFF;
            int outside = (direction * 101 & 0xFF) | direction;
            int levels = ((data & direction) | (outside & ~direction)) & lines;
            write_next(ports[i].data, data);
            write_next(ports[i].direction, direction);
            drive_at(now(), ports[i].name, outside);
            assert_int_equal(level_at(now(), ports[i].name) & lines, levels);
            assert_int_equal(read_next(ports[i].data) & lines, levels);
        }
    }
}

TEST(writes_reach_the_pins_in_the_next_cycle)
{
    for (size_t i = 0; i < COUNT_OF(ports); i++) {
        power_on("mc6801", 7);
        record_edges(ports[i].name);
        write_at(10, ports[i].data, 0x00);
        write_at(20, ports[i].direction, 0x05);
        write_at(30, ports[i].data, 0x01);
        write_at(40, ports[i].data, 0xF1);
        write_at(50, ports[i].direction, 0x00);
        run_until(100);
        assert_edges(NUMBERS(21, 31, 51));
    }
}

TEST(a_read_sees_the_pins_of_its_own_cycle)
{
    for (int cycle = 12; cycle <= 13; cycle++) {
        power_on("mc6803", 2);
        execute_at(10, BYTES(LDAA_DIRECT, PORT1));
        drive_at(cycle, "P1", 0x3C);
        run_until(20);
        assert_int_equal(get(MCU68_A), cycle == 12 ? 0x3C : 0xFF);
    }
}

/* MC6801 Reference Manual, 3.1.8. */
TEST(an_output_reads_as_its_pin_and_not_its_latch)
{
    power_on("mc6803", 2);
    write_at(10, PORT1, 0xF0);
    write_next(DDR1, 0xFF);
    drive_at(now(), "P1", 0x3C);
    assert_int_equal(read_next(PORT1), 0x30);
    mcu68_release_pin(chip, pin_named(chip, "P1"));
    assert_int_equal(read_next(PORT1), 0xF0);
}

TEST(direction_registers_and_reserved_addresses_read_as_ones)
{
    static const int addresses[] = {DDR1, DDR2, DDR4, 0x15, 0x18, 0x1F};
    power_on("mc6801", 7);
    for (size_t i = 0; i < COUNT_OF(addresses); i++) {
        write_at(now() + 10, addresses[i], 0x12);
        assert_int_equal(read_next(addresses[i]), 0xFF);
    }
}

/* ---- Port 3's handshake ---------------------------------------------------------------------- */

static void start_handshake(int control)
{
    power_on("mc6801", 7);
    write_at(10, P3CSR, control);
}

TEST(p3csr_has_three_bits_that_can_be_written)
{
    start_handshake(0xFF);
    assert_int_equal(read_next(P3CSR), 0x7F);
    write_next(P3CSR, 0x00);
    assert_int_equal(read_next(P3CSR), 0x27);
}

TEST(only_a_falling_edge_of_is3_sets_the_flag)
{
    start_handshake(0);
    drive_at(100, "IS3", 0);
    assert_sets_at(101, P3CSR, IS3_FLAG);
    read_next(P3CSR);
    read_next(PORT3);
    drive_at(200, "IS3", 1);
    assert_false(read_at(300, P3CSR) & IS3_FLAG);
}

TEST(the_flag_is_cleared_by_a_read_of_p3csr_and_then_any_access_to_port_3)
{
    start_handshake(0);
    read_next(P3CSR);
    pulse_at(100, "IS3", 1);
    read_next(PORT3);
    write_next(P3CSR, 0);
    assert_true(read_next(P3CSR) & IS3_FLAG);
    read_next(PORT3);
    assert_false(peek(P3CSR) & IS3_FLAG);

    pulse_at(200, "IS3", 1);
    write_next(PORT3, 0);
    assert_true(read_next(P3CSR) & IS3_FLAG);
    write_next(PORT3, 0);
    assert_false(peek(P3CSR) & IS3_FLAG);
}

static void strobe_in(int cycle, int byte)
{
    drive_at(cycle, "P3", byte);
    pulse_at(cycle, "IS3", 1);
    drive_at(cycle + 1, "P3", 0xEE);
}

TEST(the_latch_holds_the_first_byte_until_it_is_read)
{
    start_handshake(LATCH_ENABLE);
    strobe_in(100, 0x12);
    strobe_in(110, 0x34);
    write_next(PORT3, 0);
    assert_int_equal(read_next(PORT3), 0x12);
    assert_int_equal(read_next(PORT3), 0xEE);
    strobe_in(200, 0x56);
    assert_int_equal(read_next(PORT3), 0x56);
}

TEST(nothing_is_latched_without_latch_enable)
{
    start_handshake(0);
    strobe_in(100, 0x12);
    assert_int_equal(read_next(PORT3), 0xEE);
}

/* MC6801 Reference Manual, 3.2.3. */
TEST(ddr3_reads_as_port_3_without_the_handshake)
{
    start_handshake(LATCH_ENABLE);
    record_edges("OS3");
    strobe_in(100, 0x12);
    read_next(P3CSR);
    assert_int_equal(read_next(DDR3), 0x12);
    assert_true(peek(P3CSR) & IS3_FLAG);
    assert_int_equal(read_at(200, PORT3), 0x12);
    run_until(300);
    assert_edges(NUMBERS(201, 202));
}

TEST(the_flag_requests_irq1_when_enabled)
{
    start_handshake(0);
    wait_from(20);
    pulse_at(100, "IS3", 1);
    assert_int_equal(next_vector(), 0);

    start_handshake(IS3_ENABLE);
    wait_from(20);
    pulse_at(100, "IS3", 1);
    assert_int_equal(next_vector(), IRQ1_VECTOR);
    assert_int_equal(now(), 101 + 6);
    read_next(P3CSR);
    read_next(PORT3);
    wait_from(now() + 4);
    assert_int_equal(next_vector(), 0);
}

/* By convention OS3 is low in the cycle after the access. */
TEST(oss_selects_whether_a_read_or_a_write_strobes_os3)
{
    for (int control = 0; control <= OSS; control += OSS) {
        int strobe = control ? 201 : 101;
        start_handshake(control);
        record_edges("OS3");
        read_at(100, PORT3);
        write_at(200, PORT3, 0);
        write_next(DDR3, 0xFF);
        read_next(PORT4);
        run_until(300);
        assert_edges(NUMBERS(strobe, strobe + 1));
    }
}

TEST(is3_does_nothing_in_an_expanded_mode)
{
    power_on("mc6801", 4);
    write_at(10, P3CSR, IS3_ENABLE);
    write_next(PORT2, 0x20);
    for (int vector = SCI_VECTOR; vector < RESET_VECTOR; vector++)
        poke(vector, vector & 1 ? HANDLERS & 0xFF : HANDLERS >> 8);
    wait_from(now());
    pulse_at(100, "IS3", 1);
    assert_int_equal(next_vector(), 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_line_is_an_input_or_an_output_by_its_direction_bit),
        cmocka_unit_test(writes_reach_the_pins_in_the_next_cycle),
        cmocka_unit_test(a_read_sees_the_pins_of_its_own_cycle),
        cmocka_unit_test(an_output_reads_as_its_pin_and_not_its_latch),
        cmocka_unit_test(direction_registers_and_reserved_addresses_read_as_ones),
        cmocka_unit_test(p3csr_has_three_bits_that_can_be_written),
        cmocka_unit_test(only_a_falling_edge_of_is3_sets_the_flag),
        cmocka_unit_test(the_flag_is_cleared_by_a_read_of_p3csr_and_then_any_access_to_port_3),
        cmocka_unit_test(the_latch_holds_the_first_byte_until_it_is_read),
        cmocka_unit_test(nothing_is_latched_without_latch_enable),
        cmocka_unit_test(ddr3_reads_as_port_3_without_the_handshake),
        cmocka_unit_test(the_flag_requests_irq1_when_enabled),
        cmocka_unit_test(oss_selects_whether_a_read_or_a_write_strobes_os3),
        cmocka_unit_test(is3_does_nothing_in_an_expanded_mode),
    };
    return RUN_ON_BOTH_PATHS(tests);
}
