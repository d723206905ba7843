#include "program.h"

enum { INCA = 0x4C }; /* on both CPUs, like BRA */

unsigned pick(struct program *program, unsigned first, unsigned last)
{
    return first + random_below(&program->seed, last - first + 1);
}

uint8_t pick_byte(struct program *program)
{
    static const uint8_t edges[] = {0x00, 0x01, 0x0F, 0x7F, 0x80, 0x99, 0xFF};
    unsigned choice = pick(program, 0, 3 * COUNT_OF(edges));
    return choice < COUNT_OF(edges) ? edges[choice] : (uint8_t)pick(program, 0, 255);
}

void fill_at_random(struct program *program, unsigned first, unsigned last)
{
    for (unsigned address = first; address <= last; address++)
        program->memory[address] = pick_byte(program);
}

void emit(struct program *program, const uint8_t *bytes, size_t size)
{
    for (size_t i = 0; i < size; i++)
        program->memory[program->here++] = bytes[i];
}

void emit_with_word(struct program *program, uint8_t opcode, unsigned word)
{
    emit(program, BYTES(opcode, (uint8_t)(word >> 8), (uint8_t)word));
}

void put_word(struct program *program, unsigned address, unsigned word)
{
    program->memory[address] = (uint8_t)(word >> 8);
    program->memory[address + 1] = (uint8_t)word;
}

void emit_branch(struct program *program, const uint8_t *head, size_t size)
{
    bool backwards = pick(program, 0, 1);
    if (backwards)
        emit(program, BYTES(BRA, 2, BRA, (uint8_t)(size + 2)));
    emit(program, head, size);
    emit(program, BYTES(backwards ? (uint8_t)(256 - 3 - size) : 1, INCA));
}

unsigned begin_subroutine(struct program *program, uint8_t bsr)
{
    emit(program, BYTES(bsr, 2, BRA, 0));
    return program->here;
}

void end_subroutine(struct program *program, unsigned start)
{
    program->memory[start - 1] = (uint8_t)(program->here - start);
}
