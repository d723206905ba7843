/* The MC68701's EPROM, which its own CPU can program in mode 0. Vpp is taken to be there. */
#ifndef M6801_EPROM_H
#define M6801_EPROM_H

#include "mcu68/mcu68.h"

struct m6801;

/* In the RAM control register, where a zero turns each on. */
enum { EPROM_PLC = 0x01, EPROM_PPC = 0x02, EPROM_CONTROLS = 0x03 };

struct eprom {
    bool latching, powered;
    uint16_t address; /* in the latch; 0 for none */
    uint8_t data;
    uint64_t powered_since;
};

uint8_t eprom_control(const struct eprom *eprom);
void eprom_write_control(struct m6801 *mcu, uint8_t value);
void eprom_write(mcu68_chip *chip, uint16_t address, uint8_t data);

#endif
