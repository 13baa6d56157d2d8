/* Adding columns to a table that has been read. */
#ifndef CTSP_TABLE_EXTEND_H
#define CTSP_TABLE_EXTEND_H

#include "table/table.h"

/* The cell of a row, or of TABLE_HEADER, in one of the columns that are added, from 0. */
typedef struct span (*table_cell_fn)(const struct table *table, int32_t row, int32_t added,
                                     const void *user);

/* Appends `count` columns, which have no meaning yet. O(the table's size). */
ctsp_status ctsp__table_extend(struct table *table, int32_t count, table_cell_fn cell,
                               const void *user);

#endif
