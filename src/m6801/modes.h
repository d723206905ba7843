/* The operating modes and RAM control: all that decides the 6801's memory map. */
#ifndef M6801_MODES_H
#define M6801_MODES_H

#include "chip/family.h"

struct m6801;

struct mode {
    const char *name;
    enum bus_kind bus;
    uint32_t external_registers; /* bit n: address n is not on the chip */
    bool rom, ram;
    bool external_vectors;
    bool external_reset_vector; /* just after reset only; and internal reads show on port 3 */
    bool ram_in_every_page;
    bool programs_eprom;  /* with all the vectors outside, at $BFF0 */
    bool partial_address; /* port 4 gives only the address lines that its DDR enables */
};

enum { RAM_CONTROL_STBY_PWR = 0x80, RAM_CONTROL_RAME = 0x40, RAM_CONTROL_UNUSED = 0x3C };

struct modes {
    uint8_t number;
    uint8_t ram_control;
    uint8_t address_lines; /* port 4's DDR, as far as the map follows it */
    bool fetching_reset_vector;
    uint64_t reset_vector_fetched; /* the cycle that ends the above */
};

const struct mode *mode_of(const struct m6801 *mcu);
const char *modes_name(mcu68_chip *chip);
struct place modes_locate(mcu68_chip *chip, uint16_t address, enum asker asker);

bool is_on_bus(const struct mode *mode, uint16_t address);
PURE bool hd6301_traps_fetch(mcu68_chip *chip, uint16_t address);
void modes_place_vectors(struct m6801 *mcu);

void modes_enter_reset(struct m6801 *mcu);
void modes_leave_reset(struct m6801 *mcu);
void modes_sample(struct m6801 *mcu);

void modes_write_ram_control(struct m6801 *mcu, uint8_t value);
void modes_write_port2(struct m6801 *mcu, uint8_t value);
void modes_write_ddr4(struct m6801 *mcu, uint8_t value);

#endif
