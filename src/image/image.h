/* Bytes at addresses, as a file gives them. */
#ifndef IMAGE_IMAGE_H
#define IMAGE_IMAGE_H

#include "chip/memory.h"

typedef struct mcu68_image mcu68_image;

struct mcu68_image {
    bool raw;       /* the file had no addresses of its own */
    char path[512]; /* for messages */
    bool present[ADDRESS_SPACE];
    uint8_t bytes[ADDRESS_SPACE];
    int lines[ADDRESS_SPACE]; /* where in the file each byte came from */
};

/* Raw bytes go to `address`, or for MCU68_AT_TOP end at `top`. Release the result with free(). */
mcu68_image *image_read(const char *path, int32_t address, uint16_t top, mcu68_error *error);
mcu68_image *image_of_raw(const void *bytes, size_t size, int32_t address, uint16_t top,
                          mcu68_error *error);

/* records.c: S-records and Intel HEX. */
bool records_found_in(const char *text, size_t length);
bool records_read(mcu68_image *image, char *text, size_t length, mcu68_error *error);

#endif
