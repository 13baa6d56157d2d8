/* Alternatives from a table: the rows that share a value in the column that the options name. */
#ifndef CTSP_STOPS_CHOICE_COLUMN_H
#define CTSP_STOPS_CHOICE_COLUMN_H

#include "table/table.h"

/*
 * Gives the instance its choices, if the options name such a column. A row whose cell is empty has
 * none. vertex_of[] has the vertex of each row, or is NULL if the rows are the last vertices.
 */
ctsp_status ctsp__read_choice_column(struct table *table, const int32_t *vertex_of,
                                     ctsp_instance *instance);

#endif
