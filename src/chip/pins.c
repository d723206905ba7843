#include "chip/pins.h"

#include "base/error.h"
#include "base/words.h"
#include "chip/chip.h"

#include <stdio.h>
#include <string.h>

struct drive pins_combined(const struct pin_bank *bank, enum pin_driver ignored)
{
    struct drive all = {0, 0};
    for (enum pin_driver driver = 0; driver < DRIVER_COUNT; driver++) {
        if (driver != ignored) {
            all.low |= bank->drivers[driver].low;
            all.high |= bank->drivers[driver].high;
        }
    }
    return all;
}

pin_set pins_levels_without(const struct pin_bank *bank, enum pin_driver ignored)
{
    pin_set alone = levels_from(pins_combined(bank, ignored), bank->pulls);
    return (alone & ~bank->wired) | (bank->wire_levels & bank->wired);
}

pin_set pins_not_floating(const struct pin_bank *bank)
{
    struct drive all = pins_combined(bank, DRIVER_COUNT);
    return all.low | all.high | bank->pulls.low | bank->pulls.high | bank->wires_not_floating;
}

/* A watcher may drive pins in turn, so each is compared with what it was last told. */
static void tell_watchers(struct pin_bank *bank)
{
    for (size_t i = 0; i < bank->watch_count; i++) {
        struct pin_watch *watch = &bank->watches[i];
        uint32_t levels = pins_read(bank, watch->pin);
        if (levels != watch->levels) {
            watch->levels = levels;
            if (!watch->muted)
                watch->changed(watch->user, watch->pin, levels, bank->clock->now);
        }
    }
}

void pins_resolve(struct pin_bank *bank, pin_set touched)
{
    pin_set changed = bank->levels ^ pins_levels_without(bank, DRIVER_COUNT);
    bank->levels ^= changed;
    if ((touched | changed) & bank->listened)
        bank->inputs_changed(bank, changed);
    if (changed & bank->watched)
        tell_watchers(bank);
}

void pins_drive(struct pin_bank *bank, enum pin_driver driver, pin_set which, struct drive drive)
{
    struct drive *current = &bank->drivers[driver];
    pin_set lows = (current->low ^ drive.low) & which;
    pin_set highs = (current->high ^ drive.high) & which;
    if (!(lows | highs))
        return;
    current->low ^= lows;
    current->high ^= highs;
    bank->wires_touched |= (lows | highs) & bank->wired;
    pins_resolve(bank, lows | highs);
    if ((lows | highs) & bank->wired)
        bank->wired_drive_changed(bank);
}

mcu68_pin pins_find(const struct pin_name *names, const char *name)
{
    for (; names->name; names++) {
        if (same_word(name, names->name) || is_listed(name, names->aliases))
            return pin_make(0, names->first, names->width);
        if (names->width == 1 || !starts_with(name, names->name))
            continue;
        const char *digit = name + strlen(names->name);
        if (is_digit(*digit) && !digit[1] && *digit - '0' < names->width)
            return pin_make(0, names->first + (unsigned)(*digit - '0'), 1);
    }
    return 0;
}

bool pins_name(const struct pin_name *names, unsigned bit, char name[static PIN_NAME_SIZE])
{
    for (; names->name; names++) {
        if (bit < names->first || bit - names->first >= names->width)
            continue;
        if (names->width == 1)
            snprintf(name, PIN_NAME_SIZE, "%s", names->name);
        else
            snprintf(name, PIN_NAME_SIZE, "%s%u", names->name, bit - names->first);
        return true;
    }
    return false;
}

void pins_list(const struct pin_name *names, char text[static PIN_LIST_SIZE])
{
    size_t used = 0;
    for (const struct pin_name *pin = names; pin->name && used < PIN_LIST_SIZE; pin++)
        used += (size_t)snprintf(text + used, PIN_LIST_SIZE - used,
                                 pin->width == 1 ? "%s%s" : "%s%s0-%s%d", pin == names ? "" : ", ",
                                 pin->name, pin->name, pin->width - 1);
}

bool pins_watch(struct pin_bank *bank, struct pin_watch watch, mcu68_error *error)
{
    struct pin_watch *watches = grow_array(bank->watches, bank->watch_count, sizeof watch, error);
    if (!watches)
        return false;
    watch.levels = pins_read(bank, watch.pin);
    watches[bank->watch_count++] = watch;
    bank->watches = watches;
    bank->watched |= pin_mask(watch.pin);
    return true;
}

void pins_unwatch(struct pin_bank *bank, const void *user)
{
    size_t kept = 0;
    bank->watched = 0;
    for (size_t i = 0; i < bank->watch_count; i++) {
        if (bank->watches[i].user != user) {
            bank->watched |= pin_mask(bank->watches[i].pin);
            bank->watches[kept++] = bank->watches[i];
        }
    }
    bank->watch_count = kept;
}
