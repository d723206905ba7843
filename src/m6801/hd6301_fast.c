/* The HD6301's instructions, compiled for speed. */
#define CMOS 1
#include "chip/fast_bus.h"

#include "m6801/instructions.h"

#include "m6801/hd6301.h"

#include "chip/fast_loop.h"

void hd6301_run_fast(mcu68_chip *chip)
{
    run_fast(chip);
}
