/* A console on pins, with firmware that says when it is listening. */
#include "support/testing.h"

static void note_start_bit(void *first, mcu68_pin pin, uint32_t level, uint64_t cycle)
{
    (void)pin;
    if (!level && !*(uint64_t *)first)
        *(uint64_t *)first = cycle;
}

TEST(input_goes_as_soon_as_the_firmware_is_ready_however_briefly)
{
    mcu68_chip *chip = chip_with_ram("mc6803", 2);
    uint64_t start_bit = 0;
    load_program(chip, 0xF800, BYTES(0x20, 0xFE));
    drive(chip, "P12", 1);
    assert_true(mcu68_console_on_pins(chip, 0, pin_named(chip, "P11"), pin_named(chip, "P12"),
                                      19200, NULL));
    assert_true(mcu68_watch_pin(chip, pin_named(chip, "P11"), note_start_bit, &start_bit, NULL));
    mcu68_console_send(chip, "?", 1);
    run_to(chip, 40000);
    drive(chip, "P12", 0);
    run_to(chip, 40100);
    assert_in_range(start_bit, 40001, 40002);
    mcu68_destroy(chip);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(input_goes_as_soon_as_the_firmware_is_ready_however_briefly),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
