/* Putting what was read to use, since a bad value may do its harm only then. */
#include "fuzz/fuzz.h"

#include <mcu68/snapshot.h>

enum { MOST_STOPS = 16 };

void require(bool kept, const char *promise)
{
    if (kept)
        return;
    fprintf(stderr, "broken promise: %s\n", promise);
    abort();
}

bool accepted(bool ok, const mcu68_error *error)
{
    require(ok || (error->fault && error->message[0]), "a refusal has a cause");
    for (const char *c = error->message; !ok && *c; c++)
        require((unsigned char)*c >= ' ', "a message is plain text");
    return ok;
}

bool discard(void *user, const char *text, size_t size)
{
    (void)user;
    (void)text;
    (void)size;
    return true;
}

bool collect(void *collected, const char *text, size_t size)
{
    struct collected *all = collected;
    char *grown = realloc(all->bytes, all->size + size + 1);
    if (!grown)
        abort();
    memcpy(grown + all->size, text, size);
    all->bytes = grown;
    all->size += size;
    grown[all->size] = '\0';
    return true;
}

bool same_bytes(const mcu68_image *one, const mcu68_image *other)
{
    struct collected records[2] = {{0}};
    mcu68_image_write(one, MCU68_S_RECORDS, collect, &records[0], NULL);
    mcu68_image_write(other, MCU68_S_RECORDS, collect, &records[1], NULL);
    bool same = records[0].bytes && records[1].bytes && !strcmp(records[0].bytes, records[1].bytes);
    free(records[0].bytes);
    free(records[1].bytes);
    return same;
}

static void poke_all(mcu68_chip *chip, uint16_t address, const char *bytes)
{
    for (; *bytes; bytes++)
        require(mcu68_poke(chip, address++, (uint8_t)*bytes), "the chip has ROM");
}

static mcu68_chip *make_board(int first)
{
    static const char *const parts[] = {"mc6801", "hd68p05w0"};
    static const char *const names[] = {"mcu", "w0"};
    mcu68_chip *chips[2];
    chips[first] = mcu68_create(parts[first], NULL);
    mcu68_set_name(chips[first], names[first], NULL);
    chips[!first] = mcu68_add_chip(chips[first], names[!first], parts[!first], NULL);
    poke_all(chips[0], 0xF801, "\xCC\x04\x0A\xDD\x10\x96\x11\x2A\xFC\x96\x12\x97\x13\x20\xF6");
    poke_all(chips[0], 0xFFFE, "\xF8\x01");
    poke_all(chips[1], 0x0101, "\x20\xFE");
    poke_all(chips[1], 0x0FFE, "\x01\x01");
    return chips[first];
}

static mcu68_chip *unchanged[2];

mcu68_chip *board_of_two(int first)
{
    return unchanged[first] ? unchanged[first] : (unchanged[first] = make_board(first));
}

void retire(mcu68_chip *board)
{
    unchanged[board == unchanged[1]] = NULL;
    mcu68_destroy(board);
}

void run_a_little(mcu68_chip *chip, uint64_t cycles)
{
    mcu68_chip *fastest = chip;
    for (size_t i = 0; (chip = mcu68_chip_at(fastest, i)); i++)
        if (mcu68_get_option(chip, MCU68_CRYSTAL_HZ) > mcu68_get_option(fastest, MCU68_CRYSTAL_HZ))
            fastest = chip;
    uint64_t end = mcu68_cycles(fastest) + cycles;
    for (int stops = 0; stops < MOST_STOPS && mcu68_cycles(fastest) < end; stops++)
        mcu68_run(fastest, end - mcu68_cycles(fastest));
}

void save_and_open(mcu68_chip *chip)
{
    mcu68_error error = {0};
    struct collected snapshot = {0};
    require(mcu68_save(chip, collect, &snapshot, &error), error.message);
    mcu68_chip *copy = mcu68_open_snapshot(snapshot.bytes, snapshot.size, &error);
    require(copy != NULL, error.message);
    mcu68_destroy(copy);
    free(snapshot.bytes);
}

void play(const char *name, int first)
{
    mcu68_error error = {0};
    mcu68_chip *chip = board_of_two(first);
    if (accepted(mcu68_load_stimulus(chip, name, MCU68_END_AFTER_EXPECTATIONS, &error), &error)) {
        run_a_little(chip, 1000);
        accepted(!mcu68_unmet_expectation(chip, &error), &error);
        save_and_open(chip);
        retire(chip);
    }
}
