/* A serial frame as a function of time, so that nobody has to shift it out bit by bit.
 *
 * The SCI's unit of time is the tick: an eighth of a bit, and one period of an external clock.
 */
#ifndef M6801_FRAME_H
#define M6801_FRAME_H

#include <stdbool.h>
#include <stdint.h>

typedef int64_t tick;

#define NO_TICK INT64_MAX

enum { BIT_TICKS = 8, HALF_BIT_TICKS = 4, FRAME_BITS = 10, PREAMBLE_BITS = 9 };

/* Before and after its bits the line idles, sending ones. */
struct frame {
    tick start;
    uint16_t zeros; /* bit n: the nth bit sent is 0 */
    uint8_t length;
    bool polarity; /* bi-phase: the level in the first half of the first bit */
};

static inline tick frame_end(const struct frame *frame)
{
    return frame->start + (tick)frame->length * BIT_TICKS;
}

static inline bool odd_parity(unsigned bits)
{
    bits ^= bits >> 8;
    bits ^= bits >> 4;
    return 0x6996 >> (bits & 0xF) & 1;
}

/* Follows the last frame with `length` ones. In bi-phase, `start` must be on one of its bit
 * boundaries. */
static inline void frame_of_ones(struct frame *frame, tick start, uint8_t length)
{
    *frame = (struct frame){start, 0, length, frame->polarity != odd_parity(frame->zeros)};
}

/* The same with a start bit, the byte from bit 0 up, and a stop bit. */
static inline void frame_of_byte(struct frame *frame, tick start, uint8_t byte)
{
    frame_of_ones(frame, start, FRAME_BITS);
    frame->zeros = (uint16_t)((byte ^ 0xFF) << 1 | 1);
}

static inline uint8_t frame_byte(const struct frame *frame)
{
    return (uint8_t) ~(frame->zeros >> 1);
}

/* Which bit is on the line after tick `t`: -1 before the frame, FRAME_BITS after it. */
static inline int frame_bit_at(const struct frame *frame, tick t)
{
    if (t < frame->start)
        return -1;
    tick bit = (t - frame->start) / BIT_TICKS;
    return bit < FRAME_BITS ? (int)bit : FRAME_BITS;
}

static inline bool frame_nrz_level(const struct frame *frame, tick t)
{
    int bit = frame_bit_at(frame, t);
    return bit < 0 || !(frame->zeros >> bit & 1);
}

/* The line toggles at each bit boundary, and in the middle of a one. So a one leaves the polarity
 * as it was, and a zero turns it over. */
static inline bool frame_biphase_level(const struct frame *frame, tick t)
{
    int bit = frame_bit_at(frame, t);
    unsigned zeros_before = bit < 0 ? 0 : frame->zeros & ((1U << bit) - 1);
    bool toggled = (t - frame->start) & HALF_BIT_TICKS && frame_nrz_level(frame, t);
    return frame->polarity ^ odd_parity(zeros_before) ^ toggled;
}

/* The first tick from `t` on that leaves an NRZ line at `level`, or NO_TICK. */
static inline tick frame_next_at_level(const struct frame *frame, tick t, bool level)
{
    if (frame_nrz_level(frame, t) == level)
        return t;
    for (int bit = frame_bit_at(frame, t) + 1; bit < FRAME_BITS; bit++)
        if (!(frame->zeros >> bit & 1) == level)
            return frame->start + (tick)bit * BIT_TICKS;
    return NO_TICK;
}

#endif
