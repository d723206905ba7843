/* A standby file, on both families. */
#include "fuzz/fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    offer_file("input", data, size);
    for (int i = 0; i < 2; i++) {
        mcu68_error error = {0};
        mcu68_chip *chip = board_of_two(i);
        if (accepted(mcu68_load_standby(chip, "input", &error), &error)) {
            require(mcu68_write_standby(chip, discard, NULL, &error), error.message);
            retire(chip);
        }
    }
    return 0;
}
