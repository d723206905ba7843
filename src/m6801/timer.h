/* The programmable timer: a free-running counter, an output compare and an input capture. */
#ifndef M6801_TIMER_H
#define M6801_TIMER_H

#include "mcu68/mcu68.h"

struct m6801;

enum {
    TCSR_ICF = 0x80,
    TCSR_OCF = 0x40,
    TCSR_TOF = 0x20,
    TCSR_FLAGS = 0xE0, /* each one's interrupt enable is three bits below it */
    TCSR_IEDG = 0x02,
    TCSR_OLVL = 0x01
};

struct timer {
    uint16_t offset; /* the counter is the cycle number plus this */
    uint16_t compare;
    uint16_t capture;
    uint8_t tcsr;
    uint8_t flags_read; /* flags that a read of TCSR has armed for clearing */
    uint8_t low_buffer;
    uint8_t high_buffer; /* for a write of the whole counter */
    bool output_level;
    bool input_level;           /* P20 when last sampled */
    uint64_t compare_inhibited; /* in this cycle */
    uint64_t capture_inhibited;
    uint64_t overflow_inhibited;
    uint64_t capture_due;
    uint16_t count_to_capture;
};

/* The flags that are set and enabled. */
static inline uint8_t timer_requests(const struct timer *timer)
{
    return timer->tcsr & timer->tcsr << 3 & TCSR_FLAGS;
}

void timer_enter_reset(struct m6801 *mcu);
void timer_leave_reset(struct m6801 *mcu);
uint8_t timer_peek(const struct m6801 *mcu, uint16_t address);
uint8_t timer_read(struct m6801 *mcu, uint16_t address);
void timer_write(struct m6801 *mcu, uint16_t address, uint8_t value);
void timer_sample(struct m6801 *mcu);
void timer_ring(mcu68_chip *chip);

uint64_t timer_next_match(const struct m6801 *mcu);
uint64_t timer_next_overflow(const struct m6801 *mcu);

#endif
