/* Any bytes as firmware. The first three choose the part, its mode, and what watches it. */
#include "fuzz/fuzz.h"

#include <mcu68/parts.h>
#include <mcu68/trace.h>

enum { HEADER_SIZE = 3, SLICES = 8 };
enum { STOP_AT_UNDEFINED = 1, CHECK = 2, TRACE = 4, VCD = 8, PERIPHERALS = 16, SAVE = 32 };

static mcu68_chip *make_chip(uint8_t part, uint8_t mode, uint8_t flags)
{
    size_t count = 1;
    while (mcu68_part_name(count))
        count++;
    mcu68_chip *chip = mcu68_create(mcu68_part_name(part % count), NULL);
    mcu68_set_option(chip, MCU68_MODE, mode % 8, NULL);
    mcu68_set_option(chip, MCU68_EPROM_BYTES, mode & 8 ? 8192 : 4096, NULL);
    mcu68_set_option(chip, MCU68_RUN_UNDEFINED, !(flags & STOP_AT_UNDEFINED), NULL);
    mcu68_map_ram(chip, 0, UINT16_MAX, 0x1000, NULL);
    if (flags & PERIPHERALS) {
        mcu68_add_acia(chip, 0x0100, 0, NULL);
        mcu68_add_pia(chip, "pia", 0x0104, NULL);
    }
    return chip;
}

/* The bytes repeat through as much as there is of the last 4K, which is also all external memory,
 * so that most jumps land in them. */
static void fill_memory(mcu68_chip *chip, const uint8_t *bytes, size_t size)
{
    static const size_t sizes[] = {0x1000, 0xF00, 0x800, 0x80};
    uint8_t block[0x1000];
    for (size_t i = 0; i < sizeof block; i++)
        block[i] = bytes[i % size];
    size_t end = mcu68_reset_vector(chip) + 2U;
    for (size_t i = 0; i < sizeof sizes / sizeof *sizes; i++)
        if (mcu68_load(chip, block, sizes[i], (int32_t)(end - sizes[i]), NULL))
            return;
}

static void disturb(mcu68_chip *chip, uint8_t choice)
{
    static const char *const names[] = {"P1",  "P2",  "P3", "IRQ1", "NMI",   "IS3", "RES", "P20",
                                        "P22", "P23", "PA", "PC",   "TIMER", "INT", "PD",  "RAME"};
    mcu68_pin pin = mcu68_find_pin(chip, names[choice % 16], NULL);
    if (pin)
        mcu68_drive_pin(chip, pin, choice / 16 * 0x11U);
    mcu68_console_send(chip, &choice, 1);
}

static void ignore_warning(void *user, mcu68_chip *chip, int32_t address, const char *text)
{
    (void)user;
    (void)chip;
    (void)address;
    require(*text != '\0', "a warning says something");
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    if (size <= HEADER_SIZE)
        return 0;
    uint8_t flags = data[2];
    mcu68_chip *chip = make_chip(data[0], data[1], flags);
    fill_memory(chip, data + HEADER_SIZE, size - HEADER_SIZE);
    if (flags & CHECK)
        mcu68_check(chip, ignore_warning, NULL, NULL);
    unsigned contents = MCU68_TRACE_INSTRUCTIONS | MCU68_TRACE_BUS;
    mcu68_trace *trace =
        flags & TRACE ? mcu68_trace_open(chip, contents, discard, NULL, NULL) : NULL;
    mcu68_trace *vcd = flags & VCD ? mcu68_vcd_open(chip, "pins,bus", discard, NULL, NULL) : NULL;
    for (size_t slice = 0; slice < SLICES; slice++) {
        run_a_little(chip, 500 + (uint64_t)data[slice % size]);
        disturb(chip, data[size - 1 - slice % size]);
    }
    mcu68_trace_close(vcd);
    mcu68_trace_close(trace);
    if (flags & SAVE)
        save_and_open(chip);
    mcu68_destroy(chip);
    return 0;
}
