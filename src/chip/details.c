#include "chip/details.h"

#include "chip/chip.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

enum { DETAIL_SIZE = 160 };

void detail(const struct details *details, const char *name, const char *format, ...)
{
    char text[DETAIL_SIZE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    details->tell(details->user, details->group, name, text);
}

static void name_bits(char text[static DETAIL_SIZE], uint8_t value, const char *bits)
{
    size_t used = 0;
    text[0] = '\0';
    for (unsigned mask = 0x80; bits && mask; mask >>= 1) {
        size_t length = strcspn(bits, " ");
        if (value & mask && *bits != '-')
            used += (size_t)snprintf(text + used, DETAIL_SIZE - used, " %.*s", (int)length, bits);
        bits += length + (bits[length] == ' ');
    }
}

void detail_bits(const struct details *details, const char *name, uint8_t value, const char *bits)
{
    char names[DETAIL_SIZE];
    name_bits(names, value, bits);
    detail(details, name, "$%02X%s", value, names);
}

void detail_held(const struct details *details, uint16_t address, uint8_t value)
{
    const struct register_info *info = layout_register_at(details->chip->part->layout, address);
    if (info && details->chip->memory.marks[address] & MARK_REGISTER)
        detail_bits(details, info->name, value, info->bits);
}

void detail_register(const struct details *details, uint16_t address)
{
    detail_held(details, address, mcu68_peek(details->chip, address));
}

void detail_armed(const struct details *details, uint16_t address, uint8_t flags)
{
    char names[DETAIL_SIZE];
    name_bits(names, flags, layout_register_at(details->chip->part->layout, address)->bits);
    detail(details, "half cleared", "%s", flags ? names + 1 : "no flag");
}

void detail_event(const struct details *details, const char *name, uint64_t cycle)
{
    if (cycle == NEVER)
        detail(details, name, "none due");
    else
        detail(details, name, "in %llu cycles", (unsigned long long)(cycle - details->chip->now));
}
