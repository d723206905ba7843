/* The two halves of ./run:
 *
 *     crosscheck write CPU SEED IMAGE    writes a random program, and prints where it stops
 *     crosscheck compare CPU TRACE...    checks MAME's traces of the programs with seeds 1, 2, ...
 */
#include "program.h"

/* What bench/mame-trace.lua writes before an instruction. -1 is a register that the CPU lacks. */
struct state {
    long cycles;
    long registers[MCU68_CC + 1];
};

struct tally {
    unsigned long instructions;
    bool opcodes[256];
};

static struct program program;

static _Noreturn void give_up(const char *subject, const char *reason)
{
    fprintf(stderr, "crosscheck: %s: %s\n", subject, reason);
    exit(1);
}

static void generate(const struct cpu *cpu, uint64_t seed)
{
    memset(&program, 0, sizeof program);
    program.seed = seed;
    cpu->write(&program);
}

static void write_image(const struct cpu *cpu, uint64_t seed, const char *path)
{
    generate(cpu, seed);
    FILE *file = fopen(path, "wb");
    if (!file || fwrite(&program.memory[cpu->image_first], cpu->image_size, 1, file) != 1 ||
        fclose(file) != 0)
        give_up(path, "cannot be written");
    printf("%X\n", program.stop);
}

static long hex_after(const char *line, const char *label)
{
    const char *found = strstr(line, label);
    return found ? strtol(found + strlen(label), NULL, 16) : -1;
}

/* PC follows the two digits of CC. */
static struct state parse(const char *line)
{
    const char *cc = strstr(line, " CC=");
    if (!cc || strlen(cc) < 8)
        give_up("this is no line of a trace", line);
    return (struct state){strtol(line, NULL, 10),
                          {hex_after(line, " A="), hex_after(line, " B="), hex_after(line, " X="),
                           hex_after(line, " SP="), hex_after(cc + 1, " "), hex_after(cc, "=")}};
}

/* So that the edge asks for no interrupt. */
static void ground_during_reset(mcu68_chip *chip, const char *pin)
{
    drive(chip, "RES", 0);
    drive(chip, pin, 0);
    mcu68_run(chip, 10);
    drive(chip, "RES", 1);
}

/* Reset leaves most registers undefined, so they start as MAME's. It ends at the first fetch. */
static mcu68_chip *start_chip(const struct cpu *cpu, const struct state *first)
{
    mcu68_error error;
    mcu68_chip *chip = mcu68_create(cpu->part, &error);
    unsigned from = cpu->image_first ? cpu->image_first : 0x80; /* a 6805's ROM starts there */
    unsigned size = cpu->image_first + cpu->image_size - from;
    if (!chip || !mcu68_fill_with_ram(chip, &error) ||
        !mcu68_load(chip, &program.memory[from], size, (int32_t)from, &error))
        give_up(cpu->part, error.message);
    if (cpu->grounded)
        ground_during_reset(chip, cpu->grounded);
    mcu68_set_breakpoint(chip, (uint16_t)first->registers[MCU68_PC], true);
    if (mcu68_run(chip, 100) != MCU68_BREAKPOINT)
        give_up(cpu->part, "reset leads to another address than in MAME");
    mcu68_set_breakpoint(chip, (uint16_t)first->registers[MCU68_PC], false);
    for (mcu68_register name = MCU68_A; name <= MCU68_CC; name++)
        mcu68_set_register(chip, name, (uint16_t)first->registers[name]);
    return chip;
}

static struct state state_of(const mcu68_chip *chip, uint64_t start)
{
    struct state state = {.cycles = (long)(mcu68_cycles(chip) - start)};
    for (mcu68_register name = MCU68_A; name <= MCU68_CC; name++)
        state.registers[name] = mcu68_get_register(chip, name);
    return state;
}

static bool agree(const struct cpu *cpu, uint8_t opcode, struct state ours, struct state theirs)
{
    ours.registers[MCU68_CC] &= cpu->flags_compared(opcode);
    theirs.registers[MCU68_CC] &= cpu->flags_compared(opcode);
    return memcmp(&ours, &theirs, sizeof ours) == 0;
}

