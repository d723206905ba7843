/* The SCI's clock and transmitter, at P22 and P24. The emulator's conventions are pinned too: a bit
 * starts where the counter's low bits are zero, the preamble starts at the next such boundary, and
 * TDRE sets as the start bit begins. */
#include "m6801/bench.h"

/* With TE set in cycle 20, at E / 16. */
enum { BIT = 16, PREAMBLE_START = 32, FIRST_START = PREAMBLE_START + 9 * BIT, FRAME = 10 * BIT };

static const int bit_cycles[4] = {16, 128, 1024, 4096};

static void start_transmitter(const char *part, int rmcr)
{
    power_on(part, 2);
    write_at(10, RMCR, rmcr);
    write_at(20, TRCSR, TE);
}

static void transmit(int byte)
{
    assert_true(read_next(TRCSR) & TDRE);
    write_next(TDR, byte);
}

/* The byte $4D, which figure 24 of the MC6801 sheet shows. */
static void assert_edges_of_4d(int start, int bit)
{
    assert_edges(NUMBERS(start, start + bit, start + 2 * bit, start + 3 * bit, start + 5 * bit,
                         start + 7 * bit, start + 8 * bit, start + 9 * bit));
}

/* Looks at P24 in the first and the last cycle of each bit, without watching it. */
static void assert_frame(int start, int byte)
{
    int bits = 0x200 | byte << 1;
    for (int bit = 0; bit < 10; bit++) {
        assert_int_equal(level_at(start + bit * BIT, "P24"), bits >> bit & 1);
        assert_int_equal(level_at(start + bit * BIT + BIT - 1, "P24"), bits >> bit & 1);
    }
}

TEST(nine_ones_and_then_the_frame_at_each_rate_on_every_part)
{
    static const char *const parts[] = {"mc6801", "hd6803", "hd68p01v07"};
    for (size_t i = 0; i < COUNT_OF(parts); i++) {
        for (int rate = 0; rate < 4; rate++) {
            int bit = bit_cycles[rate];
            int start = (20 / bit + 1 + 9) * bit;
            start_transmitter(parts[i], NRZ | rate);
            record_edges("P24");
            transmit(0x4D);
            assert_sets_at(start, TRCSR, TDRE);
            run_until(start + 30 * bit);
            assert_edges_of_4d(start, bit);
        }
    }
}

TEST(frames_follow_each_other_without_a_gap)
{
    start_transmitter("mc6803", NRZ);
    transmit(0x00);
    run_until(FIRST_START);
    transmit(0xA6);
    assert_sets_at(FIRST_START + FRAME, TRCSR, TDRE);
    assert_frame(FIRST_START + FRAME, 0xA6);
}

TEST(an_idle_transmitter_starts_at_the_next_bit_boundary)
{
    for (int cycle = 0x400; cycle < 0x400 + BIT; cycle++) {
        start_transmitter("mc6803", NRZ);
        read_next(TRCSR);
        write_at(cycle, TDR, 0x31);
        assert_frame(0x400 + BIT, 0x31);
    }
}

TEST(a_byte_is_sent_only_after_a_read_of_trcsr_with_tdre_set)
{
    start_transmitter("mc6803", NRZ);
    record_edges("P24");
    write_next(TDR, 0x00);
    assert_true(peek(TRCSR) & TDRE);
    run_until(1000);
    transmit(0x4D);
    run_until(2000);
    assert_edges_of_4d(1008, BIT);
}

TEST(a_read_of_trcsr_with_tdre_clear_does_not_count)
{
    start_transmitter("mc6803", NRZ);
    transmit(0x00);
    assert_false(read_next(TRCSR) & TDRE);
    write_at(1000, TDR, 0x00);
    assert_true(peek(TRCSR) & TDRE);
}

TEST(a_second_write_replaces_the_waiting_byte)
{
    start_transmitter("mc6803", NRZ);
    transmit(0x11);
    write_next(TDR, 0xC3);
    assert_frame(FIRST_START, 0xC3);
}

TEST(a_byte_waits_for_te)
{
    power_on("mc6803", 2);
    write_at(10, RMCR, NRZ);
    transmit(0x5A);
    write_at(1024, TRCSR, TE);
    assert_false(peek(TRCSR) & TDRE);
    assert_frame(1024 + FRAME, 0x5A);
}

/* By convention the frame is abandoned. */
TEST(clearing_te_gives_p24_back_and_setting_it_sends_a_new_preamble)
{
    start_transmitter("mc6803", NRZ);
    write_next(PORT2, P24);
    transmit(0x00);
    record_edges("P24");
    write_at(200, TRCSR, 0);
    write_at(210, TRCSR, TE);
    transmit(0x00);
    run_until(1000);
    assert_edges(NUMBERS(FIRST_START, 201, 224 + 9 * BIT, 224 + 18 * BIT));
}

TEST(writing_trcsr_with_te_still_set_disturbs_nothing)
{
    start_transmitter("mc6803", NRZ);
    record_edges("P24");
    transmit(0x4D);
    write_at(100, TRCSR, TE | RE);
    write_at(200, TRCSR, TE);
    run_until(1000);
    assert_edges_of_4d(FIRST_START, BIT);
}

TEST(tdre_interrupts_with_tie)
{
    start_transmitter("mc6803", NRZ);
    transmit(0x00);
    write_next(TRCSR, TE | TIE);
    wait_from(50);
    assert_int_equal(next_vector(), SCI_VECTOR);
    assert_int_equal(now(), FIRST_START + 5);
    write_next(TRCSR, TE | RIE);
    wait_from(now() + 4);
    assert_int_equal(next_vector(), 0);
}

