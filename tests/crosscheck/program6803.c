/* Programs for MAME's 6803 and an MC6803 in mode 2. WAI is left out: only a peripheral ends it. */
#include "program.h"

enum {
    NEAR_RETURN = 0x80, /* an RTS that direct addressing can reach */
    PASS_COUNT = 0x81,
    NEAR_DATA = 0x82,
    DATA = 0x400,
    DATA_LAST = 0x47F,
    ROM = 0xF800,
    CODE_LAST = 0xFFA0
};

enum {
    TAP = 0x06,
    CLV = 0x0A,
    CLI = 0x0E,
    SEI = 0x0F,
    DAA = 0x19,
    RTS = 0x39,
    RTI = 0x3B,
    WAI = 0x3E,
    SWI = 0x3F,
    JMP = 0x7E,
    ORAA = 0x8A,
    BSR = 0x8D,
    LDS = 0x8E,
    JSR_DIRECT = 0x9D,
    LDX = 0xCE
};

enum { FLAG_V = 0x02, CC_ONES = 0xC0 };

static bool is_among(uint8_t opcode, const uint8_t *opcodes, size_t count)
{
    return memchr(opcodes, opcode, count) != NULL;
}

static bool is_undefined(uint8_t opcode)
{
    return is_among(opcode,
                    BYTES(0x00, 0x02, 0x03, 0x12, 0x13, 0x14, 0x15, 0x18, 0x1A, 0x1C, 0x1D, 0x1E,
                          0x1F, 0x41, 0x42, 0x45, 0x4B, 0x4E, 0x51, 0x52, 0x55, 0x5B, 0x5E, 0x61,
                          0x62, 0x65, 0x6B, 0x71, 0x72, 0x75, 0x7B, 0x87, 0x8F, 0xC7, 0xCD, 0xCF));
}

/* The stack lies among the data, so what is stacked gets read. In between SP may be anywhere. */
static void emit_safe_stack(struct program *program)
{
    emit_with_word(program, LDS, pick(program, DATA + 8, DATA_LAST - 2));
}

enum mode { IMMEDIATE, DIRECT, INDEXED, EXTENDED };

static enum mode mode_of(uint8_t opcode)
{
    return (enum mode)(opcode >> 4 & 3);
}

static void emit_reaching(struct program *program, uint8_t opcode, unsigned address)
{
    unsigned operand = mode_of(opcode) == INDEXED ? pick_byte(program) : address;
    if (mode_of(opcode) == INDEXED)
        emit_with_word(program, LDX, address - operand);
    if (mode_of(opcode) == EXTENDED)
        emit_with_word(program, opcode, operand);
    else
        emit(program, BYTES(opcode, (uint8_t)operand));
}

/* A jump goes to an RTS, so it is made from inside a subroutine. */
static void emit_jump_or_call(struct program *program, uint8_t opcode)
{
    emit_safe_stack(program);
    unsigned start = begin_subroutine(program, BSR);
    emit_reaching(program, opcode, opcode == JSR_DIRECT ? NEAR_RETURN : ROM);
    emit(program, BYTES(RTS));
    end_subroutine(program, start);
}

static void emit_inherent(struct program *program, uint8_t opcode)
{
    if (is_among(opcode, BYTES(0x32, 0x33, 0x36, 0x37, 0x38, 0x3C, SWI))) /* and PUL, PSH */
        emit_safe_stack(program);
    /* MAME lets TAP clear CC's top two bits, and TPA then shows it. On the chip they are ones. */
    if (opcode == TAP)
        emit(program, BYTES(ORAA, CC_ONES));
    emit(program, BYTES(opcode));
    if (opcode == DAA) /* see flags_compared */
        emit(program, BYTES(CLV));
}

static void emit_immediate(struct program *program, uint8_t opcode)
{
    emit(program, BYTES(opcode, pick_byte(program)));
    if (is_among(opcode & 15, BYTES(0x3, 0xC, 0xE)))
        emit(program, BYTES(pick_byte(program)));
}

static void emit_instruction(struct program *program, uint8_t opcode)
{
    /* The returns and BSR come with SWI and the jumps. */
    if (is_undefined(opcode) || is_among(opcode, BYTES(WAI, RTS, RTI, BSR)))
        return;
    if (opcode >> 4 == 2)
        emit_branch(program, BYTES(opcode));
    else if (opcode < 0x60)
        emit_inherent(program, opcode);
    else if (is_among(opcode, BYTES(0x6E, JMP, JSR_DIRECT, 0xAD, 0xBD)))
        emit_jump_or_call(program, opcode);
    else if (mode_of(opcode) == IMMEDIATE)
        emit_immediate(program, opcode);
    else if (mode_of(opcode) == DIRECT)
        emit_reaching(program, opcode, pick(program, NEAR_DATA, 0xFE));
    else
        emit_reaching(program, opcode, pick(program, DATA, DATA_LAST - 1));
}

/* The code is random enough to serve as the first data. */
static void emit_setup(struct program *program)
{
    emit_with_word(program, LDS, ROM + 0x100);
    emit_with_word(program, LDX, DATA);
    emit(program, BYTES(0x32, 0xA7, 0x00, 0x08)); /* PULA; STAA 0,X; INX */
    emit_with_word(program, 0x8C, DATA_LAST + 1); /* CPX */
    emit(program, BYTES(0x26, 0xF7));             /* BNE */
    emit_with_word(program, LDX, 0xFF);
    emit(program, BYTES(0x33, 0xE7, 0x00, 0x09));     /* PULB; STAB 0,X; DEX */
    emit_with_word(program, 0x8C, PASS_COUNT);        /* CPX */
    emit(program, BYTES(0x26, 0xF7));                 /* BNE */
    emit_with_word(program, 0xCC, RTS << 8 | PASSES); /* LDD */
    emit(program, BYTES(0xDD, NEAR_RETURN));          /* STD */
}

static void write_program(struct program *program)
{
    program->here = ROM;
    emit(program, BYTES(RTS));
    /* SWI's handler has RTI load A into the flags. As with TAP, MAME would load the top bits. */
    put_word(program, 0xFFFA, program->here);
    emit(program, BYTES(0x30, ORAA, CC_ONES, 0xA7, 0x00, 0x53, RTI)); /* TSX; STAA 0,X; COMB */

    put_word(program, 0xFFFE, program->here);
    emit_setup(program);
    unsigned loop = program->here;
    while (program->here < CODE_LAST)
        emit_instruction(program, (uint8_t)pick(program, 0, 255));
    emit(program, BYTES(0x7A, 0, PASS_COUNT, 0x27, 3)); /* DEC; BEQ */
    emit_with_word(program, JMP, loop);
    program->stop = program->here;
    emit(program, BYTES(BRA, 0xFE));
}

/* The manual leaves V undefined after DAA. MAME clears it; mcu68 does what silicon does. */
static unsigned flags_compared(uint8_t opcode)
{
    return opcode == DAA ? 0xFF & ~FLAG_V : 0xFF;
}

/* To hold off interrupts, MAME runs the following instruction from inside these three. */
static bool counted_late(uint8_t opcode)
{
    return opcode == TAP || opcode == CLI || opcode == SEI;
}

const struct cpu cpu_6803 = {.name = "6803",
                             .part = "mc6803",
                             .image_first = ROM,
                             .image_size = 0x800,
                             .opcodes = 219,
                             .write = write_program,
                             .flags_compared = flags_compared,
                             .counted_late = counted_late};
