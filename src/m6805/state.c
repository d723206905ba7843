/* The 6805's part of a snapshot. */
#include "m6805/m6805.h"

static void keep_prescaler(struct archive *archive, struct prescaler *prescaler, uint64_t now)
{
    KEEP(archive, "counted", prescaler->counted);
    archive_require(archive, prescaler->counted - now <= 1);
    KEEP(archive, "last_step", prescaler->last_step);
    KEEP(archive, "prescaler_control", prescaler->control);
    KEEP(archive, "phase", prescaler->phase);
}

static void keep_timers(struct archive *archive, struct m6805 *mcu)
{
    struct timer2 *timer = &mcu->timer2;
    archive_enter(archive, "timer1");
    keep_prescaler(archive, &mcu->timer1.prescaler, mcu->chip.now);
    KEEP(archive, "count", mcu->timer1.count);
    KEEP(archive, "flags", mcu->timer1.flags);
    KEEP(archive, "fixed", mcu->timer1.fixed);
    archive_leave(archive);
    if (!has_register(mcu, TDR2))
        return;
    archive_enter(archive, "timer2");
    keep_prescaler(archive, &timer->prescaler, mcu->chip.now);
    KEEP(archive, "count", timer->count);
    KEEP(archive, "compare", timer->compare);
    KEEP(archive, "capture", timer->capture);
    KEEP(archive, "status", timer->status);
    KEEP(archive, "flags_read", timer->flags_read);
    KEEP(archive, "control", timer->control);
    archive_leave(archive);
}

static void keep_analog(struct archive *archive, struct analog *analog)
{
    archive_enter(archive, "analog");
    for (struct ramp *ramp = analog->inputs; ramp < analog->inputs + COUNT_OF(analog->inputs);
         ramp++) {
        archive_enter(archive, "ramp");
        KEEP(archive, "from", ramp->from);
        KEEP(archive, "to", ramp->to);
        KEEP(archive, "start", ramp->start);
        KEEP(archive, "end", ramp->end);
        archive_require(archive, ramp->end <= 4 * END_OF_TIME);
        archive_leave(archive);
    }
    KEEP(archive, "driven", analog->driven);
    KEEP(archive, "levels", analog->levels);
    KEEP(archive, "started", analog->started);
    KEEP(archive, "sampled", analog->sampled);
    KEEP(archive, "sample", analog->sample);
    analog->channel = (uint8_t)archive_count(archive, "channel", analog->channel, 7);
    KEEP(archive, "complete", analog->complete);
    KEEP(archive, "result", analog->result);
    archive_leave(archive);
}

void m6805_catch_up(mcu68_chip *chip)
{
    struct m6805 *mcu = m6805_of(chip);
    timers_catch_up(mcu);
    analog_catch_up(mcu);
    if (!mcu->analog.sampled)
        mcu->analog.sample = 0;
}

void m6805_keep(struct archive *archive, mcu68_chip *chip)
{
    struct m6805 *mcu = m6805_of(chip);
    archive_enter(archive, "m6805");
    archive_bytes(archive, "data", mcu->data, sizeof mcu->data);
    archive_bytes(archive, "direction", mcu->direction, sizeof mcu->direction);
    KEEP(archive, "mr", mcu->mr);
    KEEP(archive, "rcr", mcu->rcr);
    KEEP(archive, "pcr_cleared", mcu->pcr_cleared);
    KEEP(archive, "rame_pin_changed", mcu->rame_pin_changed);
    KEEP(archive, "sampled", mcu->sampled);
    keep_timers(archive, mcu);
    keep_analog(archive, &mcu->analog);
    archive_leave(archive);
}
