/* What a layout holds. Parallel aisles are a graph of walkways too, made by aisles.c. */
#ifndef CTSP_WAREHOUSE_LAYOUT_H
#define CTSP_WAREHOUSE_LAYOUT_H

#include "base/error.h"
#include "warehouse/network.h"

#include <ctsp/warehouse.h>

#define LAYOUT_DEPOT "depot"

struct ctsp_layout {
    struct arena arena; /* owns the layout, but for its network */
    struct floor_plan plan;

    struct names names;        /* of nodes and places */
    struct layout_site *named; /* per name */
    int32_t *node_names;       /* in a graph, per node: its index in `names` */

    /* Among aisles, node r * aisles + a is where aisle a + 1 meets row r. */
    double *rows; /* the positions of the cross aisles and of the aisles' dead ends */
    int32_t row_count;
    int32_t first_cross, last_cross; /* rows */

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

/* Fails with CTSP_ERROR_INVALID if the layout has no such spot. */
ctsp_status ctsp__layout_locate(const ctsp_layout *layout, ctsp_location where,
                                struct layout_site *site, ctsp_error *error);

/* The same, among parallel aisles. */
ctsp_status ctsp__aisle_locate(const ctsp_layout *layout, int32_t aisle, double position,
                               struct layout_site *site, ctsp_error *error);

#endif
