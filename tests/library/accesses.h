/* Makes a 6801 do single accesses, to try what is on its bus. */
#ifndef LIBRARY_ACCESSES_H
#define LIBRARY_ACCESSES_H

#include "support/testing.h"

/* A chip past its reset, in an endless loop with interrupts masked. */
mcu68_chip *idling_chip(const char *part, int mode);

/* Four cycles each, of which the last is the access. Then the chip idles again. */
uint8_t cpu_read(mcu68_chip *chip, uint16_t address);
void cpu_write(mcu68_chip *chip, uint16_t address, uint8_t value);

#endif
