/* Hints, and after them the raw image that they are about. */
#include "fuzz/fuzz.h"

#include <mcu68/asm.h>

static void assemble_again(const char *source, const char *part, const mcu68_image *image)
{
    mcu68_error error = {0};
    mcu68_assembler *as = mcu68_assembler_create(NULL);
    offer_file("", NULL, 0);
    require(mcu68_assembler_set(as, MCU68_ASM_PART, part, &error) &&
                mcu68_assembler_add_text(as, "output", source, &error) &&
                mcu68_assemble(as, &error),
            error.message);
    require(same_bytes(image, mcu68_assembler_image(as)), "the source gives the same bytes");
    mcu68_assembler_destroy(as);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    mcu68_error error = {0};
    struct collected source = {0};
    const char *part = size % 2 ? "hd68p05w0" : "mc6803";
    offer_files("input", data, size);
    mcu68_image *image = mcu68_image_read("image.bin", MCU68_AT_TOP, part, NULL);
    if (image &&
        accepted(mcu68_disassemble(image, part, "input", collect, &source, &error), &error))
        assemble_again(source.bytes, part, image);
    free(source.bytes);
    mcu68_image_destroy(image);
    return 0;
}
