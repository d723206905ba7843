/* The catalogue of parts. */
#ifndef MCU68_PARTS_H
#define MCU68_PARTS_H

#include "text.h"

#ifdef __cplusplus
extern "C" {
#endif

/* The name and the one-line summary of part number `index`, from 0; NULL past the last. The strings
 * last for good. A part's number may change between releases; its name does not. */
MCU68_API const char *mcu68_part_name(size_t index);
MCU68_API const char *mcu68_part_summary(size_t index);

/* The name of the part that a chip is, as mcu68_part_name gives it. */
MCU68_API const char *mcu68_part_of(const mcu68_chip *chip);

/* Where the chip, as it is set up, reads its reset vector. */
MCU68_API uint16_t mcu68_reset_vector(const mcu68_chip *chip);

/* Writes a page for people to read: limits, pinout, memory maps, vectors and registers. Fails for
 * an unknown part. */
MCU68_API bool mcu68_describe_part(const char *part, mcu68_output_fn *output, void *user,
                                   mcu68_error *error);

#ifdef __cplusplus
}
#endif

#endif
