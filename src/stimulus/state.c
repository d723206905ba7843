/* A stimulus in a snapshot: its events, which are part of the board, and how far it has got. */
#include "stimulus/stimulus.h"

#include <stdlib.h>

static bool is_possible(const struct board *board, const struct stimulus *stimulus,
                        const struct event *event)
{
    if (event->chip >= board->chip_count || event->cycle > 4 * END_OF_TIME)
        return false;
    switch (event->kind) {
    case EVENT_CLOCK:
        return board_has_pin(board, event->target) && event->value > 0 &&
               event->span >= event->value && event->span <= INT64_MAX && event->high < event->span;
    case EVENT_SEND:
    case EVENT_WAIT:
        return event->value > 0 && (uint64_t)event->target + event->value <= stimulus->text_size &&
               event->span <= END_OF_TIME;
    case EVENT_EXPECT_REGISTER: return event->target <= MCU68_CC;
    case EVENT_EXPECT_MEMORY:
    case EVENT_END: return true;
    default: return event->kind <= EVENT_EXPECT_PIN && board_has_pin(board, event->target);
    }
}

static void keep_event(struct archive *archive, struct event *event)
{
    archive_enter(archive, "event");
    KEEP(archive, "cycle", event->cycle);
    KEEP(archive, "line", event->line);
    KEEP(archive, "kind", event->kind);
    KEEP(archive, "after_wait", event->after_wait);
    KEEP(archive, "chip", event->chip);
    KEEP(archive, "target", event->target);
    KEEP(archive, "value", event->value);
    KEEP(archive, "span", event->span);
    KEEP(archive, "high", event->high);
    archive_leave(archive);
}

static bool make_stimulus(struct archive *archive, struct board *board)
{
    size_t text_size = 0;
    archive_look(archive, "texts", &text_size);
    board->stimulus = calloc(1, sizeof *board->stimulus);
    if (board->stimulus)
        board->stimulus->texts = malloc((board->stimulus->text_size = text_size) + 1);
    archive->out_of_memory |= !board->stimulus || !board->stimulus->texts;
    return archive_require(archive, !archive->out_of_memory);
}

void stimulus_keep_events(struct archive *archive, struct board *board)
{
    if (!archive_has(archive, "stimulus", board->stimulus != NULL))
        return;
    archive_enter(archive, "stimulus");
    if ((!archive->loading || make_stimulus(archive, board)) && board->stimulus) {
        struct stimulus *stimulus = board->stimulus;
        archive_text(archive, "path", stimulus->path, sizeof stimulus->path);
        archive_bytes(archive, "texts", stimulus->texts, stimulus->text_size);
        size_t count = archive_count(archive, "count", stimulus->event_count, UINT32_MAX);
        for (size_t i = 0; i < count && !archive->problem; i++) {
            struct event loaded = {0};
            keep_event(archive, archive->loading ? &loaded : &stimulus->events[i]);
            if (archive->loading && archive_require(archive, is_possible(board, stimulus, &loaded)))
                archive_require(archive,
                                !(archive->out_of_memory = !stimulus_add(stimulus, loaded, NULL)));
        }
    }
    archive_leave(archive);
}

static void keep_clock(struct archive *archive, const struct stimulus *stimulus,
                       struct clock_state *clock, uint64_t now)
{
    archive_enter(archive, "clock");
    KEEP(archive, "event", clock->event);
    archive_require(archive, clock->event < stimulus->event_count &&
                                 stimulus->events[clock->event].kind == EVENT_CLOCK);
    KEEP(archive, "high", clock->high);
    KEEP(archive, "cycle", clock->cycle);
    archive_require(archive, clock->cycle >= now);
    KEEP(archive, "fraction", clock->fraction);
    archive_leave(archive);
}

void stimulus_keep_progress(struct archive *archive, struct board *board)
{
    struct stimulus *stimulus = board->stimulus;
    if (!stimulus)
        return;
    archive_enter(archive, "stimulus");
    stimulus->next = archive_count(archive, "next", stimulus->next, stimulus->event_count);
    KEEP(archive, "retry", stimulus->retry);
    KEEP(archive, "wait_deadline", stimulus->wait_deadline);
    KEEP(archive, "wait_ended", stimulus->wait_ended);
    KEEP(archive, "bytes_sent", stimulus->bytes_sent);
    archive_require(archive, stimulus->bytes_sent == 0 ||
                                 (stimulus->next < stimulus->event_count &&
                                  stimulus->events[stimulus->next].kind == EVENT_SEND &&
                                  stimulus->bytes_sent < stimulus->events[stimulus->next].value));
    stimulus->clock_count = archive_count(archive, "clocks", stimulus->clock_count, MOST_CLOCKS);
    for (size_t i = 0; i < stimulus->clock_count; i++)
        keep_clock(archive, stimulus, &stimulus->clocks[i], board->chips[0]->cycle);
    KEEP(archive, "failed", stimulus->failed);
    KEEP(archive, "failure_line", stimulus->failure.line);
    archive_text(archive, "failure_file", stimulus->failure.file, sizeof stimulus->failure.file);
    archive_text(archive, "failure", stimulus->failure.message, sizeof stimulus->failure.message);
    KEEP(archive, "heard_more", stimulus->heard_more);
    archive_some_bytes(archive, "heard", stimulus->heard, &stimulus->heard_count, HEARD_SIZE);
    archive_leave(archive);
}
