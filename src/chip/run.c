/* The run loop: sequences one after another, on the fast path wherever it is safe. */
#include "chip/chip.h"

/* Keeps the fast path's count of cycles well inside its signed counter. */
static const uint64_t LONGEST_SLICE = 1U << 30;

static uint64_t earliest_alarm(const struct alarms *alarms)
{
    uint64_t earliest = NEVER;
    for (enum alarm alarm = 0; alarm < ALARM_COUNT; alarm++)
        earliest = earlier(earliest, alarms->due[alarm]);
    return earliest;
}

void chip_ring_alarms(mcu68_chip *chip)
{
    struct alarms *alarms = &chip->alarms;
    chip->ringing = true;
    while (alarms->earliest <= chip->cycle) {
        chip->now = alarms->earliest;
        for (enum alarm alarm = 0; alarm < ALARM_COUNT; alarm++) {
            if (alarms->due[alarm] <= chip->now) {
                alarms->due[alarm] = NEVER;
                alarms->ring[alarm](chip);
            }
        }
        alarms->earliest = earliest_alarm(alarms);
    }
    chip->ringing = false;
}

void chip_restart_sequence(mcu68_chip *chip)
{
    chip->progress.cycles_done = chip->progress.cycles_foreseen = 0;
    chip->progress.answer = 0;
    chip->sequence_start = chip->cycle;
    chip->progress.sequence =
        (uint8_t)(chip->in_reset ? SEQUENCE_HELD : chip->family->next_sequence(chip));
}

/* Decides what follows a finished sequence. That depends only on cycles already done, so doing it
 * at once leaves the same state whether or not the run ends here. */
static ALWAYS_INLINE void choose_next_sequence(mcu68_chip *chip)
{
    chip_sync(chip);
    chip_restart_sequence(chip);
    if (UNLIKELY(chip->reset_requested || chip->in_reset))
        chip_follow_reset_pin(chip);
    bool stop_here =
        chip->stepping || chip->memory.marks[chip->registers.pc] & (MARK_BREAKPOINT | MARK_PAUSE);
    if (UNLIKELY(stop_here) && chip->progress.sequence == SEQUENCE_INSTRUCTION)
        chip_pause(chip);
}

static bool is_cached(const mcu68_chip *chip, uint16_t address)
{
    return !(chip->memory.marks[address] & MARK_UNCACHED);
}

/* The cycle by which an interrupt might have to be taken, or a peripheral attended to. */
static uint64_t next_concern(const mcu68_chip *chip)
{
    bool masked = (chip->registers.i && chip->registers.state != CPU_SLEEPING) ||
                  chip->progress.sequence == SEQUENCE_INTERRUPT ||
                  chip->progress.sequence == SEQUENCE_WAKE;
    bool single = chip->stepping && chip->progress.sequence != SEQUENCE_WAIT;
    if (chip->outcome != MCU68_RAN || single ||
        (!masked && chip_request_possible(chip, chip->cycle)))
        return chip->cycle + 1;
    return chip->alarms.earliest;
}

/* Nothing happens while the CPU waits, so time can jump. */
static bool skip_waiting(mcu68_chip *chip, uint64_t limit)
{
    if (!is_cached(chip, chip->registers.sp))
        return false;
    chip->cycle = earlier(limit, next_concern(chip));
    return true;
}

/* False if the fast path could do nothing. */
static bool try_fast_path(mcu68_chip *chip, uint64_t limit)
{
    if (chip->progress.cycles_done > 0 || chip->every_cycle_watched ||
        !is_cached(chip, chip->core->idle_address))
        return false;
    if (chip->progress.sequence == SEQUENCE_WAIT)
        return skip_waiting(chip, limit);
    uint64_t start = chip->cycle;
    if (limit - start <= LONGEST_SEQUENCE || chip->progress.sequence > SEQUENCE_WAKE)
        return false;
    chip->deadline =
        earlier(earlier(limit - LONGEST_SEQUENCE, start + LONGEST_SLICE), next_concern(chip));
    chip->core->run_fast(chip);
    return chip->cycle != start;
}

static void announce_instruction(mcu68_chip *chip)
{
    if (chip->progress.sequence != SEQUENCE_INSTRUCTION || chip->progress.cycles_done > 0)
        return;
    for (size_t i = 0; i < chip->watch_count; i++)
        if (chip->watches[i].instruction && !chip->watches[i].muted)
            chip->watches[i].instruction(chip->watches[i].user, chip);
}

static bool count_off_foreseen(mcu68_chip *chip, uint64_t limit)
{
    struct progress *progress = &chip->progress;
    uint64_t cycles =
        earlier(limit - chip->cycle, (uint64_t)progress->cycles_foreseen - progress->cycles_done);
    chip->cycle += cycles;
    progress->cycles_done = (uint8_t)(progress->cycles_done + cycles);
    if (progress->cycles_done < progress->cycles_foreseen || !progress->end_foreseen)
        return false;
    chip->registers = progress->registers_at_end;
    return true;
}

/* True if the sequence finished. */
static ALWAYS_INLINE bool take_exact_path(mcu68_chip *chip, uint64_t limit)
{
    if (chip->progress.cycles_done < chip->progress.cycles_foreseen)
        return count_off_foreseen(chip, limit);
    if (chip->every_cycle_watched)
        announce_instruction(chip);
    return chip->core->run_exact(chip, (unsigned)earlier(limit - chip->cycle, LONGEST_SEQUENCE));
}

static ALWAYS_INLINE mcu68_outcome take_outcome(mcu68_chip *chip, bool finished)
{
    if (finished)
        choose_next_sequence(chip);
    mcu68_outcome outcome = chip->outcome;
    if (outcome == MCU68_RAN || (!finished && outcome != MCU68_UNDEFINED))
        return MCU68_RAN;
    chip->outcome = MCU68_RAN;
    return outcome;
}

mcu68_outcome chip_run(mcu68_chip *chip, uint64_t limit)
{
    mcu68_outcome outcome = MCU68_RAN;
    chip->running = true;
    chip_sync(chip);
    while (chip->cycle < limit && outcome == MCU68_RAN)
        outcome = take_outcome(chip, try_fast_path(chip, limit) || take_exact_path(chip, limit));
    chip_sync(chip);
    chip->running = false;
    return outcome;
}

mcu68_outcome chip_run_one_cycle(mcu68_chip *chip)
{
    chip->running = true;
    chip_sync(chip);
    mcu68_outcome outcome = take_outcome(chip, take_exact_path(chip, chip->cycle + 1));
    chip_sync(chip);
    chip->running = false;
    return outcome;
}

void mcu68_stop(mcu68_chip *chip)
{
    chip->outcome = MCU68_STOPPED;
    chip_end_slice(chip);
}

void mcu68_set_breakpoint(mcu68_chip *chip, uint16_t address, bool enabled)
{
    chip->memory.marks[address] &= (uint8_t)~MARK_BREAKPOINT;
    chip->memory.marks[address] |= enabled ? MARK_BREAKPOINT : 0;
}

uint64_t mcu68_cycles(const mcu68_chip *chip)
{
    return chip->cycle;
}
