/* The 6805's instructions, compiled to be watched and stopped in any cycle. */
#include "chip/exact_bus.h"

#include "m6805/instructions.h"

#include "chip/exact_loop.h"

const struct core m6805_core = {opcodes, m6805_run_fast, run_exact, .idle_address = 0x007F};
