#include "scenario.h"

#include "opcode_map.h"

enum { LDA_IMMEDIATE = 0xA6, LDA = 0xB6, STA = 0xB7, CLI = 0x9A, SEI = 0x9B, RTI = 0x80 };

struct program {
    uint8_t image[EPROM_4K];
    size_t end;
    uint64_t seed;
};

static void emit(struct program *program, const uint8_t *bytes, size_t size)
{
    memcpy(&program->image[program->end], bytes, size);
    program->end += size;
}

static uint8_t below(struct program *program, uint32_t bound)
{
    return (uint8_t)random_below(&program->seed, bound);
}

static uint8_t one_of(struct program *program, const uint8_t *choices, size_t count)
{
    return choices[below(program, (uint32_t)count)];
}

static uint8_t some_register(struct program *program)
{
    return one_of(program, BYTES(PORTC, PORTC, PORTD, DDRC, TDR1, TCR1, MR, ADCSR, ADRR, PCR2, TSR2,
                                 TSR2, TCR2, TDR2, OCR, ICR));
}

/* Mostly small ratios and counts near the end, so that much happens. */
static uint8_t value_for(struct program *program, uint8_t address)
{
    uint8_t value = below(program, 256);
    if (below(program, 4) == 0)
        return value;
    switch (address) {
    case TCR1:
    case PCR2: return value & 0xF1;
    case TDR1: return value & 0x0F;
    case TDR2:
    case OCR: return value | 0xF0;
    default: return value;
    }
}

static void emit_store(struct program *program, uint8_t address)
{
    emit(program, BYTES(LDA_IMMEDIATE, value_for(program, address), STA, address));
}

static void emit_action(struct program *program)
{
    uint8_t address = some_register(program);
    switch (below(program, 12)) {
    case 0: emit(program, BYTES(0x10 | below(program, 16), address)); break;   /* BSET, BCLR */
    case 1: emit(program, BYTES(below(program, 16), address, 1, 0x5C)); break; /* BRSET over INCX */
    case 2: emit(program, BYTES(one_of(program, BYTES(0x3A, 0x3C, 0x3D, 0x3F)), address)); break;
    case 3: emit(program, BYTES(0xAE, 1 + below(program, 24), 0x5A, 0x26, 0xFD)); break; /* wait */
    case 4: emit(program, BYTES(0x2E, 2, 0xBF, REPORT)); break; /* BIL over STX */
    case 5: /* a write to port C at about the time of a match */
        emit_store(program, OCR);
        emit_store(program, TDR2);
        emit_store(program, PORTC);
        break;
    case 6:
    case 7: emit_store(program, address); break;
    default: emit(program, BYTES(LDA, address, STA, REPORT)); break;
    }
}

static void point_vector_here(struct program *program, enum vector vector)
{
    memcpy(&program->image[vector_at(EPROM_4K, vector)],
           BYTES((uint8_t)(program->end >> 8), (uint8_t)program->end));
}

static void emit_handler(struct program *program, enum vector vector)
{
    point_vector_here(program, vector);
    emit(program, BYTES(LDA_IMMEDIATE, (uint8_t)vector, STA, REPORT));
    emit_action(program);
    if (vector == BY_TIMER1_OR_INT2)
        emit(program, BYTES(0x1F, TCR1, 0x1F, MR)); /* BCLR 7 */
    else if (vector == BY_OCI)
        emit(program, BYTES(LDA, TSR2, 0x3C, OCR)); /* INC */
    else if (vector != BY_INT1)
        emit(program, BYTES(LDA, TSR2, LDA, vector == BY_ICI ? ICR : TDR2));
    emit(program, BYTES(RTI));
}

static void write_orderly(struct program *program)
{
    point_vector_here(program, BY_RESET);
    for (int actions = 10 + below(program, 120); actions > 0; actions--) {
        emit_action(program);
        if (below(program, 8) == 0)
            emit(program, BYTES(below(program, 3) ? CLI : SEI));
    }
    emit(program, BYTES(0xCC, START >> 8, START & 0xFF));
    for (enum vector vector = BY_INT1; vector < VECTOR_COUNT; vector++)
        emit_handler(program, vector);
}

/* Every byte is an opcode, so a jump can land anywhere; many are also registers' addresses. */
static void write_wild(struct program *program)
{
    for (size_t address = ROM_FIRST; address < EPROM_4K; address++)
        program->image[address] =
            below(program, 6) ? random_defined_opcode(&program->seed) : some_register(program);
}

mcu68_chip *random_chip(enum style style, uint64_t seed)
{
    struct program program = {.end = START, .seed = seed};
    if (style == ORDERLY)
        write_orderly(&program);
    else
        write_wild(&program);
    mcu68_chip *chip = bench_chip();
    load_at(chip, ROM_FIRST, &program.image[ROM_FIRST], EPROM_4K - ROM_FIRST);
    return chip;
}

/* ---- Input ----------------------------------------------------------------------------------- */

static enum line random_line(enum style style, uint64_t *seed)
{
    static const enum line lines[] = {
        D0,      D0,         D1,         D2,         D3,         D4,        D5,        LINE_C5,
        LINE_C5, LINE_TIMER, LINE_TIMER, LINE_TIMER, LINE_TIMER, LINE_INT1, LINE_RAME, LINE_RES};
    return lines[random_below(seed, COUNT_OF(lines) - (style == WILD ? 0 : 2))];
}

void next_input(struct input *input, enum style style, uint64_t *seed)
{
    static const uint32_t longest_gaps[] = {3, 3, 30, 30, 30, 400};
    bool ends_pulse = input->line >= LINE_RAME && input->value == 0;
    input->cycle += random_below(seed, longest_gaps[random_below(seed, COUNT_OF(longest_gaps))]);
    if (ends_pulse) {
        input->value = 1;
        return;
    }
    input->line = random_line(style, seed);
    input->analog = input->line <= D5 && random_below(seed, 4);
    input->value = (int32_t)random_below(seed, input->analog ? 5 * VOLT : 2);
    input->ramp_cycles = random_below(seed, 2) ? random_below(seed, 500) : 0;
}

mcu68_pin pin_of(const mcu68_chip *chip, enum line line)
{
    static const char *const names[] = {"PD0", "PD1",   "PD2",  "PD3",  "PD4", "PD5",
                                        "PC5", "TIMER", "INT1", "RAME", "RES"};
    return pin_named(chip, names[line]);
}

void apply_input(mcu68_chip *chip, const struct input *input)
{
    mcu68_pin pin = pin_of(chip, input->line);
    if (input->analog)
        assert_true(mcu68_drive_voltage(chip, pin, input->value, input->ramp_cycles));
    else
        mcu68_drive_pin(chip, pin, (uint32_t)input->value);
}
