/* The coordinates in a table, and their metric. */
#ifndef CTSP_STOPS_POINTS_H
#define CTSP_STOPS_POINTS_H

#include "table/table.h"

/* Where a table has its points. The columns are -1 if it has none, and equal if one has both. */
struct table_axes {
    int32_t x, y;
    ctsp_metric metric;
    bool y_first; /* in a cell that has both, and does not say */
};

ctsp_status ctsp__table_find_axes(struct table *table, bool required, struct table_axes *axes);

/* The axes of a column whose cells hold both coordinates. */
ctsp_status ctsp__table_pair_axes(struct table *table, int32_t column, struct table_axes *axes);

/* Reads the points. vertex_of[] has the vertex of each row, or is NULL if that is the row. */
ctsp_status ctsp__table_place_points(struct table *table, const struct table_axes *axes,
                                     const int32_t *vertex_of, ctsp_instance *instance);

#endif
