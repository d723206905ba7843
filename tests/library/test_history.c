/* Going backwards and forwards again, on boards where everything is happening. */
#include "library/machines.h"

#include <mcu68/debug.h>

enum { MACHINES = 3 * MACHINE_KINDS, STEPS = 60, END = 62000 };

static mcu68_debugger *attach(mcu68_chip *chip)
{
    mcu68_debugger *debugger = mcu68_debugger_attach(chip, MCU68_DEFAULT_HISTORY_BYTES, NULL);
    assert_non_null(debugger);
    return debugger;
}

static void finish(mcu68_debugger *debugger, mcu68_chip *chip)
{
    mcu68_debugger_detach(debugger);
    mcu68_destroy(chip);
}

static mcu68_arrival move(mcu68_debugger *debugger, mcu68_chip *chip, mcu68_motion motion,
                          bool backwards)
{
    assert_true(mcu68_set_out(debugger, chip, motion, backwards));
    mcu68_arrival arrival = MCU68_MOVING;
    while (arrival == MCU68_MOVING)
        arrival = mcu68_go(debugger, 1000);
    return arrival;
}

static void continue_to(mcu68_debugger *debugger, mcu68_chip *chip, uint64_t cycle)
{
    while (mcu68_cycles(chip) < cycle) {
        assert_true(mcu68_set_out(debugger, chip, MCU68_CONTINUE, false));
        assert_int_not_equal(mcu68_go(debugger, cycle - mcu68_cycles(chip)), MCU68_HALTED);
    }
}

static void step_there_and_back(unsigned number, mcu68_motion motion)
{
    uint64_t seed = number;
    mcu68_chip *first = busy_machine(number);
    mcu68_chip *chip = mcu68_chip_at(first, number / MACHINE_KINDS % 2)
                           ? mcu68_chip_at(first, number / MACHINE_KINDS % 2)
                           : first;
    mcu68_debugger *debugger = attach(chip);
    struct bytes states[STEPS];
    continue_to(debugger, chip, random_below(&seed, END));
    for (size_t i = 0; i < STEPS; i++) {
        assert_int_equal(move(debugger, chip, motion, false), MCU68_ARRIVED);
        states[i] = snapshot_of(chip);
    }
    for (size_t i = STEPS; i-- > 0;) {
        assert_state_is(chip, states[i]);
        move(debugger, chip, motion, true);
    }
    finish(debugger, chip);
}

TEST(steps_forward_and_as_many_back_restore_every_bit)
{
    for (unsigned number = 0; number < MACHINES; number++) {
        step_there_and_back(number, MCU68_STEP);
        step_there_and_back(number, MCU68_STEP_CYCLE);
    }
}

TEST(a_run_under_the_debugger_shows_the_same_as_one_without_and_nothing_twice)
{
    for (unsigned number = 0; number < MACHINES; number++) {
        uint64_t hashes[2] = {0};
        mcu68_chip *plain = busy_machine(number);
        hash_activity(plain, &hashes[0]);
        run_to(plain, END);
        mcu68_destroy(plain);

        mcu68_chip *chip = busy_machine(number);
        hash_activity(chip, &hashes[1]);
        mcu68_debugger *debugger = attach(chip);
        assert_true(mcu68_add_point(debugger, chip, MCU68_ON_ACCESS, 0x08, 0x09, NULL));
        assert_true(mcu68_add_point(debugger, chip, MCU68_ON_INTERRUPT, 0, 0, NULL));
        for (uint64_t cycle = 10000; cycle < END; cycle += 10000) {
            continue_to(debugger, chip, cycle);
            move(debugger, chip, MCU68_STEP, false);
            move(debugger, chip, MCU68_CONTINUE, true);
            move(debugger, chip, MCU68_STEP_OVER, true);
        }
        continue_to(debugger, chip, END);
        assert_int_equal(hashes[0], hashes[1]);
        finish(debugger, chip);
    }
}

static void ignore_detail(void *count, const char *group, const char *name, const char *value)
{
    *(size_t *)count += *group && *name && *value;
}

TEST(looking_changes_nothing)
{
    for (unsigned number = 0; number < MACHINE_KINDS; number++) {
        uint64_t hashes[2] = {0};
        size_t details = 0;
        for (int looks = 0; looks < 2; looks++) {
            mcu68_chip *chip = busy_machine(number);
            hash_activity(chip, &hashes[looks]);
            for (uint64_t cycle = 7; cycle < 20000; cycle += 7) {
                run_to(chip, cycle);
                if (looks)
                    mcu68_inspect(chip, ignore_detail, &details);
            }
            mcu68_destroy(chip);
        }
        assert_true(details > 50000);
        assert_int_equal(hashes[0], hashes[1]);
    }
}

TEST(input_is_recorded_and_a_change_in_the_past_starts_a_new_future)
{
    mcu68_chip *chip = busy_machine(0);
    mcu68_debugger *debugger = attach(chip);
    for (uint64_t cycle = 1000; cycle <= 9000; cycle += 1000) {
        continue_to(debugger, chip, cycle);
        drive(chip, "P17", cycle / 1000 % 2 == 0);
        mcu68_console_send(chip, "x", 1);
    }
    continue_to(debugger, chip, 20000);
    struct bytes end = snapshot_of(chip);
    assert_int_equal(move(debugger, chip, MCU68_CONTINUE, true), MCU68_AT_START);
    assert_int_equal(mcu68_cycles(chip), 0);
    continue_to(debugger, chip, 20000);
    assert_state_is(chip, end);

    move(debugger, chip, MCU68_STEP, true);
    assert_true(mcu68_is_in_the_past(debugger));
    assert_true(mcu68_assign(chip, "[2000] = 42", NULL));
    move(debugger, chip, MCU68_STEP_CYCLE, false);
    assert_false(mcu68_is_in_the_past(debugger));
    continue_to(debugger, chip, 30000);
    assert_int_equal(mcu68_peek(chip, 0x2000), 42);
    finish(debugger, chip);
}

TEST(history_beyond_its_cap_is_forgotten_from_the_start)
{
    mcu68_chip *chip = busy_machine(1);
    mcu68_debugger *debugger = mcu68_debugger_attach(chip, 100000, NULL);
    for (uint64_t cycle = 100; cycle <= 50000; cycle += 100) {
        continue_to(debugger, chip, cycle);
        drive(chip, "PB0", cycle / 100 % 2);
    }
    assert_int_equal(move(debugger, chip, MCU68_CONTINUE, true), MCU68_AT_START);
    assert_in_range(mcu68_cycles(chip), 30000, 49000);
    finish(debugger, chip);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(steps_forward_and_as_many_back_restore_every_bit),
        cmocka_unit_test(a_run_under_the_debugger_shows_the_same_as_one_without_and_nothing_twice),
        cmocka_unit_test(looking_changes_nothing),
        cmocka_unit_test(input_is_recorded_and_a_change_in_the_past_starts_a_new_future),
        cmocka_unit_test(history_beyond_its_cap_is_forgotten_from_the_start),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
