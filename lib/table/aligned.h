/* Tables whose cells are parted by blanks, which may also stand inside a cell or for an empty one.
 */
#ifndef CTSP_TABLE_ALIGNED_H
#define CTSP_TABLE_ALIGNED_H

#include "table/gutters.h"

/* Gathers a table's cells, which are single words with these places, into its columns. */
ctsp_status ctsp__table_align(struct table *table, struct word_place *places);

#endif
