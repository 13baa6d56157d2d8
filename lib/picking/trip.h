/* What a trip holds. */
#ifndef CTSP_PICKING_TRIP_H
#define CTSP_PICKING_TRIP_H

#include "warehouse/layout.h"

#include <ctsp/trip.h>

struct ctsp_trip {
    struct arena arena; /* owns the trip, unless that is on the stack */
    const ctsp_layout *layout;

    ctsp_location start; /* without `stands`, only its name counts, and NULL is the depot */
    bool stands;         /* the picker is at `start`, on the way */
    const char **ends;
    int32_t end_count;
    bool open;

    struct plan_block *blocks;
    int32_t block_count;
    bool skips;
};

/* The trip of a call that takes only a start and an end, which it keeps. It needs no release. */
static inline ctsp_trip trip_between(const ctsp_allocator *allocator, const ctsp_layout *layout,
                                     const char *start, const char **end)
{
    return (ctsp_trip){.arena = ctsp__arena(allocator),
                       .layout = layout,
                       .start = {start, 0, 0},
                       .ends = end,
                       .end_count = *end != NULL};
}

#endif
