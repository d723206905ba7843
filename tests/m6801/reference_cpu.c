/* The sheet's table misprints the second push of JSR direct and of PSHX as going to SP + 1. The
 * undefined opcodes follow Greg Dionne's measurements of an MC6803. */
#include "m6801/reference_cpu.h"

#include "m6801/reference_alu.h"

enum addressing { IMMEDIATE, DIRECT, INDEXED, EXTENDED };

static const uint8_t *bytes;
static struct prediction *result;
static struct cpu_state cpu;

/* ---- Bus cycles ------------------------------------------------------------------------------ */

static int read_byte(int address)
{
    address &= 0xFFFF;
    int data = bytes[address];
    for (int i = 0; i < result->length; i++)
        if (result->cycles[i].address == address)
            data = result->cycles[i].data;
    result->cycles[result->length++] = (struct bus_cycle){address, data, false};
    return data;
}

static void write_byte(int address, int data)
{
    result->cycles[result->length++] = (struct bus_cycle){address & 0xFFFF, data & 0xFF, true};
}

static int read_word(int address)
{
    int high = read_byte(address);
    return high << 8 | read_byte(address + 1);
}

static void idle(int cycles)
{
    while (cycles-- > 0)
        read_byte(0xFFFF);
}

static int fetch(void)
{
    return read_byte(cpu.pc++);
}

static void push(int data)
{
    write_byte(cpu.sp--, data);
}

static void push_word(int data)
{
    push(data);
    push(data >> 8);
}

static int pull(void)
{
    return read_byte(++cpu.sp);
}

static int pull_word(void)
{
    int high = pull();
    return high << 8 | pull();
}

/* The cycles between the opcode and the operand. `size` counts for an immediate operand. */
static int operand_address(int opcode, int size)
{
    enum addressing addressing = (enum addressing)(opcode >> 4 & 3);
    if (addressing == IMMEDIATE) {
        cpu.pc += size;
        return cpu.pc - size;
    }
    int first = fetch();
    if (addressing == INDEXED) {
        idle(1);
        return cpu.x + first;
    }
    return addressing == DIRECT ? first : first << 8 | fetch();
}

static int branch_target(void)
{
    int offset = (fetch() ^ 0x80) - 0x80;
    idle(1);
    return cpu.pc + offset;
}

static int get_d(void)
{
    return cpu.a << 8 | cpu.b;
}

static void set_d(int value)
{
    cpu.a = value >> 8;
    cpu.b = value & 0xFF;
}

/* ---- $00 to $1F ------------------------------------------------------------------------------ */

static void step_index(int step)
{
    cpu.x = (cpu.x + step) & 0xFFFF;
    put_flag(&cpu.cc, CC_Z, cpu.x == 0);
    idle(1);
}

static void shift_d(int value, bool carry)
{
    set_d(shifted(&cpu.cc, WORD, value, carry));
    idle(1);
}

static void execute_row_0(int opcode)
{
    switch (opcode) {
    case 0x00: cpu.b = 0; break;
    case 0x01: break;
    case 0x02: cpu.a = (cpu.cc & CC_C) * 0xFF; break;
    case 0x03: cpu.a = 0xFF; break;
    case 0x04: shift_d(get_d() >> 1, cpu.b & 1); break;
    case 0x05: shift_d(get_d() << 1, cpu.a & 0x80); break;
    case 0x06: cpu.cc = cpu.a | 0xC0; break;
    case 0x07: cpu.a = cpu.cc; break;
    case 0x08: step_index(1); break;
    case 0x09: step_index(-1); break;
    case 0x0A:
    case 0x0B: put_flag(&cpu.cc, CC_V, opcode & 1); break;
    case 0x0C:
    case 0x0D: put_flag(&cpu.cc, CC_C, opcode & 1); break;
    default: put_flag(&cpu.cc, CC_I, opcode & 1); break;
    }
}

