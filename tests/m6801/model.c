#include "m6801/model.h"

enum { FLAGS = 0xE0, FORMAT = 0x0C, BIT_TICKS = 8 };

struct model model_after_reset(enum model_vendor vendor, int mode)
{
    return (struct model){.vendor = vendor,
                          .mode = mode,
                          .outside = 0x1F,
                          .last_pins = 0x1F,
                          .compare = 0xFFFF,
                          .trcsr = TDRE,
                          .transmit_level = true};
}

static int with_bits(int value, int mask, bool high)
{
    return high ? value | mask : value & ~mask;
}

static int bit_cycles(const struct model *model)
{
    static const int divisors[] = {16, 128, 1024, 4096};
    return divisors[model->rmcr & 3];
}

/* ---- Port 2 ---------------------------------------------------------------------------------- */

static int directions(const struct model *model)
{
    int ddr = model->ddr;
    if (model->rmcr & CLOCK_OUT)
        ddr = with_bits(ddr, P22, (model->rmcr & FORMAT) == CLOCK_OUT);
    if (model->trcsr & RE)
        ddr &= ~P23;
    return model->trcsr & TE ? ddr | P24 : ddr;
}

int model_pins(const struct model *model)
{
    int levels = with_bits(model->port, P21, model->output_level);
    if ((model->rmcr & FORMAT) == CLOCK_OUT)
        levels = with_bits(levels, P22, model->counter & bit_cycles(model) / 2);
    if (model->trcsr & TE)
        levels = with_bits(levels, P24, model->transmit_level);
    return (levels | ~directions(model)) & model->outside;
}

/* ---- The timer ------------------------------------------------------------------------------- */

static void step_timer(struct model *model)
{
    if (model->capture_pending && !model->capture_inhibited) {
        model->capture = model->counter;
        model->capture_pending = false;
        model->tcsr |= ICF;
    }
    bool level = model->last_pins & P20;
    if ((model->last_pins ^ model->earlier_pins) & P20 && level == ((model->tcsr & IEDG) != 0))
        model->capture_pending = true;

    model->counter = model->presetting ? 0xFFF8 : (model->counter + 1) & 0xFFFF;
    if (model->counter == 0xFFFF)
        model->tcsr |= TOF;
    if (model->counter == model->compare && !model->compare_inhibited) {
        model->tcsr |= OCF;
        model->output_level = model->tcsr & OLVL;
    }
    model->presetting = model->compare_inhibited = model->capture_inhibited = false;
}

/* ---- The SCI --------------------------------------------------------------------------------- */

static void start_next_bit(struct model *model)
{
    if (model->bits_to_send == 0 && (model->trcsr & (TE | TDRE)) == TE) {
        model->sending = 0x200 | model->tdr << 1;
        model->bits_to_send = 10;
        model->trcsr |= TDRE;
    }
    model->transmit_level = model->bits_to_send == 0 || model->sending & 1;
    model->sending >>= 1;
    model->bits_to_send -= model->bits_to_send > 0;
}

static void accept_frame(struct model *model, bool stop_bit)
{
    bool blocked = model->vendor == MOTOROLA && model->trcsr & ORFE;
    if (model->trcsr & WU || blocked)
        return;
    bool overrun = model->trcsr & RDRF;
    if (!overrun && (stop_bit || model->vendor == MOTOROLA))
        model->rdr = model->received >> 1 & 0xFF;
    model->trcsr |= stop_bit && !overrun ? RDRF : ORFE;
}

static void sample_bit(struct model *model, bool line)
{
    model->received |= line << model->bits_received++;
    if (!line)
        model->ticks_of_ones = -BIT_TICKS / 2;
    bool false_start = model->bits_received == 1 && line;
    if (model->bits_received == 10)
        accept_frame(model, line);
    else if (!false_start)
        model->ticks_to_sample = BIT_TICKS;
}

static void tick_receiver(struct model *model, bool line)
{
    model->ticks_of_ones++;
    if (!(model->trcsr & RE))
        return;
    if (model->ticks_to_sample > 0) {
        if (--model->ticks_to_sample == 0)
            sample_bit(model, line);
    } else if (!line) {
        model->received = model->bits_received = 0;
        model->ticks_to_sample = BIT_TICKS / 2;
        model->ticks_of_ones = -BIT_TICKS;
    }
}

static bool line_is_idle(const struct model *model)
{
    int ones = model->vendor == MOTOROLA ? 11 : 10;
    return model->ticks_of_ones >= ones * BIT_TICKS - BIT_TICKS / 2;
}

/* Which eighth of a bit starts in this cycle, or -1. */
static int eighth_starting(struct model *model, bool was_external)
{
    int tick_cycles = bit_cycles(model) / BIT_TICKS;
    bool rose = was_external && model->last_pins & ~model->earlier_pins & P22;
    model->clock_edges += rose;
    if ((model->rmcr & FORMAT) == CLOCK_IN)
        return rose ? model->clock_edges % BIT_TICKS : -1;
    if ((model->rmcr & FORMAT) == BIPHASE && model->vendor != MOTOROLA)
        return -1;
    return model->counter % tick_cycles ? -1 : model->counter / tick_cycles % BIT_TICKS;
}

