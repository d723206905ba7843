/* The SCI's receiver, at P23. By the emulator's convention it looks at the line eight times a bit,
 * and samples four looks after the one that first saw the start bit. */
#include "m6801/bench.h"

/* At E / 16, a frame that starts in an even cycle has its stop bit sampled STOP cycles later. */
enum { BIT = 16, FRAME = 10 * BIT, STOP = 2 + 9 * BIT + BIT / 2 };

static void start_receiver(int rmcr, int trcsr)
{
    power_on("mc6803", 2);
    write_at(10, RMCR, rmcr);
    write_at(20, TRCSR, trcsr);
}

static int error_and_full(void)
{
    return peek(TRCSR) & (RDRF | ORFE);
}

static void receive(int start, int byte, bool stop_bit)
{
    send_frame(start, BIT, byte, stop_bit);
    drive_at(start + STOP, "P23", 1);
}

static int take_byte(void)
{
    assert_int_equal(read_next(TRCSR) & (RDRF | ORFE), RDRF);
    return read_next(RDR);
}

TEST(rdrf_sets_in_the_middle_of_the_stop_bit_at_each_rate)
{
    static const int bit_cycles[4] = {16, 128, 1024, 4096};
    for (int rate = 0; rate < 4; rate++) {
        int look = bit_cycles[rate] / 8;
        const int starts[] = {20 * look, 20 * look + look - 1};
        for (size_t i = 0; i < COUNT_OF(starts); i++) {
            start_receiver(NRZ | rate, RE);
            send_frame(starts[i], bit_cycles[rate], 0x4D, true);
            assert_sets_at((21 + 76) * look, TRCSR, RDRF);
            assert_int_equal(take_byte(), 0x4D);
        }
    }
}

TEST(every_byte_arrives_from_a_sender_that_is_a_little_off)
{
    for (int bit = 124; bit <= 132; bit += 4) {
        start_receiver(NRZ | 1, RE);
        for (int byte = 0; byte < 0x100; byte++) {
            int start = 100 + byte * 11 * bit;
            send_frame(start, bit, byte, true);
            run_until(start + 10 * bit + bit / 2);
            assert_int_equal(take_byte(), byte);
        }
    }
}

TEST(only_the_middle_of_a_bit_counts)
{
    start_receiver(NRZ, RE);
    pulse_at(100, "P23", BIT);
    pulse_at(100 + BIT + 9, "P23", 1);
    pulse_at(100 + 2 * BIT, "P23", 9);
    pulse_at(100 + 2 * BIT + 10, "P23", 6);
    run_until(400);
    assert_int_equal(take_byte(), 0xFE);
}

/* A convention. */
TEST(a_false_start_is_rejected)
{
    start_receiver(NRZ, RE);
    pulse_at(100, "P23", 9);
    run_until(400);
    assert_int_equal(error_and_full(), 0);
    pulse_at(400, "P23", 10);
    run_until(700);
    assert_int_equal(take_byte(), 0xFF);
}

TEST(nothing_arrives_without_re)
{
    start_receiver(NRZ, 0);
    receive(100, 0x12, true);
    write_at(300, TRCSR, RE);
    pulse_at(400, "P23", 3 * BIT);
    write_next(TRCSR, 0);
    run_until(1000);
    assert_int_equal(error_and_full(), 0);
}

TEST(an_overrun_keeps_the_old_byte)
{
    start_receiver(NRZ, RE);
    receive(100, 0x11, true);
    send_frame(100 + FRAME, BIT, 0x22, true);
    assert_sets_at(100 + FRAME + STOP, TRCSR, ORFE);
    assert_int_equal(read_next(TRCSR), RDRF | ORFE | TDRE | RE);
    assert_int_equal(read_next(RDR), 0x11);
    assert_int_equal(error_and_full(), 0);
    receive(1000, 0x33, true);
    assert_int_equal(take_byte(), 0x33);
}

TEST(a_framing_error_sets_orfe_without_rdrf)
{
    start_receiver(NRZ, RE);
    send_frame(100, BIT, 0x55, false);
    assert_sets_at(100 + STOP, TRCSR, ORFE);
    drive_at(now(), "P23", 1);
    assert_int_equal(read_next(TRCSR), ORFE | TDRE | RE);
    read_next(RDR);
    assert_int_equal(error_and_full(), 0);
}

TEST(a_flag_clears_only_if_trcsr_was_read_with_it_set)
{
    start_receiver(NRZ, RE);
    read_next(TRCSR);
    receive(100, 0x11, true);
    assert_int_equal(read_next(RDR), 0x11);
    assert_int_equal(read_next(TRCSR) & (RDRF | ORFE), RDRF);
    write_next(RDR, 0x99);
    receive(400, 0x22, true);
    assert_int_equal(error_and_full(), RDRF | ORFE);
    assert_int_equal(read_next(RDR), 0x11);
    assert_int_equal(error_and_full(), ORFE);
}