static _Noreturn void report(uint64_t seed, uint8_t opcode, const char *line, struct state ours)
{
    static const char *const names[] = {"A", "B", "X", "SP", "PC", "CC"};
    fprintf(stderr, "crosscheck: program %lu differs after opcode $%02X\nMAME:  %smcu68: %ld",
            (unsigned long)seed, opcode, line, ours.cycles);
    for (mcu68_register name = MCU68_A; name <= MCU68_CC; name++)
        if (ours.registers[name] >= 0)
            fprintf(stderr, " %s=%02lX", names[name], (unsigned long)ours.registers[name]);
    fputc('\n', stderr);
    exit(1);
}

/* A breakpoint where MAME went next keeps mcu68 on its fast path. Odd seeds take the exact one. */
static void step(mcu68_chip *chip, bool exact, const struct state *next)
{
    uint16_t address = (uint16_t)next->registers[MCU68_PC];
    mcu68_set_breakpoint(chip, address, true);
    mcu68_run(chip, exact ? 15 : 100);
    mcu68_set_breakpoint(chip, address, false);
}

static void compare_trace(const struct cpu *cpu, uint64_t seed, const char *path,
                          struct tally *tally)
{
    char line[256];
    FILE *trace = fopen(path, "r");
    if (!trace || !fgets(line, sizeof line, trace))
        give_up(path, "MAME wrote no trace");
    generate(cpu, seed);
    struct state theirs = parse(line);
    mcu68_chip *chip = start_chip(cpu, &theirs);
    uint64_t start = mcu68_cycles(chip) - (uint64_t)theirs.cycles;
    long cycles_owed = 0;
    while (theirs.registers[MCU68_PC] != program.stop) {
        if (!fgets(line, sizeof line, trace))
            give_up(path, "the trace ends before the program does");
        uint8_t opcode = mcu68_peek(chip, (uint16_t)theirs.registers[MCU68_PC]);
        theirs = parse(line);
        step(chip, seed % 2, &theirs);
        cycles_owed = cpu->counted_late && cpu->counted_late(opcode) ? cycles_owed + 2 : 0;
        theirs.cycles += cycles_owed;
        if (!agree(cpu, opcode, state_of(chip, start), theirs))
            report(seed, opcode, line, state_of(chip, start));
        tally->instructions++;
        tally->opcodes[opcode] = true;
    }
    mcu68_destroy(chip);
    fclose(trace);
}

static void compare_traces(const struct cpu *cpu, int count, char **paths)
{
    struct tally tally = {0};
    for (int i = 0; i < count; i++)
        compare_trace(cpu, (uint64_t)i + 1, paths[i], &tally);
    unsigned distinct = 0;
    for (size_t opcode = 0; opcode < COUNT_OF(tally.opcodes); opcode++)
        distinct += tally.opcodes[opcode];
    printf("%s: %lu instructions in %d programs agree with MAME, with %u distinct opcodes\n",
           cpu->name, tally.instructions, count, distinct);
    if (distinct != cpu->opcodes)
        give_up(cpu->name, "some opcodes were not reached; run more programs");
}

static const struct cpu *cpu_named(const char *name)
{
    if (strcmp(name, cpu_6803.name) == 0)
        return &cpu_6803;
    if (strcmp(name, cpu_6805.name) != 0)
        give_up(name, "the CPU must be 6803 or 6805");
    return &cpu_6805;
}

int main(int argc, char **argv)
{
    if (argc == 5 && strcmp(argv[1], "write") == 0)
        write_image(cpu_named(argv[2]), strtoull(argv[3], NULL, 10), argv[4]);
    else if (argc > 3 && strcmp(argv[1], "compare") == 0)
        compare_traces(cpu_named(argv[2]), argc - 3, argv + 3);
    else
        give_up("usage", "crosscheck write CPU SEED IMAGE, or crosscheck compare CPU TRACE...");
    return 0;
}