/* That write-only registers read as ones is a convention. */
TEST(flags_cannot_be_written_nor_rmcr_and_tdr_read)
{
    start_transmitter("mc6803", NRZ);
    write_next(TRCSR, RDRF | ORFE | RIE | RE | TIE | TE);
    assert_int_equal(read_next(TRCSR), TDRE | RIE | RE | TIE | TE);
    write_next(TDR, 0x12);
    assert_int_equal(read_next(TDR), 0xFF);
    assert_int_equal(read_next(RMCR), 0xFF);
}

TEST(biphase_toggles_at_each_bit_and_in_the_middle_of_a_one)
{
    enum { BITS = 0xE00 | 0x4D << 1, FROM = FIRST_START - 2 * BIT };
    int edges[32];
    size_t count = 0;
    for (int bit = -2; bit < 12; bit++) {
        edges[count++] = FIRST_START + bit * BIT;
        if (bit < 0 || BITS >> bit & 1)
            edges[count++] = FIRST_START + bit * BIT + BIT / 2;
    }
    start_transmitter("mc6803", BIPHASE);
    transmit(0x4D);
    run_until(FROM - 1);
    record_edges("P24");
    run_until(FIRST_START + 12 * BIT - 1);
    assert_edges(edges, count);
}

TEST(the_clock_output_rises_in_mid_bit_without_te_or_re)
{
    for (int rate = 0; rate < 4; rate++) {
        int half = bit_cycles[rate] / 2;
        power_on("mc6803", 2);
        write_at(10, RMCR, CLOCK_OUT | rate);
        assert_int_equal(level_at(4 * half, "P22"), 0);
        record_edges("P22");
        run_until(8 * half);
        assert_edges(NUMBERS(5 * half, 6 * half, 7 * half, 8 * half));
    }
}

/* By convention rising edges count, from the first, and act in the next cycle. */
TEST(an_external_clock_gives_a_bit_for_eight_periods)
{
    for (int period = 2; period <= 11; period += 3) {
        start_transmitter("mc6803", CLOCK_IN | 3);
        record_edges("P24");
        transmit(0x4D);
        for (int edge = 1; edge < 200; edge++)
            pulse_at(1000 + edge * period - 1, "P22", 1);
        assert_edges_of_4d(1000 + 80 * period + 1, 8 * period);
    }
}

/* $FFF8 shows in the next cycle, so the bit ends eight cycles after that. */
TEST(a_write_to_the_counter_shifts_the_bit_clock)
{
    enum { SLOW_BIT = 128, START = 10 * SLOW_BIT, WRITE = START + 20, CUT = WRITE + 9 };
    start_transmitter("mc6803", NRZ | 1);
    record_edges("P24");
    transmit(0x01);
    write_at(WRITE, COUNTER, 0);
    run_until(4000);
    assert_edges(NUMBERS(START, CUT, CUT + SLOW_BIT, CUT + 8 * SLOW_BIT));
}

TEST(te_takes_p24_whatever_port_2_says)
{
    start_transmitter("mc6803", NRZ);
    transmit(0x0F);
    write_next(PORT2, 0x00);
    write_next(DDR2, 0x00);
    assert_frame(FIRST_START, 0x0F);
}

TEST(cc1_decides_the_direction_of_p22)
{
    power_on("mc6803", 2);
    write_at(10, PORT2, 0x00);
    write_next(DDR2, P22);
    write_next(RMCR, NRZ);
    assert_int_equal(level_at(104, "P22"), 0);
    write_next(RMCR, CLOCK_IN);
    write_next(DDR2, P22);
    assert_int_equal(level_at(128, "P22"), 1);
    write_next(RMCR, CLOCK_OUT);
    write_next(DDR2, 0x00);
    assert_int_equal(level_at(160, "P22"), 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(nine_ones_and_then_the_frame_at_each_rate_on_every_part),
        cmocka_unit_test(frames_follow_each_other_without_a_gap),
        cmocka_unit_test(an_idle_transmitter_starts_at_the_next_bit_boundary),
        cmocka_unit_test(a_byte_is_sent_only_after_a_read_of_trcsr_with_tdre_set),
        cmocka_unit_test(a_read_of_trcsr_with_tdre_clear_does_not_count),
        cmocka_unit_test(a_second_write_replaces_the_waiting_byte),
        cmocka_unit_test(a_byte_waits_for_te),
        cmocka_unit_test(clearing_te_gives_p24_back_and_setting_it_sends_a_new_preamble),
        cmocka_unit_test(writing_trcsr_with_te_still_set_disturbs_nothing),
        cmocka_unit_test(tdre_interrupts_with_tie),
        cmocka_unit_test(flags_cannot_be_written_nor_rmcr_and_tdr_read),
        cmocka_unit_test(biphase_toggles_at_each_bit_and_in_the_middle_of_a_one),
        cmocka_unit_test(the_clock_output_rises_in_mid_bit_without_te_or_re),
        cmocka_unit_test(an_external_clock_gives_a_bit_for_eight_periods),
        cmocka_unit_test(a_write_to_the_counter_shifts_the_bit_clock),
        cmocka_unit_test(te_takes_p24_whatever_port_2_says),
        cmocka_unit_test(cc1_decides_the_direction_of_p22),
    };
    return RUN_ON_BOTH_PATHS(tests);
}
