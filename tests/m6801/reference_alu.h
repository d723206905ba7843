/* The 6801's arithmetic, with each flag from its Boolean formula. Every function updates `cc`. */
#ifndef M6801_REFERENCE_ALU_H
#define M6801_REFERENCE_ALU_H

#include <stdbool.h>

/* An operation's width, as its sign bit. */
enum width { BYTE = 0x80, WORD = 0x8000 };

void put_flag(int *cc, int flag, bool value);

/* Sets N and Z, and clears V. */
int moved(int *cc, enum width width, int value);

/* These set N, Z, V and C; a sum of bytes sets H too. */
int sum(int *cc, enum width width, int x, int m, int carry);
int difference(int *cc, enum width width, int x, int m, int borrow);
int shifted(int *cc, enum width width, int result, bool carry);

/* The operation on two bytes that the low digit of an opcode from $80 up selects. */
int combined(int *cc, int digit, int x, int m);

/* The operation on one byte that the low digit of an opcode from $40 to $7F selects. */
int modified(int *cc, int digit, int x);

int decimal_adjusted(int *cc, int a);
bool branch_is_taken(int cc, int opcode);

#endif
