/* What every kind of trace shares. A kind's struct starts with this one. */
#ifndef TRACE_TRACE_H
#define TRACE_TRACE_H

#include "base/writer.h"
#include "chip/chip.h"
#include "mcu68/trace.h"

struct mcu68_trace {
    mcu68_chip *chip;
    void (*finish)(mcu68_trace *trace); /* or NULL */
    struct writer writer;
};

mcu68_trace *trace_create(size_t size, mcu68_chip *chip, mcu68_output_fn *output, void *user,
                          mcu68_error *error);

/* Ends a line from writer_reserve. There is no point in running on if it cannot be written. */
static inline void trace_commit(mcu68_trace *trace, char *end)
{
    *end++ = '\n';
    writer_commit(&trace->writer, end);
    if (UNLIKELY(trace->writer.failed))
        mcu68_stop(trace->chip);
}

#endif
