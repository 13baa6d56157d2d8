/* An instance from a table. After a failure *out may hold a part of one, which the caller frees. */
#ifndef CTSP_STOPS_READ_H
#define CTSP_STOPS_READ_H

#include "table/table.h"

ctsp_status ctsp__read_csv(struct scanner *scanner, ctsp_instance **out);

/* From a table of any shape, which has rows and no header yet. */
ctsp_status ctsp__read_table(struct table *table, ctsp_instance **out);

/* From points under their header. `paired` is the column that has both coordinates, or -1. */
ctsp_status ctsp__read_points(struct table *table, int32_t paired, ctsp_instance **out);

#endif
