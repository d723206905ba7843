/* Watches on a chip's bus and instructions. */
#include "base/error.h"
#include "chip/chip.h"

static void take_note_of(mcu68_chip *chip, const struct watch *watch)
{
    if (watch->written)
        chip->memory.marks[watch->address] |= MARK_WRITE_WATCH;
    else
        chip->every_cycle_watched = true;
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
    struct watch watch = {.written = written, .address = address, .user = user};
    return chip_watch(chip, watch, error);
}

void chip_unwatch(mcu68_chip *chip, const void *user)
{
    size_t kept = 0;
    for (size_t i = 0; i < chip->watch_count; i++) {
        chip->memory.marks[chip->watches[i].address] &= (uint8_t)~MARK_WRITE_WATCH;
        if (chip->watches[i].user != user)
            chip->watches[kept++] = chip->watches[i];
    }
    chip->watch_count = kept;
    chip->every_cycle_watched = false;
    for (size_t i = 0; i < kept; i++)
        take_note_of(chip, &chip->watches[i]);
}
