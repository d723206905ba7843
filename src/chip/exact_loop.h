/* The exact copy's interpreter, and the opcode table as data. Include it after exact_bus.h and a
 * family's instructions, which define OPCODE_TABLE, fetch_opcode(), finish_instruction(),
 * run_sequence() and a do_ function for each action. */

static const struct opcode opcodes[256] = {
#define OPCODE(code, mnemonic, addressing, action, operand) [code] = {#mnemonic, addressing},
#define UNDEFINED(code, addressing, action, operand) [code] = {"", addressing},
#include OPCODE_TABLE
};

/* NOLINTNEXTLINE(readability-function-size): the opcode table supplies its size */
static ALWAYS_INLINE void run_opcode(struct cpu *cpu, uint8_t opcode)
{
    switch (opcode) {
#define UNDEFINED(code, addressing, action, operand)                                               \
    case code:                                                                                     \
        do_##action(cpu, addressing, operand);                                                     \
        break;
#define OPCODE(code, mnemonic, addressing, action, operand)                                        \
    UNDEFINED(code, addressing, action, operand)
#include OPCODE_TABLE
    }
}

static bool run_exact(mcu68_chip *chip, unsigned cycles)
{
    struct progress *progress = &chip->progress;
    struct cpu cpu = {
        chip->registers, chip, 0, progress->cycles_done, progress->cycles_done + cycles, false};
    if (progress->sequence == SEQUENCE_INSTRUCTION) {
        uint8_t opcode = fetch_opcode(&cpu);
        if (UNLIKELY(!opcodes[opcode].mnemonic[0] && !chip->run_undefined)) {
            progress->cycles_done = (uint8_t)cpu.step;
            chip->outcome = MCU68_UNDEFINED;
            return false;
        }
        run_opcode(&cpu, opcode);
        finish_instruction(&cpu);
    } else {
        run_sequence(&cpu, progress->sequence);
    }

    if (cpu.step > cpu.end_live) {
        progress->cycles_done = (uint8_t)cpu.end_live;
        return false;
    }
    chip->registers = cpu.r;
    return true;
}
