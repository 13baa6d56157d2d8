/* What a layout holds. Parallel aisles are a graph of walkways too, made by aisles.c. */
#ifndef CTSP_WAREHOUSE_LAYOUT_H
#define CTSP_WAREHOUSE_LAYOUT_H

#include "base/error.h"
#include "text/span.h"
#include "warehouse/frontier.h"
#include "warehouse/network.h"

#include <ctsp/warehouse.h>

#define LAYOUT_DEPOT "depot"

struct ctsp_layout {
    struct arena arena; /* owns the layout, but for its network and its frontiers */
    struct floor_plan plan;

    struct names names;        /* of nodes and places */
    struct layout_site *named; /* per name */
    int32_t *node_names;       /* in a graph, per node: its index in `names` */

    /* Among aisles, node r * aisles + a is where aisle a + 1 meets row r. */
    double *rows; /* the positions of the cross aisles and of the aisles' dead ends */
    int32_t row_count;
    int32_t first_cross, last_cross; /* rows */
    struct names aisle_keys;         /* per named aisle: its name as it is looked up */
    bool has_numeric_names;          /* so that a number cannot stand for the place of an aisle */
    struct frontier frontiers[FRONTIER_KEPT_ROWS]; /* for 1, 2 ... cross aisles, once finished */

    const char *bin_code; /* the pattern, or NULL */
    int32_t loose_bins;   /* sites in `named` with neither a node nor a walkway yet */

    bool finished;
    struct way_network network;
};

static inline ctsp_status layout_check_open(const ctsp_layout *layout, ctsp_error *error)
{
    if (!layout) {
        return ctsp__fail_null(error, "the layout");
    }
    if (layout->finished) {
        return CTSP_FAIL(error, CTSP_ERROR_INVALID, "the layout is finished, and cannot change");
    }
    return CTSP_OK;
}

static inline ctsp_status layout_check_finished(const ctsp_layout *layout, ctsp_error *error)
{
    if (!layout) {
        return ctsp__fail_null(error, "the layout");
    }
    if (!layout->finished) {
        return CTSP_FAIL(error, CTSP_ERROR_INVALID,
                         "the layout is not finished; call ctsp_layout_finish() first");
    }
    return CTSP_OK;
}

/* Fails unless `value` is from `least` to CTSP_MAX_LAYOUT_VALUE. `what` names it. */
ctsp_status ctsp__layout_check_value(double value, double least, const char *what,
                                     ctsp_error *error);

static inline struct layout_site layout_node_site(const struct floor_plan *plan, int32_t node)
{
    return (struct layout_site){plan->nodes[node], node, -1, -1, 0};
}

/* Among parallel aisles: the aisle of a site, from 0. */
static inline int32_t layout_aisle_of(const struct floor_plan *plan, const struct layout_site *site)
{
    return (site->node >= 0 ? site->node : site->walkway) % plan->aisles;
}

/* layout.c: gives a site a name. */
ctsp_status ctsp__layout_add_name(ctsp_layout *layout, const char *name,
                                  const struct layout_site *site, ctsp_error *error);

/* locate.c: fails with CTSP_ERROR_INVALID if the layout has no such spot. */
ctsp_status ctsp__layout_locate(const ctsp_layout *layout, ctsp_location where,
                                struct layout_site *site, ctsp_error *error);

/* The zone in a bin code; without a text if it has none, or is no code. */
struct span ctsp__layout_zone_of(const ctsp_layout *layout, const char *code);

/* A level as people write it: 2, 1,5, L2 or B. It is 0 for any other text, or none. */
double ctsp__layout_level(struct span text);

/* aisles.c: the same as ctsp__layout_locate(), among parallel aisles. */
ctsp_status ctsp__aisle_locate(const ctsp_layout *layout, int32_t aisle, double position,
                               struct layout_site *site, ctsp_error *error);

ctsp_status ctsp__aisle_check(const ctsp_layout *layout, int32_t aisle, ctsp_error *error);

/* aisle_names.c: the aisle with a name or a plain number; fails with CTSP_ERROR_INVALID. */
ctsp_status ctsp__aisle_named(const ctsp_layout *layout, struct span name, int32_t *aisle,
                              ctsp_error *error);

/* The length of what stands before the number in a name such as "A07"; 0 for any other name. */
size_t ctsp__aisle_prefix(struct span name);

/* bins.c: joins the loose bins to their walkways. */
ctsp_status ctsp__layout_join_bins(ctsp_layout *layout, ctsp_error *error);

#endif
