/* Every part, as a row of data. */
#include "base/error.h"
#include "base/words.h"
#include "m6801/layouts.h"
#include "m6805/layouts.h"
#include "mcu68/parts.h"

#include <stdio.h>

/* ---- Speed grades, in the order of struct speed_grade ---------------------------------------- */

static const struct speed_grade motorola_1000 = {500000, 1000000, 500, 90, 220,
                                                 230,    20,      225, 80, 20};
static const struct speed_grade motorola_1250 = {500000, 1250000, 400, 70, 170,
                                                 190,    20,      200, 70, 20};
static const struct speed_grade motorola_2000 = {500000, 2000000, 250, 45, 110,
                                                 135,    10,      120, 40, 10};
static const struct speed_grade hitachi_1000 = {100000, 1000000, 500, 130, 200,
                                                260,    20,      275, 80,  20};
static const struct speed_grade hitachi_1250 = {100000, 1250000, 400, 160, 150,
                                                260,    20,      285, 70,  20};
static const struct speed_grade hmos_6805 = {.min_e_hz = 100000, .max_e_hz = 1000000};

/* ---- The 6801 family ------------------------------------------------------------------------- */

#define M6801(speed)                                                                               \
    .family = &m6801_family, .core = &m6801_core, .grade = &(speed), .top_address = 0xFFFF,        \
    .reset_vector = 0xFFFE, .ram_first = 0x80, .ram_size = 128, .standby_size = 64
#define ROM(first, size)                                                                           \
    .rom_first = (first), .rom_size = (size), .modes = 0xFF, .default_mode = 7,                    \
    .layout = &m6801_layout
#define NO_ROM(allowed) .layout = &m6803_layout, .modes = (allowed), .default_mode = 2

#define MOTOROLA .traits = TRAIT_BIPHASE | TRAIT_KEEPS_MISFRAMED | TRAIT_ELEVEN_ONES_WAKE
#define MC6801(speed) M6801(speed), ROM(0xF800, 2048), MOTOROLA
#define MC6803(speed) M6801(speed), NO_ROM(1 << 2 | 1 << 3), MOTOROLA
#define HD6803(speed)                                                                              \
    M6801(speed), NO_ROM(1 << 2), .traits = TRAIT_WAKE_UP_NEEDS_RE | TRAIT_SCI_SPARES_DDR
#define HD6801(speed, size) M6801(speed), ROM(0x10000 - (size), size)
#define HD68P01(speed, size)                                                                       \
    M6801(speed), ROM(0xE000, size), .traits = TRAIT_CAPTURES_AT_RESET | TRAIT_EPROM_ON_PACKAGE

/* ---- The 6805 family ------------------------------------------------------------------------- */

#define M6805(pins, top, first_ram)                                                                \
    .family = &m6805_family, .core = &m6805_core, .grade = &hmos_6805, .layout = &(pins),          \
    .top_address = (top), .ram_first = (first_ram), .ram_size = 0x80 - (first_ram),                \
    .rom_first = 0x80
#define VECTORS_ATOP(size) .rom_size = (size), .reset_vector = (size)-2
#define HD6805W M6805(hd6805w_layout, 0x1FFF, 0x20), VECTORS_ATOP(4096), .standby_size = 8

static const struct part parts[] = {
    {"mc6801", "Motorola 6801 with 2 KB of ROM, 1 MHz", MC6801(motorola_1000)},
    {"mc6801-1", "Motorola 6801 with 2 KB of ROM, 1.25 MHz", MC6801(motorola_1250)},
    {"mc68b01", "Motorola 6801 with 2 KB of ROM, 2 MHz", MC6801(motorola_2000)},
    {"mc6803", "Motorola 6801 without ROM, 1 MHz", MC6803(motorola_1000)},
    {"mc6803-1", "Motorola 6801 without ROM, 1.25 MHz", MC6803(motorola_1250)},
    {"mc68b03", "Motorola 6801 without ROM, 2 MHz", MC6803(motorola_2000)},
    {"hd6803", "Hitachi 6801 without ROM, 1 MHz", HD6803(hitachi_1000)},
    {"hd6803-1", "Hitachi 6801 without ROM, 1.25 MHz", HD6803(hitachi_1250)},
    {"hd6801s0", "Hitachi 6801 with 2 KB of ROM, 1 MHz", HD6801(hitachi_1000, 2048)},
    {"hd6801v0", "Hitachi 6801 with 4 KB of ROM, 1 MHz", HD6801(hitachi_1000, 4096)},
    {"hd68p01v07", "Hitachi 6801 carrying a 4 KB EPROM, 1 MHz", HD68P01(hitachi_1000, 4096)},
    {"hd68p01v07-1", "Hitachi 6801 carrying a 4 KB EPROM, 1.25 MHz", HD68P01(hitachi_1250, 4096)},
    {"hd68p01m0", "Hitachi 6801 carrying an 8 KB EPROM, 1 MHz", HD68P01(hitachi_1000, 8192)},
    {"hd68p01m0-1", "Hitachi 6801 carrying an 8 KB EPROM, 1.25 MHz", HD68P01(hitachi_1250, 8192)},
    {"hd68p05w0", "Hitachi 6805 with two timers and A/D, carrying a 4 or 8 KB EPROM", HD6805W,
     .takes_larger_eprom = true, .traits = TRAIT_STRAY_READS},
    {"hd6805w1", "Hitachi 6805 with two timers and A/D, and 4 KB of ROM", HD6805W,
     .traits = TRAIT_STRAY_READS | TRAIT_SELF_CHECK_ROM},
};

const char *mcu68_part_name(size_t index)
{
    return index < COUNT_OF(parts) ? parts[index].name : NULL;
}

const char *mcu68_part_summary(size_t index)
{
    return index < COUNT_OF(parts) ? parts[index].summary : NULL;
}

const struct part *part_find(const char *name, mcu68_error *error)
{
    struct suggestion suggestion = {.typed = name};
    for (size_t i = 0; i < COUNT_OF(parts); i++) {
        if (same_word(name, parts[i].name))
            return &parts[i];
        suggestion_consider(&suggestion, parts[i].name);
    }
    error_set(error, MCU68_BAD_INPUT, "there is no part called '%s'%s", name, suggestion.text);
    return NULL;
}

void part_list_modes(const struct part *part, char text[static 32])
{
    int length = 0;
    text[0] = '\0';
    for (int mode = 0; mode < 8; mode++)
        if (part->modes >> mode & 1)
            length += snprintf(text + length, (size_t)(32 - length), length ? ", %d" : "%d", mode);
}
