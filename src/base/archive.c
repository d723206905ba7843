/* A field is a byte of tag length, the tag, four bytes of size, and that many bytes. Numbers are
 * little-endian. A section is a field whose bytes are fields. */
#include "base/archive.h"

#include <stdlib.h>
#include <string.h>

enum { SIZE_BYTES = 4 };

static void put_number(uint8_t *bytes, uint64_t value, size_t size)
{
    for (size_t i = 0; i < size; i++)
        bytes[i] = (uint8_t)(value >> 8 * i);
}

static uint64_t number_at(const uint8_t *bytes, size_t size)
{
    uint64_t value = 0;
    while (size-- > 0)
        value = value << 8 | bytes[size];
    return value;
}

bool archive_require(struct archive *archive, bool possible)
{
    if (!possible && archive->loading && !archive->problem)
        archive->problem = archive->last_tag;
    return !archive->problem;
}

/* ---- Saving ---------------------------------------------------------------------------------- */

void archive_append(struct archive *archive, const void *bytes, size_t size)
{
    if (!archive->problem && size > archive->capacity - archive->size) {
        size_t capacity = 2 * (archive->size + size);
        uint8_t *grown = realloc(archive->saved, capacity);
        archive->out_of_memory = !grown;
        archive->problem = grown ? NULL : "";
        archive->saved = grown ? grown : archive->saved;
        archive->capacity = grown ? capacity : archive->capacity;
    }
    if (archive->problem || size == 0)
        return;
    memcpy(archive->saved + archive->size, bytes, size);
    archive->size += size;
}

static void put_field(struct archive *archive, const char *tag, const void *bytes, size_t size)
{
    uint8_t length = (uint8_t)strlen(tag);
    uint8_t size_bytes[SIZE_BYTES];
    put_number(size_bytes, size, SIZE_BYTES);
    archive_append(archive, &length, 1);
    archive_append(archive, tag, length);
    archive_append(archive, size_bytes, SIZE_BYTES);
    archive_append(archive, bytes, size);
}

/* ---- Loading --------------------------------------------------------------------------------- */

struct archive archive_for_loading(const uint8_t *bytes, size_t size)
{
    return (struct archive){
        .loading = true, .source = bytes, .sections = {{.end = size}}, .last_tag = ""};
}

static const uint8_t *search(const struct archive *archive, size_t at, const char *tag,
                             size_t *size)
{
    const uint8_t *bytes = archive->source;
    size_t end = archive->sections[archive->depth].end;
    while (at < end && end - at > (size_t)bytes[at] + SIZE_BYTES) {
        size_t length = bytes[at];
        size_t content = at + 1 + length + SIZE_BYTES;
        size_t stated = (size_t)number_at(bytes + content - SIZE_BYTES, SIZE_BYTES);
        if (stated > end - content)
            return NULL;
        if (length == strlen(tag) && memcmp(bytes + at + 1, tag, length) == 0) {
            *size = stated;
            return bytes + content;
        }
        at = content + stated;
    }
    return NULL;
}

/* Fields usually come in the order they are asked for, so the search starts after the last. */
static const uint8_t *find(const struct archive *archive, const char *tag, size_t *size,
                           bool anywhere)
{
    if (archive->problem)
        return NULL;
    const uint8_t *found = search(archive, archive->sections[archive->depth].cursor, tag, size);
    return found || !anywhere ? found
                              : search(archive, archive->sections[archive->depth].start, tag, size);
}

static const uint8_t *take(struct archive *archive, const char *tag, size_t *size, bool anywhere)
{
    const uint8_t *content = find(archive, tag, size, anywhere);
    archive->last_tag = tag;
    if (!archive_require(archive, content != NULL) || !content)
        return NULL;
    archive->sections[archive->depth].cursor = (size_t)(content - archive->source) + *size;
    return content;
}

const uint8_t *archive_look(struct archive *archive, const char *tag, size_t *size)
{
    return find(archive, tag, size, true);
}

/* ---- Either way ------------------------------------------------------------------------------ */

void archive_enter(struct archive *archive, const char *tag)
{
    size_t size = 0;
    const uint8_t *content = archive->loading ? take(archive, tag, &size, false) : NULL;
    if (!archive->loading)
        put_field(archive, tag, NULL, 0);
    size_t start = content ? (size_t)(content - archive->source) : archive->size;
    archive->depth++;
    archive->sections[archive->depth].start = archive->sections[archive->depth].cursor = start;
    archive->sections[archive->depth].end = start + (content ? size : 0);
}

void archive_leave(struct archive *archive)
{
    size_t start = archive->sections[archive->depth--].start;
    if (!archive->loading && !archive->problem)
        put_number(archive->saved + start - SIZE_BYTES, archive->size - start, SIZE_BYTES);
}

bool archive_has(struct archive *archive, const char *tag, bool wanted)
{
    return archive->loading ? find(archive, tag, &(size_t){0}, true) != NULL : wanted;
}

void archive_some_bytes(struct archive *archive, const char *tag, void *bytes, size_t *size,
                        size_t most)
{
    size_t found = 0;
    const uint8_t *content = archive->loading ? take(archive, tag, &found, true) : NULL;
    if (!archive->loading) {
        put_field(archive, tag, bytes, *size);
    } else if (content && archive_require(archive, found <= most)) {
        memcpy(bytes, content, found);
        *size = found;
    }
}

void archive_bytes(struct archive *archive, const char *tag, void *bytes, size_t size)
{
    size_t found = size;
    archive_some_bytes(archive, tag, bytes, &found, size);
    archive_require(archive, found == size);
}

void archive_text(struct archive *archive, const char *tag, char *text, size_t capacity)
{
    size_t length = archive->loading ? 0 : strlen(text);
    archive_some_bytes(archive, tag, text, &length, capacity - 1);
    text[length] = '\0';
}

static uint64_t get_field(const void *field, size_t size)
{
    switch (size) {
    case 1: return *(const uint8_t *)field;
    case 2: return *(const uint16_t *)field;
    case 4: return *(const uint32_t *)field;
    default: return *(const uint64_t *)field;
    }
}

static void set_field(void *field, size_t size, uint64_t value)
{
    switch (size) {
    case 1: *(uint8_t *)field = (uint8_t)value; break;
    case 2: *(uint16_t *)field = (uint16_t)value; break;
    case 4: *(uint32_t *)field = (uint32_t)value; break;
    default: *(uint64_t *)field = value;
    }
}

/* A number may have been saved at another width, so long as its value fits. */
void archive_integer(struct archive *archive, const char *tag, void *field, size_t size,
                     bool is_flag)
{
    uint8_t bytes[sizeof(uint64_t)] = {0};
    size_t width = size;
    if (!archive->loading)
        put_number(bytes, get_field(field, size), size);
    archive_some_bytes(archive, tag, bytes, &width, sizeof bytes);
    uint64_t value = number_at(bytes, width);
    bool fits = is_flag ? value <= 1 : size == sizeof value || value >> 8 * size == 0;
    if (archive->loading && archive_require(archive, fits))
        set_field(field, size, value);
}

size_t archive_count(struct archive *archive, const char *tag, size_t count, size_t most)
{
    uint32_t kept = (uint32_t)count;
    KEEP(archive, tag, kept);
    return archive_require(archive, kept <= most) ? kept : 0;
}
