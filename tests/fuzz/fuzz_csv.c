/* A table of times and volts. */
#include "fuzz/fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    offer_file("input.csv", data, size);
    play("input.csv", 1);
    return 0;
}
