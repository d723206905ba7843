/* Records of a run, streamed as text in constant memory. docs/formats.md has the formats. */
#ifndef MCU68_TRACE_H
#define MCU68_TRACE_H

#include "text.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct mcu68_trace mcu68_trace;

/* What a trace has lines for; combine them with `|` to have both in order. */
enum { MCU68_TRACE_INSTRUCTIONS = 1, MCU68_TRACE_BUS = 2 };

/* Starts a trace of one chip, to be ended with mcu68_trace_close. Lines are buffered, and `output`
 * is called during runs and by the two calls at the end here. If it fails, the run stops as by
 * mcu68_stop. */
MCU68_API mcu68_trace *mcu68_trace_open(mcu68_chip *chip, unsigned contents,
                                        mcu68_output_fn *output, void *user, mcu68_error *error);

/* The same for a VCD file; open it once the board is built. `signals` is a list split by commas, of
 * pins and ports, "pins" for all those of the board, and "bus" for E and the chip's expanded bus.
 * NULL means "pins". Fails on an unknown name. */
MCU68_API mcu68_trace *mcu68_vcd_open(mcu68_chip *chip, const char *signals,
                                      mcu68_output_fn *output, void *user, mcu68_error *error);

/* Hands over what is buffered. False if any output has failed. */
MCU68_API bool mcu68_trace_flush(mcu68_trace *trace);

/* Flushes, ends and frees a trace; do so between runs, and before destroying its chip. False if any
 * output has failed; the trace is freed even so. Takes NULL. */
MCU68_API bool mcu68_trace_close(mcu68_trace *trace);

#ifdef __cplusplus
}
#endif

#endif
