/* Peripherals are lazy: each says when it next has something to do, and sleeps until then. */
#ifndef CHIP_ALARM_H
#define CHIP_ALARM_H

#include "mcu68/mcu68.h"

#define NEVER UINT64_MAX

/* An alarm for cycle n rings on the falling edge of E that starts it, before the CPU's access.
 * Alarms for the same cycle ring in this order: first those that sample the pins as they were in
 * cycle n - 1, then those that change them for cycle n. */
enum alarm {
    ALARM_TIMER,
    ALARM_SERIAL,
    ALARM_SAMPLE,
    ALARM_DEVICES,
    ALARM_CONSOLE,
    ALARM_PINS,
    ALARM_COUNT
};

typedef void alarm_fn(mcu68_chip *chip);

struct alarms {
    uint64_t earliest; /* no alarm is due before this */
    uint64_t due[ALARM_COUNT];
    alarm_fn *ring[ALARM_COUNT];
};

static inline uint64_t earlier(uint64_t one, uint64_t other)
{
    return one < other ? one : other;
}

static inline uint64_t later(uint64_t one, uint64_t other)
{
    return one > other ? one : other;
}

#endif
