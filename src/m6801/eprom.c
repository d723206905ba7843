#include "m6801/m6801.h"

/* The nominal pulse is 50 ms. Half of that is taken to be enough, and less to do nothing. */
enum { SHORTEST_PULSES_A_SECOND = 40 };

uint8_t eprom_control(const struct eprom *eprom)
{
    return (eprom->latching ? 0 : EPROM_PLC) | (eprom->powered ? 0 : EPROM_PPC);
}

/* An erased bit is 0, and programming can only set it. */
static void end_pulse(struct m6801 *mcu)
{
    mcu68_chip *chip = &mcu->chip;
    const struct eprom *eprom = &mcu->eprom;
    if (eprom->address < chip->part->rom_first ||
        chip->now - eprom->powered_since <
            chip->crystal_hz / CRYSTAL_PER_E / SHORTEST_PULSES_A_SECOND)
        return;
    *place_in_rom(chip, eprom->address).home |= eprom->data;
    memory_rebuild(chip, eprom->address, eprom->address);
}

/* Power can go on only after the latch has, and goes off with it. */
void eprom_write_control(struct m6801 *mcu, uint8_t value)
{
    struct eprom *eprom = &mcu->eprom;
    bool latching = mode_of(mcu)->programs_eprom && !(value & EPROM_PLC);
    bool powered = latching && eprom->latching && !(value & EPROM_PPC);
    if (eprom->powered && !powered)
        end_pulse(mcu);
    if (powered && !eprom->powered)
        eprom->powered_since = mcu->chip.now + 1;
    eprom->latching = latching;
    eprom->powered = powered;
    if (!latching)
        eprom->address = 0;
}

void eprom_write(mcu68_chip *chip, uint16_t address, uint8_t data)
{
    struct eprom *eprom = &m6801_of(chip)->eprom;
    if (eprom->latching && !eprom->powered && address >= chip->part->rom_first) {
        eprom->address = address;
        eprom->data = data;
    }
}
