/* Bytes at addresses, as a file gives them. */
#ifndef IMAGE_IMAGE_H
#define IMAGE_IMAGE_H

#include "chip/memory.h"
#include "mcu68/image.h"

struct mcu68_image {
    bool raw;       /* the file had no addresses of its own */
    char path[512]; /* for messages */
    bool present[ADDRESS_SPACE];
    uint8_t bytes[ADDRESS_SPACE]; /* where none is present, what fills the gap in raw output */
    int lines[ADDRESS_SPACE];     /* where in the file each byte came from */
};

/* Raw bytes go to `address`, or for MCU68_AT_TOP end at `top`.  */
mcu68_image *image_read(const char *path, int32_t address, uint16_t top, mcu68_error *error);
mcu68_image *image_of_raw(const void *bytes, size_t size, int32_t address, uint16_t top,
                          mcu68_error *error);

/* False if it has no bytes. */
bool image_extent(const mcu68_image *image, uint16_t *lowest, uint16_t *highest);

/* On failure, `misfit` is the address of the byte that has no place. */
bool image_load(mcu68_chip *chip, mcu68_memory memory, const mcu68_image *image, int32_t *misfit,
                mcu68_error *error);

/* records.c: S-records and Intel HEX. */
bool records_found_in(const char *text, size_t length);
bool records_read(mcu68_image *image, char *text, size_t length, mcu68_error *error);

#endif
