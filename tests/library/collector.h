/* Collecting what the library writes. */
#ifndef LIBRARY_COLLECTOR_H
#define LIBRARY_COLLECTOR_H

#include "support/testing.h"

/* Start it as zeros, and free `text`. */
struct collector {
    char *text;
    size_t size;
};

/* An mcu68_output_fn whose `user` is a collector. */
bool collect(void *user, const char *text, size_t size);

/* One that takes nothing, as a full disk does. */
bool refuse_output(void *user, const char *text, size_t size);

#endif
