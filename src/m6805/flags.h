/* The 6805's condition code register. */
#ifndef M6805_FLAGS_H
#define M6805_FLAGS_H

#include "chip/alu.h"

enum { FLAG_C = 1, FLAG_Z = 2, FLAG_N = 4, FLAG_I = 8, FLAG_H = 0x10 };

/* The top three bits are stacked as ones. */
static ALWAYS_INLINE uint8_t pack_cc(const struct registers *r)
{
    return (uint8_t)(0xE0 | flag_h(r) * FLAG_H | r->i * FLAG_I | flag_n(r) * FLAG_N |
                     flag_z(r) * FLAG_Z | r->c);
}

static ALWAYS_INLINE void unpack_cc(struct registers *r, uint8_t cc)
{
    r->h = cc & FLAG_H;
    r->i = cc & FLAG_I;
    r->nz = nz_from(cc & FLAG_N, cc & FLAG_Z);
    r->c = cc & FLAG_C;
}

#endif
