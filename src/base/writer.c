#include "base/writer.h"

#include "base/error.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct writer *writer_create(mcu68_output_fn *output, void *user, mcu68_error *error)
{
    struct writer *writer = allocate(sizeof *writer, error);
    if (writer) {
        writer->output = output;
        writer->user = user;
    }
    return writer;
}

bool writer_finish(struct writer *writer, mcu68_error *error)
{
    bool ok = writer && (writer_flush(writer) ||
                         fail_as(error, MCU68_BAD_FILE, "the output was not written"));
    free(writer);
    return ok;
}

bool writer_flush(struct writer *writer)
{
    if (writer->used > 0 && !writer->failed)
        writer->failed = !writer->output(writer->user, writer->buffer, writer->used);
    writer->used = 0;
    return !writer->failed;
}

void writer_print(struct writer *writer, const char *format, ...)
{
    char *out = writer_reserve(writer);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(out, WRITER_LONGEST_LINE, format, arguments);
    va_end(arguments);
    writer_commit(writer, out + strlen(out));
}

char *put_decimal(char *out, uint64_t value)
{
    size_t length = 1;
    for (uint64_t power = 10; length < 20 && value >= power; power *= 10)
        length++;
    char *digit = out + length;
    for (; value >= 100; value /= 100) {
        unsigned pair = (unsigned)(value % 100);
        *--digit = (char)('0' + pair % 10);
        *--digit = (char)('0' + pair / 10);
    }
    *--digit = (char)('0' + value % 10);
    if (value >= 10)
        *--digit = (char)('0' + value / 10);
    return out + length;
}
