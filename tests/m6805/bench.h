/* An HD68P05W0 on the bench: its registers by name, and accesses made in a chosen cycle. */
#ifndef M6805_BENCH_H
#define M6805_BENCH_H

#include "support/testing.h"

enum { PORTA, PORTB, PORTC, PORTD, DDRA, DDRB, DDRC };
enum { TDR1 = 0x08, TCR1, MR, ADCSR = 0x0E, ADRR };
enum { PCR2 = 0x19, TSR2, TCR2, TDR2, OCR, ICR, RCR };

enum { TIF = 0x80, TIM = 0x40, IRF = 0x80, IM = 0x40, CEND = 0x80, STBY_PWR = 0x80, RAME = 0x40 };
enum { ICF = 0x80, OCF = 0x40, TOF = 0x20 };
enum { ICIM = 0x10, OCIM = 0x08, TOIM = 0x04, IEDG = 0x02, OLVL = 0x01 };
enum { ALL_MASKED = ICIM | OCIM | TOIM, C5 = 0x20, C6 = 0x40 };

/* Tables 1 and 3. Their third row is blank; the product stops the timer, as Motorola's parts do. */
enum { INTERNAL = 0x00, GATED = 0x10, STOPPED = 0x20, EVENTS = 0x30 };

enum { CC_C = 0x01, CC_Z = 0x02, CC_N = 0x04, CC_I = 0x08, CC_H = 0x10, CC_ONES = 0xE0 };

enum { RAM_FIRST = 0x20, ROM_FIRST = 0x80, EPROM_4K = 0x1000, EPROM_8K = 0x2000 };

/* Table 6, from the highest priority down. */
enum vector { BY_RESET, BY_SWI, BY_INT1, BY_TIMER1_OR_INT2, BY_ICI, BY_OCI, BY_OFI, VECTOR_COUNT };

enum { CONVERSION_CYCLES = 76, ENTRY_CYCLES = 11, VOLT = 1000000 };

/* The product's choice: reset takes cycles 0 to 7, as on Motorola's parts. */
enum { FIRST_FETCH = 8 };

/* Where a bench chip's program starts. */
enum { START = 0x200 };

uint16_t vector_at(unsigned eprom_bytes, enum vector vector);

/* Where a bench chip's vector points: at a branch to itself, or for reset at START. */
uint16_t handler_of(enum vector vector);

/* A part with nothing loaded. */
mcu68_chip *blank_chip(const char *part, unsigned eprom_bytes);

void load_at(mcu68_chip *chip, uint16_t address, const uint8_t *bytes, size_t size);

/* Each of these replaces the chip that the last made. The program is NOPs from START on, so
 * instructions start in every even cycle, and interrupts stay masked. */
mcu68_chip *bench_part(const char *part, unsigned eprom_bytes);
mcu68_chip *bench_chip(void);

/* A group teardown, for the last of them. */
int clear_bench(void **state);

uint8_t peek_in(mcu68_chip *chip, uint64_t cycle, uint16_t address);
void poke(mcu68_chip *chip, uint16_t address, unsigned value);
void drive_in(mcu68_chip *chip, uint64_t cycle, const char *pin, uint32_t levels);
void set_voltage(mcu68_chip *chip, const char *pin, int32_t microvolts);

/* The CPU runs these few bytes at once, and then goes back to START. */
void start_code(mcu68_chip *chip, const uint8_t *code, size_t size);

/* An LDA or STA whose last cycle is `cycle`; the chip is left at the start of the next. */
uint8_t read_in(mcu68_chip *chip, uint64_t cycle, uint8_t address);
void write_in(mcu68_chip *chip, uint64_t cycle, uint8_t address, unsigned value);

/* The same, as soon as possible. */
uint8_t cpu_read(mcu68_chip *chip, uint8_t address);
void cpu_write(mcu68_chip *chip, uint8_t address, unsigned value);

/* The bits of `mask` are clear in the cycle before `cycle`, and set in it. */
void assert_sets_in(mcu68_chip *chip, uint64_t cycle, uint16_t address, uint8_t mask);

/* Holds RES low for a while. Returns the cycle in which it is high again. */
uint64_t pulse_reset(mcu68_chip *chip);

#endif
