/* What the writers may know of a warehouse. lib/warehouse fills it in; lib/io only reads it. */
#ifndef CTSP_MODEL_FLOOR_PLAN_H
#define CTSP_MODEL_FLOOR_PLAN_H

#include "model/instance.h"

#include <ctsp/walk.h>

struct plan_point {
    double x, y;
    int32_t floor;
};

static inline struct plan_point plan_step_point(const ctsp_step *step)
{
    return (struct plan_point){step->x, step->y, step->floor};
}

/* A rack or an obstacle, with x1 <= x2 and y1 <= y2. */
struct plan_rack {
    double x1, y1, x2, y2;
    int32_t floor;
};

struct plan_walkway {
    int32_t from, to; /* nodes */
    double length;
    bool one_way;
};

/* The y at which an aisle that never ends is cut off, far beyond every position. */
#define PLAN_ENDLESS (1e3 * 1e12)

struct floor_plan {
    struct plan_point *nodes;
    struct plan_walkway *walkways;
    struct plan_rack *racks;
    int32_t node_count, walkway_count, rack_count;
    int32_t aisles; /* 0 in a walkway graph */
    double spacing;
};

/* Fills `arena` with the steps of a tour's walk. NULL if memory ran out. */
typedef ctsp_step *(*plan_trace_fn)(const ctsp_instance *instance, const int32_t *order,
                                    struct arena *arena, int32_t *count);

/* What ties a pick list's instance to its layout. */
struct pick_sites {
    const struct floor_plan *plan;
    plan_trace_fn trace;
    const struct ctsp_layout *layout; /* for `trace` */
    struct layout_site *sites;        /* for `trace`: one per vertex */
    int32_t end_place;                /* the vertex that is a place to end at; 0 if there is none */
};

/* Whether a vertex is a line of the pick list, and not the place that it starts or ends at. */
static inline bool plan_is_pick(const ctsp_instance *instance, int32_t vertex)
{
    return vertex > 0 && vertex != instance->picks->end_place;
}

#endif
