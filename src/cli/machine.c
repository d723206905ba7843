#include "cli/machine.h"

#include <mcu68/board.h>
#include <mcu68/parts.h>

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

bool machine_address(const struct machine *machine, const char *text, uint16_t *address,
                     mcu68_error *error)
{
    (void)machine;
    return mcu68_parse_address(text, address, error);
}

bool machine_range(const struct machine *machine, const char *text, struct range *range,
                   mcu68_error *error)
{
    const char *dash = strchr(text, '-');
    char *first = checked(strndup(text, strcspn(text, "-")));
    bool ok = machine_address(machine, first, &range->first, error) &&
              machine_address(machine, dash ? dash + 1 : first, &range->last, error);
    free(first);
    return ok &&
           (range->first <= range->last || refuse(error, "the range %s runs backwards", text));
}

char *split_load_address(const char *operand, int32_t *address)
{
    const char *at = strrchr(operand, '@');
    uint16_t value = 0;
    bool has_address =
        at && access(operand, F_OK) != 0 && mcu68_parse_address(at + 1, &value, NULL);
    *address = has_address ? value : MCU68_AT_TOP;
    return checked(strndup(operand, has_address ? (size_t)(at - operand) : strlen(operand)));
}

static bool set_up_chip(mcu68_chip *chip, const struct settings *settings)
{
    mcu68_error error;
    uint64_t mode = 0;
    uint32_t hertz = 0;
    if (settings->mode &&
        !(mcu68_parse_count(settings->mode, &mode, &error) &&
          mcu68_set_option(chip, MCU68_MODE, mode > UINT32_MAX ? UINT32_MAX : (uint32_t)mode,
                           &error)))
        return complain_of("--mode", &error);
    if (settings->xtal && !(mcu68_parse_frequency(settings->xtal, &hertz, &error) &&
                            mcu68_set_option(chip, MCU68_CRYSTAL_HZ, hertz, &error)))
        return complain_of("--xtal", &error);
    return !settings->undefined ||
           mcu68_set_option(chip, MCU68_RUN_UNDEFINED, is_choice(settings->undefined, "silicon"),
                            NULL);
}

typedef bool map_fn(mcu68_chip *chip, uint16_t first, uint16_t last, uint32_t size,
                    mcu68_error *error);

static bool map_ranges(const struct machine *machine, const char *option,
                       const struct words *ranges, map_fn *map)
{
    for (size_t i = 0; i < ranges->count; i++) {
        mcu68_error error;
        struct range range;
        if (!machine_range(machine, ranges->items[i], &range, &error) ||
            !map(machine->chip, range.first, range.last, 0, &error))
            return complain_of(option, &error);
    }
    return true;
}

static bool map_memory(const struct machine *machine, const struct settings *settings)
{
    mcu68_error error;
    if (settings->ram.count + settings->rom.count == 0)
        return mcu68_map_ram(machine->chip, 0x0000, 0xFFFF, 0, &error) || complain_of(NULL, &error);
    return map_ranges(machine, "--ram", &settings->ram, mcu68_map_ram) &&
           map_ranges(machine, "--rom", &settings->rom, mcu68_map_rom);
}

static bool add_peripherals(const struct machine *machine, const struct settings *settings)
{
    mcu68_error error;
    uint16_t address = 0;
    for (size_t i = 0; i < settings->acia.count; i++)
        if (!machine_address(machine, settings->acia.items[i], &address, &error) ||
            !mcu68_add_acia(machine->chip, address, 0, &error))
            return complain_of("--acia", &error);
    return true;
}

static bool complain_of_load(mcu68_error *error)
{
    const char *remedy = "";
    if (error->fault == MCU68_NOT_MAPPED)
        remedy = "; put some there with --rom or --ram";
    else if (error->fault == MCU68_NO_PLACE)
        remedy = "; choose another --chip, or a --mode with an external bus";
    size_t length = strlen(error->message);
    snprintf(error->message + length, sizeof error->message - length, "%s", remedy);
    return complain_of(NULL, error);
}

static bool load_files(const struct machine *machine, const struct words *files)
{
    bool ok = true;
    for (size_t i = 0; ok && i < files->count; i++) {
        mcu68_error error;
        int32_t address = 0;
        char *path = split_load_address(files->items[i], &address);
        ok = mcu68_load_file(machine->chip, path, address, &error) || complain_of_load(&error);
        free(path);
    }
    return ok;
}

bool machine_build(struct machine *machine, const struct settings *settings)
{
    mcu68_error error;
    *machine = (struct machine){0};
    if (settings->files.count == 0)
        return complain("no firmware to run; try 'mcu68 run firmware.s19' or 'mcu68 run --help'");
    machine->chip = mcu68_create(settings->chip ? settings->chip : "mc6803", &error);
    if (!machine->chip)
        return complain_of("--chip", &error);
    return set_up_chip(machine->chip, settings) && map_memory(machine, settings) &&
           add_peripherals(machine, settings) && load_files(machine, &settings->files);
}

void machine_free(struct machine *machine)
{
    mcu68_destroy(machine->chip);
}
