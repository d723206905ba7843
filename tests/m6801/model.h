/* Port 2, the timer and the SCI in NRZ, as plain counters and shift registers that step once a
 * cycle. Where the data sheets are silent it follows the emulator's conventions. */
#ifndef M6801_MODEL_H
#define M6801_MODEL_H

#include "m6801/bench.h"

enum model_vendor { MOTOROLA, HD68P01, HD6803 };

struct model {
    enum model_vendor vendor;
    int mode;
    int outside; /* what the world drives on port 2; a one leaves the line to the chip */
    int ddr, port;
    int last_pins, earlier_pins; /* one and two cycles ago */

    int counter, low_buffer, compare, capture;
    int tcsr, tcsr_armed;
    bool output_level, compare_inhibited, capture_inhibited, capture_pending, presetting;

    int rmcr, trcsr, trcsr_armed, rdr, tdr;
    int clock_edges;

    int sending, bits_to_send;
    bool transmit_level;

    int received, bits_received;
    int ticks_to_sample; /* 0 between frames */
    int ticks_of_ones;
};

/* In cycle 0. */
struct model model_after_reset(enum model_vendor vendor, int mode);

int model_pins(const struct model *model);

/* What a read would give, or -1 for an address that the model does not cover. */
int model_peek(const struct model *model, int address);

/* The vector of the highest request on IRQ2, or 0. */
int model_request(const struct model *model);

/* Does the CPU's access, and moves on to the next cycle. */
void model_finish_cycle(struct model *model, struct bus_cycle access);

#endif
