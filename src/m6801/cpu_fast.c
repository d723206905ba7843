/* The 6801's instructions, compiled for speed. */
#define CMOS 0
#include "chip/fast_bus.h"

#include "m6801/instructions.h"

#include "chip/fast_loop.h"

void m6801_run_fast(mcu68_chip *chip)
{
    run_fast(chip);
}
