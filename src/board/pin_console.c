/* A UART on any pins, as the console's port for firmware that times its own bits. */
#include "base/error.h"
#include "board/board.h"

enum { FRAME_BITS = 10, FEWEST_CYCLES_A_BIT = 2 };

struct shifter {
    uint64_t start; /* the cycle in which the start bit began */
    uint16_t bits;
    uint8_t count; /* of bits done */
    bool busy;
};

struct pin_console {
    struct peripheral peripheral;
    struct serial_port port;
    mcu68_pin from_chip, to_chip, ready;
    uint32_t baud;
    bool line_high, has_fallen; /* of `from_chip` */
    bool is_ready;
    struct shifter heard, sent;
};

static uint64_t cycles_for_half_bits(const struct pin_console *uart, unsigned half_bits)
{
    uint64_t per = (uint64_t)2 * CRYSTAL_PER_E * uart->baud;
    return ((uint64_t)half_bits * uart->peripheral.chip->crystal_hz + per / 2) / per;
}

/* ---- Listening ------------------------------------------------------------------------------- */

static uint64_t middle_of_bit(const struct pin_console *uart, unsigned bit)
{
    return uart->heard.start + cycles_for_half_bits(uart, 2 * bit + 1);
}

/* Takes the samples due by now. The line has not changed since the last call. */
static void listen(struct pin_console *uart)
{
    struct shifter *heard = &uart->heard;
    while (heard->busy && middle_of_bit(uart, heard->count) <= uart->peripheral.chip->now) {
        heard->bits = (uint16_t)(uart->line_high << (FRAME_BITS - 1) | heard->bits >> 1);
        bool false_start = ++heard->count == 1 && uart->line_high;
        heard->busy = !false_start && heard->count < FRAME_BITS;
        if (heard->count == FRAME_BITS && uart->line_high)
            serial_deliver(&uart->port, (uint8_t)(heard->bits >> 1));
        else if (!heard->busy)
            serial_status_changed(&uart->port);
    }
}

static void line_changed(void *user, mcu68_pin pin, uint32_t level, uint64_t cycle)
{
    struct pin_console *uart = user;
    (void)pin;
    listen(uart);
    uart->line_high = level;
    if (level || uart->heard.busy)
        return;
    uart->has_fallen = true;
    uart->heard = (struct shifter){.start = cycle, .busy = true};
    chip_alarm_by(uart->peripheral.chip, ALARM_DEVICES, middle_of_bit(uart, FRAME_BITS - 1));
}

static void ready_changed(void *user, mcu68_pin pin, uint32_t level, uint64_t cycle)
{
    struct pin_console *uart = user;
    (void)pin;
    (void)cycle;
    uart->is_ready = !level;
    if (uart->port.terminal)
        uart->port.terminal->handshake_changed(uart->port.terminal);
}

/* ---- Sending --------------------------------------------------------------------------------- */

static uint64_t next_edge(const struct pin_console *uart)
{
    return uart->sent.busy ? uart->sent.start + cycles_for_half_bits(uart, 2U * uart->sent.count)
                           : NEVER;
}

static void send_next_bit(struct pin_console *uart)
{
    struct shifter *sent = &uart->sent;
    if (sent->count++ == FRAME_BITS) {
        sent->busy = false;
        serial_status_changed(&uart->port);
        return;
    }
    pin_set pin = pin_mask(uart->to_chip);
    pins_drive(board_bank_of(uart->peripheral.chip->board, uart->to_chip), DRIVER_CONSOLE, pin,
               (struct drive){.low = sent->bits & 1 ? 0 : pin});
    sent->bits >>= 1;
}

static uint64_t ring(struct peripheral *peripheral)
{
    struct pin_console *uart = (struct pin_console *)peripheral;
    listen(uart);
    if (next_edge(uart) <= peripheral->chip->now)
        send_next_bit(uart);
    return earlier(next_edge(uart), uart->heard.busy ? middle_of_bit(uart, FRAME_BITS - 1) : NEVER);
}

/* ---- As a serial port ------------------------------------------------------------------------ */

static struct pin_console *uart_of(const struct serial_port *port)
{
    return CONTAINER_OF(port, struct pin_console, port);
}

/* There is no telling when firmware has taken a byte, unless it says so on a pin. */
static struct serial_status port_status(const struct serial_port *port)
{
    const struct pin_console *uart = uart_of(port);
    return (struct serial_status){.line_free = uart->to_chip && uart->is_ready && !uart->sent.busy,
                                  .taken = true,
                                  .transmitting = uart->heard.busy,
                                  .frame_cycles =
                                      (uint32_t)cycles_for_half_bits(uart, 2 * FRAME_BITS)};
}

static void port_send(struct serial_port *port, uint8_t byte)
{
    struct pin_console *uart = uart_of(port);
    uart->sent = (struct shifter){
        port->chip->now + 1, (uint16_t)(1U << (FRAME_BITS - 1) | (unsigned)byte << 1), 0, true};
    peripheral_changed(&uart->peripheral);
}

