/* How a board is built. Loading goes through the library's own calls, and so through their checks.
 */
#include "snapshot/snapshot.h"
#include "stimulus/stimulus.h"

#include <stdio.h>

struct builder {
    struct archive *archive;
    mcu68_chip *first;
    mcu68_error error;
};

static bool built(struct builder *builder, bool succeeded)
{
    builder->archive->out_of_memory |= !succeeded && builder->error.fault == MCU68_OUT_OF_MEMORY;
    return archive_require(builder->archive, succeeded);
}

static bool is_building(const struct builder *builder)
{
    return builder->archive->loading && !builder->archive->problem;
}

static void keep_region(struct builder *builder, mcu68_chip *chip, struct region region)
{
    struct archive *archive = builder->archive;
    bool is_rom = region.kind == PLACE_ROM;
    archive_enter(archive, "external");
    KEEP(archive, "rom", is_rom);
    KEEP(archive, "first", region.first);
    KEEP(archive, "last", region.last);
    KEEP(archive, "size", region.size);
    KEEP(archive, "fills_gaps", region.fills_gaps);
    archive_leave(archive);
    region.kind = is_rom ? PLACE_ROM : PLACE_RAM;
    if (is_building(builder))
        built(builder, memory_add_region(chip, region, &builder->error));
}

static void keep_memory(struct builder *builder, mcu68_chip *chip)
{
    struct region regions[MOST_REGIONS] = {{0}};
    size_t count = 0;
    for (size_t i = 0; i < chip->memory.region_count; i++)
        if (chip->memory.regions[i].bytes)
            regions[count++] = chip->memory.regions[i];
    count = archive_count(builder->archive, "externals", count, MOST_REGIONS);
    for (size_t i = 0; i < count; i++)
        keep_region(builder, chip, regions[i]);
}

static void keep_option(struct builder *builder, mcu68_chip *chip, const char *tag,
                        mcu68_option option)
{
    uint32_t value = mcu68_get_option(chip, option);
    KEEP(builder->archive, tag, value);
    if (is_building(builder) && value != mcu68_get_option(chip, option))
        built(builder, mcu68_set_option(chip, option, value, &builder->error));
}

static void keep_chip(struct builder *builder, mcu68_chip *chip)
{
    struct archive *archive = builder->archive;
    char name[PACKAGE_NAME_SIZE];
    char part[PACKAGE_NAME_SIZE];
    snprintf(name, sizeof name, "%s", chip ? mcu68_name(chip) : "");
    snprintf(part, sizeof part, "%s", chip ? chip->part->name : "");
    archive_enter(archive, "chip");
    archive_text(archive, "name", name, sizeof name);
    archive_text(archive, "part", part, sizeof part);
    if (is_building(builder)) {
        chip = builder->first ? mcu68_add_chip(builder->first, name, part, &builder->error)
                              : (builder->first = mcu68_create(part, &builder->error));
        built(builder, chip && mcu68_set_name(chip, name, &builder->error));
    }
    if (chip && !archive->problem) {
        keep_option(builder, chip, "crystal_hz", MCU68_CRYSTAL_HZ);
        keep_option(builder, chip, "mode", MCU68_MODE);
        keep_option(builder, chip, "rom_bytes", MCU68_EPROM_BYTES);
        keep_memory(builder, chip);
    }
    archive_leave(archive);
}

static mcu68_chip *keep_owner(struct archive *archive, const struct board *board,
                              const mcu68_chip *chip)
{
    return board->chips[archive_count(archive, "chip", chip ? board_index_of(chip) : 0,
                                      board->chip_count - 1)];
}

static void keep_peripheral(struct builder *builder, const struct peripheral *peripheral)
{
    static const struct peripheral_type *const types[] = {&acia_type, &pia_type, &pin_console_type};
    struct archive *archive = builder->archive;
    struct peripheral_design design = {0};
    size_t type = 0;
    while (peripheral && type + 1 < COUNT_OF(types) && types[type] != peripheral->type)
        type++;
    if (peripheral)
        peripheral->type->describe(peripheral, &design);

    archive_enter(archive, "peripheral");
    type = archive_count(archive, "type", type, COUNT_OF(types) - 1);
    mcu68_chip *chip =
        keep_owner(archive, builder->first->board, peripheral ? peripheral->chip : NULL);
    archive_text(archive, "name", design.name, sizeof design.name);
    KEEP(archive, "address", design.address);
    KEEP(archive, "rate", design.rate);
    KEEP(archive, "from_chip", design.from_chip);
    KEEP(archive, "to_chip", design.to_chip);
    KEEP(archive, "ready", design.ready);
    archive_leave(archive);
    if (is_building(builder))
        built(builder, types[type]->build(chip, &design, &builder->error));
}

/* Each joint is wired to the one before it in its net. */
static void keep_wires(struct builder *builder)
{
    struct archive *archive = builder->archive;
    const struct wires *wires = &builder->first->board->wires;
    size_t count = archive_count(archive, "joints", wires->count,
                                 (size_t)64 * COUNT_OF(builder->first->board->packages));
    mcu68_pin previous = 0;
    for (size_t i = 0; i < count && !archive->problem; i++) {
        const struct joint *joint = archive->loading ? NULL : &wires->joints[i];
        mcu68_pin pin = joint ? pin_make(joint->package, joint->bit, 1) : 0;
        bool starts_net = joint && (i == 0 || joint[-1].net != joint->net);
        archive_enter(archive, "joint");
        KEEP(archive, "pin", pin);
        KEEP(archive, "starts_net", starts_net);
        archive_leave(archive);
        if (is_building(builder))
            built(builder,
                  pin_width(pin) == 1 && mcu68_wire(builder->first, starts_net ? pin : previous,
                                                    pin, &builder->error));
        previous = pin;
    }
}

/* The port is 0 for none, 1 for a chip's own, and from 2 on a peripheral's. */
static void keep_console(struct builder *builder)
{
    struct archive *archive = builder->archive;
    struct board *board = builder->first->board;
    struct serial_port *port = board->console.port;
    size_t number = port != NULL;
    for (size_t i = 0; i < board->peripheral_count; i++)
        if (port && board->peripherals[i]->port == port)
            number = i + 2;
    archive_enter(archive, "console");
    number = archive_count(archive, "port", number, board->peripheral_count + 1);
    mcu68_chip *chip = keep_owner(archive, board, port ? port->chip : board->chips[0]);
    archive_leave(archive);
    port = number > 1 ? board->peripherals[number - 2]->port : chip->serial;
    if (is_building(builder) && number > 0 && built(builder, port != NULL))
        console_attach(&board->console, port);
}

static void keep_surroundings(struct builder *builder)
{
    struct archive *archive = builder->archive;
    struct board *board = builder->first->board;
    size_t count = archive_count(archive, "peripherals", board->peripheral_count, MOST_PERIPHERALS);
    for (size_t i = 0; i < count; i++)
        keep_peripheral(builder, archive->loading ? NULL : board->peripherals[i]);
    keep_wires(builder);
    keep_console(builder);
    stimulus_keep_events(archive, board);
}

mcu68_chip *keep_design(struct archive *archive, mcu68_chip *first)
{
    struct builder builder = {.archive = archive, .first = first};
    archive_enter(archive, "design");
    size_t count =
        archive_count(archive, "chips", first ? first->board->chip_count : 0, MOST_CHIPS);
    for (size_t i = 0; i < count; i++)
        keep_chip(&builder, first ? first->board->chips[i] : NULL);
    if (archive_require(archive, builder.first != NULL) && builder.first)
        keep_surroundings(&builder);
    archive_leave(archive);
    return builder.first;
}
