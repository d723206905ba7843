/* Moving backwards: running a stretch of history again to find the last stop in it, and going
 * there. The stretches get longer and older until one has a stop. */
#include "base/number.h"
#include "debug/debugger.h"

#include <stdio.h>

static void seek_quietly(mcu68_debugger *debugger, uint64_t moment)
{
    debugger->journey.chip->stepping = false;
    points_arm(debugger, false);
    history_seek(&debugger->history, moment);
    points_forget_firings(debugger);
}

/* The moment just after the chip's cycle before `cycle`. */
static uint64_t moment_of(const mcu68_chip *chip, uint64_t cycle)
{
    const struct board *board = chip->board;
    uint64_t moment = 0;
    for (size_t i = 0; i < board->chip_count; i++)
        moment += multiply_divide(cycle, board->chips[i]->crystal_hz, chip->crystal_hz);
    return moment;
}

/* Or to the start of history, if that is later. */
static void seek_cycle(mcu68_debugger *debugger, const mcu68_chip *chip, uint64_t cycle)
{
    seek_quietly(debugger, later(moment_of(chip, cycle), history_start_moment(&debugger->history)));
}

/* A point that fires inside an instruction is hit at its end, so stretches overlap by this much. */
static uint64_t overlap(const struct board *board)
{
    uint64_t moments = 0;
    for (size_t i = 0; i < board->chip_count; i++)
        moments = later(moments, moment_of(board->chips[i], LONGEST_SEQUENCE + 1));
    return moments;
}

static bool ends_step(const struct journey *journey)
{
    mcu68_chip *chip = journey->chip;
    return journey->motion >= MCU68_STEP && is_at_instruction(chip) &&
           board_just_moved(chip->board, board_index_of(chip)) &&
           (journey->motion == MCU68_STEP || calls_depth(chip) <= journey->depth);
}

/* The moment of the last stop after `from` and up to `to`, or 0. */
static uint64_t last_stop_within(mcu68_debugger *debugger, uint64_t from, uint64_t to)
{
    const struct journey *journey = &debugger->journey;
    uint64_t found = 0;
    seek_quietly(debugger, from);
    points_arm(debugger, true);
    journey->chip->stepping = journey->motion >= MCU68_STEP;
    for (uint64_t now = from; now < to;) {
        struct arrival arrival = {.chip = journey->chip};
        bool hit = run_stretch(debugger, (struct goal){journey->chip, NEVER, to}, &arrival);
        if (board_moment(debugger->board) == now && arrival.outcome == MCU68_UNDEFINED)
            break;
        now = board_moment(debugger->board);
        bool step_ends = now < journey->start && ends_step(journey);
        if (step_ends && is_watchpoint(arrival.trigger)) /* the step does not undo that access */
            arrival = (struct arrival){.chip = journey->chip};
        if (hit || step_ends) {
            found = now;
            debugger->arrival = arrival;
        }
    }
    return found;
}

/* To the start of the instruction, or of the entry to an interrupt, that made it. */
static void back_to_the_access(mcu68_debugger *debugger)
{
    mcu68_chip *chip = debugger->arrival.chip;
    seek_cycle(debugger, chip, debugger->arrival.firing.cycle);
    seek_cycle(debugger, chip, chip->cycle - chip->progress.cycles_done);
}

static mcu68_arrival at_start(mcu68_debugger *debugger)
{
    seek_quietly(debugger, history_start_moment(&debugger->history));
    snprintf(debugger->arrival.text, ARRIVAL_TEXT_SIZE, "This is the start of history");
    return MCU68_AT_START;
}

static mcu68_arrival step_cycle_back(mcu68_debugger *debugger)
{
    mcu68_chip *chip = debugger->journey.chip;
    uint64_t cycle = chip->cycle;
    if (cycle > 0)
        seek_cycle(debugger, chip, cycle - 1);
    return chip->cycle < cycle ? MCU68_ARRIVED : at_start(debugger);
}

mcu68_arrival go_backwards(mcu68_debugger *debugger)
{
    struct journey *journey = &debugger->journey;
    const struct history *history = &debugger->history;
    uint64_t to = journey->searched_to;
    if (journey->motion == MCU68_STEP_CYCLE)
        return step_cycle_back(debugger);
    if (to <= history_start_moment(history)) {
        bool step_fits = to < journey->start && ends_step(journey);
        return step_fits ? MCU68_ARRIVED : at_start(debugger);
    }

    uint64_t from = history_checkpoint_before(history, to);
    if (journey->motion != MCU68_CONTINUE)
        from = later(from, to - earlier(to, journey->stride));
    uint64_t found =
        last_stop_within(debugger, from, earlier(to + overlap(debugger->board), journey->start));
    journey->searched_to = from;
    journey->stride = earlier(16 * journey->stride, END_OF_TIME / 16);
    if (found && is_watchpoint(debugger->arrival.trigger))
        back_to_the_access(debugger);
    else
        seek_quietly(debugger, found ? found : from);
    if (!found)
        return MCU68_MOVING;
    return debugger->arrival.number ? MCU68_AT_POINT : MCU68_ARRIVED;
}

void mcu68_review(mcu68_debugger *debugger, mcu68_chip *chip, uint64_t cycles,
                  void (*begin)(void *user), void *user)
{
    struct history *history = &debugger->history;
    uint64_t present = board_moment(debugger->board);
    history_note_edits(history);
    seek_cycle(debugger, chip, chip->cycle - earlier(cycles, chip->cycle));
    begin(user);
    for (uint64_t before = NEVER;
         board_moment(debugger->board) < present && board_moment(debugger->board) != before;) {
        before = board_moment(debugger->board);
        if (history_run(history, (struct goal){chip, NEVER, present}) == MCU68_EXPECTATION)
            before = NEVER;
    }
    history_hand_back(history);
}
