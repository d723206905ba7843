/* Text in and out, as all of mcu68's formats handle it. */
#ifndef MCU68_TEXT_H
#define MCU68_TEXT_H

#include "mcu68.h"

#ifdef __cplusplus
extern "C" {
#endif

/* Where the library sends text. Returns false if it could not take it all. */
typedef bool mcu68_output_fn(void *user, const char *text, size_t size);

/* Reads a text file however it was saved: any line ends, a byte-order mark, UTF-16, padding at the
 * end. The result has '\n' line ends and a final NUL. Release it with free(). */
MCU68_API char *mcu68_read_text(const char *path, mcu68_error *error);

/* Hex, with or without "$" or "0x". */
MCU68_API bool mcu68_parse_address(const char *text, uint16_t *address, mcu68_error *error);

/* Decimal: "1500", "2e9". */
MCU68_API bool mcu68_parse_count(const char *text, uint64_t *count, mcu68_error *error);

/* With a unit from Hz to MHz: "4.9152MHz". */
MCU68_API bool mcu68_parse_frequency(const char *text, uint32_t *hertz, mcu68_error *error);

/* With a unit from ns to h: "10ms". Gives the nearest number of the chip's E cycles. */
MCU68_API bool mcu68_parse_time(const mcu68_chip *chip, const char *text, uint64_t *cycles,
                                mcu68_error *error);

/* Whether `typed` is close enough to `known` to suggest it: 0 if not, and more the closer. */
MCU68_API int mcu68_likeness(const char *typed, const char *known);

#ifdef __cplusplus
}
#endif

#endif
