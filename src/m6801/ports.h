/* Ports 1 to 4, and port 3's handshake. */
#ifndef M6801_PORTS_H
#define M6801_PORTS_H

#include "chip/pins.h"

struct m6801;

enum {
    P3CSR_FLAG = 0x80,
    P3CSR_INTERRUPT_ENABLE = 0x40,
    P3CSR_STROBE_ON_WRITE = 0x10,
    P3CSR_LATCH_ENABLE = 0x08,
    P3CSR_UNUSED = 0x27
};

enum port { PORT_1, PORT_2, PORT_3, PORT_4, PORT_COUNT };

struct ports {
    uint8_t data[PORT_COUNT];
    uint8_t direction[PORT_COUNT];
    uint8_t p3csr;
    bool flag_was_read;
    bool is3_fell; /* in this cycle */
    bool latched;
    uint8_t latch;
    uint64_t strobe_end; /* OS3 is low in the cycle before this one */
};

static inline bool ports_request(const struct ports *ports)
{
    return ports->p3csr & P3CSR_FLAG && ports->p3csr & P3CSR_INTERRUPT_ENABLE;
}

void ports_reset(struct m6801 *mcu);
uint8_t ports_peek(struct m6801 *mcu, uint16_t address);
uint8_t ports_read(struct m6801 *mcu, uint16_t address);
void ports_write(struct m6801 *mcu, uint16_t address, uint8_t value);
void ports_sample(struct m6801 *mcu);
void ports_drive_pins(mcu68_chip *chip);

/* Call when the SCI has taken or given up pins of port 2. */
void ports_follow_sci(struct m6801 *mcu);

#endif
