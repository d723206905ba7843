/* Boards whose random firmware and inputs keep every part of them busy. */
#ifndef LIBRARY_MACHINES_H
#define LIBRARY_MACHINES_H

#include "support/testing.h"

enum { MACHINE_KINDS = 6 };

/* The same `number` gives the same machine. It is of kind `number % MACHINE_KINDS`. */
mcu68_chip *busy_machine(unsigned number);

struct bytes {
    char *data;
    size_t size;
};

/* An mcu68_output_fn. */
bool append_bytes(void *bytes, const char *data, size_t size);

struct bytes snapshot_of(mcu68_chip *chip);

/* Frees `expected`. */
void assert_state_is(mcu68_chip *chip, struct bytes expected);

/* Adds all that the board's buses and console show to `hash`. */
void hash_activity(mcu68_chip *chip, uint64_t *hash);

#endif
