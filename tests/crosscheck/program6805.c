/* Programs for both MAME's MC68705R3 and an HD68P05W0.
 *
 * The 68705 has a 12-bit PC and a stack of only $60-$7F. So addresses stay below $1000, calls nest
 * two deep at most, and the stack is never read as data, where PC's unused bits would show.
 */
#include "program.h"

#include "m6805/opcode_map.h"

enum {
    DATA_FIRST = 0x20,
    DATA_LAST = 0x5E,
    PASS_COUNT = 0x5F,
    STACKED_CC = 0x7B,
    CONSTANTS = 0x80,
    NEAR_RETURNS = 0xF0, /* RTS instructions that short addresses can reach */
    FAR_RETURNS = 0x1E0,
    CODE = 0x200,
    CODE_LAST = 0xEC0
};

enum { RTI = 0x80, RTS = 0x81, BSR = 0xAD, LDX = 0xAE, JMP = 0xCC };

/* The instruction, after an LDX if it needs one to reach `address`. */
static void emit_reaching(struct program *program, uint8_t opcode, unsigned address)
{
    unsigned column = opcode >> 4;
    unsigned most = address < 0xFF ? address : 0xFF;
    if (column == 0x6 || column == 0xE) {
        unsigned x = pick(program, address - most, most);
        emit(program, BYTES(LDX, (uint8_t)x, opcode, (uint8_t)(address - x)));
    } else if (column == 0x7 || column == 0xF) {
        emit(program, BYTES(LDX, (uint8_t)address, opcode));
    } else if (column == 0xD) {
        unsigned x = pick(program, 0, most);
        emit(program, BYTES(LDX, (uint8_t)x));
        emit_with_word(program, opcode, address - x);
    } else if (column == 0xC) {
        emit_with_word(program, opcode, address);
    } else {
        emit(program, BYTES(opcode, (uint8_t)address));
    }
}

static bool reaches_far(uint8_t opcode)
{
    return opcode >= 0xC0 && opcode < 0xF0;
}

/* A jump goes to an RTS, so it is made from inside a subroutine. */
static void emit_jump_or_call(struct program *program, uint8_t opcode)
{
    unsigned target = reaches_far(opcode) && pick(program, 0, 1) ? FAR_RETURNS : NEAR_RETURNS;
    unsigned start = begin_subroutine(program, BSR);
    emit_reaching(program, opcode, target + pick(program, 0, 15));
    emit(program, BYTES(RTS));
    end_subroutine(program, start);
}

static unsigned pick_operand(struct program *program, uint8_t opcode)
{
    bool only_reads = opcode >= 0xB0 && (opcode & 7) != 7;
    if (only_reads && pick(program, 0, 2) == 0)
        return pick(program, CONSTANTS, reaches_far(opcode) ? 0x1FE : 0xFF);
    return pick(program, DATA_FIRST, DATA_LAST);
}

static void emit_instruction(struct program *program, uint8_t opcode)
{
    unsigned column = opcode >> 4;
    unsigned row = opcode & 15U;
    if (opcode == RTI || opcode == RTS || opcode == BSR)
        return; /* they come with SWI and the jumps */
    if (column == 0x0)
        emit_branch(program, BYTES(opcode, (uint8_t)pick_operand(program, opcode)));
    else if (column == 0x2)
        emit_branch(program, BYTES(opcode));
    else if (column == 0xA)
        emit(program, BYTES(opcode, pick_byte(program)));
    else if (column == 0x4 || column == 0x5 || column == 0x8 || column == 0x9)
        emit(program, BYTES(opcode));
    else if (column >= 0xB && (row == 0xC || row == 0xD))
        emit_jump_or_call(program, opcode);
    else
        emit_reaching(program, opcode, pick_operand(program, opcode));
}

static void write_program(struct program *program)
{
    fill_at_random(program, CONSTANTS, CODE - 1);
    memset(&program->memory[NEAR_RETURNS], RTS, 16);
    memset(&program->memory[FAR_RETURNS], RTS, 16);
    program->here = CODE;
    put_word(program, 0xFFE, program->here);
    emit(program, BYTES(LDX, DATA_LAST, 0xE6, CONSTANTS, 0xF7)); /* LDA CONSTANTS,X; STA ,X */
    emit(program, BYTES(0x5A, 0xA3, DATA_FIRST, 0x24, 0xF8));    /* DECX; CPX; BCC */
    emit(program, BYTES(0xA6, PASSES, 0xB7, PASS_COUNT));        /* LDA; STA */

    unsigned loop = program->here;
    while (program->here < CODE_LAST)
        emit_instruction(program, random_defined_opcode(&program->seed));
    emit(program, BYTES(0x3A, PASS_COUNT, 0x27, 3)); /* DEC; BEQ */
    emit_with_word(program, JMP, loop);
    program->stop = program->here;
    emit(program, BYTES(BRA, 0xFE));

    /* SWI's handler has RTI load A into the flags. */
    put_word(program, 0xFFC, program->here);
    emit(program, BYTES(0xB7, STACKED_CC, 0x43, 0x53, RTI)); /* STA; COMA; COMX */
}

/* CC has five bits. mcu68 shows the others as ones, and MAME as they were last loaded. */
static unsigned flags_compared(uint8_t opcode)
{
    (void)opcode;
    return 0x1F;
}

const struct cpu cpu_6805 = {.name = "6805",
                             .part = "hd68p05w0",
                             .image_size = 0x1000,
                             .opcodes = 207,
                             .write = write_program,
                             .grounded = "INT1", /* so BIL always branches and BIH never does */
                             .flags_compared = flags_compared};
