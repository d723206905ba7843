#include "chip/calls.h"

#include "base/error.h"
#include "chip/chip.h"

#include <string.h>

bool calls_follow(mcu68_chip *chip, mcu68_error *error)
{
    chip_forget_foresight(chip);
    return chip->calls || (chip->calls = allocate(sizeof *chip->calls, error));
}

static size_t depth_at(mcu68_chip *chip, uint16_t sp)
{
    size_t depth = chip->calls ? chip->calls->count : 0;
    for (; depth > 0; depth--) {
        const struct call *call = &chip->calls->calls[depth - 1];
        unsigned stacked = (unsigned)mcu68_peek(chip, (uint16_t)(call->link - 1)) << 8 |
                           mcu68_peek(chip, call->link);
        if (sp < call->link - 1 && (stacked & chip->address_mask) == call->return_address)
            break;
    }
    return depth;
}

size_t calls_depth(mcu68_chip *chip)
{
    return depth_at(chip, chip->registers.sp);
}

void calls_enter(mcu68_chip *chip, struct call call)
{
    struct call_stack *stack = chip->calls;
    stack->count = depth_at(chip, call.link);
    if (stack->count == MOST_CALLS) /* the outermost are of least interest */
        memmove(stack->calls, stack->calls + 1, --stack->count * sizeof call);
    stack->calls[stack->count++] = call;
    stack->entries++;
    if (call.vector && stack->interrupted)
        stack->interrupted(stack->user, chip, call.vector);
}

void calls_keep(struct archive *archive, mcu68_chip *chip)
{
    struct call_stack *stack = chip->calls;
    archive_enter(archive, "calls");
    stack->count = archive_count(archive, "count", stack->count, MOST_CALLS);
    for (struct call *call = stack->calls; call < stack->calls + stack->count; call++) {
        KEEP(archive, "site", call->site);
        KEEP(archive, "routine", call->routine);
        KEEP(archive, "vector", call->vector);
        KEEP(archive, "link", call->link);
        KEEP(archive, "return_address", call->return_address);
    }
    archive_leave(archive);
}
