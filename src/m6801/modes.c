#include "m6801/m6801.h"

enum {
    PORT3_REGISTERS = 1 << DDR3 | 1 << PORT3 | 1 << P3CSR,
    BUS_REGISTERS = PORT3_REGISTERS | 1 << DDR4 | 1 << PORT4,
    ALL_BUS_REGISTERS = BUS_REGISTERS | 1 << DDR1 | 1 << PORT1,
    PROGRAMMING_VECTOR = 0xBFFE,
    IOS_PAGE = 0x0100,
    RESET_CYCLES = 3
};

static const struct mode modes[8] = {
    {"multiplexed test", MULTIPLEXED_BUS, BUS_REGISTERS, .rom = true, .ram = true,
     .external_reset_vector = true},
    {"multiplexed, RAM and ROM", MULTIPLEXED_BUS, BUS_REGISTERS, .rom = true, .ram = true,
     .external_vectors = true},
    {"multiplexed, RAM", MULTIPLEXED_BUS, BUS_REGISTERS, .ram = true},
    {"multiplexed, no RAM or ROM", MULTIPLEXED_BUS, BUS_REGISTERS, .ram = false},
    {"single-chip test", NO_BUS, .ram = true, .ram_in_every_page = true},
    {"non-multiplexed, partial decode", NON_MULTIPLEXED_BUS, PORT3_REGISTERS, .rom = true,
     .ram = true, .partial_address = true},
    {"multiplexed, partial decode", MULTIPLEXED_BUS, PORT3_REGISTERS, .rom = true, .ram = true,
     .partial_address = true},
    {"single chip", NO_BUS, .rom = true, .ram = true},
};

static const struct mode programming_mode = {"multiplexed, EPROM programming, vectors at BFF0",
                                             MULTIPLEXED_BUS,
                                             BUS_REGISTERS,
                                             .rom = true,
                                             .ram = true,
                                             .programs_eprom = true};
static const struct mode full_bus_mode = {"non-multiplexed, RAM", FULL_BUS, ALL_BUS_REGISTERS,
                                          .ram = true};

static const struct mode *mode_numbered(const struct m6801 *mcu, unsigned number)
{
    if (number == 0 && has_trait(mcu, TRAIT_PROGRAMS_ITSELF))
        return &programming_mode;
    if ((number == 1 || number == 4) && has_trait(mcu, TRAIT_HD6301_MODES))
        return number == 1 ? &full_bus_mode : &modes[2];
    return &modes[number];
}

const struct mode *mode_of(const struct m6801 *mcu)
{
    return mode_numbered(mcu, mcu->modes.number);
}

void modes_place_vectors(struct m6801 *mcu)
{
    mcu->chip.fitted.reset_vector =
        mode_of(mcu)->programs_eprom ? PROGRAMMING_VECTOR : VECTOR_RESET;
}

const char *modes_name(mcu68_chip *chip)
{
    return mode_of(m6801_of(chip))->name;
}

bool is_on_bus(const struct mode *mode, uint16_t address)
{
    return mode->bus == NON_MULTIPLEXED_BUS ? (address & 0xFF00) == IOS_PAGE : mode->bus != NO_BUS;
}

/* The register area, and wherever the mode can have no memory. */
bool hd6301_traps_fetch(mcu68_chip *chip, uint16_t address)
{
    return address < REGISTER_AREA_SIZE ||
           (!is_on_bus(mode_of(m6801_of(chip)), address) && !part_has_ram_at(chip->part, address) &&
            address < chip->part->rom_first);
}

/* An address line that port 4 does not drive is pulled high. */
static struct place locate_outside(struct m6801 *mcu, uint16_t address, enum asker asker)
{
    const struct mode *mode = mode_of(mcu);
    if (!is_on_bus(mode, address))
        return (struct place){.kind = PLACE_NOTHING};

    unsigned undriven =
        mode->partial_address && asker == FOR_CPU ? mcu->modes.address_lines ^ 0xFFU : 0;
    if (mode->bus == MULTIPLEXED_BUS)
        undriven <<= 8;
    struct place place = place_outside(&mcu->chip, (uint16_t)(address | undriven));
    place.aliased |= undriven != 0;
    return place;
}

static bool selects_rom(const struct m6801 *mcu, uint16_t address, enum asker asker)
{
    const struct mode *mode = mode_of(mcu);
    if (!mode->rom || address < mcu->chip.part->rom_first)
        return false;
    if (mcu->modes.fetching_reset_vector && asker == FOR_CPU)
        return address < VECTOR_RESET;
    return !mode->external_vectors || address < VECTOR_SCI;
}

