/* Running a board: its chips in step, and its stimulus in between. */
#include "board/board.h"
#include "stimulus/stimulus.h"

/* Keeps the products below within 64 bits. */
static const uint64_t LONGEST_LOCKSTEP = 1U << 30;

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
    board->last_moved = chosen;
    for (size_t i = 0; chosen; i++, chosen >>= 1) {
        mcu68_chip *chip = board->chips[i];
        mcu68_outcome own = chosen & 1 ? chip_run(chip, chip->cycle + 1) : MCU68_RAN;
        if (own != MCU68_RAN &&
            (outcome == MCU68_RAN || (outcome == MCU68_BREAKPOINT && own != outcome))) {
            outcome = own;
            board->stopping_chip = chip;
        }
    }
    board->wires.held = false;
    if (board->wires.unsettled)
        wires_settle(board);
    return outcome;
}

uint64_t board_moment(const struct board *board)
{
    uint64_t moment = 0;
    for (size_t i = 0; i < board->chip_count; i++)
        moment += board->chips[i]->cycle;
    return moment;
}

static bool is_reached(const struct goal *goal)
{
    return goal->chip->cycle >= goal->cycle ||
           (goal->moment != NEVER && board_moment(goal->chip->board) >= goal->moment);
}

static mcu68_outcome run_in_lockstep(const struct goal *goal, uint64_t first_chip_limit)
{
    struct board *board = goal->chip->board;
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
    while (outcome == MCU68_RAN && !is_reached(goal) && first->cycle < first_chip_limit)
        outcome = finish_cycles(board, next_to_finish(clocks, count));
    return outcome;
}

/* The stimulus acts at a stop too, so that the state at a cycle is the same however it is reached.
 */
mcu68_outcome board_run(struct goal goal)
{
    struct board *board = goal.chip->board;
    board->stopping_chip = goal.chip;
    mcu68_outcome outcome = stimulus_act(board);
    while (outcome == MCU68_RAN && !is_reached(&goal)) {
        uint64_t next_event = stimulus_next_cycle(board->stimulus);
        outcome = board_needs_lockstep(board)
                      ? run_in_lockstep(&goal, next_event)
                      : chip_run(goal.chip, earlier(earlier(goal.cycle, goal.moment), next_event));
        mcu68_outcome verdict = stimulus_act(board);
        if (outcome == MCU68_RAN || verdict == MCU68_EXPECTATION ||
            (outcome == MCU68_BREAKPOINT && verdict != MCU68_RAN && board->debugger))
            outcome = verdict;
    }
    return outcome;
}

mcu68_outcome mcu68_run(mcu68_chip *chip, uint64_t cycles)
{
    struct board *board = chip->board;
    uint64_t limit = chip->cycle + earlier(cycles, END_OF_TIME - chip->cycle);
    board->stopping_chip = chip;
    return board->stimulus || board_needs_lockstep(board)
               ? board_run((struct goal){chip, limit, NEVER})
               : chip_run(chip, limit);
}

mcu68_chip *mcu68_stopping_chip(const mcu68_chip *neighbour)
{
    const struct board *board = neighbour->board;
    return board->stopping_chip ? board->stopping_chip : board->chips[0];
}
