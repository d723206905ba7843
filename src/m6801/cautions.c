/* The cautions in the 6801 family's data sheets. */
#include "m6801/m6801.h"

const struct pulse_rule m6801_pulse_rules[] = {
    {"RES", 3, false, "RES was low for less than 3 cycles; hold it low for longer"},
    {"P20", 2, true,
     "a pulse on P20 lasted less than 2 cycles, which input capture may miss; make it longer"},
    {"NMI", 1, false, "NMI was low for less than a cycle, and is not seen; hold it low for longer"},
    {NULL, 0, false, NULL},
};

static const char *register_caution(const struct m6801 *mcu, uint16_t address, enum access access)
{
    const struct sci *sci = &mcu->sci;
    if (!is_write(access))
        return NULL;
    if (address == TDR && !(sci->trcsr & TRCSR_TDRE))
        return "TDR is written while it is full, which loses the byte in it; read TRCSR until TDRE "
               "is set";
    if (address == TDR && !(sci->flags_read & TRCSR_TDRE))
        return "TDR is written without a read of TRCSR, so the byte is not sent; read TRCSR first";
    if (address == COUNTER_HIGH && sci->trcsr & (TRCSR_TE | TRCSR_RE) && sci->clock.shift)
        return "the counter is written while it clocks the SCI, which garbles a frame; use the "
               "output compare instead";
    return NULL;
}

const char *m6801_caution(mcu68_chip *chip, uint16_t address, enum access access)
{
    const struct m6801 *mcu = m6801_of(chip);
    struct place place = chip_locate(chip, address, FOR_CPU);
    if (place.external || access == ACCESS_DUMMY)
        return NULL;

    struct bus_view bus = m6801_view_bus(chip, address);
    const struct region *outside = bus.selected ? place_outside(chip, address).region : NULL;
    bool overlaid = outside && !outside->fills_gaps && address < VECTOR_RESET;
    if (overlaid && bus.read_shown && !is_write(access))
        return "bus conflict: in mode 0 the chip drives internal reads on to port 3, and external "
               "memory answers there too; keep it off internal addresses";

    bool in_eprom_space = place.kind == PLACE_ROM && has_trait(mcu, TRAIT_EPROM_ON_PACKAGE);
    bool in_mirror = address <= chip->part->top_address - chip->part->rom_size;
    if (in_eprom_space && bus.kind == MULTIPLEXED_BUS && (overlaid || in_mirror))
        return "an HD68P01 keeps $E000-$FFFF internal in this mode, whatever its EPROM; put "
               "external parts below $E000";
    return place.kind == PLACE_REGISTER ? register_caution(mcu, address, access) : NULL;
}
