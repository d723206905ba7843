#include "opcode_map.h"

#include "support/testing.h"

/* A row here is a column of the map: the opcode's high digit. */
static const uint8_t cycles[16][16] = {
    {10, 10, 10, 10, 10, 10, 10, 10, 10, 10, 10, 10, 10, 10, 10, 10}, /* test and branch */
    {7, 7, 7, 7, 7, 7, 7, 7, 7, 7, 7, 7, 7, 7, 7, 7},                 /* set and clear */
    {4, 4, 4, 4, 4, 4, 4, 4, 4, 4, 4, 4, 4, 4, 4, 4},                 /* branch */
    {6, 0, 0, 6, 6, 0, 6, 6, 6, 6, 6, 0, 6, 6, 0, 6},                 /* modify: direct */
    {4, 0, 0, 4, 4, 0, 4, 4, 4, 4, 4, 0, 4, 4, 0, 4},                 /* A */
    {4, 0, 0, 4, 4, 0, 4, 4, 4, 4, 4, 0, 4, 4, 0, 4},                 /* X */
    {7, 0, 0, 7, 7, 0, 7, 7, 7, 7, 7, 0, 7, 7, 0, 7},                 /* 8-bit offset */
    {6, 0, 0, 6, 6, 0, 6, 6, 6, 6, 6, 0, 6, 6, 0, 6},                 /* no offset */
    {9, 6, 0, 11, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0},                /* control */
    {0, 0, 0, 0, 0, 0, 0, 2, 2, 2, 2, 2, 2, 2, 0, 2},                 /* control */
    {2, 2, 2, 2, 2, 2, 2, 0, 2, 2, 2, 2, 0, 8, 2, 0},                 /* immediate */
    {4, 4, 4, 4, 4, 4, 4, 5, 4, 4, 4, 4, 3, 7, 4, 5},                 /* direct */
    {5, 5, 5, 5, 5, 5, 5, 6, 5, 5, 5, 5, 4, 8, 5, 6},                 /* extended */
    {6, 6, 6, 6, 6, 6, 6, 7, 6, 6, 6, 6, 5, 9, 6, 7},                 /* 16-bit offset */
    {5, 5, 5, 5, 5, 5, 5, 6, 5, 5, 5, 5, 4, 8, 5, 6},                 /* 8-bit offset */
    {4, 4, 4, 4, 4, 4, 4, 5, 4, 4, 4, 4, 3, 7, 4, 5},                 /* no offset */
};

unsigned sheet_cycles(unsigned opcode)
{
    return cycles[opcode >> 4][opcode & 15];
}

unsigned sheet_length(unsigned opcode)
{
    static const uint8_t lengths[16] = {3, 2, 2, 2, 1, 1, 2, 1, 1, 1, 2, 2, 3, 3, 2, 1};
    return sheet_cycles(opcode) ? lengths[opcode >> 4] : 0;
}

uint8_t random_defined_opcode(uint64_t *seed)
{
    for (;;) {
        uint8_t opcode = (uint8_t)random_next(seed);
        if (sheet_cycles(opcode))
            return opcode;
    }
}
