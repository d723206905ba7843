/* What stands around a chip: a console, 6850s and 6821s, other chips, wires and a stimulus. */
#ifndef MCU68_BOARD_H
#define MCU68_BOARD_H

#include "mcu68.h"

#ifdef __cplusplus
extern "C" {
#endif

/* ---- The console: a terminal on one of the board's serial lines ------------------------------ */

/* The console starts on the first chip's SCI, if it has one. It always follows the SCI's rate and
 * format. This moves it to the SCI of `chip`. */
MCU68_API bool mcu68_console_on_sci(mcu68_chip *chip, mcu68_error *error);

typedef void mcu68_byte_fn(void *user, uint8_t byte);

/* Calls back with each byte that reaches the console, at the end of its stop bit. */
MCU68_API void mcu68_console_listen(mcu68_chip *chip, mcu68_byte_fn *listener, void *user);

/* Queues bytes for the console to send, and returns how many there was room for. */
MCU68_API size_t mcu68_console_send(mcu68_chip *chip, const void *bytes, size_t size);

/* How many bytes are still queued. */
MCU68_API size_t mcu68_console_queued(const mcu68_chip *chip);

typedef enum mcu68_pace {
    MCU68_PATIENT, /* each byte once the last was taken and output has paused; the default */
    MCU68_TYPED,   /* the same, but a byte waits only briefly for a pause */
    MCU68_STREAM   /* back to back once the receiver is enabled, whether taken or not */
} mcu68_pace;

MCU68_API void mcu68_console_pace(mcu68_chip *chip, mcu68_pace pace);

/* Copies out what the firmware has handed to the transmitter but the console has not yet got, and
 * returns the count. */
MCU68_API size_t mcu68_console_in_flight(mcu68_chip *chip, uint8_t bytes[2]);

/* Why the firmware cannot send to the console just now, as a phrase; NULL if it can. `tried` is
 * set to whether it has shown any wish to. */
MCU68_API const char *mcu68_console_obstacle(mcu68_chip *chip, bool *tried);

/* ---- Peripheral chips ------------------------------------------------------------------------ */

/* A 6850 at `address` and the next, on IRQ1. Its clock is `clock_hz`, or E if that is 0. The
 * console moves to the board's first 6850. */
MCU68_API bool mcu68_add_acia(mcu68_chip *chip, uint16_t address, uint32_t clock_hz,
                              mcu68_error *error);

#ifdef __cplusplus
}
#endif

#endif
