/* A maskable interrupt line as the CPU sees it, a few cycles behind its source. */
#ifndef CHIP_REQUEST_H
#define CHIP_REQUEST_H

#include <stdbool.h>
#include <stdint.h>

struct request {
    uint64_t since; /* the cycle from which the CPU sees `active`; it may be in the near future */
    bool active;
    uint8_t before; /* bit k: what it sees k + 1 cycles earlier */
};

static inline void request_change(struct request *request, bool active, uint64_t since)
{
    uint64_t span = since > request->since ? since - request->since : 0;
    unsigned shift = span < 8 ? (unsigned)span : 8;
    unsigned filled = request->active ? (1U << shift) - 1 : 0;
    request->before = (uint8_t)((unsigned)request->before << shift | filled);
    request->since += span;
    request->active = active;
}

static inline bool request_seen(const struct request *request, uint64_t cycle)
{
    if (cycle >= request->since)
        return request->active;
    return request->before >> ((request->since - 1 - cycle) & 7) & 1;
}

/* Whether the CPU saw it in any cycle from `first` to `last`, as far back as is on record. */
static inline bool request_seen_within(const struct request *request, uint64_t first, uint64_t last)
{
    if (first > last)
        return false;
    if (first >= request->since || (request->active && last >= request->since))
        return request->active;
    uint64_t newest = last < request->since ? request->since - 1 - last : 0; /* bits of `before` */
    uint64_t oldest = request->since - 1 - first;
    return newest < 8 && (request->before & (oldest < 8 ? (2U << oldest) - 1 : 0xFF)) >> newest;
}

/* Whether the CPU could see it at `cycle` or later, if nothing more happens. */
static inline bool request_possible(const struct request *request, uint64_t cycle)
{
    return request->active || cycle < request->since;
}

#endif
