#include "base/table.h"

#include "base/error.h"
#include "base/words.h"

#include <stdlib.h>
#include <string.h>

static bool is_same_key(const struct table *table, const struct key *stored, struct key key)
{
    if (stored->length != key.length || stored->scope != key.scope)
        return false;
    return table->ignores_case ? starts_with(key.name, stored->name)
                               : memcmp(stored->name, key.name, key.length) == 0;
}

/* FNV-1a, and linear probing. */
static struct key **slot_for(const struct table *table, struct key key)
{
    uint32_t hash = 2166136261U ^ key.scope * 2654435761U;
    for (size_t i = 0; i < key.length; i++)
        hash = (hash ^ (uint8_t)(table->ignores_case ? to_upper(key.name[i]) : key.name[i])) *
               16777619U;
    for (size_t i = hash ^ hash >> 15;; i++) {
        struct key **slot = &table->slots[i & (table->slot_count - 1)];
        if (!*slot || is_same_key(table, *slot, key))
            return slot;
    }
}

void *table_find(const struct table *table, struct key key)
{
    return table->count > 0 ? *slot_for(table, key) : NULL;
}

static bool make_room(struct table *table)
{
    struct key **entries = grow_array(table->entries, table->count, sizeof(struct key *), NULL);
    if (!entries)
        return false;
    table->entries = entries;
    if (2 * table->count < table->slot_count)
        return true;
    size_t slot_count = table->slot_count ? 4 * table->slot_count : 64;
    struct key **slots = calloc(slot_count, sizeof(struct key *));
    if (!slots)
        return false;
    free(table->slots);
    table->slots = slots;
    table->slot_count = slot_count;
    for (size_t i = 0; i < table->count; i++)
        *slot_for(table, *entries[i]) = entries[i];
    return true;
}

void *table_enter(struct table *table, struct key key)
{
    struct key *entry = table_find(table, key);
    if (entry || !make_room(table) || !(entry = calloc(1, table->entry_size + key.length + 1)))
        return entry;
    *entry = key;
    entry->name = memcpy((char *)entry + table->entry_size, key.name, key.length);
    table->entries[table->count++] = *slot_for(table, key) = entry;
    return entry;
}

void table_clear(struct table *table)
{
    for (size_t i = 0; i < table->count; i++)
        free(table->entries[i]);
    free(table->entries);
    free(table->slots);
    *table = (struct table){.entry_size = table->entry_size, .ignores_case = table->ignores_case};
}
