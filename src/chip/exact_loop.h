/* The exact copy's interpreter, and the opcode table as data. Include it after exact_bus.h and a
 * family's instructions, which define OPCODE_TABLE, fetch_opcode(), finish_instruction(),
 * run_sequence() and a do_ function for each action. */

static const struct opcode opcodes[256] = {
#define OPCODE(code, mnemonic, addressing, action, operand) [code] = {#mnemonic, addressing},
#define UNDEFINED(code, addressing, action, operand) [code] = {"", addressing},
#include OPCODE_TABLE
};

/* False if it is undefined, and must not run. */
/* NOLINTNEXTLINE(readability-function-*): the opcode table supplies its size */
static ALWAYS_INLINE bool run_opcode(struct cpu *cpu, uint8_t opcode)
{
    switch (opcode) {
#define OPCODE(code, mnemonic, addressing, action, operand)                                        \
    case code:                                                                                     \
        do_##action(cpu, addressing, operand);                                                     \
        break;
#define UNDEFINED(code, addressing, action, operand)                                               \
    case code:                                                                                     \
        if (!cpu->chip->run_undefined)                                                             \
            return false;                                                                          \
        do_##action(cpu, addressing, operand);                                                     \
        break;
#include OPCODE_TABLE
    }
    finish_instruction(cpu);
    return true;
}

static bool run_exact(mcu68_chip *chip, unsigned cycles)
{
    struct progress *progress = &chip->progress;
    unsigned end = progress->cycles_done + cycles;
    struct cpu cpu = {chip->registers,
                      chip,
                      .first_live = progress->cycles_done,
                      .end_live = end,
                      .foreseen = end,
                      .horizon = chip->every_cycle_watched ? 0 : LONGEST_SEQUENCE};
    if (progress->sequence != SEQUENCE_INSTRUCTION) {
        run_sequence(&cpu, progress->sequence);
    } else if (!run_opcode(&cpu, fetch_opcode(&cpu))) {
        progress->cycles_done = (uint8_t)cpu.step;
        chip->outcome = MCU68_UNDEFINED;
        return false;
    }

    if (cpu.step > cpu.end_live) {
        progress->cycles_done = (uint8_t)cpu.end_live;
        progress->cycles_foreseen = (uint8_t)earlier(cpu.foreseen, cpu.horizon);
        progress->end_foreseen = progress->cycles_foreseen == cpu.step;
        progress->registers_at_end = cpu.r;
        return false;
    }
    chip->registers = cpu.r;
    return true;
}
