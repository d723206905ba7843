/* The pins of a board, as the library's user sees them. */
#include "base/error.h"
#include "base/words.h"
#include "board/board.h"

#include <stdio.h>
#include <string.h>

static bool find_package(const mcu68_chip *chip, const char *name, size_t length, size_t *index)
{
    const struct board *board = chip->board;
    for (*index = 0; *index < board->package_count; ++*index) {
        const struct package *package = &board->packages[*index];
        if (length == 0 ? package->pins == &chip->pins
                        : strlen(package->name) == length && starts_with(name, package->name))
            return true;
    }
    return false;
}

static void list_pins(const struct pin_name *names, char *text, size_t size)
{
    size_t used = 0;
    for (const struct pin_name *pin = names; pin->name && used < size; pin++) {
        const char *comma = pin == names ? "" : ", ";
        used +=
            (size_t)(pin->width == 1 ? snprintf(text + used, size - used, "%s%s", comma, pin->name)
                                     : snprintf(text + used, size - used, "%s%s0-%s%d", comma,
                                                pin->name, pin->name, pin->width - 1));
    }
}

mcu68_pin mcu68_find_pin(const mcu68_chip *chip, const char *name, mcu68_error *error)
{
    const char *dot = strchr(name, '.');
    size_t index = 0;
    if (!find_package(chip, name, dot ? (size_t)(dot - name) : 0, &index)) {
        error_set(error, MCU68_BAD_INPUT, "'%s' names a part that is not on the board", name);
        return 0;
    }
    const struct pin_name *names = chip->board->packages[index].pins->names;
    mcu68_pin pin = pins_find(names, dot ? dot + 1 : name);
    if (pin)
        return pin_make(index, pin_first(pin), pin_width(pin));
    char known[200] = "";
    list_pins(names, known, sizeof known);
    error_set(error, MCU68_BAD_INPUT, "there is no pin '%s'; the part has %s", name, known);
    return 0;
}

struct pin_bank *board_bank_of(struct board *board, mcu68_pin pin)
{
    if (!pin_width(pin) || pin_bank_number(pin) >= board->package_count)
        return NULL;
    struct pin_bank *bank = board->packages[pin_bank_number(pin)].pins;
    chip_sync_for_caller(bank->clock);
    chip_pin_levels(bank->clock);
    return bank;
}

void mcu68_drive_pin(mcu68_chip *chip, mcu68_pin pin, uint32_t levels)
{
    struct pin_bank *bank = board_bank_of(chip->board, pin);
    if (bank)
        pins_drive(bank, DRIVER_HOST, pin_mask(pin),
                   drive_of(pin_mask(pin), (pin_set)levels << pin_first(pin)));
}

void mcu68_release_pin(mcu68_chip *chip, mcu68_pin pin)
{
    struct pin_bank *bank = board_bank_of(chip->board, pin);
    if (bank)
        pins_drive(bank, DRIVER_HOST, pin_mask(pin), (struct drive){0, 0});
}

uint32_t mcu68_read_pin(mcu68_chip *chip, mcu68_pin pin)
{
    const struct pin_bank *bank = board_bank_of(chip->board, pin);
    return bank ? pins_read(bank, pin) : 0;
}

bool mcu68_watch_pin(mcu68_chip *chip, mcu68_pin pin, mcu68_pin_fn *changed, void *user,
                     mcu68_error *error)
{
    struct pin_bank *bank = board_bank_of(chip->board, pin);
    if (!bank)
        return fail(error, "that is not a pin of this board");
    if (!pins_watch(bank, (struct pin_watch){.pin = pin, .changed = changed, .user = user}, error))
        return false;
    chip_pin_levels(bank->clock); /* now that it is observed, its next edge needs an alarm */
    return true;
}
