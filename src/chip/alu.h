/* Arithmetic that the families do alike. Each function sets the flags and returns the result. A
 * CPU without a V flag simply never looks at it. */
#ifndef CHIP_ALU_H
#define CHIP_ALU_H

#include "chip/cpu.h"

static ALWAYS_INLINE uint8_t set_nz(struct registers *r, unsigned result)
{
    r->nz = (int32_t)(int8_t)result;
    return (uint8_t)result;
}

/* Loads, stores and logic clear V. */
static ALWAYS_INLINE uint8_t alu_pass(struct registers *r, unsigned result)
{
    r->v = 0;
    return set_nz(r, result);
}

static ALWAYS_INLINE uint8_t alu_add(struct registers *r, uint8_t left, uint8_t right,
                                     unsigned carry)
{
    unsigned sum = left + right + carry;
    r->c = (uint8_t)(sum >> 8);
    r->h = (uint8_t)(left ^ right ^ sum);
    r->v = (uint8_t)((left ^ sum) & (right ^ sum));
    return set_nz(r, sum);
}

static ALWAYS_INLINE uint8_t alu_sub(struct registers *r, uint8_t left, uint8_t right,
                                     unsigned borrow)
{
    unsigned difference = (unsigned)left - right - borrow;
    r->c = (uint8_t)(difference >> 31);
    r->v = (uint8_t)((left ^ right) & (left ^ difference));
    return set_nz(r, difference);
}

/* After a shift, V is N xor C. */
static ALWAYS_INLINE uint8_t alu_shifted(struct registers *r, unsigned result, unsigned carry)
{
    r->c = (uint8_t)carry;
    r->v = (uint8_t)(result ^ carry << 7);
    return set_nz(r, result);
}

/* What a read-modify-write instruction does with the byte that it has read. */
enum modification { REPLACES, OVERWRITES, ONLY_TESTS };

/* The operations on one byte, which read-modify-write instructions choose from. */
typedef uint8_t alu_fn(struct registers *r, uint8_t value);

static ALWAYS_INLINE uint8_t alu_neg(struct registers *r, uint8_t value)
{
    return alu_sub(r, 0, value, 0);
}

static ALWAYS_INLINE uint8_t alu_com(struct registers *r, uint8_t value)
{
    r->c = 1;
    return alu_pass(r, value ^ 0xFFU);
}

static ALWAYS_INLINE uint8_t alu_lsr(struct registers *r, uint8_t value)
{
    return alu_shifted(r, value >> 1, value & 1U);
}

static ALWAYS_INLINE uint8_t alu_ror(struct registers *r, uint8_t value)
{
    return alu_shifted(r, (unsigned)(r->c << 7 | value >> 1), value & 1U);
}

static ALWAYS_INLINE uint8_t alu_asr(struct registers *r, uint8_t value)
{
    return alu_shifted(r, (value & 0x80U) | value >> 1, value & 1U);
}

static ALWAYS_INLINE uint8_t alu_asl(struct registers *r, uint8_t value)
{
    return alu_shifted(r, (unsigned)value << 1, value >> 7);
}

static ALWAYS_INLINE uint8_t alu_rol(struct registers *r, uint8_t value)
{
    return alu_shifted(r, (unsigned)value << 1 | r->c, value >> 7);
}

static ALWAYS_INLINE uint8_t alu_dec(struct registers *r, uint8_t value)
{
    r->v = (uint8_t)(value & ~(value - 1U));
    return set_nz(r, value - 1U);
}

static ALWAYS_INLINE uint8_t alu_inc(struct registers *r, uint8_t value)
{
    r->v = (uint8_t)((value + 1U) & ~(unsigned)value);
    return set_nz(r, value + 1U);
}

#endif
