/* State as tagged fields in nested sections, with a fixed byte order.
 *
 * One function describes a piece of state for both saving and loading: it names each field, and the
 * archive copies it one way or the other. The first problem sticks, and makes the rest do nothing.
 * The tags are the file format, so they never change.
 */
#ifndef BASE_ARCHIVE_H
#define BASE_ARCHIVE_H

#include "mcu68/mcu68.h"

enum { DEEPEST_SECTION = 8 };

struct archive {
    bool loading;
    const char *problem; /* the tag of the field that was missing or impossible; or NULL */
    bool out_of_memory;

    uint8_t *saved; /* grows as it is written; the caller frees it */
    size_t size, capacity;

    const uint8_t *source;
    struct {
        size_t start, cursor, end;
    } sections[DEEPEST_SECTION];
    size_t depth;
    const char *last_tag;
};

struct archive archive_for_loading(const uint8_t *bytes, size_t size);

/* Adds bytes that are no field, such as a file's header. */
void archive_append(struct archive *archive, const void *bytes, size_t size);

/* Sections of one tag are found in the order they were saved in. */
void archive_enter(struct archive *archive, const char *tag);
void archive_leave(struct archive *archive);

/* Whether an optional field or section is there; when saving, whether it is `wanted`. */
bool archive_has(struct archive *archive, const char *tag, bool wanted);

void archive_integer(struct archive *archive, const char *tag, void *field, size_t size,
                     bool is_flag);
#define KEEP(archive, tag, field)                                                                  \
    archive_integer(archive, tag, &(field), sizeof(field),                                         \
                    _Generic((field), bool                                                         \
                             : true, default                                                       \
                             : false))

void archive_bytes(struct archive *archive, const char *tag, void *bytes, size_t size);

/* Up to `most` bytes. Their count is saved with them. */
void archive_some_bytes(struct archive *archive, const char *tag, void *bytes, size_t *size,
                        size_t most);
void archive_text(struct archive *archive, const char *tag, char *text, size_t capacity);

/* When loading: a field or a section as it stands; NULL if it is missing. */
const uint8_t *archive_look(struct archive *archive, const char *tag, size_t *size);

/* A count of things that follow, at most `most`; 0 after a problem. */
size_t archive_count(struct archive *archive, const char *tag, size_t count, size_t most);

/* When loading, refuses a state that cannot arise. Returns whether all is well so far. */
bool archive_require(struct archive *archive, bool possible);

#endif
