/* A value change dump (IEEE 1364) of pins, and of the expanded bus within each cycle. */
#include "base/error.h"
#include "base/words.h"
#include "board/board.h"
#include "trace/trace.h"

#include <stdio.h>
#include <string.h>

enum { MOST_SIGNALS = 1024, FIRST_CODE = '!', CODES = '~' - '!' + 1 };

static const uint64_t NANOSECONDS = 1000000000;

/* The bus's signals come first, at these numbers, whether or not they are shown. */
enum bus_signal {
    BUS_E,
    BUS_STROBE,
    BUS_RW,
    BUS_DATA,
    BUS_ADDRESS = BUS_DATA + 8,
    BUS_LOW_ADDRESS = BUS_ADDRESS + 8, /* only a full bus has these */
    BUS_SIGNALS = BUS_LOW_ADDRESS + 8
};

struct signal {
    struct vcd *vcd;
    mcu68_pin pin;
    char level; /* as last written; NUL if the signal is not shown */
};

struct vcd {
    mcu68_trace trace;
    uint64_t unit; /* in nanoseconds */
    uint64_t time; /* as last written */
    bool shows_bus;
    enum bus_kind bus;
    int bytes[3]; /* on the bus's groups of eight lines, as last written */
    size_t count;
    struct signal signals[MOST_SIGNALS];
};

static uint64_t time_of(const struct vcd *vcd, const mcu68_chip *chip, uint64_t cycle)
{
    uint64_t period = CRYSTAL_PER_E * NANOSECONDS / vcd->unit; /* of crystal_hz cycles */
    uint64_t hertz = chip->crystal_hz;
    return cycle / hertz * period + (cycle % hertz * period + hertz / 2) / hertz;
}

static char *put_code(char *out, size_t number)
{
    do {
        *out++ = (char)(FIRST_CODE + number % CODES);
        number /= CODES;
    } while (number > 0);
    return out;
}

/* A chip dates a change from another's wire by its own cycle, which may have begun a little
 * earlier; time must not go back for that. */
static void advance(struct vcd *vcd, uint64_t time)
{
    if (time <= vcd->time)
        return;
    vcd->time = time;
    trace_commit(&vcd->trace, put_decimal(put_text(writer_reserve(&vcd->trace.writer), "#"), time));
}

static void put_level(struct vcd *vcd, size_t number)
{
    char *out = writer_reserve(&vcd->trace.writer);
    *out++ = vcd->signals[number].level;
    trace_commit(&vcd->trace, put_code(out, number));
}

static void change(struct vcd *vcd, uint64_t time, size_t number, char level)
{
    struct signal *signal = &vcd->signals[number];
    if (!signal->level || signal->level == level)
        return;
    advance(vcd, time);
    signal->level = level;
    put_level(vcd, number);
}

static char level_of(unsigned bit)
{
    return (char)('0' + (bit & 1));
}

static void pin_changed(void *user, mcu68_pin pin, uint32_t level, uint64_t cycle)
{
    struct signal *signal = user;
    struct vcd *vcd = signal->vcd;
    const mcu68_chip *clock = vcd->trace.chip->board->packages[pin_bank_number(pin)].pins->clock;
    change(vcd, time_of(vcd, clock, cycle), (size_t)(signal - vcd->signals), level_of(level));
}

/* ---- The bus --------------------------------------------------------------------------------- */

enum { FLOATING = -1 };

/* These lines are most of a file, so they go out together. Their codes are one character. */
static void change_byte(struct vcd *vcd, uint64_t time, enum bus_signal first, int byte)
{
    int *last = &vcd->bytes[(first - BUS_DATA) / 8];
    if (byte == *last || vcd->bus == NO_BUS)
        return;
    unsigned changed = byte == FLOATING || *last == FLOATING ? 0xFF : (unsigned)(byte ^ *last);
    *last = byte;
    advance(vcd, time);
    char *out = writer_reserve(&vcd->trace.writer);
    for (unsigned bit = 0; bit < 8; bit++) {
        out[0] = (char)(byte == FLOATING ? 'z' : level_of((unsigned)byte >> bit));
        out[1] = (char)(FIRST_CODE + first + bit);
        out[2] = '\n';
        out += (size_t)3 * (changed >> bit & 1);
    }
    trace_commit(&vcd->trace, out - 1);
}

struct cycle_times {
    uint64_t start, length;
    uint64_t nominal_length; /* at the speed grade's highest frequency */
};

/* The grade's times are stretched in proportion to the cycle. */
static uint64_t at(const struct cycle_times *cycle, uint64_t nanoseconds)
{
    return cycle->start + (cycle->length == cycle->nominal_length
                               ? nanoseconds
                               : nanoseconds * cycle->length / cycle->nominal_length);
}

