/* What the fuzz targets share. */
#ifndef FUZZ_FUZZ_H
#define FUZZ_FUZZ_H

#include <mcu68/image.h>

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* ---- files.c: the only files there are, held in memory --------------------------------------- */

/* Makes the bytes the only file. */
void offer_file(const char *name, const void *bytes, size_t size);

/* The same up to a byte $1C. What follows that is the file that any other name opens. */
void offer_files(const char *name, const uint8_t *data, size_t size);

/* What the library calls in place of fopen. */
FILE *open_offered_file(const char *path, const char *mode);

/* ---- exercise.c ------------------------------------------------------------------------------ */

/* Reports a broken promise as a crash. */
void require(bool kept, const char *promise);

/* A refusal must say why, without control codes. Returns `ok`. */
bool accepted(bool ok, const mcu68_error *error);

/* Two of mcu68_output_fn. The second takes a struct collected, and keeps a NUL after its bytes. */
bool discard(void *user, const char *text, size_t size);
bool collect(void *collected, const char *text, size_t size);

struct collected {
    char *bytes; /* to be freed */
    size_t size;
};

bool same_bytes(const mcu68_image *one, const mcu68_image *other);

/* An MC6801 that echoes its serial input, and an HD68P05W0 called "w0". `first` is 0 or 1.
 * Making one is slow, so the same board is given again until it has been changed and retired. */
mcu68_chip *board_of_two(int first);
void retire(mcu68_chip *board);

/* Runs for about that many cycles of the board's fastest chip, past anything that stops it. */
void run_a_little(mcu68_chip *chip, uint64_t cycles);

/* The board must give a snapshot that opens. */
void save_and_open(mcu68_chip *chip);

/* Loads the offered file as the stimulus of a board_of_two, and plays its start. */
void play(const char *name, int first);

#endif
