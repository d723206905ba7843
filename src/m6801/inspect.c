/* The 6801's peripherals as a debugger shows them. */
#include "m6801/m6801.h"

static void inspect_ports(struct details *details, const struct m6801 *mcu)
{
    static const uint8_t registers[PORT_COUNT][2] = {
        {DDR1, PORT1}, {DDR2, PORT2}, {DDR3, PORT3}, {DDR4, PORT4}};
    static const char *const latches[PORT_COUNT] = {"port 1 latch", "port 2 latch", "port 3 latch",
                                                    "port 4 latch"};
    const struct ports *ports = &mcu->ports;
    details->group = "ports";
    for (enum port port = PORT_1; port < PORT_COUNT; port++) {
        detail_held(details, registers[port][0], ports->direction[port]);
        detail_register(details, registers[port][1]);
        if (mcu->chip.memory.marks[registers[port][1]] & MARK_REGISTER)
            detail_bits(details, latches[port], ports->data[port], NULL);
    }
    detail_register(details, P3CSR);
    if (mode_of(mcu)->bus == NO_BUS) {
        detail(details, "input latch", ports->latched ? "holds $%02X" : "open", ports->latch);
        detail_armed(details, P3CSR, ports->flag_was_read ? P3CSR_FLAG : 0);
    }
}

static void inspect_timer(struct details *details, const struct m6801 *mcu)
{
    const struct timer *timer = &mcu->timer;
    details->group = "timer";
    detail_register(details, TCSR);
    detail(details, "FRC", "$%04X",
           mcu->chip.in_reset ? 0 : (uint16_t)(mcu->chip.now + timer->offset));
    detail(details, "OCR", "$%04X", timer->compare);
    detail(details, "ICR", "$%04X", timer->capture);
    detail_bits(details, "low byte buffer", timer->low_buffer, NULL);
    detail(details, "output level", "%d", timer->output_level);
    detail_armed(details, TCSR, timer->flags_read);
    detail_event(details, "next match", timer_next_match(mcu));
    detail_event(details, "next overflow", timer_next_overflow(mcu));
}

static void inspect_transmitter(const struct details *details, const struct sci *sci, tick now)
{
    bool busy = sci->trcsr & TRCSR_TE && now < frame_end(&sci->sent);
    if (sci->sending_byte)
        detail(details, "transmit shifter", "$%02X, at bit %d of 10", frame_byte(&sci->sent),
               frame_bit_at(&sci->sent, now) + 1);
    else
        detail(details, "transmit shifter", busy ? "preamble" : "empty");
    detail_event(details, "frame sent",
                 busy ? sci_cycle_of(&sci->clock, frame_end(&sci->sent)) : NEVER);
}

static void inspect_sci(struct details *details, struct m6801 *mcu)
{
    const struct sci *sci = &mcu->sci;
    const struct sci_receiver *receiver = &sci->receiver;
    tick now = sci_tick_at(&sci->clock, mcu->chip.now);
    details->group = "sci";
    detail_held(details, RMCR, sci->rmcr);
    detail_register(details, TRCSR);
    detail_register(details, RDR);
    detail_held(details, TDR, sci->tdr);
    unsigned long bit_cycles = (unsigned long)BIT_TICKS << sci->clock.shift;
    if (sci->clock.shift)
        detail(details, "rate", "E/%lu, %lu baud", bit_cycles,
               mcu->chip.crystal_hz / CRYSTAL_PER_E / bit_cycles);
    inspect_transmitter(details, sci, now);
    detail(details, "receive shifter", receiver->in_frame ? "%u of 10 bits, $%02X so far" : "empty",
           receiver->count, (uint8_t)(receiver->bits >> (FRAME_BITS + 1 - receiver->count)));
    detail_event(details, "frame received",
                 receiver->in_frame ? sci_cycle_of(&sci->clock, sci_next_reception(mcu)) : NEVER);
    detail_armed(details, TRCSR, sci->flags_read);
}

void m6801_inspect(struct details *details)
{
    struct m6801 *mcu = m6801_of(details->chip);
    inspect_ports(details, mcu);
    inspect_timer(details, mcu);
    inspect_sci(details, mcu);
    details->group = "memory";
    detail(details, "mode", "%u, %s", mcu->modes.number, mode_of(mcu)->name);
    detail_register(details, RAM_CONTROL);
}
