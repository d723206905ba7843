#include "library/machines.h"

#include <mcu68/snapshot.h>

enum { MACHINES = 8 * MACHINE_KINDS, END = 62000 };

static mcu68_chip *reopened(mcu68_chip *chip)
{
    mcu68_error error;
    struct bytes saved = snapshot_of(chip);
    mcu68_destroy(chip);
    chip = mcu68_open_snapshot(saved.data, saved.size, &error);
    if (!chip)
        fail_test("%s", error.message);
    assert_state_is(chip, saved);
    return chip;
}

/* A stimulus is saved with its path, so both runs start from one snapshot. */
static mcu68_chip *twin_of(mcu68_chip *chip)
{
    struct bytes saved = snapshot_of(chip);
    mcu68_chip *twin = mcu68_open_snapshot(saved.data, saved.size, NULL);
    assert_non_null(twin);
    free(saved.data);
    return twin;
}

static void compare_with_broken_run(unsigned number, bool watched)
{
    uint64_t seed = number;
    uint64_t hashes[2] = {0};
    mcu68_chip *whole = busy_machine(number);
    mcu68_chip *broken = twin_of(whole);
    if (watched)
        hash_activity(whole, &hashes[0]);
    run_to(whole, END);
    for (uint64_t cycle = 0; cycle < END; broken = reopened(broken)) {
        cycle += 1 + random_below(&seed, 9000);
        if (watched)
            hash_activity(broken, &hashes[1]);
        run_to(broken, cycle < END ? cycle : END);
    }
    assert_int_equal(hashes[0], hashes[1]);
    assert_state_is(broken, snapshot_of(whole));
    mcu68_destroy(whole);
    mcu68_destroy(broken);
}

TEST(a_run_saved_and_restored_at_random_cycles_equals_the_unbroken_run)
{
    for (unsigned number = 0; number < MACHINES; number++)
        compare_with_broken_run(number, number / MACHINE_KINDS % 2);
}

TEST(restoring_in_place_keeps_callbacks_and_repeats_the_run)
{
    for (unsigned number = 0; number < MACHINE_KINDS; number++) {
        mcu68_chip *chip = busy_machine(number);
        uint64_t hash = 0;
        run_to(chip, 5001);
        struct bytes saved = snapshot_of(chip);
        hash_activity(chip, &hash);
        run_to(chip, END);
        uint64_t first_hash = hash;
        struct bytes end = snapshot_of(chip);
        assert_true(mcu68_restore(chip, saved.data, saved.size, NULL));
        hash = 0;
        run_to(chip, END);
        assert_int_equal(hash, first_hash);
        assert_state_is(chip, end);
        free(saved.data);
        mcu68_destroy(chip);
    }
}

static void assert_refused(mcu68_chip *chip, const char *bytes, size_t size, const char *cause)
{
    mcu68_error error;
    struct bytes before = snapshot_of(chip);
    assert_false(mcu68_restore(chip, bytes, size, &error));
    assert_contains(error.message, cause);
    assert_state_is(chip, before);
}

TEST(a_bad_snapshot_is_refused_with_its_cause_and_harms_nothing)
{
    mcu68_chip *chip = busy_machine(1);
    mcu68_chip *other = busy_machine(0);
    struct bytes saved = snapshot_of(chip);
    run_to(chip, 1234);
    assert_refused(other, saved.data, saved.size, "built differently");
    assert_refused(chip, saved.data, saved.size - 1, "cut short");
    assert_refused(chip, "S1130000", 8, "not a snapshot");
    saved.data[saved.size / 2] ^= 0x10;
    assert_refused(chip, saved.data, saved.size, "checksum");
    saved.data[12] = 2;
    assert_refused(chip, saved.data, saved.size, "newer mcu68");
    free(saved.data);
    mcu68_destroy(chip);
    mcu68_destroy(other);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_run_saved_and_restored_at_random_cycles_equals_the_unbroken_run),
        cmocka_unit_test(restoring_in_place_keeps_callbacks_and_repeats_the_run),
        cmocka_unit_test(a_bad_snapshot_is_refused_with_its_cause_and_harms_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
