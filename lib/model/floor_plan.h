/* What the writers may know of a warehouse. lib/warehouse and lib/picking fill it in. */
#ifndef CTSP_MODEL_FLOOR_PLAN_H
#define CTSP_MODEL_FLOOR_PLAN_H

#include "model/instance.h"

#include <ctsp/walk.h>

struct plan_point {
    double x, y;
    int32_t floor;
};

/* A step of a walk, with the texts that ctsp_walk_text() gives. */
struct plan_step {
    ctsp_step told;
    const char *direction, *aisle_name, *bin;
};

static inline struct plan_point plan_step_point(const struct plan_step *step)
{
    return (struct plan_point){step->told.x, step->told.y, step->told.floor};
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
    struct names aisle_names; /* empty if they go by their numbers */
};

/* A spot in a layout: a node, or a point part of the way along a walkway. */
struct layout_site {
    struct plan_point point;
    int32_t node;    /* or -1 */
    int32_t walkway; /* or -1 */
    int32_t name;    /* if it was found by a name of the layout: that name's index */
    double level;    /* of a bin; it only orders the lines at one spot */
};

static inline bool site_is_same(const struct layout_site *a, const struct layout_site *b)
{
    return a->node == b->node && a->walkway == b->walkway && a->point.x == b->point.x &&
           a->point.y == b->point.y;
}

/* A stretch that is closed for one route: of an aisle between two positions, or a whole walkway. */
struct plan_block {
    int32_t walkway;
    double low, high; /* infinite for a whole walkway */
};

/* Fills `arena` with the steps of a solution's walk. NULL if memory ran out. */
typedef struct plan_step *(*plan_trace_fn)(const ctsp_instance *instance,
                                           const ctsp_solution *solution, struct arena *arena,
                                           int32_t *count);

/* A vertex of a pick list's instance. */
struct pick_line {
    struct layout_site site;
    int32_t bin;   /* its name in `bins`, or -1 */
    bool is_place; /* to start or end at, and not a line of the list */
};

/* What ties a pick list's instance to its layout. */
struct pick_sites {
    const struct floor_plan *plan;
    plan_trace_fn trace;
    struct pick_line *lines; /* per vertex */
    struct names bins;
    const struct plan_block *blocks;
    int32_t block_count;

    /* For lib/picking alone. */
    const struct ctsp_layout *layout;
    const struct closures *closures; /* NULL without blocks */
    int32_t start_zone;              /* the cluster that the picker stands in, or -1 */
};

static inline bool plan_is_pick(const ctsp_instance *instance, int32_t vertex)
{
    return !instance->picks->lines[vertex].is_place;
}

/* The name of a vertex's bin, or NULL. */
static inline const char *plan_bin(const ctsp_instance *instance, int32_t vertex)
{
    return names_at(&instance->picks->bins, instance->picks->lines[vertex].bin);
}

#endif
