#include "base/number.h"
#include "m6805/m6805.h"

enum {
    THRESHOLD_MICROVOLTS = 1400000, /* midway between TTL's low and high */
    VRL_LINE = 4,
    VRH_LINE = 5,
    VTH_LINE = 7,
    INPUT_CHANNELS = 4,
    ADCSR_CEND = 0x80
};

struct converter {
    unsigned cycles;
    uint8_t channel_bits;
    bool has_vrl;
    bool read_clears_flag;
};

static const struct converter *converter_of(const struct m6805 *mcu)
{
    static const struct converter hitachi = {76, 0x03, .read_clears_flag = true};
    static const struct converter motorola = {30, 0x07, .has_vrl = true};
    return has_trait(mcu, TRAIT_MOTOROLA_CONVERTER) ? &motorola : &hitachi;
}

/* ---- Voltages -------------------------------------------------------------------------------- */

static int32_t ramp_at(const struct ramp *ramp, uint64_t cycle)
{
    if (cycle >= ramp->end || cycle < ramp->start)
        return ramp->to;
    int64_t rise = (int64_t)ramp->to - ramp->from;
    int64_t part = (int64_t)multiply_divide(
        cycle - ramp->start, (uint64_t)(rise < 0 ? -rise : rise), ramp->end - ramp->start);
    return (int32_t)(ramp->from + (rise < 0 ? -part : part));
}

static int32_t voltage_at(const struct analog *analog, unsigned line, uint64_t cycle)
{
    if (analog->driven >> line & 1)
        return ramp_at(&analog->inputs[line], cycle);
    return analog->levels >> line & 1 ? SUPPLY_MICROVOLTS : 0;
}

static bool is_high(const struct ramp *ramp, uint64_t cycle)
{
    return ramp_at(ramp, cycle) >= THRESHOLD_MICROVOLTS;
}

/* The first cycle after `now` in which a ramp is at its final logic level. */
static uint64_t crossing(const struct ramp *ramp, uint64_t now)
{
    uint64_t after = ramp->end;
    while (after - now > 1) {
        uint64_t middle = now + (after - now) / 2;
        *(is_high(ramp, middle) == is_high(ramp, after) ? &after : &now) = middle;
    }
    return after;
}

/* A line with a voltage on it is also a logic input. */
void analog_drive_levels(struct m6805 *mcu)
{
    mcu68_chip *chip = &mcu->chip;
    const struct analog *analog = &mcu->analog;
    pin_set levels = 0;
    for (unsigned line = 0; analog->driven >> line; line++) {
        const struct ramp *ramp = &analog->inputs[line];
        if (!(analog->driven >> line & 1))
            continue;
        levels |= (pin_set)is_high(ramp, chip->now) << (PORT_D_FIRST + line);
        if (is_high(ramp, chip->now) != is_high(ramp, ramp->end) &&
            chip->alarms.due[ALARM_PINS] > chip->now)
            chip_alarm_by(chip, ALARM_PINS, crossing(ramp, chip->now));
    }
    pin_set lines = (pin_set)analog->driven << PORT_D_FIRST;
    pins_drive(&chip->pins, DRIVER_HOST, lines, drive_of(lines, levels));
}

void analog_set_voltage(mcu68_chip *chip, unsigned bit, const struct ramp *ramp)
{
    struct m6805 *mcu = m6805_of(chip);
    unsigned line = bit - PORT_D_FIRST;
    analog_catch_up(mcu);
    mcu->analog.driven =
        (uint8_t)((mcu->analog.driven & ~(1U << line)) | (unsigned)(ramp != NULL) << line);
    mcu->analog.inputs[line] = ramp ? *ramp : (struct ramp){0};
    analog_drive_levels(mcu);
}

int32_t analog_voltage(mcu68_chip *chip, unsigned bit)
{
    return voltage_at(&m6805_of(chip)->analog, bit - PORT_D_FIRST, chip->now);
}

