/* The expanded bus as it shows on ports 3 and 4. */
#include "m6801/m6801.h"

struct bus_view m6801_view_bus(mcu68_chip *chip, uint16_t address)
{
    const struct m6801 *mcu = m6801_of(chip);
    const struct mode *mode = mode_of(mcu);
    if (mode->bus == NO_BUS)
        return (struct bus_view){.kind = NO_BUS};

    unsigned port4_lines = mode->partial_address ? mcu->modes.address_lines : 0xFF;
    unsigned pulled_high = (port4_lines ^ 0xFF) << (mode->bus == MULTIPLEXED_BUS ? 8 : 0);
    struct place place = chip_locate(chip, address, FOR_CPU);
    bool on_package = place.kind == PLACE_ROM && has_trait(mcu, TRAIT_EPROM_ON_PACKAGE);
    return (struct bus_view){
        .kind = mode->bus,
        .pins = (pin_set)(0xFF | port4_lines << 8) << 8 * PORT_3 | PIN_IS3 | PIN_OS3 |
                (mode->bus == FULL_BUS ? 0xFF : 0),
        .address = (uint16_t)(address | pulled_high),
        .selected = is_on_bus(mode, address),
        .read_shown = mode->external_reset_vector && !place.external && !on_package,
    };
}
