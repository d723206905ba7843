#include "reference_cpu.h"

#include "opcode_map.h"

enum { ADDRESS_BITS = 0x1FFF, IDLE_ADDRESS = 0x7F };

/* ---- The bus --------------------------------------------------------------------------------- */

static uint8_t read_byte(struct reference *cpu, unsigned address)
{
    address &= ADDRESS_BITS;
    uint8_t data = cpu->memory[address];
    for (unsigned i = 0; i < cpu->log.count; i++)
        if (cpu->log.cycles[i].write && cpu->log.cycles[i].address == address &&
            address < ROM_FIRST)
            data = cpu->log.cycles[i].data;
    if (address == TDR2)
        data = (uint8_t)(cpu->first_cycle + cpu->log.count);
    cpu->met_other_register |= address < RAM_FIRST && address != TDR2;
    cpu->log.cycles[cpu->log.count++] = (struct bus_cycle){(uint16_t)address, data, false};
    return data;
}

/* The product's choice: of several reads of one operand, the first counts. */
static uint8_t read_times(struct reference *cpu, unsigned address, int times)
{
    uint8_t first = read_byte(cpu, address);
    while (--times > 0)
        read_byte(cpu, address);
    return first;
}

static void write_byte(struct reference *cpu, unsigned address, unsigned data)
{
    cpu->met_other_register |= address < RAM_FIRST;
    cpu->log.cycles[cpu->log.count++] = (struct bus_cycle){(uint16_t)address, (uint8_t)data, true};
}

/* SP's top seven bits are 0000001. */
static uint16_t in_stack(unsigned address)
{
    return 0x40 | (address & 0x3F);
}

static void push(struct reference *cpu, unsigned data)
{
    write_byte(cpu, cpu->sp, data);
    cpu->sp = in_stack(cpu->sp - 1U);
}

static uint8_t pull(struct reference *cpu)
{
    cpu->sp = in_stack(cpu->sp + 1U);
    return read_byte(cpu, cpu->sp);
}

static void push_pc(struct reference *cpu)
{
    push(cpu, cpu->pc);
    push(cpu, 0xE0U | cpu->pc >> 8);
}

static void pull_pc(struct reference *cpu)
{
    unsigned high = pull(cpu);
    cpu->pc = (high << 8 | pull(cpu)) & ADDRESS_BITS;
    read_byte(cpu, in_stack(cpu->sp + 1U));
}

/* ---- Arithmetic ------------------------------------------------------------------------------ */

static void set_flag(struct reference *cpu, unsigned flag, bool set)
{
    cpu->cc = (uint8_t)(set ? cpu->cc | flag : cpu->cc & ~flag);
}

static uint8_t tested(struct reference *cpu, int value)
{
    uint8_t byte = (uint8_t)value;
    set_flag(cpu, CC_N, byte >= 0x80);
    set_flag(cpu, CC_Z, byte == 0);
    return byte;
}

static uint8_t with_carry(struct reference *cpu, int value, bool carry)
{
    set_flag(cpu, CC_C, carry);
    return tested(cpu, value);
}

static uint8_t sum(struct reference *cpu, int operand, int carry)
{
    set_flag(cpu, CC_H, cpu->a % 16 + operand % 16 + carry > 15);
    return with_carry(cpu, cpu->a + operand + carry, cpu->a + operand + carry > 255);
}

static uint8_t difference(struct reference *cpu, int from, int taken)
{
    return with_carry(cpu, from - taken, taken > from);
}