static void watch_line_without_re(struct model *model)
{
    if (!(model->trcsr & RE) && !(model->last_pins & P23))
        model->ticks_of_ones = 0;
}

static void step_sci(struct model *model, bool was_external)
{
    int eighth = eighth_starting(model, was_external);
    if (eighth == 0)
        start_next_bit(model);
    if (eighth >= 0)
        tick_receiver(model, model->last_pins & P23);
    watch_line_without_re(model);
    if (line_is_idle(model))
        model->trcsr &= ~WU;
}

static void write_trcsr(struct model *model, int value)
{
    bool may_sleep = model->vendor == HD6803 ? model->trcsr & value & RE : !line_is_idle(model);
    if (value & WU && model->vendor == HD6803 && line_is_idle(model))
        model->ticks_of_ones = 0;
    if ((model->trcsr ^ value) & TE) {
        model->sending = 0x1FF;
        model->bits_to_send = 9;
        model->transmit_level = true;
    }
    if (!(value & RE))
        model->ticks_to_sample = 0;
    model->trcsr = (model->trcsr & FLAGS) | (value & ~FLAGS & (may_sleep ? ~0 : ~WU));
}

/* ---- Registers ------------------------------------------------------------------------------- */

int model_peek(const struct model *model, int address)
{
    switch (address) {
    case PORT2: return model->mode << 5 | model_pins(model);
    case TCSR: return model->tcsr;
    case COUNTER: return model->counter >> 8;
    case COUNTER_LOW: return model->low_buffer;
    case OCR: return model->compare >> 8;
    case OCR_LOW: return model->compare & 0xFF;
    case ICR: return model->capture >> 8;
    case ICR_LOW: return model->capture & 0xFF;
    case TRCSR: return model->trcsr;
    case RDR: return model->rdr;
    default: return -1;
    }
}

int model_request(const struct model *model)
{
    if (model->tcsr & ICF && model->tcsr & EICI)
        return ICF_VECTOR;
    if (model->tcsr & OCF && model->tcsr & EOCI)
        return OCF_VECTOR;
    if (model->tcsr & TOF && model->tcsr & ETOI)
        return TOF_VECTOR;
    bool receiver = model->trcsr & (RDRF | ORFE) && model->trcsr & RIE;
    return receiver || (model->trcsr & TDRE && model->trcsr & TIE) ? SCI_VECTOR : 0;
}

static void clear_armed(int *status, int *armed, int flags)
{
    *status &= ~(*armed & flags);
    *armed &= ~flags;
}

static void read_register(struct model *model, int address)
{
    if (address == TCSR) {
        model->tcsr_armed = model->tcsr & FLAGS;
    } else if (address == TRCSR) {
        model->trcsr_armed = model->trcsr & FLAGS;
    } else if (address == COUNTER) {
        model->low_buffer = model->counter & 0xFF;
        clear_armed(&model->tcsr, &model->tcsr_armed, TOF);
    } else if (address == ICR) {
        model->capture_inhibited = true;
        clear_armed(&model->tcsr, &model->tcsr_armed, ICF);
    } else if (address == RDR) {
        clear_armed(&model->trcsr, &model->trcsr_armed, RDRF | ORFE);
    }
}

static void write_register(struct model *model, int address, int value)
{
    switch (address) {
    case DDR2: model->ddr = value; break;
    case PORT2: model->port = value; break;
    case TCSR: model->tcsr = (model->tcsr & FLAGS) | (value & ~FLAGS); break;
    case COUNTER: model->presetting = true; break;
    case OCR: model->compare = value << 8 | (model->compare & 0xFF); break;
    case OCR_LOW: model->compare = (model->compare & 0xFF00) | value; break;
    case RMCR: model->rmcr = value; break;
    case TRCSR: write_trcsr(model, value); break;
    case TDR: model->tdr = value; break;
    default: break;
    }
    model->compare_inhibited = address == OCR;
    if (address == OCR || address == OCR_LOW)
        clear_armed(&model->tcsr, &model->tcsr_armed, OCF);
    if (address == TDR)
        clear_armed(&model->trcsr, &model->trcsr_armed, TDRE);
    if (model->vendor != HD6803)
        model->ddr = directions(model);
}

void model_finish_cycle(struct model *model, struct bus_cycle access)
{
    bool was_external = (model->rmcr & FORMAT) == CLOCK_IN;
    model->earlier_pins = model->last_pins;
    model->last_pins = model_pins(model);
    watch_line_without_re(model);
    if (access.write)
        write_register(model, access.address, access.data);
    else
        read_register(model, access.address);
    step_timer(model);
    step_sci(model, was_external);
}
