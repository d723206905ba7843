/* A stimulus file, and a capture or a table for it to play. */
#include "fuzz/fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    offer_files("input.stim", data, size);
    play("input.stim", 0);
    return 0;
}