struct place modes_locate(mcu68_chip *chip, uint16_t address, enum asker asker)
{
    struct m6801 *mcu = m6801_of(chip);
    const struct mode *mode = mode_of(mcu);
    if (address < REGISTER_AREA_SIZE && !(mode->external_registers >> address & 1))
        return (struct place){.kind = PLACE_REGISTER};

    uint16_t decoded = mode->ram_in_every_page ? address & 0xFF : address;
    if (mode->ram && mcu->modes.ram_control & RAM_CONTROL_RAME &&
        part_has_ram_at(chip->part, decoded)) {
        struct place place = place_in_ram(chip, decoded);
        place.aliased = mode->ram_in_every_page;
        return place;
    }
    bool in_rom = selects_rom(mcu, address, asker);
    struct place place = in_rom ? place_in_rom(chip, address) : locate_outside(mcu, address, asker);
    place.programmable = in_rom && mcu->eprom.latching;
    place.traps_fetch = chip->core->traps_undefined && hd6301_traps_fetch(chip, address);
    return place;
}

/* Every change to the map comes through here, so that the view follows it. */
static void change_map(struct m6801 *mcu, struct modes next)
{
    mcu68_chip *chip = &mcu->chip;
    const struct modes *old = &mcu->modes;
    const struct mode *mode = mode_of(mcu);
    bool ram_moves = (next.ram_control ^ old->ram_control) & RAM_CONTROL_RAME;
    bool vector_moves = next.fetching_reset_vector != old->fetching_reset_vector;
    bool all_moves = next.number != old->number || (ram_moves && mode->ram_in_every_page) ||
                     (mode->partial_address && next.address_lines != old->address_lines);
    uint16_t first = all_moves || ram_moves ? 0 : VECTOR_RESET;
    uint16_t last = all_moves || vector_moves ? 0xFFFF : 0x00FF;

    memory_flush(chip, first, last);
    mcu->modes = next;
    if (first < last)
        memory_rebuild(chip, first, last);
}

void modes_enter_reset(struct m6801 *mcu)
{
    struct modes next = mcu->modes;
    next.ram_control |= RAM_CONTROL_RAME;
    next.address_lines = 0;
    change_map(mcu, next);
}

/* The mode-select circuit pulls P20-P22 during reset, and anything else on them overrides it. A
 * part cannot enter a mode that it lacks. */
static uint8_t mode_on_pins(const struct m6801 *mcu)
{
    const mcu68_chip *chip = &mcu->chip;
    const struct pin_bank *pins = &chip->pins;
    unsigned driven = (unsigned)(pins_not_floating(pins) >> 8 & 7);
    unsigned mode = ((unsigned)(pins->levels >> 8) & driven) | (chip->strapped_mode & ~driven);
    return chip->part->modes >> mode & 1 ? (uint8_t)mode : chip->strapped_mode;
}

void modes_leave_reset(struct m6801 *mcu)
{
    struct modes next = mcu->modes;
    next.number = mcu->chip.now > 0 ? mode_on_pins(mcu) : mcu->chip.strapped_mode;
    next.fetching_reset_vector = mode_numbered(mcu, next.number)->external_reset_vector;
    next.reset_vector_fetched = mcu->chip.now + RESET_CYCLES;
    change_map(mcu, next);
    modes_place_vectors(mcu);
    modes_sample(mcu);
}

void modes_sample(struct m6801 *mcu)
{
    struct modes next = mcu->modes;
    if (!next.fetching_reset_vector)
        return;
    if (mcu->chip.now < next.reset_vector_fetched) {
        chip_alarm_by(&mcu->chip, ALARM_SAMPLE, next.reset_vector_fetched);
        return;
    }
    next.fetching_reset_vector = false;
    change_map(mcu, next);
}

void modes_write_ram_control(struct m6801 *mcu, uint8_t value)
{
    struct modes next = mcu->modes;
    next.ram_control = value & (RAM_CONTROL_STBY_PWR | RAM_CONTROL_RAME);
    change_map(mcu, next);
}

/* In mode 4, and only there, PC0 can be set, which makes it mode 5 until reset. */
void modes_write_port2(struct m6801 *mcu, uint8_t value)
{
    struct modes next = mcu->modes;
    if (!mode_of(mcu)->ram_in_every_page || !(value & 0x20))
        return;
    next.number |= 1;
    change_map(mcu, next);
    chip_outputs_change(&mcu->chip, ~(pin_set)0, mcu->chip.now + 1);
}

void modes_write_ddr4(struct m6801 *mcu, uint8_t value)
{
    struct modes next = mcu->modes;
    next.address_lines = value;
    change_map(mcu, next);
}
