/* The 6801's instructions, compiled to be watched and stopped in any cycle. */
#define CMOS 0
#include "chip/exact_bus.h"

#include "m6801/instructions.h"
#include "m6801/undefined.h"

#include "chip/exact_loop.h"

const struct core m6801_core = {opcodes, m6801_run_fast, run_exact, .undefined_are_known = true,
                                .idle_address = IDLE_ADDRESS};
