#include "m6801/reference_alu.h"

#include "m6801/bench.h"

void put_flag(int *cc, int flag, bool value)
{
    *cc = value ? *cc | flag : *cc & ~flag;
}

int moved(int *cc, enum width width, int value)
{
    value &= 2 * (int)width - 1;
    put_flag(cc, CC_N, value & (int)width);
    put_flag(cc, CC_Z, value == 0);
    put_flag(cc, CC_V, false);
    return value;
}

int sum(int *cc, enum width width, int x, int m, int carry)
{
    int r = moved(cc, width, x + m + carry);
    int carries = (x & m) | (m & ~r) | (~r & x);
    put_flag(cc, CC_V, ((x & m & ~r) | (~x & ~m & r)) & (int)width);
    put_flag(cc, CC_C, carries & (int)width);
    if (width == BYTE)
        put_flag(cc, CC_H, carries & 0x08);
    return r;
}

int difference(int *cc, enum width width, int x, int m, int borrow)
{
    int r = moved(cc, width, x - m - borrow);
    put_flag(cc, CC_V, ((x & ~m & ~r) | (~x & m & r)) & (int)width);
    put_flag(cc, CC_C, ((~x & m) | (m & r) | (r & ~x)) & (int)width);
    return r;
}

int shifted(int *cc, enum width width, int result, bool carry)
{
    int r = moved(cc, width, result);
    put_flag(cc, CC_C, carry);
    put_flag(cc, CC_V, ((*cc & CC_N) != 0) != carry);
    return r;
}

int combined(int *cc, int digit, int x, int m)
{
    int carry = *cc & CC_C;
    switch (digit) {
    case 0x0: return difference(cc, BYTE, x, m, 0);
    case 0x1: difference(cc, BYTE, x, m, 0); return x;
    case 0x2: return difference(cc, BYTE, x, m, carry);
    case 0x4: return moved(cc, BYTE, x & m);
    case 0x5: moved(cc, BYTE, x & m); return x;
    case 0x6: return moved(cc, BYTE, m);
    case 0x8: return moved(cc, BYTE, x ^ m);
    case 0x9: return sum(cc, BYTE, x, m, carry);
    case 0xA: return moved(cc, BYTE, x | m);
    default: return sum(cc, BYTE, x, m, 0);
    }
}

static int stepped(int *cc, int x, int step, int overflowing)
{
    int r = moved(cc, BYTE, x + step);
    put_flag(cc, CC_V, x == overflowing);
    return r;
}

static int with_carry(int *cc, int result, bool carry)
{
    put_flag(cc, CC_C, carry);
    return result;
}

/* Digits 1, 2, 5 and B are undefined, and follow Greg Dionne's measurements of an MC6803. */
int modified(int *cc, int digit, int x)
{
    int carry = *cc & CC_C;
    switch (digit) {
    case 0x0:
    case 0x1: return difference(cc, BYTE, 0, x, 0);
    case 0x2: return difference(cc, BYTE, 0, x, carry);
    case 0x3: return with_carry(cc, moved(cc, BYTE, ~x), true);
    case 0x4:
    case 0x5: return shifted(cc, BYTE, x >> 1, x & 1);
    case 0x6: return shifted(cc, BYTE, x >> 1 | carry << 7, x & 1);
    case 0x7: return shifted(cc, BYTE, x >> 1 | (x & 0x80), x & 1);
    case 0x8: return shifted(cc, BYTE, x << 1, x & 0x80);
    case 0x9: return shifted(cc, BYTE, x << 1 | carry, x & 0x80);
    case 0xA: return stepped(cc, x, -1, 0x80);
    case 0xB: return with_carry(cc, stepped(cc, x, -1, 0x80), x != 0);
    case 0xC: return stepped(cc, x, 1, 0x7F);
    case 0xD: return with_carry(cc, moved(cc, BYTE, x), false);
    default: return with_carry(cc, moved(cc, BYTE, 0), false);
    }
}

/* V is the overflow of adding the correction, as Dionne measured. */
int decimal_adjusted(int *cc, int a)
{
    int before = *cc;
    bool low = before & CC_H || (a & 0x0F) > 9;
    bool high = before & CC_C || a > 0x99;
    int r = sum(cc, BYTE, a, low * 0x06 + high * 0x60, 0);
    put_flag(cc, CC_H, before & CC_H);
    return with_carry(cc, r, high);
}

bool branch_is_taken(int cc, int opcode)
{
    bool c = cc & CC_C;
    bool v = cc & CC_V;
    bool z = cc & CC_Z;
    bool n = cc & CC_N;
    const bool taken[16] = {
        true,   false,  !(c || z),    c || z,      /* BRA BRN BHI BLS */
        !c,     c,      !z,           z,           /* BCC BCS BNE BEQ */
        !v,     v,      !n,           n,           /* BVC BVS BPL BMI */
        n == v, n != v, !z && n == v, z || n != v, /* BGE BLT BGT BLE */
    };
    return taken[opcode & 0x0F];
}
