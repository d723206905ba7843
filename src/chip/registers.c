/* The CPU's registers, from outside. */
#include "chip/bus.h"

const char *register_name(mcu68_register name)
{
    static const char *const names[] = {"A", "B", "X", "SP", "PC", "CC"};
    return names[name];
}

static unsigned digits_of(const mcu68_chip *chip, mcu68_register name)
{
    return (unsigned)name <= MCU68_CC ? chip->family->register_digits[name] : 0;
}

int32_t mcu68_get_register(const mcu68_chip *chip, mcu68_register name)
{
    const struct registers *r = &chip->registers;
    if (digits_of(chip, name) == 0)
        return -1;
    switch (name) {
    case MCU68_A: return r->a;
    case MCU68_B: return r->b;
    case MCU68_X: return r->x;
    case MCU68_SP: return r->sp;
    case MCU68_PC: return (int32_t)r->pc;
    default: return chip->family->get_cc(r);
    }
}

void mcu68_set_register(mcu68_chip *chip, mcu68_register name, uint16_t value)
{
    struct registers *r = &chip->registers;
    chip->edits++;
    chip_forget_foresight(chip);
    value &= (uint16_t)((1U << 4 * digits_of(chip, name)) - 1);
    switch (name) {
    case MCU68_A: r->a = (uint8_t)value; break;
    case MCU68_B: r->b = (uint8_t)value; break;
    case MCU68_X: r->x = value; break;
    case MCU68_SP:
        r->sp = chip->family->possible_sp ? chip->family->possible_sp(chip, value) : value;
        break;
    case MCU68_CC: chip->family->set_cc(chip, (uint8_t)value); break;
    case MCU68_PC:
        r->pc = value & chip->address_mask;
        r->state = CPU_RUNNING;
        bus_refetch_opcode(chip);
        chip_restart_sequence(chip);
        break;
    }
}
