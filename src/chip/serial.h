/* A serial port as the terminal at the far end of its line sees it. */
#ifndef CHIP_SERIAL_H
#define CHIP_SERIAL_H

#include "mcu68/mcu68.h"

struct serial_status {
    bool line_free; /* the receiver is enabled, and the last byte is off the line */
    bool taken;     /* the firmware has read the last byte */
    bool transmitting;
    uint32_t frame_cycles;
};

struct serial_terminal {
    void (*received)(struct serial_terminal *terminal, uint8_t byte);
    void (*status_changed)(struct serial_terminal *terminal);
    void (*handshake_changed)(struct serial_terminal *terminal); /* which is no sign of activity */
};

struct serial_port {
    const struct serial_port_type *type;
    mcu68_chip *chip;
    struct serial_terminal *terminal; /* or NULL */
};

struct serial_port_type {
    struct serial_status (*status)(const struct serial_port *port);
    void (*send)(struct serial_port *port, uint8_t byte);
    size_t (*in_flight)(const struct serial_port *port, uint8_t bytes[2]);
    const char *(*obstacle)(const struct serial_port *port, bool *tried);
};

static inline void serial_deliver(const struct serial_port *port, uint8_t byte)
{
    if (port->terminal)
        port->terminal->received(port->terminal, byte);
}

static inline void serial_status_changed(const struct serial_port *port)
{
    if (port->terminal)
        port->terminal->status_changed(port->terminal);
}

#endif