static void execute_row_1(int opcode)
{
    enum { DECREMENT = 0xA, DECREMENT_WITH_CARRY = 0xB };
    int kept = cpu.cc & (CC_H | CC_C);
    switch (opcode) {
    case 0x10:
    case 0x11:
    case 0x12: cpu.a = combined(&cpu.cc, opcode & 0x0F, cpu.a, cpu.b); break;
    case 0x13: cpu.a = difference(&cpu.cc, BYTE, cpu.a, cpu.b, 1); break;
    case 0x14:
    case 0x1C: cpu.b = modified(&cpu.cc, DECREMENT, cpu.a); break;
    case 0x15: cpu.a = modified(&cpu.cc, DECREMENT, cpu.b); break;
    case 0x16:
    case 0x1E: cpu.b = moved(&cpu.cc, BYTE, cpu.a); break;
    case 0x17: cpu.a = moved(&cpu.cc, BYTE, cpu.b); break;
    case 0x19: cpu.a = decimal_adjusted(&cpu.cc, cpu.a); break;
    case 0x1B: cpu.a = sum(&cpu.cc, BYTE, cpu.a, cpu.b, 0); break;
    case 0x1D: cpu.a = modified(&cpu.cc, DECREMENT_WITH_CARRY, cpu.b); break;
    case 0x1F:
        cpu.a = moved(&cpu.cc, BYTE, cpu.b);
        cpu.cc |= CC_C;
        break;
    default: cpu.a = sum(&cpu.cc, BYTE, cpu.a, cpu.b, 0); cpu.cc = (cpu.cc & ~(CC_H | CC_C)) | kept;
    }
}

/* ---- $30 to $3F ------------------------------------------------------------------------------ */

static void pull_registers(void)
{
    cpu.cc = pull() | 0xC0;
    cpu.b = pull();
    cpu.a = pull();
    cpu.x = pull_word();
    cpu.pc = pull_word();
}

static void execute_pull(int opcode)
{
    read_byte(cpu.sp);
    switch (opcode) {
    case 0x30: cpu.x = cpu.sp + 1; break;
    case 0x31: cpu.sp++; break;
    case 0x32: cpu.a = pull(); break;
    case 0x33: cpu.b = pull(); break;
    case 0x34: cpu.sp--; break;
    case 0x38: cpu.x = pull_word(); break;
    case 0x39: cpu.pc = pull_word(); break;
    default: pull_registers();
    }
}

static void execute_wai_or_swi(int opcode)
{
    push_word(cpu.pc);
    push_word(cpu.x);
    push(cpu.a);
    push(cpu.b);
    push(cpu.cc);
    read_byte(cpu.sp);
    if (opcode == SWI) {
        cpu.cc |= CC_I;
        cpu.pc = read_word(SWI_VECTOR);
    }
    while (opcode == WAI && result->length < FOLLOWED_CYCLES)
        read_byte(cpu.sp);
}

static void execute_row_3(int opcode)
{
    switch (opcode) {
    case 0x35:
        cpu.sp = cpu.x - 1;
        idle(1);
        break;
    case 0x36: push(cpu.a); break;
    case 0x37: push(cpu.b); break;
    case 0x3A:
        cpu.x += cpu.b;
        idle(1);
        break;
    case 0x3C: push_word(cpu.x); break;
    case MUL:
        set_d(cpu.a * cpu.b);
        put_flag(&cpu.cc, CC_C, cpu.b & 0x80);
        idle(8);
        break;
    case WAI:
    case SWI: execute_wai_or_swi(opcode); break;
    default: execute_pull(opcode);
    }
}

/* ---- $40 to $7F ------------------------------------------------------------------------------ */

static void modify_accumulator(int digit, int *accumulator)
{
    int value = modified(&cpu.cc, digit, *accumulator);
    if (digit != 0x1)
        *accumulator = value;
}

/* That $65 and $75 end in an idle cycle, like TST, is the emulator's convention. */
static void modify_memory(int digit, int address)
{
    int value = modified(&cpu.cc, digit, read_byte(address));
    idle(1);
    if (digit == 0xD || digit == 0x5)
        idle(1);
    else
        write_byte(address, digit == 0x1 ? 0xFF : value);
}

