/* The fast copy's interpreter. Include it after fast_bus.h and a family's instructions, which
 * define OPCODE_TABLE, PREFETCHES, fetch_opcode(), finish_instruction(), run_interrupt() and a do_
 * function for each action. */

static ALWAYS_INLINE bool must_leave(const struct cpu *cpu)
{
    return cpu->left <= 0 || cpu->chip->memory.marks[cpu->r.pc] & MARKS_SLOW_FETCH;
}

static ALWAYS_INLINE uint8_t upcoming_opcode(const struct cpu *cpu)
{
    return PREFETCHES ? cpu->r.opcode : cpu->chip->memory.view[cpu->r.pc];
}

#if HAVE_COMPUTED_GOTO
/* Each instruction ends in a jump of its own, which the host predicts far better than one. */
#pragma GCC diagnostic ignored "-Wpedantic"
#define HANDLER(code) handler_##code
#define DISPATCH() goto *handlers[upcoming_opcode(&cpu)] /* NOLINT(bugprone-macro-parentheses) */
#else
#define HANDLER(code) case code
#define DISPATCH() goto dispatch
#endif

#define NEXT()                                                                                     \
    if (UNLIKELY(must_leave(&cpu)))                                                                \
        goto leave;                                                                                \
    DISPATCH()

/* NOLINTNEXTLINE(readability-function-*): the opcode table supplies its size */
static void run_fast(mcu68_chip *chip)
{
#if HAVE_COMPUTED_GOTO
    static const void *const handlers[256] = {
#define OPCODE(code, mnemonic, addressing, action, operand) [code] = &&HANDLER(code),
#define UNDEFINED(code, addressing, action, operand) [code] = &&leave,
#include OPCODE_TABLE
    };
#endif
    struct cpu cpu = {chip->registers, chip, (int64_t)(chip->deadline - chip->cycle), false};
    if (chip->progress.sequence != SEQUENCE_INSTRUCTION)
        run_interrupt(&cpu, chip->progress.sequence);
    NEXT();

#if !HAVE_COMPUTED_GOTO
dispatch:
    switch (upcoming_opcode(&cpu))
#endif
    {
#define OPCODE(code, mnemonic, addressing, action, operand)                                        \
    HANDLER(code) : fetch_opcode(&cpu);                                                            \
    do_##action(&cpu, addressing, operand);                                                        \
    finish_instruction(&cpu);                                                                      \
    NEXT();
#define UNDEFINED(code, addressing, action, operand)
#include OPCODE_TABLE
    }

leave:
    chip->registers = cpu.r;
    chip->cycle = current_cycle(&cpu);
}
