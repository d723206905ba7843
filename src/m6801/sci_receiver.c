/* The SCI's receiver. It runs behind the clock, and catches up whenever its input is about to
 * change or a flag is due. */
#include "m6801/m6801.h"

/* Bi-phase: a gap between transitions of under 6/8 of a bit is half a one. */
enum { SHORTEST_ZERO = 6, LONGEST_ZERO = 12 };

/* A tick samples the line as the tick before left it. */
static bool line_at(const struct sci *sci, tick t)
{
    return sci->receiver.line && sci_terminal_level(sci, t - 1);
}

/* ---- Wake-up --------------------------------------------------------------------------------- */

static tick idle_from(const struct m6801 *mcu)
{
    tick ones = has_trait(mcu, TRAIT_ELEVEN_ONES_WAKE) ? 11 : 10;
    return mcu->sci.receiver.ones_since + ones * BIT_TICKS - HALF_BIT_TICKS;
}

bool sci_line_is_idle(const struct m6801 *mcu)
{
    return mcu->sci.receiver.done >= idle_from(mcu);
}

/* ---- Frames ---------------------------------------------------------------------------------- */

static void finish_frame(struct m6801 *mcu, uint8_t byte, bool stop_bit)
{
    struct sci *sci = &mcu->sci;
    bool keeps_misframed = has_trait(mcu, TRAIT_KEEPS_MISFRAMED);
    if (sci->trcsr & TRCSR_WU || (sci->trcsr & TRCSR_ORFE && keeps_misframed))
        return;
    if (sci->trcsr & TRCSR_RDRF) {
        sci->trcsr |= TRCSR_ORFE;
        return;
    }
    if (stop_bit || keeps_misframed)
        sci->rdr = byte;
    sci->trcsr |= stop_bit ? TRCSR_RDRF : TRCSR_ORFE;
}

static void start_frame(struct sci_receiver *receiver)
{
    receiver->in_frame = true;
    receiver->bits = 0;
    receiver->count = 0;
}

static void shift_in(struct m6801 *mcu, bool bit)
{
    struct sci_receiver *receiver = &mcu->sci.receiver;
    receiver->bits = (uint16_t)((bit ? 1U << (FRAME_BITS - 1) : 0) | receiver->bits >> 1);
    receiver->count++;
    bool false_start = receiver->count == 1 && bit;
    receiver->in_frame = !false_start && receiver->count < FRAME_BITS;
    if (receiver->count == FRAME_BITS)
        finish_frame(mcu, (uint8_t)(receiver->bits >> 1), bit);
}

/* ---- NRZ ------------------------------------------------------------------------------------- */

static tick next_start_bit(const struct sci *sci)
{
    const struct sci_receiver *receiver = &sci->receiver;
    if (!receiver->line)
        return receiver->done + 1;
    tick low = frame_next_at_level(&sci->typed, receiver->done, false);
    return low == NO_TICK ? NO_TICK : low + 1;
}

/* Usually the terminal alone is sending, and its whole frame has come. Each sample then falls in
 * the middle of one of its bits. */
static bool take_whole_frame(struct m6801 *mcu, tick start, tick now)
{
    struct sci *sci = &mcu->sci;
    struct sci_receiver *receiver = &sci->receiver;
    tick last_sample = start + HALF_BIT_TICKS + (tick)(FRAME_BITS - 1) * BIT_TICKS;
    if (!receiver->line || start != sci->typed.start + 1 || last_sample > now)
        return false;
    tick bits_to_last_zero = FRAME_BITS - 1;
    while (!(sci->typed.zeros >> (bits_to_last_zero - 1) & 1))
        bits_to_last_zero--;
    receiver->ones_since = start + bits_to_last_zero * BIT_TICKS;
    receiver->done = last_sample;
    receiver->next_sample = last_sample + BIT_TICKS;
    receiver->bits = ~sci->typed.zeros & ((1U << FRAME_BITS) - 1);
    receiver->count = FRAME_BITS;
    finish_frame(mcu, frame_byte(&sci->typed), true);
    return true;
}

