/* What timers 1 and 2 share, the prescaler and its clock, and then timer 1's flag.
 *
 * The exact cycles are the product's choices: a prescaler gets a pulse at the start of every cycle
 * from 1 on; a counter shows what was written for all of the next cycle; and TIMER's level in one
 * cycle acts at the start of the next. */
#include "bench.h"

static const struct timer {
    uint8_t control, counter, at_reset, unused_bits;
    int direction;
} timers[] = {{TCR1, TDR1, 0xFF, 0x08, -1}, {PCR2, TDR2, 0x00, 0xC8, +1}};

#define EACH_TIMER(timer)                                                                          \
    const struct timer *timer = timers;                                                            \
    (timer) < timers + 2;                                                                          \
    (timer)++

enum { LOADED = 0x80, LOAD_CYCLE = 30, COUNTING = LOAD_CYCLE + 1 };

static mcu68_chip *loaded_chip(const struct timer *timer, unsigned control)
{
    mcu68_chip *chip = bench_chip();
    write_in(chip, 20, timer->control, control);
    write_in(chip, LOAD_CYCLE, timer->counter, LOADED);
    return chip;
}

static void assert_steps(mcu68_chip *chip, const struct timer *timer, uint64_t cycle, int steps)
{
    assert_int_equal(peek_in(chip, cycle, timer->counter),
                     (uint8_t)(LOADED + timer->direction * steps));
}

static void assert_step_in(mcu68_chip *chip, const struct timer *timer, uint64_t cycle, int step)
{
    assert_steps(chip, timer, cycle - 1, step - 1);
    assert_steps(chip, timer, cycle, step);
}

TEST(from_reset_they_count_every_cycle_and_wrap_and_reads_do_not_disturb_them)
{
    for (EACH_TIMER(timer)) {
        mcu68_chip *chip = bench_chip();
        for (int cycle = 11; cycle < 600; cycle += 7)
            assert_int_equal(read_in(chip, (uint64_t)cycle, timer->counter),
                             (uint8_t)(timer->at_reset + timer->direction * cycle));
    }
}

TEST(from_reset_they_stand_while_timer_is_grounded)
{
    for (EACH_TIMER(timer)) {
        mcu68_chip *chip = bench_chip();
        drive(chip, "TIMER", 0);
        assert_int_equal(peek_in(chip, 100, timer->counter), timer->at_reset);
    }
}

TEST(the_prescalers_divide_by_1_to_128)
{
    static const unsigned ratios[] = {1, 2, 4, 8, 16, 32, 64, 128};
    for (EACH_TIMER(timer)) {
        for (unsigned bits = 0; bits < 8; bits++) {
            mcu68_chip *chip = loaded_chip(timer, INTERNAL | bits);
            for (unsigned step = 1; step < 1000; step *= 3)
                assert_step_in(chip, timer, COUNTING + step * ratios[bits], (int)step);
        }
    }
}

TEST(writing_a_counter_initialises_its_prescaler)
{
    for (EACH_TIMER(timer)) {
        mcu68_chip *chip = loaded_chip(timer, INTERNAL | 5);
        write_in(chip, 50, timer->counter, LOADED);
        assert_step_in(chip, timer, 51 + 32, 1);
    }
}

TEST(writing_pcr2_initialises_its_prescaler_but_writing_tcr1_does_not)
{
    for (EACH_TIMER(timer)) {
        mcu68_chip *chip = loaded_chip(timer, INTERNAL | 5);
        write_in(chip, 50, timer->control, INTERNAL | 6);
        assert_step_in(chip, timer, (timer->control == PCR2 ? 50 : COUNTING) + 64, 1);
    }
}

TEST(other_writes_leave_a_prescaler_alone)
{
    for (EACH_TIMER(timer)) {
        const struct timer *other = timer == timers ? &timers[1] : &timers[0];
        mcu68_chip *chip = loaded_chip(timer, INTERNAL | 6);
        cpu_write(chip, other->counter, 0);
        cpu_write(chip, other->control, STOPPED);
        cpu_write(chip, TCR2, ALL_MASKED);
        cpu_write(chip, OCR, 0);
        assert_step_in(chip, timer, COUNTING + 64, 1);
    }
}

TEST(each_source_counts_what_tables_1_and_3_say)
{
    /* TIMER is low in 12 of the 100 cycles, and rises 3 times. */
    static const struct {
        uint8_t control;
        int steps;
    } sources[] = {{INTERNAL, 100}, {GATED, 88},     {STOPPED, 0},
                   {EVENTS, 3},     {GATED | 3, 11}, {EVENTS | 1, 1}};
    for (EACH_TIMER(timer)) {
        for (size_t i = 0; i < COUNT_OF(sources); i++) {
            mcu68_chip *chip = loaded_chip(timer, sources[i].control);
            for (uint64_t cycle = 40; cycle <= 80; cycle += 20) {
                drive_in(chip, cycle, "TIMER", 0);
                drive_in(chip, cycle + 4, "TIMER", 1);
            }
            assert_steps(chip, timer, COUNTING + 100, sources[i].steps);
        }
    }
}

