/* Source in any dialect, and a file for it to include. */
#include "fuzz/fuzz.h"

#include <mcu68/asm.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    mcu68_error error = {0};
    offer_files("input.asm", data, size);
    mcu68_assembler *as = mcu68_assembler_create(NULL);
    if (accepted(mcu68_assembler_add_file(as, "input.asm", &error) && mcu68_assemble(as, &error),
                 &error)) {
        mcu68_assembler_write_listing(as, discard, NULL, NULL);
        mcu68_assembler_write_symbols(as, discard, NULL, NULL);
    }
    require(!strchr(mcu68_assembler_messages(as), '\033'), "messages are plain text");
    mcu68_assembler_destroy(as);
    return 0;
}