static void combine(struct reference *cpu, unsigned row, uint8_t operand)
{
    int carry = cpu->cc & CC_C;
    switch (row) {
    case 0x0: cpu->a = difference(cpu, cpu->a, operand); break;         /* SUB */
    case 0x1: difference(cpu, cpu->a, operand); break;                  /* CMP */
    case 0x2: cpu->a = difference(cpu, cpu->a, operand + carry); break; /* SBC */
    case 0x3: difference(cpu, cpu->x, operand); break;                  /* CPX */
    case 0x4: cpu->a = tested(cpu, cpu->a & operand); break;            /* AND */
    case 0x5: tested(cpu, cpu->a & operand); break;                     /* BIT */
    case 0x6: cpu->a = tested(cpu, operand); break;                     /* LDA */
    case 0x8: cpu->a = tested(cpu, cpu->a ^ operand); break;            /* EOR */
    case 0x9: cpu->a = sum(cpu, operand, carry); break;                 /* ADC */
    case 0xA: cpu->a = tested(cpu, cpu->a | operand); break;            /* ORA */
    case 0xB: cpu->a = sum(cpu, operand, 0); break;                     /* ADD */
    default: cpu->x = tested(cpu, operand); break;                      /* LDX */
    }
}

static uint8_t modified(struct reference *cpu, unsigned row, uint8_t value)
{
    int carry = cpu->cc & CC_C;
    switch (row) {
    case 0x0: return difference(cpu, 0, value);                              /* NEG */
    case 0x3: return with_carry(cpu, 255 - value, true);                     /* COM */
    case 0x4: return with_carry(cpu, value / 2, value % 2);                  /* LSR */
    case 0x6: return with_carry(cpu, value / 2 + 128 * carry, value % 2);    /* ROR */
    case 0x7: return with_carry(cpu, value / 2 + (value & 0x80), value % 2); /* ASR */
    case 0x8: return with_carry(cpu, value * 2, value >= 128);               /* LSL */
    case 0x9: return with_carry(cpu, value * 2 + carry, value >= 128);       /* ROL */
    case 0xA: return tested(cpu, value - 1);                                 /* DEC */
    case 0xC: return tested(cpu, value + 1);                                 /* INC */
    case 0xD: return tested(cpu, value);                                     /* TST */
    default: return tested(cpu, 0);                                          /* CLR */
    }
}

/* ---- Instructions, each from its third cycle on, with PC already past it --------------------- */

static unsigned operand_address(struct reference *cpu, unsigned column, unsigned second)
{
    if (column == 0xC || column == 0xD) {
        unsigned base = second << 8 | read_byte(cpu, cpu->pc - 1U);
        /* The manual leaves this read's high byte open. The product takes the operand's. */
        read_times(cpu, base | 0xFF, column == 0xD ? 2 : 1);
        return (base + (column == 0xD ? cpu->x : 0)) & ADDRESS_BITS;
    }
    bool has_offset = column == 0x6 || column == 0xE;
    read_times(cpu, IDLE_ADDRESS, has_offset ? 2 : 1);
    if (column == 0x7 || column == 0xF)
        return cpu->x;
    return second + (has_offset ? cpu->x : 0);
}

static uint16_t branch_target(struct reference *cpu, uint8_t offset)
{
    read_times(cpu, cpu->pc, 2);
    return (cpu->pc + offset - (offset >= 0x80 ? 0x100 : 0)) & ADDRESS_BITS;
}

static void branch(struct reference *cpu, unsigned row, uint8_t offset)
{
    /* BRN, BLS, BCS, BEQ, BHCS, BMI, BMS; then BIH. Each even opcode is the opposite. */
    static const uint8_t flags[] = {0, CC_C | CC_Z, CC_C, CC_Z, CC_H, CC_N, CC_I};
    bool odd_one_branches = row >= 0xE ? cpu->int1_high : cpu->cc & flags[row / 2];
    uint16_t target = branch_target(cpu, offset);
    if (odd_one_branches == row % 2)
        cpu->pc = target;
}

static void test_and_branch(struct reference *cpu, unsigned row, unsigned address)
{
    bool set = read_times(cpu, address, 4) >> row / 2 & 1;
    uint16_t target = branch_target(cpu, read_byte(cpu, cpu->pc - 1U));
    set_flag(cpu, CC_C, set);
    if (set != row % 2)
        cpu->pc = target;
}

static void set_or_clear(struct reference *cpu, unsigned row, unsigned address)
{
    unsigned value = read_times(cpu, address, 3);
    unsigned bit = 1U << row / 2;
    write_byte(cpu, address, row % 2 ? value & ~bit : value | bit);
}

