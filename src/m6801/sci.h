/* The serial communications interface, with the sending half of a terminal that can sit on P23.
 *
 * Work is done a frame at a time. The lines are exact to the bit all the same, because their
 * levels are functions of time; an edge costs an alarm only if its pin is watched or wired.
 */
#ifndef M6801_SCI_H
#define M6801_SCI_H

#include "chip/pins.h"
#include "chip/serial.h"
#include "m6801/frame.h"

struct m6801;

enum {
    TRCSR_RDRF = 0x80,
    TRCSR_ORFE = 0x40,
    TRCSR_TDRE = 0x20,
    TRCSR_FLAGS = 0xE0,
    TRCSR_RIE = 0x10,
    TRCSR_RE = 0x08,
    TRCSR_TIE = 0x04,
    TRCSR_TE = 0x02,
    TRCSR_WU = 0x01
};

/* RMCR bits 3 and 2. */
enum sci_format { FORMAT_BIPHASE, FORMAT_NRZ, FORMAT_NRZ_CLOCK_OUT, FORMAT_NRZ_CLOCK_IN };

/* Counts ticks without a jump, whatever happens to their source. */
struct sci_clock {
    tick base;               /* ticks less the source's own count; bits start where that is 8n */
    uint16_t counter_offset; /* the timer's */
    uint8_t shift;           /* log2 of the cycles in a tick; 0 if the counter is not the source */
    bool edge_seen;          /* on P22, in this cycle */
    tick edges;
};

struct sci_receiver {
    tick done;        /* the last tick dealt with */
    tick next_sample; /* NRZ */
    tick ones_since;  /* the end of the last zero */
    tick last_edge;   /* bi-phase */
    uint16_t bits;
    uint8_t count; /* of bits sampled */
    bool in_frame;
    bool line;       /* P23, apart from the terminal */
    bool last_level; /* bi-phase, as are the next two */
    bool mid_bit;
    bool locked;
};

struct sci {
    uint8_t rmcr, trcsr, rdr, tdr;
    uint8_t flags_read; /* flags that a read of TRCSR has armed for clearing */
    struct sci_clock clock;

    struct frame sent;
    bool sending_byte;
    tick tdr_written;

    struct sci_receiver receiver;

    struct frame typed; /* by the terminal */
    bool typing;
    bool terminal_used;
    struct serial_port port;
};

static inline enum sci_format sci_format(const struct sci *sci)
{
    return (enum sci_format)(sci->rmcr >> 2 & 3);
}

static inline bool sci_requests(const struct sci *sci)
{
    return (sci->trcsr & TRCSR_RIE && sci->trcsr & (TRCSR_RDRF | TRCSR_ORFE)) ||
           (sci->trcsr & TRCSR_TIE && sci->trcsr & TRCSR_TDRE);
}

/* Port 2's directions, given its DDR and the pins that the SCI has taken. */
static inline uint8_t sci_directions(const struct sci *sci, unsigned ddr)
{
    enum { CLOCK = 1 << 2, INPUT = 1 << 3, OUTPUT = 1 << 4 };
    if (sci_format(sci) >= FORMAT_NRZ_CLOCK_OUT)
        ddr = sci_format(sci) == FORMAT_NRZ_CLOCK_OUT ? ddr | CLOCK : ddr & ~(unsigned)CLOCK;
    if (sci->trcsr & TRCSR_RE)
        ddr &= ~(unsigned)INPUT;
    return (uint8_t)(sci->trcsr & TRCSR_TE ? ddr | OUTPUT : ddr);
}

static inline tick sci_tick_at(const struct sci_clock *clock, uint64_t cycle)
{
    return clock->base +
           (clock->shift ? (tick)((cycle + clock->counter_offset) >> clock->shift) : clock->edges);
}

/* The cycle that tick `t` starts; never, if that cannot be known. */
static inline uint64_t sci_cycle_of(const struct sci_clock *clock, tick t)
{
    if (t == NO_TICK || !clock->shift)
        return UINT64_MAX;
    return ((uint64_t)(t - clock->base) << clock->shift) - clock->counter_offset;
}

static inline tick sci_ticks_into_bit(const struct sci_clock *clock, tick t)
{
    return (t - clock->base) & (BIT_TICKS - 1);
}

static inline tick first_tick(tick one, tick other)
{
    return one < other ? one : other;
}

static inline tick last_tick(tick one, tick other)
{
    return one > other ? one : other;
}

static inline bool sci_level(const struct sci *sci, const struct frame *frame, tick t)
{
    return sci_format(sci) == FORMAT_BIPHASE ? frame_biphase_level(frame, t)
                                             : frame_nrz_level(frame, t);
}

/* The terminal leaves the line alone until it has had something to send. */
static inline bool sci_terminal_level(const struct sci *sci, tick t)
{
    return !sci->terminal_used || sci_level(sci, &sci->typed, t);
}

/* sci.c */
void sci_reset(struct m6801 *mcu);
uint8_t sci_peek(const struct m6801 *mcu, uint16_t address);
uint8_t sci_read(struct m6801 *mcu, uint16_t address);
void sci_write(struct m6801 *mcu, uint16_t address, uint8_t value);
void sci_follow_counter(struct m6801 *mcu);
void sci_inputs_changed(struct m6801 *mcu, pin_set changed);
void sci_sample(struct m6801 *mcu);
void sci_ring(mcu68_chip *chip);
void sci_set_alarm(struct m6801 *mcu);

/* sci_receiver.c */
void sci_receive_until(struct m6801 *mcu, tick now);
tick sci_next_reception(const struct m6801 *mcu);
bool sci_line_is_idle(const struct m6801 *mcu);

/* sci_lines.c */
pin_set sci_output_levels(struct m6801 *mcu, pin_set port_levels);
void sci_drive_terminal(struct m6801 *mcu);
tick sci_terminal_free(const struct sci *sci);
extern const struct serial_port_type sci_port_type;

#endif
