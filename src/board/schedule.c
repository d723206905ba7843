/* Running a board: its chips in step, and its stimulus in between. */
#include "board/board.h"
#include "stimulus/stimulus.h"

/* Keeps the products below within 64 bits. */
static const uint64_t LONGEST_LOCKSTEP = 1U << 30;
static const uint64_t END_OF_TIME = (uint64_t)1 << 62;

/* A chip's place in time. In CRYSTAL_PER_E seconds a chip does exactly `crystal_hz` cycles, so
 * counting from the start of such a period compares different crystals with no rounding. */
struct clock {
    mcu68_chip *chip;
    int64_t hertz;
    uint64_t origin;
};

/* Below, at or above zero as one chip's coming cycle ends before, with or after the other's. */
static int64_t compare_cycle_ends(const struct clock *one, const struct clock *other)
{
    return (int64_t)(one->chip->cycle + 1 - one->origin) * other->hertz -
           (int64_t)(other->chip->cycle + 1 - other->origin) * one->hertz;
}

/* A bit for each chip whose cycle ends next. */
static unsigned next_to_finish(const struct clock *clocks, size_t count)
{
    const struct clock *soonest = clocks;
    unsigned chosen = 1;
    for (size_t i = 1; i < count; i++) {
        int64_t order = compare_cycle_ends(&clocks[i], soonest);
        if (order < 0) {
            soonest = &clocks[i];
            chosen = 0;
        }
        chosen |= (unsigned)(order <= 0) << i;
    }
    return chosen;
}

/* A cycle happens at its end, where inputs are sampled and outputs change. Chips whose cycles end
 * together must not see each other's changes until all have finished. */
static mcu68_outcome finish_cycles(struct board *board, unsigned chosen)
{
    mcu68_outcome outcome = MCU68_RAN;
    board->wires.held = true;
    for (size_t i = 0; chosen; i++, chosen >>= 1) {
        mcu68_chip *chip = board->chips[i];
        mcu68_outcome own = chosen & 1 ? chip_run(chip, chip->cycle + 1) : MCU68_RAN;
        if (own != MCU68_RAN && outcome == MCU68_RAN) {
            outcome = own;
            board->stopping_chip = chip;
        }
    }
    board->wires.held = false;
    if (board->wires.unsettled)
        wires_settle(board);
    return outcome;
}

static mcu68_outcome run_in_lockstep(mcu68_chip *leader, uint64_t limit, uint64_t first_chip_limit)
{
    struct board *board = leader->board;
    const mcu68_chip *first = board->chips[0];
    struct clock clocks[MOST_CHIPS];
    uint64_t period = first->cycle / first->crystal_hz;
    const size_t count = board->chip_count;
    for (size_t i = 0; i < count; i++) {
        mcu68_chip *chip = board->chips[i];
        clocks[i] = (struct clock){chip, chip->crystal_hz, period * chip->crystal_hz};
    }
    first_chip_limit =
        earlier(first_chip_limit, first->cycle + earlier(first->crystal_hz, LONGEST_LOCKSTEP));

    mcu68_outcome outcome = MCU68_RAN;
    while (outcome == MCU68_RAN && leader->cycle < limit && first->cycle < first_chip_limit)
        outcome = finish_cycles(board, next_to_finish(clocks, count));
    return outcome;
}

static bool needs_lockstep(const struct board *board)
{
    return board->chip_count > 1 || board->wires.reach_reset;
}

static mcu68_outcome run_board(mcu68_chip *leader, uint64_t limit)
{
    struct board *board = leader->board;
    for (;;) {
        mcu68_outcome outcome = stimulus_act(board);
        if (outcome != MCU68_RAN || leader->cycle >= limit)
            return outcome;
        uint64_t next_event = stimulus_next_cycle(board->stimulus);
        outcome = needs_lockstep(board) ? run_in_lockstep(leader, limit, next_event)
                                        : chip_run(leader, earlier(limit, next_event));
        if (outcome != MCU68_RAN)
            return outcome;
    }
}

mcu68_outcome mcu68_run(mcu68_chip *chip, uint64_t cycles)
{
    struct board *board = chip->board;
    uint64_t limit = chip->cycle + earlier(cycles, END_OF_TIME - chip->cycle);
    board->stopping_chip = chip;
    return board->stimulus || needs_lockstep(board) ? run_board(chip, limit)
                                                    : chip_run(chip, limit);
}

mcu68_chip *mcu68_stopping_chip(const mcu68_chip *neighbour)
{
    const struct board *board = neighbour->board;
    return board->stopping_chip ? board->stopping_chip : board->chips[0];
}
