#include "m6801/random_program.h"

enum { LONGEST_STEP = 16, ROM_START = 0xF800 };

/* Mode 4 has only its RAM, for the notes, the stack, the program and the vectors. */
enum { SMALL_STACK = 0x0093, SMALL_START = 0xFF94 };

static struct {
    uint64_t *seed;
    enum temper temper;
    uint8_t bytes[0x10000];
    int next;
} program;

static int below(int bound)
{
    return (int)random_below(program.seed, (uint32_t)bound);
}

/* A byte with only the bits of one of the masks. */
static int masked_byte(const int *masks, size_t count)
{
    int mask = masks[below((int)count)];
    return below(0x100) & mask;
}

static int one_of(const int *choices, size_t count)
{
    return choices[below((int)count)];
}

static void emit(const int *bytes, size_t count)
{
    for (size_t i = 0; i < count; i++)
        program.bytes[program.next++] = (uint8_t)bytes[i];
}

static void emit_write(int address, int value)
{
    emit(NUMBERS(LDAA_IMMEDIATE, value, STAA_DIRECT, address));
}

static void emit_any_write(int address)
{
    emit_write(address, below(0x100));
}

static void emit_read(int address)
{
    emit(NUMBERS(LDAA_DIRECT, address, STAA_DIRECT, NOTES + below(NOTES_SIZE)));
}

/* Mostly fast rates, so that frames get finished. */
static void emit_rate_and_format(void)
{
    int format = one_of(NUMBERS(NRZ, NRZ, NRZ, CLOCK_OUT, CLOCK_IN));
    if (program.temper == WILD && below(4) == 0)
        format = BIPHASE;
    emit_write(RMCR, format | (below(6) ? 0 : one_of(NUMBERS(1, 1, 1, 2, 3))));
}

static void emit_sci_control(void)
{
    emit_write(TRCSR, below(4) ? masked_byte(NUMBERS(0xFF, RIE, 0)) | TE | RE : below(0x100));
}

static void emit_compare_soon(void)
{
    enum { ADDD_IMMEDIATE = 0xC3 };
    emit(NUMBERS(LDD_DIRECT, COUNTER, ADDD_IMMEDIATE, 0, below(below(2) ? 16 : 256)));
    emit(NUMBERS(STD_DIRECT, OCR));
}

static void emit_delay(void)
{
    enum { LDAB_IMMEDIATE = 0xC6, DECB = 0x5A, BNE = 0x26 };
    emit(NUMBERS(LDAB_IMMEDIATE, 1 + below(60), DECB, BNE, -3));
}

static void emit_transmission(void)
{
    emit_read(TRCSR);
    emit_any_write(TDR);
}

static void emit_rare_step(void)
{
    switch (below(8)) {
    case 0: emit_rate_and_format(); break;
    case 1: emit_write(COUNTER, 0); break;
    case 2: emit_write(DDR2, masked_byte(NUMBERS(0xFF, P21))); break;
    case 3: emit(NUMBERS(CLI, WAI)); break;
    case 4: emit(NUMBERS(LDAA_IMMEDIATE, below(0x100), TAP)); break;
    case 5: emit_any_write(one_of(NUMBERS(COUNTER_LOW, OCR, OCR_LOW, TDR))); break;
    default: emit_sci_control();
    }
}

static void emit_tame_step(void)
{
    switch (below(12)) {
    case 0: emit_rare_step(); break;
    case 1: emit_compare_soon(); break;
    case 2: emit_delay(); break;
    case 3: emit_transmission(); break;
    case 4: emit_write(TCSR, masked_byte(NUMBERS(0xFF, IEDG | OLVL))); break;
    case 5: emit_write(PORT2, below(0x20)); break;
    case 6: emit(NUMBERS(one_of(NUMBERS(CLI, CLI, SEI, NOP, MUL)))); break;
    case 7: emit(NUMBERS(LDD_DIRECT, one_of(NUMBERS(COUNTER, ICR, OCR, TRCSR)))); break;
    default: emit_read(one_of(NUMBERS(PORT2, PORT2, TCSR, TCSR, COUNTER_LOW, TRCSR, RDR)));
    }
}

