/* Bus cycles that the memory view cannot serve by itself. */
#ifndef CHIP_BUS_H
#define CHIP_BUS_H

#include "chip/chip.h"

/* One whole cycle of any kind, shown to all who watch. Returns the data on the bus. */
uint8_t bus_cycle(mcu68_chip *chip, uint16_t address, enum access access, uint8_t data);

/* For a CPU that prefetches, when PC has been set from outside. It takes no cycle. */
void bus_refetch_opcode(mcu68_chip *chip);

/* The fast path counts the cycles `left` to the chip's deadline. An access may move the deadline,
 * so these give the count back. */
struct slow_read {
    int64_t left;
    uint8_t data;
};

COLD struct slow_read bus_slow_read(mcu68_chip *chip, uint16_t address, enum access access,
                                    int64_t left);
COLD int64_t bus_slow_write(mcu68_chip *chip, uint16_t address, uint8_t data, int64_t left);

#endif
