/* The 6801's condition code register, and the arithmetic that only this family has. */
#ifndef M6801_FLAGS_H
#define M6801_FLAGS_H

#include "chip/alu.h"

enum flag { FLAG_C = 1, FLAG_V = 2, FLAG_Z = 4, FLAG_N = 8, FLAG_I = 0x10, FLAG_H = 0x20 };

/* Bits 7 and 6 read as ones. */
static ALWAYS_INLINE uint8_t pack_cc(const struct registers *r)
{
    return (uint8_t)(0xC0 | flag_h(r) * FLAG_H | r->i * FLAG_I | flag_n(r) * FLAG_N |
                     flag_z(r) * FLAG_Z | flag_v(r) * FLAG_V | r->c);
}

static ALWAYS_INLINE void unpack_cc(struct registers *r, uint8_t cc)
{
    r->h = cc & FLAG_H ? 0x10 : 0;
    r->i = cc & FLAG_I;
    r->nz = nz_from(cc & FLAG_N, cc & FLAG_Z);
    r->v = cc & FLAG_V ? 0x80 : 0;
    r->c = cc & FLAG_C;
}

enum condition { NEVER_TRUE, LOWER_OR_SAME, CARRY, ZERO, OVERFLOWED, MINUS, LESS, LESS_OR_EQUAL };

static ALWAYS_INLINE bool holds(const struct registers *r, enum condition condition)
{
    switch (condition) {
    case LOWER_OR_SAME: return r->c || flag_z(r);
    case CARRY: return r->c;
    case ZERO: return flag_z(r);
    case OVERFLOWED: return flag_v(r);
    case MINUS: return flag_n(r);
    case LESS: return flag_n(r) != flag_v(r);
    case LESS_OR_EQUAL: return flag_z(r) || flag_n(r) != flag_v(r);
    default: return false;
    }
}

static ALWAYS_INLINE uint16_t set_nzv16(struct registers *r, unsigned result, unsigned v_in_bit_15)
{
    r->nz = (int16_t)result;
    r->v = (uint8_t)(v_in_bit_15 >> 8);
    return (uint16_t)result;
}

static ALWAYS_INLINE uint16_t alu_add16(struct registers *r, uint16_t left, uint16_t right)
{
    unsigned sum = (unsigned)left + right;
    r->c = (uint8_t)(sum >> 16);
    return set_nzv16(r, sum, (left ^ sum) & (right ^ sum));
}

static ALWAYS_INLINE uint16_t alu_sub16(struct registers *r, uint16_t left, uint16_t right)
{
    unsigned difference = (unsigned)left - right;
    r->c = left < right;
    return set_nzv16(r, difference, (left ^ right) & (left ^ difference));
}

static ALWAYS_INLINE uint16_t alu_shifted16(struct registers *r, unsigned result, unsigned carry)
{
    r->c = (uint8_t)carry;
    return set_nzv16(r, result, result ^ carry << 15);
}

/* INX and DEX change Z alone. */
static ALWAYS_INLINE uint16_t set_only_z(struct registers *r, unsigned result)
{
    r->nz = (r->nz & INT32_MIN) | (uint16_t)result;
    return (uint16_t)result;
}

static ALWAYS_INLINE uint8_t alu_tst(struct registers *r, uint8_t value)
{
    r->c = 0;
    return alu_pass(r, value);
}

static ALWAYS_INLINE uint8_t alu_clr(struct registers *r, uint8_t value)
{
    (void)value;
    return alu_tst(r, 0);
}

/* V is the overflow of adding the correction, as measured. H is kept, and C is never cleared. */
static ALWAYS_INLINE uint8_t alu_daa(struct registers *r, uint8_t value, bool keeps_v)
{
    uint8_t v = r->v;
    bool low = flag_h(r) || (value & 0x0F) > 9;
    bool high = r->c || value > 0x99;
    uint8_t h = r->h;
    uint8_t result = alu_add(r, value, (uint8_t)(low * 0x06 | high * 0x60), 0);
    r->h = h;
    r->v = keeps_v ? v : r->v;
    r->c = high;
    return result;
}

#endif
