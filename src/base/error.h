/* Filling in an mcu68_error. Each call returns false, so that `return fail(...)` reads well. */
#ifndef BASE_ERROR_H
#define BASE_ERROR_H

#include "base/compiler.h"
#include "mcu68/mcu68.h"

PRINTF_LIKE(3) void error_set(mcu68_error *error, mcu68_fault fault, const char *format, ...);
void error_locate(mcu68_error *error, const char *file, int line);

#define fail_as(error, fault, ...) (error_set(error, fault, __VA_ARGS__), false)
#define fail(error, ...) fail_as(error, MCU68_BAD_INPUT, __VA_ARGS__)

/* Turns control codes into '?', so that what users wrote cannot steer their terminal. */
void make_printable(char *text);

/* In bytes, of the control code that `text` starts with; 0 if it does not. */
size_t control_code_length(const char *text);

/* Adds the place to an error that is already set. */
static inline bool failed_at(mcu68_error *error, const char *file, int line)
{
    error_locate(error, file, line);
    return false;
}

static inline bool out_of_memory(mcu68_error *error)
{
    return fail_as(error, MCU68_OUT_OF_MEMORY, "out of memory");
}

/* calloc that reports its failure. */
void *allocate(size_t size, mcu68_error *error);

/* Returns `items` with room for one more than `count`, or NULL, leaving `items` as it was. The
 * capacity is implied: the array doubles whenever `count` is a power of two. */
void *grow_array(void *items, size_t count, size_t item_size, mcu68_error *error);

#endif
