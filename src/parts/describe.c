/* A part's page in `mcu68 chips`. The memory maps come from asking a real chip. */
#include "base/writer.h"
#include "chip/chip.h"
#include "mcu68/parts.h"

#include <string.h>

static void describe_limits(struct writer *out, const struct part *part)
{
    const struct speed_grade *grade = part->grade;
    writer_print(out, "%s: %s\n\nLimits\n", part->name, part->summary);
    writer_print(out, "  E clock      %lu kHz to %lu kHz\n", grade->min_e_hz / 1000UL,
                 grade->max_e_hz / 1000UL);
    writer_print(out, "  crystal      %lu kHz to %lu kHz\n",
                 CRYSTAL_PER_E * (grade->min_e_hz / 1000UL),
                 CRYSTAL_PER_E * (grade->max_e_hz / 1000UL));
    writer_print(out, "  RAM          %u bytes, %u of them standby\n", part->ram_size,
                 part->standby_size);
    writer_print(out, "  ROM          %u bytes%s\n", part->rom_size,
                 part->takes_larger_eprom ? ", or twice that with the vectors at its top" : "");
    if (part->modes) {
        char modes[32];
        part_list_modes(part, modes);
        writer_print(out, "  modes        %s; %u by default\n", modes, part->default_mode);
    }
}

static void describe_pinout(struct writer *out, const struct layout *layout)
{
    enum { MOST_PINS = 64 };
    const char *names[MOST_PINS];
    int lengths[MOST_PINS];
    int count = 0;
    for (const char *name = layout->package; name && *name; name += *name == ',') {
        names[count] = name;
        lengths[count] = (int)strcspn(name, ",");
        name += lengths[count++];
    }
    writer_print(out, "\nPinout\n%s", count ? "" : "  The pin numbers are not known.\n");
    for (int left = 0, right = count - 1; left < right; left++, right--)
        writer_print(out, "  %14.*s %2d |%s| %2d %.*s\n", lengths[left], names[left], left + 1,
                     left == 0 ? "  U  " : "     ", right + 1, lengths[right], names[right]);
    char list[PIN_LIST_SIZE];
    pins_list(layout->pins, list);
    writer_print(out, "\nPin names\n  %s\n", list);
}

static const char *name_of_place(mcu68_chip *chip, uint32_t address)
{
    struct place place = chip_locate(chip, (uint16_t)address, FOR_LOADER);
    switch (place.kind) {
    case PLACE_REGISTER: return "registers";
    case PLACE_RAM: return place.aliased ? "RAM, and again in every later page" : "RAM";
    case PLACE_ROM: return place.aliased ? "ROM, appearing twice" : "ROM";
    default: return place.external ? "external" : "unusable";
    }
}

static void describe_map(struct writer *out, mcu68_chip *chip)
{
    const uint32_t top = chip->part->top_address;
    for (uint32_t first = 0, last = 0; first <= top; first = ++last) {
        const char *name = name_of_place(chip, first);
        while (last < top && strcmp(name_of_place(chip, last + 1), name) == 0)
            last++;
        writer_print(out, "  %04lX-%04lX    %s\n", (unsigned long)first, (unsigned long)last, name);
        struct place place = chip_locate(chip, (uint16_t)first, FOR_LOADER);
        if (place.kind == PLACE_RAM && place.aliased)
            break;
    }
}

static void describe_maps(struct writer *out, mcu68_chip *chip)
{
    for (unsigned mode = 0; mode < 8; mode++) {
        if (mcu68_set_option(chip, MCU68_MODE, mode, NULL)) {
            writer_print(out, "\nMode %u: %s\n", mode, chip->family->mode_name(chip));
            describe_map(out, chip);
        }
    }
    if (!chip->part->modes) {
        writer_print(out, "\nMemory map\n");
        describe_map(out, chip);
    }
}

static void describe_vectors(struct writer *out, const mcu68_chip *chip)
{
    unsigned address = mcu68_reset_vector(chip);
    writer_print(out, "\nVectors\n");
    for (const char *const *name = chip->part->layout->vectors; *name; name++, address -= 2)
        writer_print(out, "  %04X         %s\n", address, *name);
}

static void describe_registers(struct writer *out, mcu68_chip *chip)
{
    static const char *const access[] = {"read/write", "read only", "write only"};
    mcu68_set_option(chip, MCU68_MODE, chip->part->default_mode, NULL);
    writer_print(out, "\nRegisters\n");
    for (const struct register_info *info = chip->part->layout->registers; info->name; info++) {
        if (chip_locate(chip, info->address, FOR_LOADER).kind != PLACE_REGISTER)
            continue;
        writer_print(out, "  %02X  %-6s  %-10s  %s%s%s\n", info->address, info->name,
                     access[info->access], info->purpose, info->bits ? ": " : "",
                     info->bits ? info->bits : "");
    }
}

bool mcu68_describe_part(const char *part, mcu68_output_fn *output, void *user, mcu68_error *error)
{
    mcu68_chip *chip = mcu68_create(part, error);
    struct writer *out = chip ? writer_create(output, user, error) : NULL;
    if (out) {
        describe_limits(out, chip->part);
        describe_pinout(out, chip->part->layout);
        describe_maps(out, chip);
        describe_vectors(out, chip);
        describe_registers(out, chip);
    }
    mcu68_destroy(chip);
    return writer_finish(out, error);
}
