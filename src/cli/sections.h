/* An INI file as a list of sections, each remembering its lines. */
#ifndef CLI_SECTIONS_H
#define CLI_SECTIONS_H

#include "cli/cli.h"

struct entry {
    char *key, *value;
    int line;
};

/* [KIND] or [KIND NAME] */
struct section {
    char *kind, *name; /* the name is empty if there is none */
    int line;
    struct entry *entries;
    size_t count;
};

struct sections {
    struct section *items;
    size_t count;
};

/* Call sections_free either way. */
bool sections_read(struct sections *sections, const char *path, mcu68_error *error);
void sections_free(struct sections *sections);

#endif