static void show_address(struct vcd *vcd, const struct cycle_times *cycle,
                         const struct bus_view *view, bool write)
{
    const struct speed_grade *grade = vcd->trace.chip->part->grade;
    uint64_t valid = at(cycle, grade->address_delay);
    if (vcd->bus == FULL_BUS)
        change_byte(vcd, valid, BUS_LOW_ADDRESS, view->address & 0xFF);
    if (vcd->bus != MULTIPLEXED_BUS) {
        change_byte(vcd, valid, BUS_ADDRESS,
                    vcd->bus == FULL_BUS ? view->address >> 8 : view->address & 0xFF);
        change(vcd, valid, BUS_STROBE, level_of(!view->selected));
        change(vcd, valid, BUS_RW, level_of(!write));
        return;
    }
    unsigned strobe_end = grade->strobe_delay + grade->strobe_width;
    change(vcd, at(cycle, grade->strobe_delay), BUS_STROBE, '1');
    change_byte(vcd, valid, BUS_ADDRESS, view->address >> 8);
    change_byte(vcd, valid, BUS_DATA, view->address & 0xFF);
    change(vcd, valid, BUS_RW, level_of(!write));
    change(vcd, at(cycle, strobe_end), BUS_STROBE, '0');
    change_byte(vcd, at(cycle, strobe_end + grade->address_hold), BUS_DATA, FLOATING);
}

static void cycle_done(void *user, uint64_t number, uint16_t address, uint8_t data, bool write)
{
    struct vcd *vcd = user;
    mcu68_chip *chip = vcd->trace.chip;
    const struct speed_grade *grade = chip->part->grade;
    uint64_t start = time_of(vcd, chip, number);
    struct cycle_times cycle = {start, time_of(vcd, chip, number + 1) - start,
                                NANOSECONDS / grade->max_e_hz};
    struct bus_view view =
        vcd->bus == NO_BUS ? (struct bus_view){0} : chip->family->view_bus(chip, address);

    change_byte(vcd, at(&cycle, grade->data_hold), BUS_DATA, FLOATING);
    if (!chip->in_reset)
        show_address(vcd, &cycle, &view, write);
    change(vcd, at(&cycle, grade->e_low), BUS_E, '1');
    if (write)
        change_byte(vcd, at(&cycle, grade->e_low + grade->write_data_delay), BUS_DATA, data);
    else if (!chip->in_reset && (view.read_shown || chip_locate(chip, address, FOR_CPU).region))
        change_byte(vcd, at(&cycle, cycle.nominal_length - grade->read_data_setup), BUS_DATA, data);
    change(vcd, start + cycle.length, BUS_E, '0');
}

/* ---- Choosing signals ------------------------------------------------------------------------ */

static bool choose_pins(struct vcd *vcd, size_t package, pin_set pins, mcu68_error *error)
{
    const struct pin_bank *bank = vcd->trace.chip->board->packages[package].pins;
    for (size_t i = BUS_SIGNALS; i < vcd->count; i++)
        if (pin_bank_number(vcd->signals[i].pin) == package)
            pins &= ~pin_mask(vcd->signals[i].pin);
    for (unsigned bit = 0; pins; bit++, pins >>= 1) {
        char name[PIN_NAME_SIZE];
        if (!(pins & 1) || !pins_name(bank->names, bit, name))
            continue;
        if (vcd->count == MOST_SIGNALS)
            return fail(error, "a VCD file takes at most %d signals", MOST_SIGNALS);
        vcd->signals[vcd->count++] = (struct signal){vcd, pin_make(package, bit, 1), '1'};
    }
    return true;
}

/* Pins that carry a bus are left to "bus". */
static bool choose_all_pins(struct vcd *vcd, mcu68_error *error)
{
    const struct board *board = vcd->trace.chip->board;
    bool ok = true;
    for (size_t i = 0; ok && i < board->package_count; i++) {
        mcu68_chip *chip = board->packages[i].pins->clock;
        bool has_bus = board->packages[i].pins == &chip->pins && chip->part->modes;
        ok = choose_pins(vcd, i, ~(has_bus ? chip->family->view_bus(chip, 0).pins : 0), error);
    }
    return ok;
}

static bool choose(struct vcd *vcd, const char *name, mcu68_error *error)
{
    mcu68_chip *chip = vcd->trace.chip;
    if (same_word(name, "pins"))
        return choose_all_pins(vcd, error);
    if (same_word(name, "bus")) {
        vcd->shows_bus = true;
        vcd->bus = chip->part->modes ? chip->family->view_bus(chip, 0).kind : NO_BUS;
        return chip->part->modes ||
               fail(error, "the %s shows no bus at its pins", chip->part->name);
    }
    mcu68_pin pin = mcu68_find_pin(chip, name, error);
    return pin && choose_pins(vcd, pin_bank_number(pin), pin_mask(pin), error);
}

static bool choose_signals(struct vcd *vcd, const char *list, mcu68_error *error)
{
    vcd->count = BUS_SIGNALS;
    do {
        char name[FULL_PIN_NAME_SIZE];
        list += strspn(list, ", ");
        size_t length = strcspn(list, ", ");
        snprintf(name, sizeof name, "%.*s", (int)earlier(length, sizeof name), list);
        if (!choose(vcd, name, error))
            return false;
        list += length;
    } while (list[strspn(list, ", ")]);
    return true;
}

/* ---- The header ------------------------------------------------------------------------------ */