/* The sheets give no rate for $4E and $5E; by convention PC counts once a cycle. */
static void count_for_ever(void)
{
    while (result->length < FOLLOWED_CYCLES)
        fetch();
}

/* ---- $80 to $FF ------------------------------------------------------------------------------ */

static void call(int target)
{
    read_byte(target);
    push_word(cpu.pc);
    cpu.pc = target;
}

static int load_word(int opcode)
{
    return moved(&cpu.cc, WORD, read_word(operand_address(opcode, 2)));
}

static int arithmetic_operand(int opcode)
{
    int value = read_word(operand_address(opcode, 2));
    idle(1);
    return value;
}

/* $8F was not measured, and is taken to be like $CD and $CF. */
static void store(int opcode, enum width width, int value)
{
    int address = operand_address(opcode, width == WORD ? 2 : 1);
    bool immediate = (opcode & 0x30) == 0;
    if (immediate)
        read_byte(address);
    else
        write_byte(address, width == WORD ? value >> 8 : value);
    if (width == WORD)
        write_byte(address + 1, value);
    moved(&cpu.cc, width, immediate ? -1 : value);
}

static void execute_with_operand(int opcode)
{
    int *accumulator = opcode & 0x40 ? &cpu.b : &cpu.a;
    switch (opcode & 0xCF) {
    case 0x83: set_d(difference(&cpu.cc, WORD, get_d(), arithmetic_operand(opcode), 0)); break;
    case 0xC3: set_d(sum(&cpu.cc, WORD, get_d(), arithmetic_operand(opcode), 0)); break;
    case 0x8C: difference(&cpu.cc, WORD, cpu.x, arithmetic_operand(opcode), 0); break;
    case 0x8D: call(opcode == 0x8D ? branch_target() : operand_address(opcode, 0)); break;
    case 0xCC: set_d(load_word(opcode)); break;
    case 0x8E: cpu.sp = load_word(opcode); break;
    case 0xCE: cpu.x = load_word(opcode); break;
    case 0x87:
    case 0xC7: store(opcode, BYTE, *accumulator); break;
    case 0xCD: store(opcode, WORD, get_d()); break;
    case 0x8F: store(opcode, WORD, cpu.sp); break;
    case 0xCF: store(opcode, WORD, cpu.x); break;
    default:
        *accumulator =
            combined(&cpu.cc, opcode & 0x0F, *accumulator, read_byte(operand_address(opcode, 1)));
    }
}

/* ---- Any opcode ------------------------------------------------------------------------------ */

static void execute_implied(int opcode)
{
    read_byte(cpu.pc);
    switch (opcode >> 4) {
    case 0x0: execute_row_0(opcode); break;
    case 0x1: execute_row_1(opcode); break;
    case 0x3: execute_row_3(opcode); break;
    default: modify_accumulator(opcode & 0x0F, opcode & 0x10 ? &cpu.b : &cpu.a);
    }
}

static void execute(int opcode)
{
    if (opcode >= 0x80) {
        execute_with_operand(opcode);
    } else if (opcode == 0x6E || opcode == JMP) {
        cpu.pc = operand_address(opcode, 0);
    } else if (opcode >= 0x60) {
        modify_memory(opcode & 0x0F, operand_address(opcode, 0));
    } else if (opcode == 0x4E || opcode == 0x5E) {
        count_for_ever();
    } else if (opcode >> 4 == 0x2) {
        int target = branch_target();
        cpu.pc = branch_is_taken(cpu.cc, opcode) ? target : cpu.pc;
    } else {
        execute_implied(opcode);
    }
}

void predict(const uint8_t *memory, struct cpu_state before, struct prediction *prediction)
{
    bytes = memory;
    result = prediction;
    result->length = 0;
    cpu = before;
    cpu.cc |= 0xC0;
    execute(fetch());
    cpu.x &= 0xFFFF;
    cpu.sp &= 0xFFFF;
    cpu.pc &= 0xFFFF;
    result->after = cpu;
}