TEST(rdrf_and_orfe_interrupt_only_with_rie)
{
    for (int stop_bit = 0; stop_bit <= 1; stop_bit++) {
        start_receiver(NRZ, RE | RIE);
        wait_from(30);
        send_frame(100, BIT, 0x42, stop_bit);
        assert_int_equal(next_vector(), SCI_VECTOR);
        assert_int_equal(now(), 100 + STOP + 5);
        write_next(TRCSR, RE);
        wait_from(now() + 4);
        assert_int_equal(next_vector(), 0);
    }
}

TEST(re_makes_p23_an_input_whatever_port_2_says)
{
    start_receiver(NRZ, RE);
    write_next(PORT2, 0x00);
    write_next(DDR2, P23);
    receive(100, 0xB7, true);
    assert_int_equal(take_byte(), 0xB7);
}

TEST(an_external_clock_times_the_receiver)
{
    enum { PERIOD = 6, BITS = 0x600 | 0x9C << 1 };
    start_receiver(CLOCK_IN, RE);
    for (int look = 0; look < 77; look++) {
        drive_at(100 + look * PERIOD, "P23", BITS >> look / 8 & 1);
        assert_int_equal(error_and_full(), 0);
        pulse_at(100 + look * PERIOD, "P22", PERIOD / 2);
    }
    assert_sets_at(now() + 1, TRCSR, RDRF);
    assert_int_equal(take_byte(), 0x9C);
}

TEST(a_sleeping_receiver_ignores_frames_until_the_line_idles)
{
    start_receiver(NRZ, RE);
    drive_at(100, "P23", 0);
    write_at(110, TRCSR, RE | WU);
    drive_at(100 + BIT, "P23", 1);
    receive(100 + FRAME, 0xFF, true);
    receive(100 + 2 * FRAME, 0x55, false);
    receive(100 + 4 * FRAME - 2 * BIT, 0x00, true);
    assert_int_equal(peek(TRCSR), TDRE | RE | WU);
    receive(2000, 0x77, true);
    assert_int_equal(peek(TRCSR) & WU, 0);
    assert_int_equal(take_byte(), 0x77);
}

static void toggle_p23_at(int cycle)
{
    drive_at(cycle, "P23", !level_at(cycle, "P23"));
}

/* Sends `count` bits, lowest first, and returns the cycle after them. */
static int send_biphase(int start, int bit_cycles, int bits, int count)
{
    for (int bit = 0; bit < count; bit++) {
        toggle_p23_at(start + bit * bit_cycles);
        if (bits >> bit & 1)
            toggle_p23_at(start + bit * bit_cycles + bit_cycles / 2);
    }
    return start + count * bit_cycles;
}

/* The receiver times the gaps between transitions: MC6801 Reference Manual, chapter 6. */
TEST(biphase_bytes_arrive_over_a_wide_range_of_speeds)
{
    for (int bit = 104; bit <= 152; bit += 24) {
        start_receiver(BIPHASE | 1, RE);
        int next = send_biphase(1000, bit, 0x3, 2);
        for (int byte = 0; byte < 0x100; byte++) {
            next = send_biphase(next, bit, 0x200 | byte << 1, 10);
            run_until(next - 10);
            assert_int_equal(take_byte(), byte);
        }
    }
}

TEST(a_biphase_frame_without_a_stop_bit_is_an_error)
{
    start_receiver(BIPHASE, RE);
    send_biphase(100, BIT, 0xE003 | 0x4D << 3, 16);
    assert_int_equal(error_and_full(), ORFE);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(rdrf_sets_in_the_middle_of_the_stop_bit_at_each_rate),
        cmocka_unit_test(every_byte_arrives_from_a_sender_that_is_a_little_off),
        cmocka_unit_test(only_the_middle_of_a_bit_counts),
        cmocka_unit_test(a_false_start_is_rejected),
        cmocka_unit_test(nothing_arrives_without_re),
        cmocka_unit_test(an_overrun_keeps_the_old_byte),
        cmocka_unit_test(a_framing_error_sets_orfe_without_rdrf),
        cmocka_unit_test(a_flag_clears_only_if_trcsr_was_read_with_it_set),
        cmocka_unit_test(rdrf_and_orfe_interrupt_only_with_rie),
        cmocka_unit_test(re_makes_p23_an_input_whatever_port_2_says),
        cmocka_unit_test(an_external_clock_times_the_receiver),
        cmocka_unit_test(a_sleeping_receiver_ignores_frames_until_the_line_idles),
        cmocka_unit_test(biphase_bytes_arrive_over_a_wide_range_of_speeds),
        cmocka_unit_test(a_biphase_frame_without_a_stop_bit_is_an_error),
    };
    return RUN_ON_BOTH_PATHS(tests);
}
