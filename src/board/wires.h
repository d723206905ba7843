/* Wires between pins. Pins that are joined, however indirectly, make a net with one level. */
#ifndef BOARD_WIRES_H
#define BOARD_WIRES_H

#include "chip/pins.h"

struct board;

/* One pin's place in a net. The joints of a net stand together. */
struct joint {
    uint8_t package, bit;
    uint16_t net;
};

struct wires {
    struct joint *joints;
    size_t count;
    bool reach_reset; /* some chip's RES is wired */
    bool unsettled;   /* a drive has changed, and the nets have not yet followed */
    bool held;        /* changes wait for wires_settle */
};

void wires_drive_changed(struct pin_bank *bank);
void wires_settle(struct board *board);

#endif
