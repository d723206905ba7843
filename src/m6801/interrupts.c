/* When the 6801 takes an interrupt, and which. */
#include "m6801/m6801.h"

void m6801_sample_nmi(struct m6801 *mcu)
{
    bool high = mcu->chip.pins.levels & PIN_NMI;
    if (mcu->nmi_was_high && !high && !mcu->chip.in_reset) {
        mcu->nmi_latched = true;
        chip_end_slice(&mcu->chip);
    }
    mcu->nmi_was_high = high;
}

static bool seen(const mcu68_chip *chip, enum request_line line)
{
    return request_seen(&chip->requests[line], chip->cycle);
}

enum sequence m6801_next_sequence(mcu68_chip *chip)
{
    struct registers *r = &chip->registers;
    bool masked = r->i || r->state == CPU_JUST_UNMASKED;
    bool interrupt = m6801_of(chip)->nmi_latched ||
                     (!masked && (seen(chip, REQUEST_EXTERNAL) || seen(chip, REQUEST_INTERNAL)));
    if (r->state == CPU_WAITING)
        return interrupt ? SEQUENCE_WAKE : SEQUENCE_WAIT;
    if (r->state == CPU_RUNAWAY)
        return SEQUENCE_RUNAWAY;
    r->state = CPU_RUNNING;
    return interrupt ? SEQUENCE_INTERRUPT : SEQUENCE_INSTRUCTION;
}

/* Only NMI is latched. If whatever else asked has gone by now, the priority encoder is left at
 * its lowest input, the SCI's. */
uint16_t m6801_acknowledge_interrupt(mcu68_chip *chip)
{
    struct m6801 *mcu = m6801_of(chip);
    if (mcu->nmi_latched) {
        mcu->nmi_latched = false;
        return VECTOR_NMI;
    }
    if (seen(chip, REQUEST_EXTERNAL))
        return VECTOR_IRQ1;
    uint8_t requests = timer_requests(&mcu->timer);
    if (requests & TCSR_ICF)
        return VECTOR_CAPTURE;
    if (requests & TCSR_OCF)
        return VECTOR_COMPARE;
    return requests & TCSR_TOF ? VECTOR_OVERFLOW : VECTOR_SCI;
}
