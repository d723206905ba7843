/* A snapshot, with its checksum put right. The board that it gives is run and saved again. */
#include "base/number.h"
#include "fuzz/fuzz.h"

#include <mcu68/debug.h>
#include <mcu68/snapshot.h>
#include <mcu68/trace.h>

enum { CRC_SIZE = 4, LENGTH_SIZE = 4 };

size_t LLVMFuzzerMutate(uint8_t *data, size_t size, size_t most);
size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t most, unsigned seed);

/* A number follows the last letter of its tag, and a length of up to 8. */
static size_t number_size_at(const uint8_t *data, size_t size, size_t at)
{
    const uint8_t *length = data + at - LENGTH_SIZE;
    bool found = length[-1] >= '0' && length[0] <= 8 && !length[1] && !length[2] && !length[3];
    return found && length[0] <= size - at ? length[0] : 0;
}

/* Sums overflow at the ends of a number's range, which chance would seldom find. */
static void make_extreme(uint8_t *number, size_t size, unsigned choice)
{
    static const uint8_t tops[] = {0x00, 0x0F, 0x3F, 0x7F, 0x80, 0xC0, 0xF0, 0xFF};
    memset(number, choice % 2 ? 0xFF : 0, size);
    number[size - 1] = tops[choice / 2 % sizeof tops];
}

/* Blind changes nearly always break a tag, so most go to the value of one number instead. */
size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t most, unsigned seed)
{
    size_t count = 0;
    for (size_t at = LENGTH_SIZE + 1; at < size; at++)
        count += number_size_at(data, size, at) > 0;
    if (count == 0 || seed % 8 == 0)
        return LLVMFuzzerMutate(data, size, most);
    size_t at = LENGTH_SIZE;
    for (size_t left = seed / 8 % count + 1; left > 0;)
        left -= number_size_at(data, size, ++at) > 0;
    size_t width = data[at - LENGTH_SIZE];
    if (seed % 2)
        make_extreme(data + at, width, seed >> 20);
    else
        LLVMFuzzerMutate(data + at, width, width);
    return size;
}

static void ignore_detail(void *user, const char *group, const char *name, const char *value)
{
    (void)user;
    (void)group;
    (void)name;
    (void)value;
}

static void use_board(mcu68_chip *chip)
{
    mcu68_error error = {0};
    for (size_t i = 0; mcu68_chip_at(chip, i); i++)
        mcu68_inspect(mcu68_chip_at(chip, i), ignore_detail, NULL);
    run_a_little(chip, 500);
    mcu68_trace *trace = mcu68_trace_open(chip, MCU68_TRACE_INSTRUCTIONS, discard, NULL, NULL);
    mcu68_trace *vcd = mcu68_vcd_open(chip, NULL, discard, NULL, NULL);
    mcu68_console_send(chip, "x", 1);
    run_a_little(chip, 200);
    mcu68_trace_close(vcd);
    mcu68_trace_close(trace);
    require(mcu68_save(chip, discard, NULL, &error), error.message);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    if (size < CRC_SIZE)
        return 0;
    uint8_t *bytes = malloc(size);
    memcpy(bytes, data, size);
    uint32_t crc = crc32_update(0, bytes, size - CRC_SIZE);
    for (size_t i = 0; i < CRC_SIZE; i++)
        bytes[size - CRC_SIZE + i] = (uint8_t)(crc >> 8 * i);

    mcu68_error error = {0};
    offer_file("", NULL, 0);
    mcu68_chip *chip = mcu68_open_snapshot(bytes, size, &error);
    free(bytes);
    if (accepted(chip != NULL, &error))
        use_board(chip);
    mcu68_destroy(chip);
    return 0;
}
