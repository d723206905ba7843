/* The state that a board is in. What varies in size comes last, so that a history of snapshots has
 * as much in common as it can. */
#include "base/number.h"
#include "snapshot/snapshot.h"
#include "stimulus/stimulus.h"

#include <string.h>

static void keep_timed_drives(struct archive *archive, struct board *board)
{
    board->timed_drive_count =
        archive_count(archive, "timed_drives", board->timed_drive_count, MOST_TIMED_DRIVES);
    for (size_t i = 0; i < board->timed_drive_count; i++) {
        struct timed_drive *drive = &board->timed_drives[i];
        archive_enter(archive, "timed_drive");
        KEEP(archive, "cycle", drive->cycle);
        KEEP(archive, "levels", drive->levels);
        KEEP(archive, "pin", drive->pin);
        archive_require(archive, board_has_pin(board, drive->pin));
        archive_leave(archive);
    }
}

static void keep_console(struct archive *archive, struct console *console)
{
    uint8_t queued[CONSOLE_QUEUE_SIZE];
    for (size_t i = 0; i < console->count; i++)
        queued[i] = console->queue[(console->first + i) % CONSOLE_QUEUE_SIZE];
    archive_enter(archive, "console");
    KEEP(archive, "pace", console->pace);
    KEEP(archive, "mid_line", console->mid_line);
    KEEP(archive, "last_change", console->last_change);
    KEEP(archive, "last_output", console->last_output);
    archive_some_bytes(archive, "queued", queued, &console->count, sizeof queued);
    archive_require(archive, console->port || console->count == 0);
    archive_leave(archive);
    memcpy(console->queue, queued, console->count);
    console->first = 0;
}

/* No chip is a whole cycle of its own, or of the first chip's, out of step. */
static bool is_in_step(const mcu68_chip *chip, const mcu68_chip *first)
{
    return chip->cycle <= multiply_divide(first->cycle + 1, chip->crystal_hz, first->crystal_hz) &&
           first->cycle <= multiply_divide(chip->cycle + 1, first->crystal_hz, chip->crystal_hz);
}

void keep_state(struct archive *archive, struct board *board)
{
    archive_enter(archive, "state");
    for (size_t i = 0; i < board->chip_count; i++) {
        chip_keep(archive, board->chips[i]);
        archive_require(archive, is_in_step(board->chips[i], board->chips[0]));
    }
    for (size_t i = 0; i < board->peripheral_count; i++) {
        struct peripheral *peripheral = board->peripherals[i];
        archive_enter(archive, "peripheral");
        KEEP(archive, "interrupting", peripheral->interrupting);
        peripheral->type->keep(archive, peripheral);
        archive_leave(archive);
    }
    keep_timed_drives(archive, board);
    keep_console(archive, &board->console);
    stimulus_keep_progress(archive, board);
    archive_leave(archive);

    for (size_t i = 0; archive->loading && !archive->problem && i < board->chip_count; i++)
        chip_pin_levels(board->chips[i]); /* sets the alarms for observed edges */
}
