/* Watches on a chip's bus and instructions. */
#include "base/error.h"
#include "chip/chip.h"

static bool watches_addresses(const struct watch *watch)
{
    return watch->written || watch->accessed;
}

static void take_note_of(mcu68_chip *chip, const struct watch *watch)
{
    uint8_t marks = watch->reads_too ? MARK_READ_WATCH | MARK_WRITE_WATCH : MARK_WRITE_WATCH;
    chip_forget_foresight(chip);
    if (!watches_addresses(watch))
        chip->every_cycle_watched |= !watch->muted;
    for (uint32_t address = watch->first; watches_addresses(watch) && address <= watch->last;
         address++)
        chip->memory.marks[address] |= marks;
}

static void take_note_of_all(mcu68_chip *chip)
{
    chip->every_cycle_watched = false;
    for (size_t i = 0; i < chip->watch_count; i++)
        take_note_of(chip, &chip->watches[i]);
}

bool chip_watch(mcu68_chip *chip, struct watch watch, mcu68_error *error)
{
    struct watch *watches = grow_array(chip->watches, chip->watch_count, sizeof watch, error);
    if (!watches)
        return false;
    watches[chip->watch_count++] = watch;
    chip->watches = watches;
    take_note_of(chip, &watch);
    return true;
}

bool mcu68_watch_bus(mcu68_chip *chip, mcu68_bus_fn *cycle_done, void *user, mcu68_error *error)
{
    return chip_watch(chip, (struct watch){.bus = cycle_done, .user = user}, error);
}

bool mcu68_watch_instructions(mcu68_chip *chip, mcu68_instruction_fn *starting, void *user,
                              mcu68_error *error)
{
    return chip_watch(chip, (struct watch){.instruction = starting, .user = user}, error);
}

bool mcu68_watch_writes(mcu68_chip *chip, uint16_t address, mcu68_write_fn *written, void *user,
                        mcu68_error *error)
{
    struct watch watch = {.written = written, .first = address, .last = address, .user = user};
    return chip_watch(chip, watch, error);
}

void chip_unwatch(mcu68_chip *chip, const void *user)
{
    size_t kept = 0;
    for (size_t i = 0; i < chip->watch_count; i++) {
        const struct watch *watch = &chip->watches[i];
        for (uint32_t address = watch->first; address <= watch->last; address++)
            chip->memory.marks[address] &= (uint8_t) ~(MARK_READ_WATCH | MARK_WRITE_WATCH);
        if (watch->user != user)
            chip->watches[kept++] = *watch;
    }
    chip->watch_count = kept;
    take_note_of_all(chip);
}

void chip_mute(mcu68_chip *chip, bool muted)
{
    for (size_t i = 0; i < chip->watch_count; i++)
        chip->watches[i].muted = muted && !chip->watches[i].essential;
    take_note_of_all(chip);
}
