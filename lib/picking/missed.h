/* The picks that cannot be routed: all are named at once, or skipped. */
#ifndef CTSP_PICKING_MISSED_H
#define CTSP_PICKING_MISSED_H

#include "picking/picks.h"
#include "table/table.h"

/*
 * Looks for picks that cannot be reached, once the instance has its route and its choices. Then
 * it fails if any pick is missed, or leaves them out if the trip says so. `table` has the picks
 * as its rows, or is NULL for arrays.
 */
ctsp_status ctsp__picks_settle_missed(struct pick_builder *builder, struct table *table);

#endif
