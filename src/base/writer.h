/* Buffered text output. The put_ functions format by hand, for traces of millions of lines. */
#ifndef BASE_WRITER_H
#define BASE_WRITER_H

#include "base/compiler.h"
#include "mcu68/text.h"

enum { WRITER_CAPACITY = 1 << 16, WRITER_LONGEST_LINE = 1024 };

struct writer {
    mcu68_output_fn *output;
    void *user;
    bool failed;
    size_t used;
    char buffer[WRITER_CAPACITY];
};

struct writer *writer_create(mcu68_output_fn *output, void *user, mcu68_error *error);

/* Flushes and frees. For NULL it gives false and leaves `error` alone. */
bool writer_finish(struct writer *writer, mcu68_error *error);

/* False if any output so far has failed. */
bool writer_flush(struct writer *writer);

PRINTF_LIKE(2) void writer_print(struct writer *writer, const char *format, ...);

/* Room for one line; pass its end to writer_commit. */
static inline char *writer_reserve(struct writer *writer)
{
    if (writer->used > WRITER_CAPACITY - WRITER_LONGEST_LINE)
        writer_flush(writer);
    return writer->buffer + writer->used;
}

static inline void writer_commit(struct writer *writer, const char *end)
{
    writer->used = (size_t)(end - writer->buffer);
}

static inline char *put_text(char *out, const char *text)
{
    while (*text)
        *out++ = *text++;
    return out;
}

static inline char *put_hex(char *out, uint32_t value, int digits)
{
    while (digits-- > 0)
        *out++ = "0123456789ABCDEF"[value >> 4 * digits & 0xF];
    return out;
}

char *put_decimal(char *out, uint64_t value);

#endif
