/* A symbols file. */
#include "fuzz/fuzz.h"

#include <mcu68/asm.h>
#include <mcu68/debug.h>
#include <mcu68/trace.h>

static void use_symbols(mcu68_chip *chip)
{
    char text[64];
    uint16_t address = 0;
    const char *name = NULL;
    for (size_t i = 0; (name = mcu68_symbol_name(chip, i)); i++)
        if (mcu68_find_address(chip, name, &address, NULL))
            mcu68_instruction_at(chip, address, text, sizeof text);
    mcu68_trace *trace = mcu68_trace_open(chip, MCU68_TRACE_INSTRUCTIONS, discard, NULL, NULL);
    run_a_little(chip, 30);
    mcu68_trace_close(trace);
    save_and_open(chip);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    mcu68_error error = {0};
    mcu68_chip *chip = board_of_two(0);
    offer_file("input.sym", data, size);
    if (accepted(mcu68_load_symbols(chip, "input.sym", &error), &error))
        use_symbols(chip);
    retire(chip);
    return 0;
}