static void modify_memory(struct reference *cpu, unsigned row, unsigned address)
{
    uint8_t result = modified(cpu, row, read_times(cpu, address, 2));
    if (row == 0xD)
        read_byte(cpu, address);
    else
        write_byte(cpu, address, result);
}

static void modify_register(struct reference *cpu, unsigned row, uint8_t *value)
{
    read_times(cpu, cpu->pc + 1U, 2);
    *value = modified(cpu, row, *value);
}

static void call(struct reference *cpu, unsigned target)
{
    read_byte(cpu, target);
    push_pc(cpu);
    read_byte(cpu, cpu->sp);
    cpu->pc = (uint16_t)target;
}

static void use_memory(struct reference *cpu, unsigned row, unsigned address)
{
    if (row == 0xC) {
        cpu->pc = (uint16_t)address;
    } else if (row == 0xD) {
        call(cpu, address);
    } else if (row == 0x7 || row == 0xF) {
        read_byte(cpu, address);
        write_byte(cpu, address, tested(cpu, row == 0x7 ? cpu->a : cpu->x));
    } else {
        combine(cpu, row, read_byte(cpu, address));
    }
}

static void software_interrupt(struct reference *cpu)
{
    push_pc(cpu);
    push(cpu, cpu->x);
    push(cpu, cpu->a);
    push(cpu, cpu->cc);
    read_byte(cpu, cpu->sp);
    unsigned high = read_byte(cpu, 0x1FFC);
    cpu->pc = (high << 8 | read_byte(cpu, 0x1FFD)) & ADDRESS_BITS;
    read_byte(cpu, cpu->pc);
    set_flag(cpu, CC_I, true);
}

static void return_from(struct reference *cpu, bool interrupt)
{
    read_byte(cpu, cpu->sp);
    if (interrupt) {
        cpu->cc = pull(cpu) | CC_ONES;
        cpu->a = pull(cpu);
        cpu->x = pull(cpu);
    }
    pull_pc(cpu);
}

static void control(struct reference *cpu, unsigned opcode)
{
    switch (opcode) {
    case 0x80: return_from(cpu, true); break;
    case 0x81: return_from(cpu, false); break;
    case 0x83: software_interrupt(cpu); break;
    case 0x97: cpu->x = cpu->a; break;
    case 0x98: set_flag(cpu, CC_C, false); break;
    case 0x99: set_flag(cpu, CC_C, true); break;
    case 0x9A: set_flag(cpu, CC_I, false); break;
    case 0x9B: set_flag(cpu, CC_I, true); break;
    case 0x9C: cpu->sp = 0x7F; break;
    case 0x9F: cpu->a = cpu->x; break;
    default: break; /* NOP */
    }
}

void reference_step(struct reference *cpu)
{
    cpu->log.count = 0;
    cpu->met_other_register = false;
    uint8_t opcode = read_byte(cpu, cpu->pc);
    uint8_t second = read_byte(cpu, cpu->pc + 1U);
    unsigned column = opcode >> 4;
    unsigned row = opcode & 15U;
    cpu->pc = (cpu->pc + sheet_length(opcode)) & ADDRESS_BITS;
    switch (column) {
    case 0x0: test_and_branch(cpu, row, operand_address(cpu, column, second)); break;
    case 0x1: set_or_clear(cpu, row, operand_address(cpu, column, second)); break;
    case 0x2: branch(cpu, row, second); break;
    case 0x4: modify_register(cpu, row, &cpu->a); break;
    case 0x5: modify_register(cpu, row, &cpu->x); break;
    case 0x3:
    case 0x6:
    case 0x7: modify_memory(cpu, row, operand_address(cpu, column, second)); break;
    case 0x8:
    case 0x9: control(cpu, opcode); break;
    case 0xA:
        if (row == 0xD)
            call(cpu, branch_target(cpu, second));
        else
            combine(cpu, row, second);
        break;
    default: use_memory(cpu, row, operand_address(cpu, column, second)); break;
    }
}
