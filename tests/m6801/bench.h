/* A test bench with one chip on it. The CPU idles, and a test makes it access a register in the
 * very cycle it names. Cycles count from the rise of RES. */
#ifndef M6801_BENCH_H
#define M6801_BENCH_H

#include "support/testing.h"

enum { DDR1, DDR2, PORT1, PORT2, DDR3, DDR4, PORT3, PORT4 };
enum { TCSR = 0x08, COUNTER, COUNTER_LOW, OCR, OCR_LOW, ICR, ICR_LOW, P3CSR };
enum { RMCR = 0x10, TRCSR, RDR, TDR, RAM_CONTROL, REGISTER_AREA = 0x20 };

enum { CC_C = 0x01, CC_V = 0x02, CC_Z = 0x04, CC_N = 0x08, CC_I = 0x10, CC_H = 0x20 };
enum { OLVL = 0x01, IEDG = 0x02, ETOI = 0x04, EOCI = 0x08, EICI = 0x10 };
enum { TOF = 0x20, OCF = 0x40, ICF = 0x80 };
enum { WU = 0x01, TE = 0x02, TIE = 0x04, RE = 0x08, RIE = 0x10 };
enum { TDRE = 0x20, ORFE = 0x40, RDRF = 0x80 };
enum { BIPHASE = 0x00, NRZ = 0x04, CLOCK_OUT = 0x08, CLOCK_IN = 0x0C };
enum { LATCH_ENABLE = 0x08, OSS = 0x10, IS3_ENABLE = 0x40, IS3_FLAG = 0x80 };
enum { RAME = 0x40, STBY_PWR = 0x80 };
enum { P20 = 0x01, P21 = 0x02, P22 = 0x04, P23 = 0x08, P24 = 0x10 };

enum { SCI_VECTOR = 0xFFF0, TOF_VECTOR = 0xFFF2, OCF_VECTOR = 0xFFF4, ICF_VECTOR = 0xFFF6 };
enum { IRQ1_VECTOR = 0xFFF8, SWI_VECTOR = 0xFFFA, NMI_VECTOR = 0xFFFC, RESET_VECTOR = 0xFFFE };

enum { NOP = 0x01, TAP = 0x06, CLI = 0x0E, SEI = 0x0F, BRA = 0x20, RTI = 0x3B, MUL = 0x3D };
enum { WAI = 0x3E, SWI = 0x3F, JMP = 0x7E, LDAA_IMMEDIATE = 0x86, LDAA_DIRECT = 0x96 };
enum { STAA_DIRECT = 0x97, LDAA_EXTENDED = 0xB6, STAA_EXTENDED = 0xB7, LDD_DIRECT = 0xDC };
enum { STD_DIRECT = 0xDD };

/* Every mode has memory at CODE and HANDLERS; mode 4 finds its RAM there. */
enum { CODE = 0xF880, HANDLERS = 0xF8C0, FREE_RAM = 0x00D0, STACK = 0x00EF };

/* A list of numbers and its length, as two arguments. */
#define NUMBERS(...) (const int[]){__VA_ARGS__}, COUNT_OF(((const int[]){__VA_ARGS__}))

extern mcu68_chip *chip;

/* Runs a program's tests as they are, and again with a bus watch, which forces the exact path. */
#define RUN_ON_BOTH_PATHS(tests)                                                                   \
    (cmocka_run_group_tests_name("fast path", tests, NULL, NULL) ||                                \
     cmocka_run_group_tests_name("exact path", tests, keep_to_exact_path, NULL))
int keep_to_exact_path(void **state);

/* Replaces the chip with a new one at cycle 0. Each vector leads to an idle loop of its own. */
void power_on(const char *part, int mode);

/* RES is low for the three cycles before `cycle`. */
void reset_until(int cycle);

/* ---- The CPU --------------------------------------------------------------------------------- */

int now(void);
void run_until(int cycle);
int get(mcu68_register name);
void set(mcu68_register name, int value);
void poke(int address, int value);
int peek(int address);
int peek_word(int address);

/* Fetches the first opcode of `code` in `cycle`, and idles after the last. */
void execute_at(int cycle, const uint8_t *code, size_t size);

/* An access by the CPU in `cycle`, which must be three cycles or more from now. */
int read_at(int cycle, int address);
void write_at(int cycle, int address, int value);

/* The same as soon as possible. */
int read_next(int address);
void write_next(int address, int value);

/* The bits of `mask` are clear in the cycle before `cycle`, and set in it. */
void assert_sets_at(int cycle, int address, int mask);

/* ---- Interrupts ------------------------------------------------------------------------------ */

int handler_of(int vector);

/* Runs up to the first fetch of a handler and returns its vector; 0 if none comes for a while. */
int next_vector(void);

/* Clears I and waits, from `cycle` on. */
void wait_from(int cycle);

/* ---- Pins ------------------------------------------------------------------------------------ */

void drive_at(int cycle, const char *name, int levels);
int level_at(int cycle, const char *name);

/* Low for `length` cycles from `cycle`, and then high. */
void pulse_at(int cycle, const char *name, int length);

/* Notes the cycles in which one pin changes, from now on. */
void record_edges(const char *name);
void assert_edges(const int *cycles, size_t count);

/* Drives an NRZ frame on P23, up to the start of its stop bit. */
void send_frame(int start, int bit_cycles, int byte, bool stop_bit);

/* ---- The bus --------------------------------------------------------------------------------- */

struct bus_cycle {
    int address, data;
    bool write;
};

/* Records a few hundred cycles from now on. */
void record_bus(void);
struct bus_cycle bus_in(int cycle);

/* The bus reads these addresses from `cycle` on. */
void assert_reads(int cycle, const int *addresses, size_t count);

#endif
