/* S-records, Intel HEX and raw bytes. */
#include "fuzz/fuzz.h"

static void write_and_read(const mcu68_image *image, mcu68_format format)
{
    struct collected text = {0};
    mcu68_image_write(image, format, collect, &text, NULL);
    offer_file("copy", text.bytes, text.size);
    mcu68_image *copy = mcu68_image_read("copy", MCU68_AT_TOP, NULL, NULL);
    require(copy && same_bytes(image, copy), "an image reads back as it was written");
    mcu68_image_destroy(copy);
    free(text.bytes);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    mcu68_error error = {0};
    offer_file("input", data, size);
    mcu68_image *image = mcu68_image_read("input", MCU68_AT_TOP, NULL, &error);
    if (!accepted(image != NULL, &error))
        return 0;
    write_and_read(image, size % 2 ? MCU68_S_RECORDS : MCU68_INTEL_HEX);
    mcu68_chip *chip = board_of_two(size / 2 % 2 != 0);
    if (accepted(mcu68_load_image(chip, MCU68_AS_MAPPED, image, &error), &error))
        retire(chip);
    mcu68_image_destroy(image);
    return 0;
}
