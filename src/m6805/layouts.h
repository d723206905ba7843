/* The 6805 family as the catalogue of parts needs it. */
#ifndef M6805_LAYOUTS_H
#define M6805_LAYOUTS_H

#include "chip/family.h"

/* Where the family's parts differ, beyond the pins and registers that their layouts list. */
enum m6805_trait {
    TRAIT_SHORT_STACK = 1 << 0, /* 32 bytes instead of 64 */
    TRAIT_STRAY_READS = 1 << 1, /* some dummy reads can clear timer 2's flags */

    TRAIT_FREE_PRESCALER = 1 << 3,  /* a write to the timer's count does not initialise it */
    TRAIT_PRESCALER_CLEAR = 1 << 4, /* TCR has PSC, unless the timer is fixed */
    TRAIT_FIXED_TIMER_KEEPS_PSC = 1 << 5,
    TRAIT_MOTOROLA_CONVERTER = 1 << 2
};

extern const struct family m6805_family;
extern const struct core m6805_core;
extern const struct layout hd6805w_layout, hd6805v1_layout, hd68p05v_layout, m68705p_layout,
    m68705u_layout, m68705r_layout;

#endif
