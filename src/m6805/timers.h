/* The two timers. Each is an 8-bit counter behind a 7-bit prescaler, worked out when it is needed.
 */
#ifndef M6805_TIMERS_H
#define M6805_TIMERS_H

#include "mcu68/mcu68.h"

struct m6805;

struct prescaler {
    uint64_t counted;   /* the pulses that start this cycle and earlier ones are accounted for */
    uint64_t last_step; /* the cycle in which the counter last moved */
    uint8_t control;    /* the source in bits 5 and 4, the division in bits 2 to 0 */
    uint8_t phase;      /* pulses since it was initialised */
};

struct timer1 {
    struct prescaler prescaler;
    uint8_t count;
    uint8_t flags; /* TCR1's request and mask */
    bool fixed;    /* by a mask option, so that TCR1 has nothing else */
};

enum { TSR2_ICF = 0x80, TSR2_OCF = 0x40, TSR2_TOF = 0x20, TSR2_FLAGS = 0xE0 };

struct timer2 {
    struct prescaler prescaler;
    uint8_t count, compare, capture;
    uint8_t status;
    uint8_t flags_read; /* flags that a read of TSR2 has armed for clearing */
    uint8_t control;    /* each flag's mask is three bits below it */
};

/* The flags that are set and not masked. */
static inline uint8_t timer2_requests(const struct timer2 *timer)
{
    return (uint8_t)(timer->status & ~(timer->control << 3));
}

void timers_reset(struct m6805 *mcu);
void timers_follow_options(struct m6805 *mcu);
void timers_catch_up(struct m6805 *mcu);
void timers_ring(mcu68_chip *chip);

/* The cycles in which the counters next step to a count. */
uint64_t timer1_next_zero(const struct m6805 *mcu);
uint64_t timer2_next_at(const struct m6805 *mcu, uint8_t count);

/* The timers must have caught up to the cycle before. */
void timers_sample(struct m6805 *mcu, uint64_t risen, uint64_t fallen);

uint8_t timers_peek(struct m6805 *mcu, uint16_t address);
uint8_t timers_read(struct m6805 *mcu, uint16_t address);
void timers_write(struct m6805 *mcu, uint16_t address, uint8_t value);

/* A compare match in the same cycle wins on C6. */
void timers_write_port_c(struct m6805 *mcu, uint8_t value);

#endif
