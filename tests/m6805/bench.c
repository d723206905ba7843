#include "bench.h"

enum { SCRATCH_CODE = 0x180, HANDLERS = 0x1C0, NOP_COUNT = 0x800 };

static mcu68_chip *chip_on_bench;

uint16_t vector_at(unsigned eprom_bytes, enum vector vector)
{
    static const uint16_t table_6[] = {0xFFE, 0xFFC, 0xFFA, 0xFF8, 0xFF6, 0xFF4, 0xFF2};
    return (uint16_t)(table_6[vector] + (eprom_bytes == EPROM_8K ? 0x1000 : 0));
}

uint16_t handler_of(enum vector vector)
{
    return (uint16_t)(vector == BY_RESET ? START : HANDLERS + 8 * vector);
}

mcu68_chip *blank_chip(const char *part, unsigned eprom_bytes)
{
    mcu68_error error;
    mcu68_chip *chip = mcu68_create(part, &error);
    if (!chip || !mcu68_set_option(chip, MCU68_EPROM_BYTES, eprom_bytes, &error))
        fail_test("%s", error.message);
    return chip;
}

void load_at(mcu68_chip *chip, uint16_t address, const uint8_t *bytes, size_t size)
{
    mcu68_error error;
    if (!mcu68_load(chip, bytes, size, address, &error))
        fail_test("%s", error.message);
}

mcu68_chip *bench_part(const char *part, unsigned eprom_bytes)
{
    uint8_t image[EPROM_8K] = {0};
    for (enum vector vector = BY_RESET; vector < VECTOR_COUNT; vector++) {
        uint16_t handler = handler_of(vector);
        memcpy(&image[vector_at(eprom_bytes, vector)],
               BYTES((uint8_t)(handler >> 8), (uint8_t)handler));
        memcpy(&image[handler], BYTES(0x20, 0xFE));
    }
    memset(&image[START], 0x9D, NOP_COUNT);
    memcpy(&image[START + NOP_COUNT], BYTES(0xCC, START >> 8, START & 0xFF));

    clear_bench(NULL);
    chip_on_bench = blank_chip(part, eprom_bytes);
    load_at(chip_on_bench, ROM_FIRST, &image[ROM_FIRST], eprom_bytes - ROM_FIRST);
    return chip_on_bench;
}

mcu68_chip *bench_chip(void)
{
    return bench_part("hd68p05w0", EPROM_4K);
}

int clear_bench(void **state)
{
    (void)state;
    mcu68_destroy(chip_on_bench);
    chip_on_bench = NULL;
    return 0;
}

uint8_t peek_in(mcu68_chip *chip, uint64_t cycle, uint16_t address)
{
    run_to(chip, cycle);
    return mcu68_peek(chip, address);
}

void poke(mcu68_chip *chip, uint16_t address, unsigned value)
{
    assert_true(mcu68_poke(chip, address, (uint8_t)value));
}

void drive_in(mcu68_chip *chip, uint64_t cycle, const char *pin, uint32_t levels)
{
    run_to(chip, cycle);
    drive(chip, pin, levels);
}

void set_voltage(mcu68_chip *chip, const char *pin, int32_t microvolts)
{
    assert_true(mcu68_drive_voltage(chip, pin_named(chip, pin), microvolts, 0));
}

void start_code(mcu68_chip *chip, const uint8_t *code, size_t size)
{
    load_at(chip, SCRATCH_CODE, code, size);
    load_at(chip, (uint16_t)(SCRATCH_CODE + size), BYTES(0xCC, START >> 8, START & 0xFF));
    mcu68_set_register(chip, MCU68_PC, SCRATCH_CODE);
}

uint8_t read_in(mcu68_chip *chip, uint64_t cycle, uint8_t address)
{
    run_to(chip, cycle - 3);
    start_code(chip, BYTES(0xB6, address));
    run_to(chip, cycle + 1);
    return (uint8_t)mcu68_get_register(chip, MCU68_A);
}

void write_in(mcu68_chip *chip, uint64_t cycle, uint8_t address, unsigned value)
{
    run_to(chip, cycle - 4);
    mcu68_set_register(chip, MCU68_A, (uint16_t)value);
    start_code(chip, BYTES(0xB7, address));
    run_to(chip, cycle + 1);
}

uint8_t cpu_read(mcu68_chip *chip, uint8_t address)
{
    return read_in(chip, mcu68_cycles(chip) + 3, address);
}

void cpu_write(mcu68_chip *chip, uint8_t address, unsigned value)
{
    write_in(chip, mcu68_cycles(chip) + 4, address, value);
}

void assert_sets_in(mcu68_chip *chip, uint64_t cycle, uint16_t address, uint8_t mask)
{
    if (peek_in(chip, cycle - 1, address) & mask)
        fail_test("$%02X of register $%02X set before cycle %d", mask, address, (int)cycle);
    if ((peek_in(chip, cycle, address) & mask) != mask)
        fail_test("$%02X of register $%02X not set in cycle %d", mask, address, (int)cycle);
}

uint64_t pulse_reset(mcu68_chip *chip)
{
    drive(chip, "RES", 0);
    drive_in(chip, mcu68_cycles(chip) + 10, "RES", 1);
    return mcu68_cycles(chip);
}
