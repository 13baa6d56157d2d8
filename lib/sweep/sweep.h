/* A pick list among parallel aisles, as the steps that the exact programme sweeps through. */
#ifndef CTSP_SWEEP_SWEEP_H
#define CTSP_SWEEP_SWEEP_H

#include "sweep/stretch.h"
#include "warehouse/layout.h"

/* A stretch of an aisle, or a cross aisle from that aisle to the next. */
struct sweep_step {
    int32_t slot;   /* see frontier.h */
    int32_t column; /* counts the aisles that are swept */
    int32_t parity; /* of the fixed ends of the route that lie before it */
    int32_t first_spot;
    struct stretch stretch; /* of a cross aisle: only `high`, its length, or INFINITY if closed */
    struct stretch_option taken;
};

struct sweep {
    const ctsp_instance *instance;
    const ctsp_layout *layout;
    bool open;

    /* The spots, by aisle and then by position. */
    int32_t spot_count;
    double *at;
    int32_t *aisles;
    int32_t *first; /* spot_count + 1 of them, into `vertices` */
    int32_t *vertices;
    int32_t start, end; /* spots; the same on a closed tour, and the end is -1 if it is open */

    int32_t first_row, rows; /* the cross aisles that can be of use, as rows of the layout */
    int32_t column_count;
    struct sweep_step *steps;
    int32_t step_count;
};

/* How many uses a step along a cross aisle allows, from none on, and the cost of each. */
static inline int32_t sweep_crossing_uses(const struct sweep_step *step)
{
    return step->stretch.high < INFINITY ? 3 : 1;
}

static inline double sweep_crossing_cost(const struct sweep_step *step, int32_t use)
{
    return use > 0 ? use * step->stretch.high : 0;
}

static inline bool sweep_takes(const ctsp_layout *layout)
{
    return layout->plan.aisles > 0 && layout->network.symmetric;
}

/* The cross aisles that enclose two positions: the first one's row, and how many they are. */
struct pair ctsp__sweep_rows(const ctsp_layout *layout, double lowest, double highest);

/* Whether a pick list can be swept, and has no zones that a sweep would be sure to split. */
bool ctsp__sweep_applies(const ctsp_instance *instance);

/* These return false if memory ran out. The first finds the spots and the rows. */
bool ctsp__sweep_begin(struct sweep *sweep, const ctsp_instance *instance, struct arena *arena);
bool ctsp__sweep_lay_steps(struct sweep *sweep, struct arena *arena);

/* Lists the vertices as the walk that the steps have `taken` first meets them. */
bool ctsp__sweep_follow(const struct sweep *sweep, int32_t *order, struct arena *arena);

/* Whether one open piece of one aisle has all the spots. If so, it gives the tour and its cost. */
bool ctsp__sweep_in_line(const struct sweep *sweep, int32_t *order, double *cost);

#endif
