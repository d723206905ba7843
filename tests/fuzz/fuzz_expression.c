/* The debugger's expressions: as values, addresses, assignments and conditions. */
#include "fuzz/fuzz.h"

#include <mcu68/debug.h>

static void use_as_condition(mcu68_chip *chip, const char *text)
{
    mcu68_error error = {0};
    mcu68_debugger *debugger = mcu68_debugger_attach(chip, 1 << 20, NULL);
    int point = mcu68_add_point(debugger, chip, MCU68_ON_ACCESS, 0, UINT16_MAX, NULL);
    if (accepted(mcu68_set_condition(debugger, point, text, &error), &error) &&
        mcu68_set_out(debugger, chip, MCU68_CONTINUE, false))
        mcu68_go(debugger, 10);
    mcu68_debugger_detach(debugger);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    mcu68_error error = {0};
    int64_t value = 0;
    char *text = strndup((const char *)data, size);
    mcu68_chip *chip = board_of_two(size % 2 != 0);
    accepted(mcu68_evaluate(chip, text, true, &value, &error), &error);
    bool has_value = accepted(mcu68_evaluate(chip, text, false, &value, &error), &error);
    if (has_value)
        use_as_condition(chip, text);
    if (accepted(mcu68_assign(chip, text, &error), &error) || has_value) {
        run_a_little(chip, 50);
        retire(chip);
    }
    free(text);
    return 0;
}