static void emit_wild_step(void)
{
    enum { INC_EXTENDED = 0x7C, STD_EXTENDED = 0xFD };
    int outside = OUTSIDE + below(OUTSIDE_SIZE);
    int access = one_of(NUMBERS(LDAA_EXTENDED, STAA_EXTENDED, INC_EXTENDED, STD_EXTENDED));
    switch (below(12)) {
    case 0: emit_any_write(one_of(NUMBERS(DDR1, PORT1, DDR3, PORT3, PORT4))); break;
    case 1: emit_any_write(P3CSR); break;
    case 2: emit_write(DDR4, below(4) ? 0xFF : below(0x100)); break;
    case 3: emit_read(below(2) ? one_of(NUMBERS(P3CSR, PORT3)) : below(REGISTER_AREA)); break;
    case 4: emit(NUMBERS(access, 0, below(RAM_CONTROL - 1))); break;
    case 5:
        emit(NUMBERS(0x40 + below(0x0E)));
        emit(NUMBERS(BRA + below(16), 1, NOP));
        break;
    case 6:
        emit(NUMBERS(SEI));
        emit_write(RAM_CONTROL, 0);
        emit_read(NOTES);
        emit_write(RAM_CONTROL, RAME);
        break;
    default: emit(NUMBERS(access, outside >> 8, outside));
    }
}

static void emit_step(void)
{
    if (program.temper == WILD && below(3) == 0)
        emit_wild_step();
    else
        emit_tame_step();
}

static void point_here(int vector)
{
    program.bytes[vector] = (uint8_t)(program.next >> 8);
    program.bytes[vector + 1] = (uint8_t)program.next;
}

/* Removes the cause of the interrupt, so that the main program gets time too. */
static void emit_handler(int vector)
{
    point_here(vector);
    emit_read(vector == SCI_VECTOR ? TRCSR : TCSR);
    switch (vector) {
    case SCI_VECTOR:
        emit_any_write(TDR);
        emit_read(RDR);
        break;
    case TOF_VECTOR: emit_read(COUNTER); break;
    case OCF_VECTOR: emit_any_write(OCR_LOW); break;
    case ICF_VECTOR: emit_read(ICR); break;
    default: emit_read(P3CSR); emit_read(PORT3);
    }
    emit(NUMBERS(RTI));
}

static void emit_main_loop(int stack)
{
    enum { LDS_IMMEDIATE = 0x8E };
    int start = program.next;
    point_here(RESET_VECTOR);
    emit(NUMBERS(LDS_IMMEDIATE, 0, stack));
    emit_rate_and_format();
    emit_sci_control();
    while (program.next < SCI_VECTOR - LONGEST_STEP - 3)
        emit_step();
    emit(NUMBERS(JMP, start >> 8, start));
}

static void load(int first)
{
    assert_true(mcu68_load(chip, &program.bytes[first], (size_t)(0x10000 - first), first, NULL));
    poke(RESET_VECTOR, program.bytes[RESET_VECTOR]); /* mode 0 starts from outside */
    poke(RESET_VECTOR + 1, program.bytes[RESET_VECTOR + 1]);
}

static void load_small_program(void)
{
    program.next = SMALL_START;
    for (int vector = SCI_VECTOR; vector < RESET_VECTOR; vector += 2)
        point_here(vector);
    emit_write(TRCSR, TE | RE);
    emit_write(TCSR, 0);
    emit(NUMBERS(RTI));
    emit_main_loop(SMALL_STACK);
    load(SMALL_START);
}

void power_on_with_random_program(const char *part, int mode, enum temper temper, uint64_t *seed)
{
    memset(&program, 0, sizeof program);
    program.seed = seed;
    program.temper = temper;
    power_on(part, mode);
    assert_true(mcu68_set_option(chip, MCU68_RUN_UNDEFINED, temper == WILD, NULL));
    if (mode == 4) {
        load_small_program();
        return;
    }
    program.next = ROM_START;
    for (int vector = SCI_VECTOR; vector < RESET_VECTOR; vector += 2)
        emit_handler(vector);
    emit_main_loop(STACK);
    load(ROM_START);
}
