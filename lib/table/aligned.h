/* Tables whose cells are parted by blanks, which may also stand inside a cell or for an empty one.
 */
#ifndef CTSP_TABLE_ALIGNED_H
#define CTSP_TABLE_ALIGNED_H

#include "table/table.h"

/* Where a word stands in its line, in characters. */
struct word_place {
    int32_t first, end;
    int32_t column; /* that it is given to */
};

/* Gathers a table's cells, which are single words with these places, into its columns. */
ctsp_status ctsp__table_align(struct table *table, struct word_place *places);

#endif
