/* Where the rows of a pick list are: by aisle and position, or by a name or a bin code. */
#ifndef CTSP_PICKING_WHEREABOUTS_H
#define CTSP_PICKING_WHEREABOUTS_H

#include "picking/picks.h"
#include "table/table.h"

/* The columns that say it; -1 where there is none. */
struct pick_columns {
    int32_t aisle, position;
    int32_t location; /* beside an aisle, it names the bin, and places a row whose aisle is empty */
    int32_t level;
};

ctsp_status ctsp__picks_find_columns(struct table *table, const ctsp_layout *layout,
                                     struct pick_columns *columns);

/* Gives a table that has no column of zones one, if its bin codes tell them. */
ctsp_status ctsp__picks_add_zones(struct table *table, const ctsp_layout *layout,
                                  const struct pick_columns *columns);

/* Places every row in the instance that has been begun. */
ctsp_status ctsp__picks_place_rows(struct pick_builder *builder, struct table *table,
                                   const struct pick_columns *columns);

#endif
