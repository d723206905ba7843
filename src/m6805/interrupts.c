/* When the 6805 takes an interrupt, and which. */
#include "m6805/m6805.h"

static bool timer1_or_int2_requests(const struct m6805 *mcu)
{
    return mcu->timer1.flags == REQUEST_BIT || mcu->mr == REQUEST_BIT;
}

/* Whether from an event or an access, the CPU sees a change once the cycle is over. */
void m6805_update_requests(struct m6805 *mcu)
{
    bool active = timer1_or_int2_requests(mcu) || timer2_requests(&mcu->timer2);
    chip_request(&mcu->chip, REQUEST_INTERNAL, active, mcu->chip.now + 1);
}

void m6805_sample_interrupt_pins(struct m6805 *mcu, pin_set fallen)
{
    if (fallen & PIN_INT1)
        chip_request(&mcu->chip, REQUEST_EXTERNAL, true, mcu->chip.now);
    if (fallen & mcu->int2_pin)
        mcu->mr |= REQUEST_BIT;
}

enum sequence m6805_next_sequence(mcu68_chip *chip)
{
    bool requested = request_seen(&chip->requests[REQUEST_EXTERNAL], chip->cycle) ||
                     request_seen(&chip->requests[REQUEST_INTERNAL], chip->cycle);
    return requested && !chip->registers.i ? SEQUENCE_INTERRUPT : SEQUENCE_INSTRUCTION;
}

/* The external request is INT1's latch, which its service clears. Software clears the others. */
static enum m6805_vector highest_request(struct m6805 *mcu)
{
    mcu68_chip *chip = &mcu->chip;
    if (chip->requests[REQUEST_EXTERNAL].active) {
        chip_request(chip, REQUEST_EXTERNAL, false, chip->now);
        return VECTOR_INT1;
    }
    uint8_t requests = timer2_requests(&mcu->timer2);
    if (timer1_or_int2_requests(mcu) || !requests)
        return VECTOR_TIMER1;
    if (requests & TSR2_ICF)
        return VECTOR_CAPTURE;
    return requests & TSR2_OCF ? VECTOR_COMPARE : VECTOR_OVERFLOW;
}

uint16_t m6805_acknowledge_interrupt(mcu68_chip *chip)
{
    return vector_address(chip, highest_request(m6805_of(chip)));
}

unsigned m6805_pending_interrupts(mcu68_chip *chip)
{
    const struct m6805 *mcu = m6805_of(chip);
    uint8_t timer2 = timer2_requests(&mcu->timer2);
    return (chip->requests[REQUEST_EXTERNAL].active ? 1U << VECTOR_INT1 : 0) |
           (timer1_or_int2_requests(mcu) ? 1U << VECTOR_TIMER1 : 0) |
           (timer2 & TSR2_ICF ? 1U << VECTOR_CAPTURE : 0) |
           (timer2 & TSR2_OCF ? 1U << VECTOR_COMPARE : 0) |
           (timer2 & TSR2_TOF ? 1U << VECTOR_OVERFLOW : 0);
}

uint16_t m6805_int_pin_is_high(mcu68_chip *chip)
{
    return (chip->pins.levels & PIN_INT1) != 0;
}
