/* The SCI from outside: the levels on P22, P23 and P24, and the terminal at the far end. */
#include "m6801/m6801.h"

/* The terminal cannot foresee an external clock, and takes it for E / 16 when it times pauses. */
enum { ASSUMED_TICK_SHIFT = 4 };

static tick next_half_bit(tick bit_start, tick now)
{
    return now + HALF_BIT_TICKS - ((now - bit_start) & (HALF_BIT_TICKS - 1));
}

static void expect_edge(struct m6801 *mcu, pin_set pin, tick edge)
{
    chip_alarm_by(&mcu->chip, ALARM_PINS,
                  pins_observed(&mcu->chip.pins) & pin ? sci_cycle_of(&mcu->sci.clock, edge)
                                                       : NEVER);
}

/* The level that `frame` puts on `pin`, with an alarm for its next change if that is observed. */
static pin_set follow_frame(struct m6801 *mcu, const struct frame *frame, pin_set pin)
{
    const struct sci *sci = &mcu->sci;
    tick now = sci_tick_at(&sci->clock, mcu->chip.now);
    bool level = sci_level(sci, frame, now);
    expect_edge(mcu, pin,
                sci_format(sci) == FORMAT_BIPHASE ? next_half_bit(frame->start, now)
                                                  : frame_next_at_level(frame, now, !level));
    return level ? pin : 0;
}

/* The clock output rises in the middle of each bit. */
static pin_set follow_clock(struct m6801 *mcu)
{
    const struct sci_clock *clock = &mcu->sci.clock;
    tick now = sci_tick_at(clock, mcu->chip.now);
    expect_edge(mcu, PIN_P22, next_half_bit(clock->base, now));
    return sci_ticks_into_bit(clock, now) >= HALF_BIT_TICKS ? PIN_P22 : 0;
}

static bool has_format(const struct m6801 *mcu)
{
    return sci_format(&mcu->sci) != FORMAT_BIPHASE || has_trait(mcu, TRAIT_BIPHASE);
}

pin_set sci_output_levels(struct m6801 *mcu, pin_set port_levels)
{
    const struct sci *sci = &mcu->sci;
    pin_set levels = port_levels;
    if (sci_format(sci) == FORMAT_NRZ_CLOCK_OUT)
        levels = (levels & ~PIN_P22) | follow_clock(mcu);
    if (sci->trcsr & TRCSR_TE)
        levels = (levels & ~PIN_P24) |
                 (has_format(mcu) ? follow_frame(mcu, &sci->sent, PIN_P24) : PIN_P24);
    return levels;
}

/* The terminal only ever pulls low, so that it can share P23 with another sender. */
void sci_drive_terminal(struct m6801 *mcu)
{
    const struct sci *sci = &mcu->sci;
    pin_set high = sci->terminal_used ? follow_frame(mcu, &sci->typed, PIN_P23) : PIN_P23;
    pins_drive(&mcu->chip.pins, DRIVER_CONSOLE, PIN_P23, (struct drive){.low = ~high});
}

/* The terminal is ready for another byte once the receiver has sampled the stop bit. */
tick sci_terminal_free(const struct sci *sci)
{
    return sci->typing ? frame_end(&sci->typed) - HALF_BIT_TICKS + 1 : NO_TICK;
}

static struct serial_status port_status(const struct serial_port *port)
{
    const struct m6801 *mcu = m6801_of(port->chip);
    const struct sci *sci = &mcu->sci;
    unsigned shift = sci->clock.shift ? sci->clock.shift : ASSUMED_TICK_SHIFT;
    return (struct serial_status){
        .line_free = sci->trcsr & TRCSR_RE && has_format(mcu) && !sci->typing,
        .taken = !(sci->trcsr & (TRCSR_RDRF | TRCSR_ORFE)),
        .transmitting = sci->sending_byte || (sci->trcsr & (TRCSR_TE | TRCSR_TDRE)) == TRCSR_TE,
        .frame_cycles = (uint32_t)FRAME_BITS * BIT_TICKS << shift,
    };
}

static void port_send(struct serial_port *port, uint8_t byte)
{
    struct m6801 *mcu = m6801_of(port->chip);
    struct sci *sci = &mcu->sci;
    tick now = sci_tick_at(&sci->clock, mcu->chip.now);
    sci_receive_until(mcu, now);

    tick start = last_tick(now + 1, frame_end(&sci->typed));
    if (sci_format(sci) == FORMAT_BIPHASE) {
        start += sci->receiver.locked ? 0 : 3 * BIT_TICKS;
        start += (sci->typed.start - start) & (BIT_TICKS - 1);
    }
    frame_of_byte(&sci->typed, start, byte);
    sci->typing = sci->terminal_used = true;
    sci_set_alarm(mcu);
    if (pins_observed(&mcu->chip.pins) & PIN_P23)
        chip_alarm_by(&mcu->chip, ALARM_PINS, mcu->chip.now);
}

static size_t port_in_flight(const struct serial_port *port, uint8_t bytes[2])
{
    const struct m6801 *mcu = m6801_of(port->chip);
    const struct sci *sci = &mcu->sci;
    size_t count = 0;
    if (sci->sending_byte)
        bytes[count++] = frame_byte(&sci->sent);
    if ((sci->trcsr & (TRCSR_TE | TRCSR_TDRE)) == TRCSR_TE && sci->clock.shift)
        bytes[count++] = sci->tdr;
    return count;
}

static const char *port_obstacle(const struct serial_port *port, bool *tried)
{
    const struct m6801 *mcu = m6801_of(port->chip);
    const struct sci *sci = &mcu->sci;
    *tried = sci->tdr != 0 || sci->rmcr != 0;
    if (!(sci->trcsr & TRCSR_TE))
        return "the SCI's transmitter is not enabled (TE, bit 1 of TRCSR at $11)";
    if (!has_format(mcu))
        return "RMCR at $10 selects no format for the SCI on this part; set its bit 2";
    if (!sci->clock.shift && sci->clock.edges == 0)
        return "RMCR at $10 selects an external clock for the SCI, and P22 has none";
    return NULL;
}

const struct serial_port_type sci_port_type = {port_status, port_send, port_in_flight,
                                               port_obstacle};
