/* The HD68P05W0's timers, converter, ports C and D and interrupt requests, stepped one cycle at a
 * time. Where the sheet gives no cycle it makes the product's choices, which the other tests name.
 */
#ifndef M6805_MODEL_H
#define M6805_MODEL_H

#include "scenario.h"

struct model_timer {
    uint8_t count, control;
    uint8_t prescaler; /* seven bits, counting down */
    bool just_written;
};

struct model_line {
    int32_t from, to; /* in microvolts */
    uint32_t elapsed, cycles;
};

struct model {
    struct model_timer timer1, timer2;
    uint8_t tcr1_flags, mr;
    uint8_t tsr2, armed, tcr2, ocr, icr;
    bool matching;
    uint8_t port_c, ddr_c;
    uint8_t channel, sample, adrr;
    int conversion_age;
    bool cend;
    struct model_line lines[LINE_INT1 + 1];
    unsigned last_levels; /* a bit for each line */
    bool int1_latch, flag_requested;
};

void model_reset(struct model *model);

/* These concern the coming cycle. */
void model_input(struct model *model, const struct input *input);
int model_peek(const struct model *model, uint16_t address); /* -1 if it lacks that register */
unsigned model_c6(const struct model *model);
bool model_requests(const struct model *model);
enum vector model_acknowledge(struct model *model);

/* Does a cycle with this access, and moves to the start of the next. */
void model_cycle(struct model *model, uint16_t address, uint8_t data, bool write);

#endif
