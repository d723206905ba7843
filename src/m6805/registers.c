/* The 6805's memory map, and the registers that belong to no larger part. */
#include "m6805/m6805.h"

struct place m6805_locate(mcu68_chip *chip, uint16_t address, enum asker asker)
{
    (void)asker;
    if (address < chip->part->ram_first)
        return (struct place){.kind = PLACE_REGISTER};
    if (address >= chip->part->rom_first)
        return place_in_rom(chip, address);
    return m6805_of(chip)->rcr & RCR_RAME ? place_in_ram(chip, address)
                                          : (struct place){.kind = PLACE_NOTHING};
}

/* RAME cannot be set while its pin is low. */
void m6805_write_ram_control(struct m6805 *mcu, uint8_t value)
{
    memory_flush(&mcu->chip, 0, STACK_TOP);
    mcu->rcr = value & (mcu->chip.pins.levels & PIN_RAME ? RCR_STBY_PWR | RCR_RAME : RCR_STBY_PWR);
    memory_rebuild(&mcu->chip, 0, STACK_TOP);
}

/* An output reads back its latch, whatever is on the pin. A bit without a pin reads 1. */
static uint8_t peek_port(struct m6805 *mcu, uint16_t port)
{
    unsigned pins = (unsigned)(mcu->chip.pins.levels >> 8 * port);
    if (port == PORTD)
        return (uint8_t)pins;
    pins = (unsigned)(chip_pin_levels(&mcu->chip) >> 8 * port);
    return (uint8_t)((mcu->data[port] & mcu->direction[port]) |
                     (pins & ~(unsigned)mcu->direction[port]));
}

static void write_port(struct m6805 *mcu, uint16_t address, uint8_t value)
{
    unsigned port = address % 4;
    uint8_t before = address >= DDRA ? mcu->direction[port] : mcu->data[port];
    if (address >= DDRA)
        mcu->direction[port] = value & (uint8_t)(mcu->pins >> 8 * port);
    else if (address == PORTC)
        timers_write_port_c(mcu, value);
    else
        mcu->data[port] = value;
    chip_outputs_change(&mcu->chip, (pin_set)(before ^ value) << 8 * port, mcu->chip.now + 1);
}

/* PGE can be cleared only while PLE is. There is no Vpp, so VPON reads 1 and nothing is programmed.
 */
static void write_programming_control(struct m6805 *mcu, uint8_t value)
{
    enum { PLE = 0x01, PGE = 0x02 };
    mcu->pcr_cleared = value & PLE ? 0 : (uint8_t)(PLE | (mcu->pcr_cleared ? ~value & PGE : 0));
}

enum owner { NOBODY, PORTS, DIRECTIONS, TIMERS, CONVERTER, MISCELLANEOUS, PROGRAMMING, RAM };

static enum owner owner_of(const struct m6805 *mcu, uint16_t address)
{
    static const uint8_t owners[] = {
        [PORTA] = PORTS,     [PORTB] = PORTS,      [PORTC] = PORTS,     [PORTD] = PORTS,
        [DDRA] = DIRECTIONS, [DDRB] = DIRECTIONS,  [DDRC] = DIRECTIONS, [TDR1] = TIMERS,
        [TCR1] = TIMERS,     [MR] = MISCELLANEOUS, [ADCSR] = CONVERTER, [ADRR] = CONVERTER,
        [PCR2] = TIMERS,     [TSR2] = TIMERS,      [TCR2] = TIMERS,     [TDR2] = TIMERS,
        [OCR] = TIMERS,      [ICR] = TIMERS,       [RCR] = RAM,         [COMPARATORS] = CONVERTER,
        [PCR] = PROGRAMMING,
    };
    return has_register(mcu, address) ? (enum owner)owners[address] : NOBODY;
}

/* Unused bits, unused addresses and the write-only DDRs read as ones. */
uint8_t m6805_peek(mcu68_chip *chip, uint16_t address)
{
    struct m6805 *mcu = m6805_of(chip);
    switch (owner_of(mcu, address)) {
    case PORTS: return peek_port(mcu, address);
    case TIMERS: return timers_peek(mcu, address);
    case CONVERTER: return analog_peek(mcu, address);
    case MISCELLANEOUS: return mcu->mr | 0x3F;
    case PROGRAMMING: return (uint8_t)~mcu->pcr_cleared;
    case RAM: return mcu->rcr | 0x3F;
    default: return OPEN_BUS;
    }
}

uint8_t m6805_read(mcu68_chip *chip, uint16_t address)
{
    struct m6805 *mcu = m6805_of(chip);
    switch (owner_of(mcu, address)) {
    case TIMERS: return timers_read(mcu, address);
    case CONVERTER: return analog_read(mcu, address);
    default: return m6805_peek(chip, address);
    }
}

void m6805_write(mcu68_chip *chip, uint16_t address, uint8_t value)
{
    struct m6805 *mcu = m6805_of(chip);
    switch (address == PORTD || address == COMPARATORS || address == ADRR
                ? NOBODY
                : owner_of(mcu, address)) {
    case PORTS:
    case DIRECTIONS: write_port(mcu, address, value); break;
    case TIMERS: timers_write(mcu, address, value); break;
    case CONVERTER: analog_write_control(mcu, value); break;
    case PROGRAMMING: write_programming_control(mcu, value); break;
    case RAM: m6805_write_ram_control(mcu, value); break;
    case MISCELLANEOUS:
        mcu->mr = with_request_written(mcu->mr, value & (REQUEST_BIT | MASK_BIT));
        m6805_update_requests(mcu);
        break;
    default: break;
    }
}