/* Viewers that resample a file are quicker the coarser its unit, so take the coarsest exact one. */
static void write_timescale(struct vcd *vcd)
{
    const struct board *board = vcd->trace.chip->board;
    vcd->unit = vcd->shows_bus ? 1 : 1000;
    for (size_t i = 0; i < board->chip_count; i++)
        while (vcd->unit > 1 &&
               CRYSTAL_PER_E * NANOSECONDS % (vcd->unit * board->chips[i]->crystal_hz))
            vcd->unit /= 10;
    writer_print(&vcd->trace.writer,
                 vcd->unit == 1000 ? "$timescale %u us $end\n" : "$timescale %u ns $end\n",
                 (unsigned)(vcd->unit == 1000 ? 1 : vcd->unit));
}

static void declare(struct vcd *vcd, size_t number, const char *name, char level)
{
    char code[4] = "";
    put_code(code, number);
    vcd->signals[number].level = level;
    writer_print(&vcd->trace.writer, "$var wire 1 %s %s $end\n", code, name);
}

static void declare_lines(struct vcd *vcd, enum bus_signal first, const char *prefix,
                          unsigned number)
{
    vcd->bytes[(first - BUS_DATA) / 8] = first == BUS_DATA ? FLOATING : 0xFF;
    for (unsigned line = 0; line < 8; line++) {
        char name[PIN_NAME_SIZE];
        snprintf(name, sizeof name, "%s%u", prefix, number + line);
        declare(vcd, first + line, name, first == BUS_DATA ? 'z' : '1');
    }
}

static void declare_bus(struct vcd *vcd)
{
    bool multiplexed = vcd->bus == MULTIPLEXED_BUS;
    declare(vcd, BUS_E, "E", '0');
    if (vcd->bus == NO_BUS)
        return;
    if (vcd->bus != FULL_BUS)
        declare(vcd, BUS_STROBE, multiplexed ? "AS" : "IOS", level_of(!multiplexed));
    declare(vcd, BUS_RW, "RW", '1');
    declare_lines(vcd, BUS_DATA, multiplexed ? "AD" : "D", 0);
    if (vcd->bus == FULL_BUS)
        declare_lines(vcd, BUS_LOW_ADDRESS, "A", 0);
    declare_lines(vcd, BUS_ADDRESS, "A", vcd->bus == NON_MULTIPLEXED_BUS ? 0 : 8);
}

static void declare_package(struct vcd *vcd, size_t index)
{
    mcu68_chip *chip = vcd->trace.chip;
    const struct package *package = &chip->board->packages[index];
    writer_print(&vcd->trace.writer, "$scope module %s $end\n", package->name);
    if (vcd->shows_bus && package->pins == &chip->pins)
        declare_bus(vcd);
    for (size_t i = BUS_SIGNALS; i < vcd->count; i++) {
        char name[FULL_PIN_NAME_SIZE];
        mcu68_pin pin = vcd->signals[i].pin;
        board_pin_name(chip->board, pin, name);
        if (pin_bank_number(pin) == index)
            declare(vcd, i, name, level_of(mcu68_read_pin(chip, pin)));
    }
    writer_print(&vcd->trace.writer, "$upscope $end\n");
}

static void write_header(struct vcd *vcd)
{
    struct writer *out = &vcd->trace.writer;
    mcu68_chip *chip = vcd->trace.chip;
    writer_print(out, "$version mcu68 %s $end\n", mcu68_version());
    write_timescale(vcd);
    for (size_t i = 0; i < chip->board->package_count; i++)
        declare_package(vcd, i);
    vcd->time = time_of(vcd, chip, chip->cycle);
    writer_print(out, "$enddefinitions $end\n#%llu\n$dumpvars\n", (unsigned long long)vcd->time);
    for (size_t i = 0; i < vcd->count; i++)
        if (vcd->signals[i].level)
            put_level(vcd, i);
    writer_print(out, "$end\n");
}

static void finish(mcu68_trace *trace)
{
    struct vcd *vcd = (struct vcd *)trace;
    advance(vcd, time_of(vcd, trace->chip, trace->chip->cycle));
    for (size_t i = BUS_SIGNALS; i < vcd->count; i++)
        mcu68_unwatch(trace->chip, &vcd->signals[i]);
}

mcu68_trace *mcu68_vcd_open(mcu68_chip *chip, const char *signals, mcu68_output_fn *output,
                            void *user, mcu68_error *error)
{
    mcu68_trace *trace = trace_create(sizeof(struct vcd), chip, output, user, error);
    struct vcd *vcd = (struct vcd *)trace;
    bool ok = vcd && choose_signals(vcd, signals ? signals : "pins", error);
    if (ok) {
        write_header(vcd);
        trace->finish = finish;
        ok = !vcd->shows_bus || mcu68_watch_bus(chip, cycle_done, vcd, error);
    }
    for (size_t i = BUS_SIGNALS; ok && i < vcd->count; i++)
        ok = mcu68_watch_pin(chip, vcd->signals[i].pin, pin_changed, &vcd->signals[i], error);
    if (!ok)
        mcu68_trace_close(trace);
    return ok ? trace : NULL;
}
