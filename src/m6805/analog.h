/* Voltages on port D, and the A/D converter that measures them. */
#ifndef M6805_ANALOG_H
#define M6805_ANALOG_H

#include "chip/family.h"

struct m6805;

struct analog {
    struct ramp inputs[8];
    uint8_t driven; /* lines that have a voltage; the others are at their logic level */
    uint8_t levels;
    uint8_t first_channel; /* the line that AN0 is on */

    uint64_t started; /* the conversion in progress, which samples its input in this cycle */
    bool sampled;
    uint8_t sample;
    uint8_t channel;
    bool complete;
    uint8_t result;
};

void analog_reset(struct m6805 *mcu);
void analog_catch_up(struct m6805 *mcu);
uint64_t analog_next_result(const struct m6805 *mcu);
void analog_follow_levels(struct m6805 *mcu);
void analog_drive_levels(struct m6805 *mcu);

void analog_set_voltage(mcu68_chip *chip, unsigned bit, const struct ramp *ramp);
int32_t analog_voltage(mcu68_chip *chip, unsigned bit);

uint8_t analog_peek(struct m6805 *mcu, uint16_t address);
uint8_t analog_read(struct m6805 *mcu, uint16_t address);
void analog_write_control(struct m6805 *mcu, uint8_t value);

#endif
