/* The HD6301's instructions, compiled to be watched and stopped in any cycle. */
#define CMOS 1
#include "chip/exact_bus.h"

#include "m6801/instructions.h"

#include "m6801/hd6301.h"

#include "chip/exact_loop.h"

const struct core hd6301_core = {opcodes,
                                 hd6301_run_fast,
                                 run_exact,
                                 .undefined_are_known = true,
                                 .traps_undefined = true,
                                 .prefetches = true,
                                 .idle_address = IDLE_ADDRESS};
