/* A program's symbols, and the map from its instructions to source lines. */
#ifndef IMAGE_SYMBOLS_H
#define IMAGE_SYMBOLS_H

#include "base/table.h"
#include "base/writer.h"
#include "chip/memory.h"

struct named_value {
    struct key key;
    uint16_t value;
    bool is_label; /* of a place in memory, and not a mere constant */
};

struct source_file {
    struct key key;
};

struct place_in_source {
    const struct source_file *file; /* NULL where no instruction starts */
    int line;
};

struct symbols {
    struct table names, files;
    const struct named_value *labels[ADDRESS_SPACE];
    const struct named_value *constants[ADDRESS_SPACE];
    struct place_in_source places[ADDRESS_SPACE];
};

struct symbols *symbols_create(mcu68_error *error);
void symbols_free(struct symbols *symbols);

/* The chip's symbols, which are made if it has none. */
struct symbols *symbols_of(mcu68_chip *chip, mcu68_error *error);

bool symbols_add_name(struct symbols *symbols, const char *name, uint16_t value, bool is_label,
                      mcu68_error *error);
bool symbols_add_line(struct symbols *symbols, uint16_t address, const char *file, int line,
                      mcu68_error *error);

/* An exact match, or else the only one that differs just in case. Takes NULL for `symbols`. */
const struct named_value *symbols_find(const struct symbols *symbols, const char *name,
                                       size_t length);

void symbols_write(const struct symbols *symbols, struct writer *writer);

/* Reads what symbols_write wrote. Files that it names are taken to be beside `path`. */
bool symbols_read(struct symbols *symbols, const char *path, char *text, mcu68_error *error);

/* The instruction at `address` with names for its numbers, as instruction_format. */
char *symbols_format_instruction(char *out, mcu68_chip *chip, uint16_t address,
                                 const uint8_t *bytes);

#endif
