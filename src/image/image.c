/* Telling what kind of image a file is, and reading it. */
#include "image/image.h"

#include "base/error.h"
#include "base/file.h"
#include "base/words.h"
#include "chip/part.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const char RECORD_EXTENSIONS[] = "s19 s28 s37 srec mot mhx hex ihx ihex";
static const char SOURCE_EXTENSIONS[] = "asm a68 a01 a05 src";
static const char RAW_EXTENSIONS[] = "bin rom raw img";

mcu68_image *mcu68_image_create(mcu68_error *error)
{
    mcu68_image *image = allocate(sizeof *image, error);
    if (image)
        memset(image->bytes, 0xFF, sizeof image->bytes);
    return image;
}

void mcu68_image_destroy(mcu68_image *image)
{
    free(image);
}

static bool place_raw(mcu68_image *image, const void *bytes, size_t size, int32_t address,
                      uint16_t top, mcu68_error *error)
{
    size_t space = top + 1U;
    if (size > space)
        return fail(error, "%zu raw bytes do not fit in an address space of %zu", size, space);
    size_t first = address == MCU68_AT_TOP ? space - size : (uint16_t)address;
    if (first > space - size)
        return fail(error, "%zu raw bytes from %04zX run past the top address, %04X", size, first,
                    top);
    image->raw = true;
    for (size_t i = 0; i < size; i++) {
        image->bytes[first + i] = ((const uint8_t *)bytes)[i];
        image->present[first + i] = true;
    }
    return true;
}

mcu68_image *image_of_raw(const void *bytes, size_t size, int32_t address, uint16_t top,
                          mcu68_error *error)
{
    mcu68_image *image = mcu68_image_create(error);
    if (image && place_raw(image, bytes, size, address, top, error))
        return image;
    free(image);
    return NULL;
}

/* Lines of mostly ASCII and no control codes, which no program in machine code is. */
static bool reads_as_text(const char *text, size_t length)
{
    size_t foreign = 0;
    for (size_t i = 0; i < length; i++) {
        if ((unsigned char)text[i] < ' ' && !is_space(text[i]) && text[i] != '\n')
            return false;
        foreign += (unsigned char)text[i] > '~';
    }
    return length > 0 && 4 * foreign < length && strchr(text, '\n');
}

static bool interpret(mcu68_image *image, const uint8_t *bytes, size_t size, int32_t address,
                      uint16_t top, mcu68_error *error)
{
    size_t length = 0;
    char *text = text_decode(bytes, size, &length, error);
    if (!text)
        return false;
    bool has_address = address != MCU68_AT_TOP && address < MCU68_IF_RAW(0);
    bool called_raw = has_address || has_extension(image->path, RAW_EXTENSIONS);
    bool ok = false;
    if (size == 0)
        ok = fail(error, "the file is empty");
    else if (records_found_in(text, length) || has_extension(image->path, RECORD_EXTENSIONS))
        ok = !has_address
                 ? records_read(image, text, length, error)
                 : fail(error, "its records have addresses of their own; only raw bytes take one");
    else if (has_extension(image->path, SOURCE_EXTENSIONS) ||
             (!called_raw && reads_as_text(text, length)))
        ok = fail_as(error, MCU68_IS_SOURCE, "this is text, but neither S-records nor Intel HEX");
    else
        ok = place_raw(image, bytes, size, address, top, error);
    free(text);
    return ok;
}

mcu68_image *image_read(const char *path, int32_t address, uint16_t top, mcu68_error *error)
{
    size_t size = 0;
    uint8_t *bytes = file_read(path, &size, error);
    mcu68_image *image = bytes ? mcu68_image_create(error) : NULL;
    if (image) {
        snprintf(image->path, sizeof image->path, "%s", path);
        if (!interpret(image, bytes, size, address, top, error)) {
            error_locate(error, path, error ? error->line : 0);
            free(image);
            image = NULL;
        }
    }
    free(bytes);
    return image;
}

/* Where a ROM appears twice, a dump of it belongs in the copy that the vectors are read from. */
static void lower_to_vectors(mcu68_image *image, const struct part *part)
{
    size_t size = part->reset_vector + 2U;
    size_t distance = part->top_address + 1U - size;
    if (distance == 0 || image->present[distance - 1])
        return;
    for (size_t address = 0; address < size; address++) {
        mcu68_image_set(image, (uint16_t)address,
                        mcu68_image_get(image, (uint16_t)(address + distance)));
        mcu68_image_set(image, (uint16_t)(address + distance), -1);
    }
}

mcu68_image *mcu68_image_read(const char *path, int32_t address, const char *part,
                              mcu68_error *error)
{
    const struct part *found = part ? part_find(part, error) : NULL;
    if (part && !found)
        return NULL;
    mcu68_image *image = image_read(path, address, found ? found->top_address : UINT16_MAX, error);
    if (image && found && image->raw && address == MCU68_AT_TOP)
        lower_to_vectors(image, found);
    return image;
}
