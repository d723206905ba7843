/* A hash table of named entries, which never move and keep the order they were added in. */
#ifndef BASE_TABLE_H
#define BASE_TABLE_H

#include "mcu68/mcu68.h"

/* The start of each entry. Names in different scopes are different. */
struct key {
    const char *name;
    size_t length;
    uint32_t scope;
};

/* Zero all but the first two fields to make an empty one. */
struct table {
    size_t entry_size;
    bool ignores_case;
    struct key **entries;
    size_t count;
    struct slot {
        uint32_t hash;
        uint32_t number; /* of an entry, from 1; 0 for none */
    } * slots;
    size_t slot_count;
    struct block *block; /* the newest of those that the entries are cut from */
};

void *table_find(const struct table *table, struct key key);

/* The entry, which is zeroed if it is new. NULL if memory ran out. */
void *table_enter(struct table *table, struct key key);

/* Leaves it empty. */
void table_clear(struct table *table);

#endif
