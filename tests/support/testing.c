#include "support/testing.h"

#include <mcu68/parts.h>

void fail_test(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vfprintf(stderr, format, arguments);
    va_end(arguments);
    fputc('\n', stderr);
    fail();
    abort();
}

void assert_contains(const char *text, const char *part)
{
    if (!strstr(text, part))
        fail_test("\"%s\" is missing from:\n%s", part, text);
}

void assert_lacks(const char *text, const char *part)
{
    if (strstr(text, part))
        fail_test("\"%s\" should not be in:\n%s", part, text);
}

/* Knuth's MMIX generator, of which the high bits are good. */
uint32_t random_next(uint64_t *seed)
{
    *seed = *seed * 6364136223846793005U + 1442695040888963407U;
    return (uint32_t)((*seed ^ *seed >> 29) >> 32);
}

uint32_t random_below(uint64_t *seed, uint32_t bound)
{
    return (uint32_t)((uint64_t)random_next(seed) * bound >> 32);
}

mcu68_chip *chip_with_ram(const char *part, int mode)
{
    mcu68_error error;
    mcu68_chip *chip = mcu68_create(part, &error);
    if (!chip || (mode >= 0 && !mcu68_set_option(chip, MCU68_MODE, (uint32_t)mode, &error)) ||
        !mcu68_fill_with_ram(chip, &error))
        fail_test("%s", error.message);
    return chip;
}

void load_program(mcu68_chip *chip, uint16_t address, const uint8_t *code, size_t size)
{
    mcu68_error error;
    const uint8_t vector[] = {(uint8_t)(address >> 8), (uint8_t)address};
    if (!mcu68_load(chip, code, size, address, &error) ||
        !mcu68_load(chip, vector, sizeof vector, mcu68_reset_vector(chip), &error))
        fail_test("%s", error.message);
}

void run_to(mcu68_chip *chip, uint64_t cycle)
{
    assert_true(cycle >= mcu68_cycles(chip));
    assert_int_equal(mcu68_run(chip, cycle - mcu68_cycles(chip)), MCU68_RAN);
    assert_int_equal(mcu68_cycles(chip), cycle);
}

mcu68_pin pin_named(const mcu68_chip *chip, const char *name)
{
    mcu68_error error;
    mcu68_pin pin = mcu68_find_pin(chip, name, &error);
    if (!pin)
        fail_test("%s", error.message);
    return pin;
}

void drive(mcu68_chip *chip, const char *name, uint32_t levels)
{
    mcu68_drive_pin(chip, pin_named(chip, name), levels);
}

uint32_t level_of(mcu68_chip *chip, const char *name)
{
    return mcu68_read_pin(chip, pin_named(chip, name));
}
