/* The SCI's registers, clock and transmitter. */
#include "m6801/m6801.h"

static tick current_tick(const struct m6801 *mcu)
{
    return sci_tick_at(&mcu->sci.clock, mcu->chip.now);
}

static tick bit_boundary_after(const struct sci *sci, tick t)
{
    return t + BIT_TICKS - sci_ticks_into_bit(&sci->clock, t);
}

/* ---- The transmitter ------------------------------------------------------------------------- */

/* When TDR will move to the shift register. */
static tick next_transfer(const struct sci *sci)
{
    if ((sci->trcsr & (TRCSR_TE | TRCSR_TDRE)) != TRCSR_TE)
        return NO_TICK;
    return last_tick(frame_end(&sci->sent), bit_boundary_after(sci, sci->tdr_written));
}

static void transmit_until(struct m6801 *mcu, tick now)
{
    struct sci *sci = &mcu->sci;
    bool finished = sci->sending_byte && now >= frame_end(&sci->sent);
    uint8_t byte = frame_byte(&sci->sent);
    if (finished)
        sci->sending_byte = false;

    tick transfer = next_transfer(sci);
    if (now >= transfer) {
        frame_of_byte(&sci->sent, transfer, sci->tdr);
        sci->sending_byte = true;
        sci->trcsr |= TRCSR_TDRE;
        chip_outputs_change(&mcu->chip, PIN_P24, mcu->chip.now);
    }
    if (finished)
        serial_deliver(&sci->port, byte);
}

/* ---- Time ------------------------------------------------------------------------------------ */

void sci_set_alarm(struct m6801 *mcu)
{
    const struct sci *sci = &mcu->sci;
    tick next = sci->sending_byte ? frame_end(&sci->sent) : next_transfer(sci);
    next = first_tick(next, first_tick(sci_next_reception(mcu), sci_terminal_free(sci)));
    chip_set_alarm(&mcu->chip, ALARM_SERIAL,
                   later(sci_cycle_of(&sci->clock, next), mcu->chip.now + 1));
}

void sci_ring(mcu68_chip *chip)
{
    struct m6801 *mcu = m6801_of(chip);
    struct sci *sci = &mcu->sci;
    tick now = current_tick(mcu);
    if (now >= sci_next_reception(mcu))
        sci_receive_until(mcu, now);
    transmit_until(mcu, now);
    if (now >= sci_terminal_free(sci)) {
        sci->typing = false;
        serial_status_changed(&sci->port);
    }
    m6801_update_irq2(mcu, THIS_CYCLE);
    sci_set_alarm(mcu);
}

/* E is divided by 16, 128, 1024 or 4096 for a bit. */
static uint8_t tick_shift(const struct m6801 *mcu)
{
    static const uint8_t shifts[] = {1, 4, 7, 9};
    enum sci_format format = sci_format(&mcu->sci);
    bool stopped = format == FORMAT_BIPHASE && !has_trait(mcu, TRAIT_BIPHASE);
    return format == FORMAT_NRZ_CLOCK_IN || stopped ? 0 : shifts[mcu->sci.rmcr & 3];
}

/* The transmitter takes its bit boundaries straight from the clock's source, so it stays in the
 * same bit but at the new source's phase. The receiver only counts ticks. */
static void follow_clock_source(struct m6801 *mcu)
{
    struct sci *sci = &mcu->sci;
    struct sci_clock *clock = &sci->clock;
    tick now = current_tick(mcu);
    tick old_phase = sci_ticks_into_bit(clock, now);
    clock->shift = tick_shift(mcu);
    clock->counter_offset = mcu->timer.offset;
    clock->base += now - current_tick(mcu);

    tick slip = old_phase - sci_ticks_into_bit(clock, now);
    sci->sent.start += slip;
    sci->tdr_written += slip;

    bool external = sci_format(sci) == FORMAT_NRZ_CLOCK_IN;
    mcu->chip.pins.listened = (mcu->chip.pins.listened & ~PIN_P22) | (external ? PIN_P22 : 0);
}

void sci_follow_counter(struct m6801 *mcu)
{
    sci_receive_until(mcu, current_tick(mcu));
    follow_clock_source(mcu);
    chip_outputs_change(&mcu->chip, PIN_P22 | PIN_P23 | PIN_P24, mcu->chip.now + 1);
    sci_set_alarm(mcu);
}

void sci_reset(struct m6801 *mcu)
{
    struct sci *sci = &mcu->sci;
    *sci = (struct sci){.trcsr = TRCSR_TDRE, .rdr = sci->rdr, .tdr = sci->tdr, .port = sci->port};
    sci->receiver.line = pins_levels_without(&mcu->chip.pins, DRIVER_CONSOLE) & PIN_P23;
    follow_clock_source(mcu);
    sci_set_alarm(mcu);
    serial_status_changed(&sci->port);
}