void analog_follow_levels(struct m6805 *mcu)
{
    analog_catch_up(mcu);
    mcu->analog.levels = (uint8_t)(mcu->chip.pins.levels >> PORT_D_FIRST);
}

/* ---- The converter --------------------------------------------------------------------------- */

/* 256 steps up to VRH, to the nearest. Further channels are VRH, VRL, VRH/4 and VRH/2. */
static uint8_t convert(const struct m6805 *mcu, uint64_t cycle)
{
    static const uint8_t calibration[] = {0xFF, 0x00, 0x40, 0x80};
    const struct analog *analog = &mcu->analog;
    if (analog->channel >= INPUT_CHANNELS)
        return calibration[analog->channel - INPUT_CHANNELS];
    int64_t low = converter_of(mcu)->has_vrl ? voltage_at(analog, VRL_LINE, cycle) : 0;
    int64_t input =
        voltage_at(analog, (unsigned)analog->first_channel + analog->channel, cycle) - low;
    int64_t span = voltage_at(analog, VRH_LINE, cycle) - low;
    if (input <= 0 || input >= span)
        return input <= 0 ? 0 : 0xFF;
    return (uint8_t)earlier((uint64_t)((256 * input + span / 2) / span), 0xFF);
}

/* Call before any voltage changes. Of the conversions since the last call, only the last to finish
 * and the one in progress matter. */
void analog_catch_up(struct m6805 *mcu)
{
    struct analog *analog = &mcu->analog;
    uint64_t now = mcu->chip.now;
    if (now <= analog->started || mcu->chip.in_reset || !has_register(mcu, ADRR))
        return;
    uint64_t finished = (now - analog->started) / converter_of(mcu)->cycles;
    if (finished > 0) {
        analog->started += finished * converter_of(mcu)->cycles;
        analog->result = finished == 1 && analog->sampled
                             ? analog->sample
                             : convert(mcu, analog->started - converter_of(mcu)->cycles);
        analog->complete = true;
        analog->sampled = false;
    }
    if (!analog->sampled && now > analog->started) {
        analog->sample = convert(mcu, analog->started);
        analog->sampled = true;
    }
}

uint64_t analog_next_result(const struct m6805 *mcu)
{
    return mcu->chip.in_reset ? NEVER : mcu->analog.started + converter_of(mcu)->cycles;
}

static void restart(struct analog *analog, uint8_t channel, uint64_t cycle)
{
    analog->channel = channel;
    analog->started = cycle;
    analog->sampled = analog->complete = false;
}

void analog_reset(struct m6805 *mcu)
{
    restart(&mcu->analog, 0, mcu->chip.now);
    mcu->analog.result = 0;
}

static uint8_t compare_with_threshold(const struct m6805 *mcu)
{
    unsigned bits = 1U << VTH_LINE;
    for (unsigned line = 0; line < VTH_LINE; line++)
        bits |= (unsigned)(voltage_at(&mcu->analog, line, mcu->chip.now) >
                           voltage_at(&mcu->analog, VTH_LINE, mcu->chip.now))
                << line;
    return (uint8_t)bits;
}

uint8_t analog_peek(struct m6805 *mcu, uint16_t address)
{
    const struct analog *analog = &mcu->analog;
    if (address == COMPARATORS)
        return compare_with_threshold(mcu);
    analog_catch_up(mcu);
    if (address == ADRR)
        return analog->result;
    return (uint8_t)(analog->complete * ADCSR_CEND | (0x7F & ~converter_of(mcu)->channel_bits) |
                     analog->channel);
}

uint8_t analog_read(struct m6805 *mcu, uint16_t address)
{
    uint8_t value = analog_peek(mcu, address);
    if (address == ADRR && converter_of(mcu)->read_clears_flag)
        mcu->analog.complete = false;
    return value;
}

void analog_write_control(struct m6805 *mcu, uint8_t value)
{
    analog_catch_up(mcu);
    restart(&mcu->analog, value & converter_of(mcu)->channel_bits, mcu->chip.now + 1);
}
