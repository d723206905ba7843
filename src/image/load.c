/* Putting an image into a chip's memory. */
#include "base/error.h"
#include "chip/chip.h"
#include "image/image.h"

#include <stdlib.h>

/* A dump has something for every address it spans, whether or not memory can be there. */
static bool may_pass_over(const mcu68_chip *chip, const mcu68_image *image,
                          const struct place *place)
{
    bool whole_space = image->present[0] && image->present[chip->part->top_address];
    return image->raw &&
           (whole_space || place->kind == PLACE_REGISTER || place->kind == PLACE_DEVICE);
}

static bool has_place(mcu68_chip *chip, const mcu68_image *image, uint16_t address,
                      mcu68_error *error)
{
    if (address > chip->part->top_address)
        return fail_as(error, MCU68_NO_PLACE, "%04X is above the %s's top address, %04X", address,
                       chip->part->name, chip->part->top_address);
    struct place place = chip_locate(chip, address, FOR_LOADER);
    if (place.home || may_pass_over(chip, image, &place))
        return true;
    if (place.kind == PLACE_REGISTER)
        return fail(error, "cannot load %04X: an on-chip register is there", address);
    if (place.kind == PLACE_DEVICE)
        return fail(error, "cannot load %04X: a device is there", address);
    if (place.external)
        return fail_as(error, MCU68_NOT_MAPPED, "there is no memory at %04X", address);
    if (!chip->part->modes)
        return fail_as(error, MCU68_NO_PLACE, "the %s has no memory at %04X", chip->part->name,
                       address);
    return fail_as(error, MCU68_NO_PLACE, "the %s has no memory at %04X in mode %u",
                   chip->part->name, address, chip->strapped_mode);
}

/* The reset vector in mode 0 is in two places: outside at first, and on the chip ever after. */
static void store(mcu68_chip *chip, uint16_t address, uint8_t byte)
{
    struct place eventually = chip_locate(chip, address, FOR_LOADER);
    struct place at_present = chip_locate(chip, address, FOR_CPU);
    if (eventually.home)
        *eventually.home = byte;
    if (at_present.home && !at_present.aliased)
        *at_present.home = byte;
}

static bool load_image(mcu68_chip *chip, const mcu68_image *image, mcu68_error *error)
{
    for (uint32_t address = 0; address < ADDRESS_SPACE; address++)
        if (image->present[address] && !has_place(chip, image, (uint16_t)address, error))
            return failed_at(error, image->path, image->lines[address]);
    memory_flush_all(chip);
    for (uint32_t address = 0; address < ADDRESS_SPACE; address++)
        if (image->present[address])
            store(chip, (uint16_t)address, image->bytes[address]);
    memory_rebuild_all(chip);
    return true;
}

static bool load_and_free(mcu68_chip *chip, mcu68_image *image, mcu68_error *error)
{
    bool ok = image && load_image(chip, image, error);
    free(image);
    return ok;
}

bool mcu68_load_file(mcu68_chip *chip, const char *path, int32_t address, mcu68_error *error)
{
    return load_and_free(chip, image_read(path, address, chip->part->top_address, error), error);
}

bool mcu68_load(mcu68_chip *chip, const void *bytes, size_t size, int32_t address,
                mcu68_error *error)
{
    return load_and_free(chip, image_of_raw(bytes, size, address, chip->part->top_address, error),
                         error);
}
