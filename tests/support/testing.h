/* What every test includes. Tests use the library and the program only as their users can. */
#ifndef SUPPORT_TESTING_H
#define SUPPORT_TESTING_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

#include <mcu68/board.h>

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

#define TEST(name) static void name(__attribute__((unused)) void **state)

/* A pointer and a size, as two arguments. */
#define BYTES(...) (const uint8_t[]){__VA_ARGS__}, sizeof((const uint8_t[]){__VA_ARGS__})

/* Fails the test and, unlike cmocka's own call, is known not to return. */
__attribute__((format(printf, 1, 2))) _Noreturn void fail_test(const char *format, ...);

void assert_contains(const char *text, const char *part);
void assert_lacks(const char *text, const char *part);

/* The same numbers on every machine, from any seed. */
uint32_t random_next(uint64_t *seed);
uint32_t random_below(uint64_t *seed, uint32_t bound);

/* A chip in `mode`, with RAM all over its external bus. A `mode` of -1 is the part's default. */
mcu68_chip *chip_with_ram(const char *part, int mode);

/* Loads code at `address` and points the reset vector at it. */
void load_program(mcu68_chip *chip, uint16_t address, const uint8_t *code, size_t size);

/* Runs up to the start of `cycle`; nothing may stop it. */
void run_to(mcu68_chip *chip, uint64_t cycle);

/* Pins by name. */
mcu68_pin pin_named(const mcu68_chip *chip, const char *name);
void drive(mcu68_chip *chip, const char *name, uint32_t levels);
uint32_t level_of(mcu68_chip *chip, const char *name);

#endif
