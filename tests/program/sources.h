/* Assembling small sources, with our assembler and with the judges. Each is saved as t.asm. */
#ifndef PROGRAM_SOURCES_H
#define PROGRAM_SOURCES_H

#include "program/shell.h"

/* What starts a source at $1000 in each dialect. */
#define MOTOROLA " ORG $1000\n"
#define DASM " processor 6803\n org $1000\n"
#define DASM_6805 " processor 68705\n org $1000\n"
#define CRASM " cpu 6801\n* = $1000\n code\n"
#define TASM " .org $1000\n"

/* A source, and the bytes or the message that it must give. */
struct sample {
    const char *source, *expected;
};

/* The raw bytes must be `hex`, as "8601", and nothing may be said. */
void assert_bytes(const char *options, const char *source, const char *hex);

/* The same, but with this warning. */
void assert_warned(const char *options, const char *source, const char *hex, const char *warning);

/* It must fail with this message, and write nothing. Returns all that was said. */
const char *assert_refused(const char *options, const char *source, const char *message);

/* Without being told the dialect, we must give the bytes that the judge gives. */
void assert_as_dasm(const char *source);
void assert_as_crasm(const char *source);

/* Adds to the end of a string. */
#define APPEND(array, ...) append(array, sizeof(array), __VA_ARGS__)
__attribute__((format(printf, 3, 4))) void append(char *text, size_t size, const char *format, ...);

#endif