/* ---- Inputs ---------------------------------------------------------------------------------- */

void sci_inputs_changed(struct m6801 *mcu, pin_set changed)
{
    struct sci *sci = &mcu->sci;
    const struct pin_bank *pins = &mcu->chip.pins;
    if (changed & pins->levels & pins->listened & PIN_P22)
        sci->clock.edge_seen = true;

    bool line = pins_levels_without(pins, DRIVER_CONSOLE) & PIN_P23;
    if (line != sci->receiver.line) {
        sci_receive_until(mcu, current_tick(mcu));
        sci->receiver.line = line;
        sci_set_alarm(mcu);
    }
}

/* A rising edge of the external clock is a tick at the end of its cycle. */
void sci_sample(struct m6801 *mcu)
{
    struct sci_clock *clock = &mcu->sci.clock;
    if (!clock->edge_seen)
        return;
    clock->edge_seen = false;
    clock->edges++;
    sci_ring(&mcu->chip);
    chip_outputs_change(&mcu->chip, PIN_P23 | PIN_P24, mcu->chip.now);
}

/* ---- Registers ------------------------------------------------------------------------------- */

/* The second step of clearing flags, which counts for those that TRCSR showed set. */
static bool clear_if_read(struct m6801 *mcu, uint8_t flags)
{
    struct sci *sci = &mcu->sci;
    flags &= sci->flags_read;
    sci->flags_read &= (uint8_t)~flags;
    sci->trcsr &= (uint8_t)~flags;
    m6801_update_irq2(mcu, NEXT_CYCLE);
    return flags != 0;
}

uint8_t sci_peek(const struct m6801 *mcu, uint16_t address)
{
    if (address == TRCSR)
        return mcu->sci.trcsr;
    return address == RDR ? mcu->sci.rdr : OPEN_BUS;
}

uint8_t sci_read(struct m6801 *mcu, uint16_t address)
{
    struct sci *sci = &mcu->sci;
    if (address == TRCSR)
        sci->flags_read = sci->trcsr & TRCSR_FLAGS;
    else if (address == RDR && clear_if_read(mcu, TRCSR_RDRF | TRCSR_ORFE))
        serial_status_changed(&sci->port);
    return sci_peek(mcu, address);
}

static bool may_sleep(struct m6801 *mcu, uint8_t control)
{
    struct sci *sci = &mcu->sci;
    if (!has_trait(mcu, TRAIT_WAKE_UP_NEEDS_RE))
        return !sci_line_is_idle(mcu);
    if (sci_line_is_idle(mcu))
        sci->receiver.ones_since = sci->receiver.done;
    return sci->trcsr & control & TRCSR_RE;
}

static void write_control(struct m6801 *mcu, uint8_t control)
{
    struct sci *sci = &mcu->sci;
    tick now = current_tick(mcu);
    sci_receive_until(mcu, now);
    if (control & TRCSR_WU && !may_sleep(mcu, control))
        control &= (uint8_t)~TRCSR_WU;
    uint8_t changed = (sci->trcsr ^ control) & (uint8_t)~TRCSR_FLAGS;
    sci->trcsr ^= changed;

    if (changed & TRCSR_TE) {
        frame_of_ones(&sci->sent, bit_boundary_after(sci, now),
                      PREAMBLE_BITS + has_trait(mcu, TRAIT_LONG_PREAMBLE));
        sci->sending_byte = false;
    }
    if (changed & TRCSR_RE)
        sci->receiver.in_frame = sci->receiver.locked = false;
    if (changed & (TRCSR_TE | TRCSR_RE)) {
        ports_follow_sci(mcu);
        serial_status_changed(&sci->port);
    }
    m6801_update_irq2(mcu, NEXT_CYCLE);
}

static void write_rate_and_mode(struct m6801 *mcu, uint8_t value)
{
    struct sci *sci = &mcu->sci;
    sci_receive_until(mcu, current_tick(mcu));
    chip_pin_levels(&mcu->chip); /* so that an old level on P22 is not taken for an edge */
    bool was_biphase = sci_format(sci) == FORMAT_BIPHASE;
    sci->rmcr = value & 0x0F;
    if (was_biphase != (sci_format(sci) == FORMAT_BIPHASE))
        sci->receiver.in_frame = sci->receiver.locked = false;
    follow_clock_source(mcu);
    ports_follow_sci(mcu);
    serial_status_changed(&sci->port);
}

void sci_write(struct m6801 *mcu, uint16_t address, uint8_t value)
{
    if (address == RMCR) {
        write_rate_and_mode(mcu, value);
    } else if (address == TRCSR) {
        write_control(mcu, value);
    } else if (address == TDR) {
        mcu->sci.tdr = value;
        if (clear_if_read(mcu, TRCSR_TDRE))
            mcu->sci.tdr_written = current_tick(mcu);
    }
    sci_set_alarm(mcu);
}
