/* The 6805's instructions, compiled for speed. */
#include "chip/fast_bus.h"

#include "m6805/instructions.h"

#include "chip/fast_loop.h"

void m6805_run_fast(mcu68_chip *chip)
{
    run_fast(chip);
}
