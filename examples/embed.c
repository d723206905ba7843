/* An MC6803 with a device of our own: a printer that takes one character at $8000. */
#include <mcu68/mcu68.h>
#include <stdio.h>

static const uint8_t program[] = {
    0x86, 'A',        /*      LDAA #'A'  */
    0xB7, 0x80, 0x00, /* next STAA $8000 */
    0x4C,             /*      INCA       */
    0x20, 0xFA,       /*      BRA  next  */
    0xFF, 0xF6,       /* the reset vector */
};

static void print(void *chip, uint16_t address, uint8_t value, uint64_t cycle)
{
    printf("cycle %2u: %c at %04X\n", (unsigned)cycle, value, address);
    if (value == 'E')
        mcu68_stop(chip);
}

int main(void)
{
    mcu68_error error;
    mcu68_chip *chip = mcu68_create("mc6803", &error);
    bool ready = chip && mcu68_map_rom(chip, 0xF800, 0xFFFF, 0, &error) &&
                 mcu68_map_device(chip, 0x8000, 0x8000, NULL, print, chip, &error) &&
                 mcu68_load(chip, program, sizeof program, MCU68_AT_TOP, &error);
    if (ready)
        mcu68_run(chip, 1000);
    else
        fprintf(stderr, "%s\n", error.message);
    mcu68_destroy(chip);
    return !ready;
}
