/* The HMOS 6805 family: the state of a whole chip, and what its parts ask of one another. */
#ifndef M6805_M6805_H
#define M6805_M6805_H

#include "chip/chip.h"
#include "m6805/analog.h"
#include "m6805/layouts.h"
#include "m6805/timers.h"

/* In order of priority, from the top of the vectors down. */
enum m6805_vector {
    VECTOR_RESET,
    VECTOR_SWI,
    VECTOR_INT1,
    VECTOR_TIMER1, /* and INT2 */
    VECTOR_CAPTURE,
    VECTOR_COMPARE,
    VECTOR_OVERFLOW
};

enum m6805_register {
    PORTA,
    PORTB,
    PORTC,
    PORTD,
    DDRA,
    DDRB,
    DDRC,
    COMPARATORS,
    TDR1,
    TCR1,
    MR,
    PCR,
    ADCSR = 0x0E,
    ADRR,
    PCR2 = 0x19,
    TSR2,
    TCR2,
    TDR2,
    OCR,
    ICR,
    RCR
};

/* Ports A to D are bytes 0 to 3 of a pin_set. */
enum { PORT_D_FIRST = 24, OUTPUT_PORTS = 3 };
#define PIN_CAPTURE PIN(21)
#define PIN_COMPARE PIN(22)
#define PINS_PORT_D ((pin_set)0xFF << PORT_D_FIRST)
#define PIN_INT1 PIN(32)
#define PIN_TIMER PIN(33)
#define PIN_RESET PIN(34)
#define PIN_RAME PIN(35)

/* TCR1 and MR both have a request in bit 7, which software can only clear, and its mask in bit 6.
 */
enum { REQUEST_BIT = 0x80, MASK_BIT = 0x40 };

enum { RCR_STBY_PWR = 0x80, RCR_RAME = 0x40, STACK_TOP = 0x7F };

struct m6805 {
    mcu68_chip chip;

    /* From the part's layout. */
    uint32_t registers; /* bit n: there is one at address n */
    pin_set pins, int2_pin;
    uint8_t stack_bottom;

    uint8_t data[OUTPUT_PORTS], direction[OUTPUT_PORTS];
    uint8_t mr, rcr;
    uint8_t pcr_cleared;   /* the bits of PCR that are 0 */
    bool rame_pin_changed; /* and RCR has yet to follow */
    pin_set sampled;       /* the levels in the last cycle that changed any */
    struct timer1 timer1;
    struct timer2 timer2;
    struct analog analog;
};

static inline struct m6805 *m6805_of(mcu68_chip *chip)
{
    return (struct m6805 *)chip;
}

static inline bool has_trait(const struct m6805 *mcu, enum m6805_trait trait)
{
    return mcu->chip.part->traits & trait;
}

static inline bool has_register(const struct m6805 *mcu, uint16_t address)
{
    return mcu->registers >> address & 1;
}

/* The stack pointer's high bits are fixed, so it wraps. */
static inline uint16_t stack_address(const struct m6805 *mcu, unsigned pointer)
{
    return (uint16_t)((pointer & STACK_TOP) | mcu->stack_bottom);
}

static inline uint16_t vector_address(const mcu68_chip *chip, enum m6805_vector vector)
{
    return (uint16_t)(chip->part->reset_vector - 2 * vector);
}

static inline uint8_t with_request_written(uint8_t old, uint8_t value)
{
    return value & (old | (uint8_t)~REQUEST_BIT);
}

void m6805_run_fast(mcu68_chip *chip);

/* interrupts.c */
void m6805_update_requests(struct m6805 *mcu);
void m6805_sample_interrupt_pins(struct m6805 *mcu, pin_set fallen);
enum sequence m6805_next_sequence(mcu68_chip *chip);
uint16_t m6805_acknowledge_interrupt(mcu68_chip *chip);
unsigned m6805_pending_interrupts(mcu68_chip *chip);
uint16_t m6805_int_pin_is_high(mcu68_chip *chip);

/* registers.c */
struct place m6805_locate(mcu68_chip *chip, uint16_t address, enum asker asker);
uint8_t m6805_peek(mcu68_chip *chip, uint16_t address);
uint8_t m6805_read(mcu68_chip *chip, uint16_t address);
void m6805_write(mcu68_chip *chip, uint16_t address, uint8_t value);
void m6805_write_ram_control(struct m6805 *mcu, uint8_t value);

/* state.c and inspect.c */
void m6805_catch_up(mcu68_chip *chip);
void m6805_keep(struct archive *archive, mcu68_chip *chip);
void m6805_inspect(struct details *details);

/* cautions.c */
extern const struct pulse_rule m6805_pulse_rules[];
const char *m6805_caution(mcu68_chip *chip, uint16_t address, enum access access);

#endif
