#include "m6805/m6805.h"

enum {
    SOURCE = 0x30,
    SOURCE_INTERNAL = 0x00,
    SOURCE_GATED = 0x10,  /* the internal clock, while TIMER is high */
    SOURCE_EVENTS = 0x30, /* rising edges on TIMER; the fourth setting stops the timer */
    DIVISION = 0x07,
    PRESCALER_CONTROL = SOURCE | DIVISION,
    PRESCALER_STATES = 128,

    TCR1_PSC = 0x08,
    OPTION_FIXED_TIMER = 0x40, /* in a mask option register, which has the bits above too */

    TCR2_BITS = 0x1F,
    TCR2_MASKS = 0x1C,
    TCR2_IEDG = 0x02,
    TCR2_OLVL = 0x01,
    PORTC_COMPARE_BIT = 0x40
};

/* ---- Prescalers ------------------------------------------------------------------------------ */

static bool counts_cycles(const struct m6805 *mcu, const struct prescaler *prescaler)
{
    unsigned source = prescaler->control & SOURCE;
    return !mcu->chip.in_reset &&
           (source == SOURCE_INTERNAL || (source == SOURCE_GATED && mcu->sampled & PIN_TIMER));
}

static unsigned pulses_since_step(const struct prescaler *prescaler)
{
    return prescaler->phase & ((1U << (prescaler->control & DIVISION)) - 1);
}

/* How far the counter has moved since the last call. `event` is an edge on TIMER just now. */
static uint64_t steps_due(const struct m6805 *mcu, struct prescaler *prescaler, bool event)
{
    uint64_t now = mcu->chip.now;
    if (now <= prescaler->counted)
        return 0;
    uint64_t pulses = counts_cycles(mcu, prescaler) ? now - prescaler->counted : 0;
    pulses += event && (prescaler->control & SOURCE) == SOURCE_EVENTS;
    uint64_t steps = (pulses_since_step(prescaler) + pulses) >> (prescaler->control & DIVISION);
    prescaler->counted = now;
    prescaler->phase = (uint8_t)((prescaler->phase + pulses) % PRESCALER_STATES);
    if (steps > 0)
        prescaler->last_step = now - pulses_since_step(prescaler);
    return steps;
}

/* A counter that is written shows the new value for all of the next cycle. */
static void initialise(const struct m6805 *mcu, struct prescaler *prescaler)
{
    prescaler->phase = 0;
    prescaler->counted = mcu->chip.now + 1;
}

static uint64_t cycle_of_step(const struct m6805 *mcu, const struct prescaler *prescaler,
                              unsigned steps)
{
    if (!counts_cycles(mcu, prescaler))
        return NEVER;
    return prescaler->counted + (steps << (prescaler->control & DIVISION)) -
           pulses_since_step(prescaler);
}

/* From 1 to 256. */
static unsigned distance(unsigned from, unsigned to)
{
    return ((to - from - 1) & 0xFF) + 1;
}

/* ---- Counting -------------------------------------------------------------------------------- */

static void advance_timer1(struct m6805 *mcu, bool event)
{
    struct timer1 *timer = &mcu->timer1;
    uint64_t steps = steps_due(mcu, &timer->prescaler, event);
    if (steps >= distance(0, timer->count))
        timer->flags |= REQUEST_BIT;
    timer->count = (uint8_t)(timer->count - steps);
}

static uint8_t with_output_level(const struct timer2 *timer, uint8_t port_c)
{
    return (uint8_t)((port_c & ~PORTC_COMPARE_BIT) |
                     (timer->control & TCR2_OLVL) * PORTC_COMPARE_BIT);
}

static void advance_timer2(struct m6805 *mcu, bool event)
{
    struct timer2 *timer = &mcu->timer2;
    uint64_t steps = has_register(mcu, TDR2) ? steps_due(mcu, &timer->prescaler, event) : 0;
    if (steps >= distance(timer->count, 0))
        timer->status |= TSR2_TOF;
    if (steps >= distance(timer->count, timer->compare)) {
        timer->status |= TSR2_OCF;
        if (mcu->data[PORTC] != with_output_level(timer, mcu->data[PORTC]))
            chip_outputs_change(&mcu->chip, PIN_COMPARE, mcu->chip.now);
        mcu->data[PORTC] = with_output_level(timer, mcu->data[PORTC]);
    }
    timer->count = (uint8_t)(timer->count + steps);
}

