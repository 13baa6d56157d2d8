/* What may be wrong with the stops of a table. These calls fail only for memory. */
#ifndef CTSP_STOPS_DOUBTS_H
#define CTSP_STOPS_DOUBTS_H

#include "stops/points.h"

/* For a table without a column of clusters: notes that, if another column could have been meant. */
ctsp_status ctsp__note_missing_clusters(struct table *table);

/* Notes the first name that differs from another only by a slip. `kind` is, say, "clusters". */
ctsp_status ctsp__note_similar_names(struct table *table, int32_t column, const char *kind);

/* Notes heights, degrees taken for a plane, a stop far from the rest, and a total among the stops.
 */
ctsp_status ctsp__note_point_doubts(struct table *table, const struct table_axes *axes,
                                    const ctsp_instance *instance);

#endif
