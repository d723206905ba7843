#include "base/error.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

/* Messages quote what users wrote, and must not carry a terminal's control codes. */
static void make_printable(char *text)
{
    for (; *text; text++)
        if ((unsigned char)*text < ' ' || *text == 0x7F)
            *text = '?';
}

void error_set(mcu68_error *error, mcu68_fault fault, const char *format, ...)
{
    if (!error)
        return;
    *error = (mcu68_error){.fault = fault};
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(error->message, sizeof error->message, format, arguments);
    va_end(arguments);
    make_printable(error->message);
}

void error_locate(mcu68_error *error, const char *file, int line)
{
    if (!error)
        return;
    snprintf(error->file, sizeof error->file, "%s", file ? file : "");
    make_printable(error->file);
    error->line = line;
}

void *allocate(size_t size, mcu68_error *error)
{
    void *block = calloc(1, size);
    if (!block)
        out_of_memory(error);
    return block;
}

void *grow_array(void *items, size_t count, size_t item_size, mcu68_error *error)
{
    bool full = (count & (count - 1)) == 0;
    if (items && !full)
        return items;
    void *grown = realloc(items, (count ? 2 * count : 1) * item_size);
    if (!grown)
        out_of_memory(error);
    return grown;
}