void timers_catch_up(struct m6805 *mcu)
{
    advance_timer1(mcu, false);
    advance_timer2(mcu, false);
}

uint64_t timer1_next_zero(const struct m6805 *mcu)
{
    return cycle_of_step(mcu, &mcu->timer1.prescaler, distance(0, mcu->timer1.count));
}

uint64_t timer2_next_at(const struct m6805 *mcu, uint8_t count)
{
    return cycle_of_step(mcu, &mcu->timer2.prescaler, distance(mcu->timer2.count, count));
}

/* A flag needs an alarm only if it would interrupt, and a match if it would also change C6. */
static uint64_t next_timer2_event(const struct m6805 *mcu)
{
    const struct timer2 *timer = &mcu->timer2;
    unsigned awaited = ~(timer->status | (unsigned)timer->control << 3);
    uint64_t due = NEVER;
    if (awaited & TSR2_TOF)
        due = timer2_next_at(mcu, 0);
    if (awaited & TSR2_OCF || mcu->data[PORTC] != with_output_level(timer, mcu->data[PORTC]))
        due = earlier(due, timer2_next_at(mcu, timer->compare));
    return due;
}

static void follow_up(struct m6805 *mcu)
{
    uint64_t due = mcu->timer1.flags ? NEVER : timer1_next_zero(mcu);
    chip_set_alarm(&mcu->chip, ALARM_TIMER,
                   earlier(due, has_register(mcu, TDR2) ? next_timer2_event(mcu) : NEVER));
    m6805_update_requests(mcu);
}

/* An edge on TIMER is counted in the same cycle by ALARM_SAMPLE, which comes later. */
void timers_ring(mcu68_chip *chip)
{
    if (chip->alarms.due[ALARM_SAMPLE] == chip->now)
        return;
    timers_catch_up(m6805_of(chip));
    follow_up(m6805_of(chip));
}

void timers_sample(struct m6805 *mcu, uint64_t risen, uint64_t fallen)
{
    struct timer2 *timer = &mcu->timer2;
    advance_timer1(mcu, risen & PIN_TIMER);
    advance_timer2(mcu, risen & PIN_TIMER);
    if (has_register(mcu, ICR) && (timer->control & TCR2_IEDG ? risen : fallen) & PIN_CAPTURE) {
        timer->capture = timer->count;
        timer->status |= TSR2_ICF;
    }
    follow_up(mcu);
}

/* A fixed timer always has its input pin: as the clock, or as a gate on the internal one. */
void timers_follow_options(struct m6805 *mcu)
{
    const mcu68_chip *chip = &mcu->chip;
    struct timer1 *timer = &mcu->timer1;
    if (!chip->part->option_address && !chip->part->has_timer_option)
        return;
    uint8_t options = chip->part->option_address ? chip->memory.rom[chip->part->option_address]
                                                 : chip->mask_options | OPTION_FIXED_TIMER;
    timer->fixed = options & OPTION_FIXED_TIMER;
    timer->prescaler.control = (options & PRESCALER_CONTROL) | (timer->fixed ? SOURCE_GATED : 0);
    follow_up(mcu);
}

void timers_reset(struct m6805 *mcu)
{
    struct prescaler prescaler = {
        .counted = mcu->chip.now, .last_step = NEVER, .control = SOURCE_GATED};
    mcu->timer1 = (struct timer1){prescaler, .count = 0xFF, .flags = MASK_BIT};
    mcu->timer2 = (struct timer2){prescaler, .compare = 0xFF, .control = TCR2_MASKS};
    timers_follow_options(mcu);
    follow_up(mcu);
}

/* ---- Registers ------------------------------------------------------------------------------- */

