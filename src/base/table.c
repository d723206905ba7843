#include "base/table.h"

#include "base/error.h"
#include "base/words.h"

#include <stdlib.h>
#include <string.h>

static bool is_same_key(const struct table *table, const struct key *stored, struct key key)
{
    if (stored->length != key.length || stored->scope != key.scope)
        return false;
    if (!table->ignores_case)
        return memcmp(stored->name, key.name, key.length) == 0;
    size_t same = 0;
    while (same < key.length && to_upper(stored->name[same]) == to_upper(key.name[same]))
        same++;
    return same == key.length;
}

/* FNV-1a. */
static uint32_t hash_of(const struct table *table, struct key key)
{
    uint32_t hash = 2166136261U ^ key.scope * 2654435761U;
    uint8_t case_bit = table->ignores_case ? 0x20 : 0;
    for (size_t i = 0; i < key.length; i++)
        hash = (hash ^ ((uint8_t)key.name[i] | case_bit)) * 16777619U;
    return hash ^ hash >> 15;
}

/* Linear probing. An entry is fetched only if its hash is the right one. */
static void *find_hashed(const struct table *table, struct key key, uint32_t hash)
{
    for (size_t i = hash; table->count > 0; i++) {
        struct slot slot = table->slots[i & (table->slot_count - 1)];
        if (!slot.number)
            break;
        if (slot.hash == hash && is_same_key(table, table->entries[slot.number - 1], key))
            return table->entries[slot.number - 1];
    }
    return NULL;
}

void *table_find(const struct table *table, struct key key)
{
    return find_hashed(table, key, hash_of(table, key));
}

static void place(struct slot *slots, size_t slot_count, struct slot slot)
{
    size_t i = slot.hash;
    while (slots[i & (slot_count - 1)].number)
        i++;
    slots[i & (slot_count - 1)] = slot;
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
    struct slot *slots = calloc(slot_count, sizeof *slots);
    if (!slots)
        return false;
    for (size_t i = 0; i < table->slot_count; i++)
        if (table->slots[i].number)
            place(slots, slot_count, table->slots[i]);
    free(table->slots);
    table->slots = slots;
    table->slot_count = slot_count;
    return true;
}

struct block {
    struct block *older;
    size_t used, capacity; /* in words */
    uint64_t words[];
};

/* Zeroed. Blocks grow with the table, which spares an allocation for each entry. */
static void *cut_entry(struct table *table, size_t size)
{
    size_t words = (size + sizeof(uint64_t) - 1) / sizeof(uint64_t);
    if (!table->block || words > table->block->capacity - table->block->used) {
        size_t capacity = words * (1 + table->count / 2);
        capacity = capacity > 1 << 20 && words < 1 << 20 ? 1 << 20 : capacity;
        struct block *block = calloc(1, sizeof *block + capacity * sizeof(uint64_t));
        if (!block)
            return NULL;
        *block = (struct block){table->block, 0, capacity};
        table->block = block;
    }
    table->block->used += words;
    return table->block->words + table->block->used - words;
}

void *table_enter(struct table *table, struct key key)
{
    uint32_t hash = hash_of(table, key);
    struct key *entry = find_hashed(table, key, hash);
    if (entry || !make_room(table) ||
        !(entry = cut_entry(table, table->entry_size + key.length + 1)))
        return entry;
    *entry = key;
    entry->name = memcpy((char *)entry + table->entry_size, key.name, key.length);
    table->entries[table->count++] = entry;
    place(table->slots, table->slot_count, (struct slot){hash, (uint32_t)table->count});
    return entry;
}

void table_clear(struct table *table)
{
    for (struct block *older; table->block; table->block = older) {
        older = table->block->older;
        free(table->block);
    }
    free(table->entries);
    free(table->slots);
    *table = (struct table){.entry_size = table->entry_size, .ignores_case = table->ignores_case};
}
