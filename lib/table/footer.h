/* What stands below the data of a table: a row of totals, and footnotes. */
#ifndef CTSP_TABLE_FOOTER_H
#define CTSP_TABLE_FOOTER_H

#include "table/table.h"

/*
 * The first row of the footer; the number of rows if there is none. A row without numbers may be a
 * stop that lacks them, so it must look like a remark, unless the rows are `counted` some other
 * way.
 */
int32_t ctsp__table_find_footer(const struct table *table, bool counted);

/* The same, for data that is no numbers and goes on at least to before the row `first`. */
int32_t ctsp__table_find_remarks(const struct table *table, int32_t first);

/* Leaves out the last row, which repeats the first, with a note. */
ctsp_status ctsp__table_drop_return(struct table *table, int32_t id_column);

/* Leaves out the rows from `footer`, with a note. */
ctsp_status ctsp__table_drop_footer(struct table *table, int32_t footer);

/* Whether a cell says "Total" or the like. */
bool ctsp__says_total(struct span cell);

/* Whether a cell is the sum of two or more above it, from a row near the top. */
bool ctsp__table_adds_up(const struct table *table, int32_t row, int32_t column);

#endif
