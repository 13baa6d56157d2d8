/* The shortest path through a zone, for each stop to enter by and each to leave by. */
#ifndef CTSP_SWEEP_ZONE_PATHS_H
#define CTSP_SWEEP_ZONE_PATHS_H

#include "model/floor_plan.h"

/* Some of a pick list's vertices, with the costs between them: `stride` numbers for each. */
struct zone {
    const ctsp_instance *instance;
    const int32_t *vertices;
    int32_t count;
    const double *costs;
    size_t stride;

    bool sweeps;     /* by the aisle programme, and not by Held and Karp's over subsets */
    double *lengths; /* count by count; INFINITY where there is no path */
    double *scratch; /* see zone_scratch() */
};

/* Sets `sweeps` to whichever is quicker, and returns about how many nanoseconds that takes. */
double ctsp__zone_plan(struct zone *zone);

static inline size_t zone_scratch(const struct zone *zone)
{
    return zone->sweeps ? 0 : (size_t)zone->count << (zone->count - 1);
}

/* These return false if memory ran out. */
bool ctsp__zone_measure(const struct zone *zone);

/* Lists the vertices of the path between two of the zone's stops. */
bool ctsp__zone_path(const struct zone *zone, int32_t entry, int32_t exit, int32_t *order);

#endif
