/* What stands around a chip: a console, 6850s and 6821s, other chips, wires and a stimulus. */
#ifndef MCU68_BOARD_H
#define MCU68_BOARD_H

#include "text.h"

#ifdef __cplusplus
extern "C" {
#endif

/* ---- Several chips --------------------------------------------------------------------------- */

/* Adds a chip to the board that `neighbour` is on, before cycle 0. A board takes eight. */
MCU68_API mcu68_chip *mcu68_add_chip(mcu68_chip *neighbour, const char *name, const char *part,
                                     mcu68_error *error);

/* The board's chips in the order they were made; NULL past the last. */
MCU68_API mcu68_chip *mcu68_chip_at(const mcu68_chip *neighbour, size_t index);

/* The name that goes before a chip's pins, as in "main.P20". The first chip starts as "mcu". */
MCU68_API const char *mcu68_name(const mcu68_chip *chip);
MCU68_API bool mcu68_set_name(mcu68_chip *chip, const char *name, mcu68_error *error);

/* The chip that ended the board's last run early. */
MCU68_API mcu68_chip *mcu68_stopping_chip(const mcu68_chip *neighbour);

/* Joins two pins, or two ports of one width. Wires that meet make one net. */
MCU68_API bool mcu68_wire(mcu68_chip *chip, mcu68_pin one, mcu68_pin other, mcu68_error *error);

/* Puts a resistor on a pin or a port, up or down. Up wins if a net has both. */
MCU68_API void mcu68_pull(mcu68_chip *chip, mcu68_pin pin, bool up);

/* ---- Memory ---------------------------------------------------------------------------------- */

typedef enum mcu68_memory { MCU68_AS_MAPPED, MCU68_ON_CHIP, MCU68_EXTERNAL } mcu68_memory;

/* mcu68_load_file, also into memory that the chip's mode hides just now. */
MCU68_API bool mcu68_load_file_into(mcu68_chip *chip, mcu68_memory memory, const char *path,
                                    int32_t address, mcu68_error *error);

/* The standby RAM and STBY PWR, as a battery keeps them across a power-down. */
MCU68_API bool mcu68_write_standby(mcu68_chip *chip, mcu68_output_fn *output, void *user,
                                   mcu68_error *error);
MCU68_API bool mcu68_load_standby(mcu68_chip *chip, const char *path, mcu68_error *error);

/* ---- The console: a terminal on one of the board's serial lines ------------------------------ */

/* The console starts on the first chip's SCI, if it has one. It always follows the SCI's rate and
 * format. This moves it to the SCI of `chip`. */
MCU68_API bool mcu68_console_on_sci(mcu68_chip *chip, mcu68_error *error);

/* Moves the console to pins, for firmware that times its own bits: 8 data bits, no parity, one stop
 * bit. It listens to `from_chip`, and sends on `to_chip` while `ready` is low. Any may be 0. */
MCU68_API bool mcu68_console_on_pins(mcu68_chip *chip, mcu68_pin from_chip, mcu68_pin to_chip,
                                     mcu68_pin ready, uint32_t baud, mcu68_error *error);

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

/* A 6821 at `address` and the next three, with both interrupt outputs on IRQ1. Its pins are
 * NAME.PA0-PA7, PB0-PB7, CA1, CA2, CB1 and CB2. */
MCU68_API bool mcu68_add_pia(mcu68_chip *chip, const char *name, uint16_t address,
                             mcu68_error *error);

/* ---- A stimulus: timed inputs and expectations ----------------------------------------------- */

/* As a flag: a stimulus that has expectations ends the run after its last line. */
enum { MCU68_END_AFTER_EXPECTATIONS = 1 };

/* Reads a stimulus file or a VCD capture, in place of any before it. Its times are the board's
 * first chip's; lines whose time has passed only set their levels. */
MCU68_API bool mcu68_load_stimulus(mcu68_chip *chip, const char *path, unsigned flags,
                                   mcu68_error *error);

/* True if an expectation has failed, or is still to be met. `why` then tells of the last to fail,
 * or else of the next. */
MCU68_API bool mcu68_unmet_expectation(const mcu68_chip *chip, mcu68_error *why);

/* ---- The data sheets' cautions --------------------------------------------------------------- */

/* `address` is the instruction's, or -1 if the warning is not about one. */
typedef void mcu68_warning_fn(void *user, mcu68_chip *chip, int32_t address, const char *text);

/* From now on, warns once for each place where a chip on the board breaks a caution. The run slows
 * to the speed of a traced one. mcu68_unwatch does not end it. */
MCU68_API bool mcu68_check(mcu68_chip *chip, mcu68_warning_fn *warn, void *user,
                           mcu68_error *error);

#ifdef __cplusplus
}
#endif

#endif
