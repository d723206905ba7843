/* Names for addresses: the hints' first, then the chip's own, then made-up ones. */
#include "base/error.h"
#include "disasm/disassembler.h"

#include <stdio.h>
#include <string.h>

static bool is_taken(const struct disassembler *d, const char *name)
{
    return table_find(&d->names, (struct key){name, strlen(name), 0}) != NULL;
}

bool give_name(struct disassembler *d, uint16_t address, const char *name, mcu68_error *error)
{
    if (d->locations[address].name)
        return fail(error, "%04X is already called %s", address, d->locations[address].name);
    if (is_taken(d, name))
        return fail(error, "another address is already called %s", name);
    const struct key *entry = table_enter(&d->names, (struct key){name, strlen(name), 0});
    d->locations[address].name = entry ? entry->name : NULL;
    return entry || out_of_memory(error);
}

/* A name that the hints have used elsewhere gets a number. */
static bool offer_name(struct disassembler *d, uint16_t address, const char *wanted,
                       mcu68_error *error)
{
    char name[LONGEST_SHOWN_NAME];
    snprintf(name, sizeof name, "%s", wanted);
    for (unsigned number = 2; is_taken(d, name); number++)
        snprintf(name, sizeof name, "%.40s_%u", wanted, number);
    return d->locations[address].name || give_name(d, address, name, error);
}

static bool name_handlers(struct disassembler *d, mcu68_error *error)
{
    uint16_t vector = d->reset_vector;
    bool ok = true;
    for (const char *const *source = d->part->layout->vectors; ok && *source;
         source++, vector -= 2) {
        char name[32];
        snprintf(name, sizeof name, "on_%s", *source);
        if (d->locations[vector].use == POINTER &&
            d->locations[word_at(d, vector)].use == INSTRUCTION)
            ok = offer_name(d, word_at(d, vector), vector == d->reset_vector ? "reset" : name,
                            error);
    }
    return ok;
}

static const char *prefix_for(const struct disassembler *d, uint16_t address)
{
    const struct location *location = &d->locations[address];
    if (location->strongest == CALLED)
        return "sub_";
    if (location->strongest == JUMPED_TO || location->use == INSTRUCTION)
        return "L";
    if (part_has_ram_at(d->part, address))
        return "ram_";
    return d->image->present[address] ? "data_" : "ext_";
}

bool name_everything(struct disassembler *d, mcu68_error *error)
{
    bool ok = name_handlers(d, error);
    for (uint32_t address = 0; ok && address < ADDRESS_SPACE; address++) {
        const struct location *location = &d->locations[address];
        const struct register_info *info = layout_register_at(d->part->layout, (uint16_t)address);
        char name[16];
        if (location->strongest == NOT_REFERRED &&
            (!location->is_queued || location->use != INSTRUCTION))
            continue;
        snprintf(name, sizeof name, "%s%04X", prefix_for(d, (uint16_t)address), (unsigned)address);
        ok = offer_name(d, (uint16_t)address,
                        info && location->use != INSTRUCTION ? info->name : name, error);
    }
    return ok;
}