/* Firmware that has started a stop bit has sent its byte. */
static size_t port_in_flight(const struct serial_port *port, uint8_t bytes[2])
{
    const struct pin_console *uart = uart_of(port);
    const struct shifter *heard = &uart->heard;
    if (!heard->busy || !uart->line_high || port->chip->now < middle_of_bit(uart, FRAME_BITS - 2))
        return 0;
    bytes[0] = (uint8_t)((heard->bits | ~0U << FRAME_BITS) >> (FRAME_BITS - heard->count + 1));
    return 1;
}

static const char *port_obstacle(const struct serial_port *port, bool *tried)
{
    const struct pin_console *uart = uart_of(port);
    *tried = true;
    if (!uart->from_chip || uart->heard.busy)
        return NULL;
    return uart->has_fallen
               ? "no frame on the console's pin had a stop bit; is the baud rate right?"
               : "the pin that the console listens to has never gone low";
}

static const struct serial_port_type port_type = {port_status, port_send, port_in_flight,
                                                  port_obstacle};

/* ---- Snapshots ------------------------------------------------------------------------------- */

static void describe(const struct peripheral *peripheral, struct peripheral_design *design)
{
    const struct pin_console *uart = (const struct pin_console *)peripheral;
    *design = (struct peripheral_design){.rate = uart->baud,
                                         .from_chip = uart->from_chip,
                                         .to_chip = uart->to_chip,
                                         .ready = uart->ready};
}

static bool build(mcu68_chip *chip, const struct peripheral_design *design, mcu68_error *error)
{
    return mcu68_console_on_pins(chip, design->from_chip, design->to_chip, design->ready,
                                 design->rate, error);
}

static void keep_shifter(struct archive *archive, const char *tag, struct shifter *shifter,
                         uint64_t now)
{
    archive_enter(archive, tag);
    KEEP(archive, "start", shifter->start);
    archive_require(archive, shifter->start <= now + 1);
    KEEP(archive, "bits", shifter->bits);
    KEEP(archive, "busy", shifter->busy);
    shifter->count =
        (uint8_t)archive_count(archive, "count", shifter->count, FRAME_BITS + !shifter->busy);
    archive_leave(archive);
}

static void keep(struct archive *archive, struct peripheral *peripheral)
{
    struct pin_console *uart = (struct pin_console *)peripheral;
    uint64_t now = peripheral->chip->now;
    KEEP(archive, "line_high", uart->line_high);
    KEEP(archive, "has_fallen", uart->has_fallen);
    KEEP(archive, "is_ready", uart->is_ready);
    keep_shifter(archive, "heard", &uart->heard, now);
    keep_shifter(archive, "sent", &uart->sent, now);
    archive_require(archive, !uart->sent.busy || (uart->to_chip && next_edge(uart) > now));
    archive_require(archive, !uart->heard.busy || uart->heard.count < FRAME_BITS);
}

const struct peripheral_type pin_console_type = {.size = sizeof(struct pin_console),
                                                 .ring = ring,
                                                 .describe = describe,
                                                 .build = build,
                                                 .keep = keep};

/* ---- Setting up ------------------------------------------------------------------------------ */

static bool follow(struct pin_console *uart, mcu68_pin pin, mcu68_pin_fn *changed,
                   mcu68_error *error)
{
    struct pin_watch watch = {.pin = pin, .changed = changed, .essential = true, .user = uart};
    return !pin || board_watch_pin(uart->peripheral.chip, watch, error);
}

static bool is_usable(mcu68_chip *chip, mcu68_pin pin, mcu68_error *error)
{
    const struct pin_bank *bank = board_bank_of(chip->board, pin);
    return !pin || (bank && bank->clock == chip && pin_width(pin) == 1) ||
           fail(error, "a console needs single pins, all of one chip or its 6821s");
}

bool mcu68_console_on_pins(mcu68_chip *chip, mcu68_pin from_chip, mcu68_pin to_chip,
                           mcu68_pin ready, uint32_t baud, mcu68_error *error)
{
    unsigned long fastest = chip->crystal_hz / CRYSTAL_PER_E / FEWEST_CYCLES_A_BIT;
    if (baud < 1 || baud > fastest)
        return fail(error, "the baud rate must be from 1 to %lu with this crystal", fastest);
    if (!is_usable(chip, from_chip, error) || !is_usable(chip, to_chip, error) ||
        !is_usable(chip, ready, error))
        return false;
    struct pin_console *uart =
        (struct pin_console *)peripheral_add(chip, &pin_console_type, 0, error);
    if (!uart)
        return false;
    uart->port = (struct serial_port){.type = &port_type, .chip = chip};
    uart->peripheral.port = &uart->port;
    uart->from_chip = from_chip;
    uart->to_chip = to_chip;
    uart->ready = ready;
    uart->baud = baud;
    uart->line_high = mcu68_read_pin(chip, from_chip);
    uart->is_ready = !mcu68_read_pin(chip, ready);
    console_attach(&chip->board->console, &uart->port);
    return follow(uart, from_chip, line_changed, error) &&
           follow(uart, ready, ready_changed, error);
}
