/* The 6805's peripherals as a debugger shows them. */
#include "m6805/m6805.h"

static void inspect_ports(struct details *details, const struct m6805 *mcu)
{
    static const char *const latches[OUTPUT_PORTS] = {"port A latch", "port B latch",
                                                      "port C latch"};
    details->group = "ports";
    for (enum m6805_register port = PORTA; port <= PORTC; port++) {
        detail_held(details, (uint16_t)(DDRA + port), mcu->direction[port]);
        detail_register(details, (uint16_t)port);
        detail_bits(details, latches[port], mcu->data[port], NULL);
    }
    detail_register(details, PORTD);
    detail_register(details, COMPARATORS);
}

static void inspect_timers(struct details *details, const struct m6805 *mcu)
{
    details->group = "timer1";
    detail_register(details, TCR1);
    detail_register(details, TDR1);
    detail(details, "prescaler", "%u pulses", mcu->timer1.prescaler.phase);
    detail_event(details, "next zero", timer1_next_zero(mcu));
    if (!has_register(mcu, TDR2))
        return;
    details->group = "timer2";
    for (enum m6805_register address = PCR2; address <= ICR; address++)
        detail_register(details, (uint16_t)address);
    detail(details, "prescaler", "%u pulses", mcu->timer2.prescaler.phase);
    detail_armed(details, TSR2, mcu->timer2.flags_read);
    detail_event(details, "next match", timer2_next_at(mcu, mcu->timer2.compare));
    detail_event(details, "next overflow", timer2_next_at(mcu, 0));
}

void m6805_inspect(struct details *details)
{
    struct m6805 *mcu = m6805_of(details->chip);
    inspect_ports(details, mcu);
    inspect_timers(details, mcu);
    if (has_register(mcu, ADRR)) {
        details->group = "adc";
        detail_register(details, ADCSR);
        detail_register(details, ADRR);
        detail_event(details, "next result", analog_next_result(mcu));
    }
    details->group = "control";
    detail_register(details, MR);
    detail_register(details, PCR);
    detail_register(details, RCR);
    detail(details, "INT latch", "%d", mcu->chip.requests[REQUEST_EXTERNAL].active);
}
