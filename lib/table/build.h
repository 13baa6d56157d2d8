/* Making a table cell by cell. Its memory is the scanner's. */
#ifndef CTSP_TABLE_BUILD_H
#define CTSP_TABLE_BUILD_H

#include "table/table.h"

void ctsp__table_begin(struct table *table, struct scanner *scanner);

/* Appends to the open cell. The text must not be the table's own. */
ctsp_status ctsp__table_add_text(struct table *table, struct span text);

/* Trims the open cell and closes it. A `guarded` one may have an apostrophe before a formula. */
ctsp_status ctsp__table_end_cell(struct table *table, bool guarded);

/* Both of those. */
ctsp_status ctsp__table_add_cell(struct table *table, struct span text);

/* Adds a cell that the table has already. */
ctsp_status ctsp__table_copy_cell(struct table *table, int32_t row, int32_t column);

/* Closes the open row, and keeps it unless it is empty. */
ctsp_status ctsp__table_end_row(struct table *table, int32_t line);

/* Closes the open row, and puts it in the place of `row`, which may be the one above the top. */
void ctsp__table_replace_row(struct table *table, int32_t row, int32_t line);

/* Gives the memory back early. */
void ctsp__table_drop(struct table *table);

#endif