static bool has_prescaler_clear(const struct m6805 *mcu)
{
    return has_trait(mcu, mcu->timer1.fixed ? TRAIT_FIXED_TIMER_KEEPS_PSC : TRAIT_PRESCALER_CLEAR);
}

/* PSC reads as 0, and bits that do nothing as 1. */
static uint8_t peek_tcr1(const struct m6805 *mcu)
{
    const struct timer1 *timer = &mcu->timer1;
    return (uint8_t)(timer->flags | (timer->fixed ? PRESCALER_CONTROL : timer->prescaler.control) |
                     (has_prescaler_clear(mcu) ? 0 : TCR1_PSC));
}

uint8_t timers_peek(struct m6805 *mcu, uint16_t address)
{
    const struct timer2 *timer = &mcu->timer2;
    if (address <= TCR1)
        advance_timer1(mcu, false);
    else
        advance_timer2(mcu, false);
    switch (address) {
    case TDR1: return mcu->timer1.count;
    case TCR1: return peek_tcr1(mcu);
    case PCR2: return timer->prescaler.control | (uint8_t)~PRESCALER_CONTROL;
    case TSR2: return timer->status | (uint8_t)~TSR2_FLAGS;
    case TCR2: return timer->control | (uint8_t)~TCR2_BITS;
    case TDR2: return timer->count;
    case OCR: return timer->compare;
    default: return timer->capture;
    }
}

/* The second step of clearing a flag, which counts only if TSR2 was read with the flag set. */
static void clear_if_read(struct m6805 *mcu, uint8_t flag)
{
    struct timer2 *timer = &mcu->timer2;
    if (!(timer->flags_read & flag))
        return;
    timer->flags_read &= (uint8_t)~flag;
    timer->status &= (uint8_t)~flag;
    follow_up(mcu);
}

uint8_t timers_read(struct m6805 *mcu, uint16_t address)
{
    uint8_t value = timers_peek(mcu, address);
    if (address == TSR2)
        mcu->timer2.flags_read = value & TSR2_FLAGS;
    else if (address == TDR2 || address == ICR)
        clear_if_read(mcu, address == ICR ? TSR2_ICF : TSR2_TOF);
    return value;
}

static void write_timer1(struct m6805 *mcu, uint16_t address, uint8_t value)
{
    struct timer1 *timer = &mcu->timer1;
    if (address == TDR1) {
        timer->count = value;
        if (!has_trait(mcu, TRAIT_FREE_PRESCALER))
            initialise(mcu, &timer->prescaler);
        return;
    }
    timer->flags = with_request_written(timer->flags, value & (REQUEST_BIT | MASK_BIT));
    if (!timer->fixed)
        timer->prescaler.control = value & PRESCALER_CONTROL;
    if (value & TCR1_PSC && has_prescaler_clear(mcu))
        timer->prescaler.phase = 0;
}

void timers_write(struct m6805 *mcu, uint16_t address, uint8_t value)
{
    struct timer2 *timer = &mcu->timer2;
    timers_catch_up(mcu);
    switch (address) {
    case TDR1:
    case TCR1: write_timer1(mcu, address, value); break;
    case PCR2:
        timer->prescaler.control = value & PRESCALER_CONTROL;
        timer->prescaler.phase = 0;
        break;
    case TCR2: timer->control = value & TCR2_BITS; break;
    case TDR2:
        timer->count = value;
        initialise(mcu, &timer->prescaler);
        break;
    case OCR:
        timer->compare = value;
        clear_if_read(mcu, TSR2_OCF);
        break;
    default: break;
    }
    follow_up(mcu);
}

void timers_write_port_c(struct m6805 *mcu, uint8_t value)
{
    const struct timer2 *timer = &mcu->timer2;
    advance_timer2(mcu, false);
    bool matching = timer->prescaler.last_step == mcu->chip.now && timer->count == timer->compare;
    mcu->data[PORTC] = matching ? with_output_level(timer, value) : value;
    if (has_register(mcu, TDR2))
        follow_up(mcu);
}
