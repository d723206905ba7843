#include "library/accesses.h"

enum { START = 0xF800, LDAA_EXTENDED = 0xB6, STAA_EXTENDED = 0xB7, BRA = 0x20 };

mcu68_chip *idling_chip(const char *part, int mode)
{
    mcu68_chip *chip = chip_with_ram(part, mode);
    load_program(chip, START, BYTES(LDAA_EXTENDED, 0xF8, 0x00, BRA, 0xFE));
    run_to(chip, 7);
    return chip;
}

static void perform(mcu68_chip *chip, uint8_t opcode, uint16_t address)
{
    mcu68_poke(chip, START, opcode);
    mcu68_poke(chip, START + 1, (uint8_t)(address >> 8));
    mcu68_poke(chip, START + 2, (uint8_t)address);
    mcu68_set_register(chip, MCU68_PC, START);
    run_to(chip, mcu68_cycles(chip) + 4);
}

uint8_t cpu_read(mcu68_chip *chip, uint16_t address)
{
    perform(chip, LDAA_EXTENDED, address);
    return (uint8_t)mcu68_get_register(chip, MCU68_A);
}

void cpu_write(mcu68_chip *chip, uint16_t address, uint8_t value)
{
    mcu68_set_register(chip, MCU68_A, value);
    perform(chip, STAA_EXTENDED, address);
}
