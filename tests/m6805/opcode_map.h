/* Table 14 of the HD68P05W0's data sheet. */
#ifndef M6805_OPCODE_MAP_H
#define M6805_OPCODE_MAP_H

#include <stdint.h>

/* Both are 0 for an undefined opcode. */
unsigned sheet_cycles(unsigned opcode);
unsigned sheet_length(unsigned opcode);

uint8_t random_defined_opcode(uint64_t *seed);

#endif