TEST(the_gate_acts_from_the_next_cycle)
{
    for (EACH_TIMER(timer)) {
        mcu68_chip *chip = loaded_chip(timer, GATED);
        drive_in(chip, COUNTING + 10, "TIMER", 0);
        assert_steps(chip, timer, COUNTING + 11, 10);
        drive_in(chip, 90, "TIMER", 1);
        assert_step_in(chip, timer, 91, 11);
    }
}

/* The sheet does not say which edge. Motorola's parts count the rising one. */
TEST(an_event_is_a_rising_edge_and_shows_in_the_next_cycle)
{
    for (EACH_TIMER(timer)) {
        mcu68_chip *chip = loaded_chip(timer, EVENTS);
        drive_in(chip, 40, "TIMER", 0);
        drive_in(chip, 50, "TIMER", 1);
        assert_step_in(chip, timer, 51, 1);
    }
}

TEST(the_source_and_the_ratio_read_back)
{
    for (EACH_TIMER(timer)) {
        mcu68_chip *chip = bench_chip();
        for (unsigned value = 0; value < 0x80; value++) {
            cpu_write(chip, TDR1, 0xFF); /* keeps TIF clear */
            cpu_write(chip, timer->control, value);
            assert_int_equal(cpu_read(chip, timer->control), value | timer->unused_bits);
        }
    }
}

/* ---- Timer 1's flag -------------------------------------------------------------------------- */

TEST(tif_sets_each_time_tdr1_reaches_zero)
{
    mcu68_chip *chip = bench_chip();
    assert_sets_in(chip, 255, TCR1, TIF);
    assert_int_equal(mcu68_peek(chip, TDR1), 0);
    cpu_write(chip, TCR1, TIM);
    assert_sets_in(chip, 255 + 256, TCR1, TIF);
}

TEST(only_writing_zero_to_tif_clears_it_and_writing_one_does_not_set_it)
{
    mcu68_chip *chip = bench_chip();
    cpu_write(chip, TCR1, TIF | TIM);
    assert_sets_in(chip, 255, TCR1, TIF);
    cpu_read(chip, TCR1);
    cpu_write(chip, TDR1, 0xF0);
    cpu_write(chip, TCR1, TIF | TIM);
    assert_int_equal(cpu_read(chip, TCR1) & TIF, TIF);
    cpu_write(chip, TCR1, TIM);
    assert_int_equal(cpu_read(chip, TCR1) & TIF, 0);
}

/* The product's choice. */
TEST(writing_zero_to_tdr1_gives_a_full_round)
{
    mcu68_chip *chip = bench_chip();
    write_in(chip, 20, TDR1, 0);
    assert_sets_in(chip, 21 + 256, TCR1, TIF);
}

/* The product's choice. */
TEST(tif_does_not_set_again_while_tdr1_rests_at_zero)
{
    mcu68_chip *chip = bench_chip();
    write_in(chip, 20, TCR1, TIM | 7);
    write_in(chip, 30, TDR1, 1);
    assert_sets_in(chip, 31 + 128, TCR1, TIF);
    cpu_write(chip, TCR1, TIM | 7);
    assert_int_equal(peek_in(chip, 31 + 255, TDR1), 0);
    assert_int_equal(peek_in(chip, 1000, TCR1) & TIF, 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(from_reset_they_count_every_cycle_and_wrap_and_reads_do_not_disturb_them),
        cmocka_unit_test(from_reset_they_stand_while_timer_is_grounded),
        cmocka_unit_test(the_prescalers_divide_by_1_to_128),
        cmocka_unit_test(writing_a_counter_initialises_its_prescaler),
        cmocka_unit_test(writing_pcr2_initialises_its_prescaler_but_writing_tcr1_does_not),
        cmocka_unit_test(other_writes_leave_a_prescaler_alone),
        cmocka_unit_test(each_source_counts_what_tables_1_and_3_say),
        cmocka_unit_test(the_gate_acts_from_the_next_cycle),
        cmocka_unit_test(an_event_is_a_rising_edge_and_shows_in_the_next_cycle),
        cmocka_unit_test(the_source_and_the_ratio_read_back),
        cmocka_unit_test(tif_sets_each_time_tdr1_reaches_zero),
        cmocka_unit_test(only_writing_zero_to_tif_clears_it_and_writing_one_does_not_set_it),
        cmocka_unit_test(writing_zero_to_tdr1_gives_a_full_round),
        cmocka_unit_test(tif_does_not_set_again_while_tdr1_rests_at_zero),
    };
    return cmocka_run_group_tests(tests, NULL, clear_bench);
}
