/* The terminal on a board's serial line: it passes output on, and paces input. */
#ifndef BOARD_CONSOLE_H
#define BOARD_CONSOLE_H

#include "chip/chip.h"
#include "mcu68/board.h"

enum { CONSOLE_QUEUE_SIZE = 1 << 14 };

struct console {
    struct serial_terminal terminal;
    struct serial_port *port; /* or NULL */
    mcu68_byte_fn *listener;
    void *user;

    uint8_t pace;
    bool mid_line;        /* the last byte sent was not a line end */
    uint64_t last_change; /* in the port's status */
    uint64_t last_output;
    size_t first, count;
    uint8_t queue[CONSOLE_QUEUE_SIZE];
};

void console_attach(struct console *console, struct serial_port *port);
void console_ring(mcu68_chip *chip);

#endif