static void receive_nrz_until(struct m6801 *mcu, tick now)
{
    struct sci *sci = &mcu->sci;
    struct sci_receiver *receiver = &sci->receiver;
    for (;;) {
        if (!receiver->in_frame) {
            tick start = next_start_bit(sci);
            if (start > now)
                return;
            if (take_whole_frame(mcu, start, now))
                continue;
            start_frame(receiver);
            receiver->next_sample = start + HALF_BIT_TICKS;
            receiver->ones_since = start + BIT_TICKS;
        }
        if (receiver->next_sample > now)
            return;
        receiver->done = receiver->next_sample;
        receiver->next_sample += BIT_TICKS;
        bool bit = line_at(sci, receiver->done);
        if (!bit)
            receiver->ones_since = receiver->done + HALF_BIT_TICKS;
        shift_in(mcu, bit);
    }
}

static tick next_nrz_stop_bit(const struct sci *sci)
{
    const struct sci_receiver *receiver = &sci->receiver;
    if (receiver->in_frame)
        return receiver->next_sample + (tick)(FRAME_BITS - 1 - receiver->count) * BIT_TICKS;
    tick start = next_start_bit(sci);
    return start == NO_TICK ? NO_TICK : start + HALF_BIT_TICKS + (tick)(FRAME_BITS - 1) * BIT_TICKS;
}

/* ---- Bi-phase -------------------------------------------------------------------------------- */

/* A frame can start only after an idle bit has shown that the line is alive. */
static void biphase_transition(struct m6801 *mcu, tick gap)
{
    struct sci_receiver *receiver = &mcu->sci.receiver;
    if (gap > LONGEST_ZERO) {
        receiver->in_frame = receiver->locked = receiver->mid_bit = false;
    } else if (gap < SHORTEST_ZERO) {
        receiver->mid_bit = !receiver->mid_bit;
        receiver->locked |= !receiver->mid_bit;
        if (receiver->in_frame && receiver->mid_bit)
            shift_in(mcu, true);
    } else {
        receiver->mid_bit = false;
        receiver->ones_since = receiver->done;
        if (!receiver->in_frame && receiver->locked)
            start_frame(receiver);
        if (receiver->in_frame)
            shift_in(mcu, false);
    }
}

/* The next tick that may see a transition. The terminal's come every half bit at most. */
static tick next_biphase_look(const struct sci *sci)
{
    const struct sci_receiver *receiver = &sci->receiver;
    if (line_at(sci, receiver->done + 1) != receiver->last_level)
        return receiver->done + 1;
    if (!sci->terminal_used)
        return NO_TICK;
    return receiver->done + 1 + HALF_BIT_TICKS -
           ((receiver->done - sci->typed.start) & (HALF_BIT_TICKS - 1));
}

static void receive_biphase_until(struct m6801 *mcu, tick now)
{
    struct sci *sci = &mcu->sci;
    struct sci_receiver *receiver = &sci->receiver;
    for (tick look; (look = next_biphase_look(sci)) <= now;) {
        receiver->done = look;
        if (line_at(sci, look) == receiver->last_level)
            continue;
        receiver->last_level = !receiver->last_level;
        biphase_transition(mcu, look - receiver->last_edge);
        receiver->last_edge = look;
    }
}

/* ---- Either ---------------------------------------------------------------------------------- */

void sci_receive_until(struct m6801 *mcu, tick now)
{
    struct sci *sci = &mcu->sci;
    if (!(sci->trcsr & TRCSR_RE)) {
        if (!sci->receiver.line)
            sci->receiver.ones_since = now;
    } else if (sci_format(sci) == FORMAT_BIPHASE) {
        receive_biphase_until(mcu, now);
    } else {
        receive_nrz_until(mcu, now);
    }
    sci->receiver.done = now;
    if (sci->trcsr & TRCSR_WU && sci_line_is_idle(mcu))
        sci->trcsr &= (uint8_t)~TRCSR_WU;
}

/* No flag can change before this tick, unless the line does. */
tick sci_next_reception(const struct m6801 *mcu)
{
    const struct sci *sci = &mcu->sci;
    tick waking = sci->trcsr & TRCSR_WU ? idle_from(mcu) : NO_TICK;
    if (!(sci->trcsr & TRCSR_RE))
        return waking;
    bool biphase = sci_format(sci) == FORMAT_BIPHASE;
    return first_tick(waking, biphase ? next_biphase_look(sci) : next_nrz_stop_bit(sci));
}
