/* The stops of an instance as tables give them. */
#ifndef CTSP_STOPS_STOPS_H
#define CTSP_STOPS_STOPS_H

#include "stops/table_stops.h"

/* The column of the IDs: by its name, or else an unnamed first one; -1 if there is none. */
ctsp_status ctsp__table_find_ids(struct table *table, int32_t *column);

/* Gives the vertices their IDs, and sets the column of those. */
ctsp_status ctsp__name_stops(struct table_stops *stops);

/*
 * Appends a name to `names`; if they have it, as "name (2)" or so on, but not as one in `taken`.
 * *copies remembers how far that got: from 0, or from -1 if `taken` bars the name itself too.
 * Returns the index, or -1 if memory ran out.
 */
int32_t ctsp__intern_unique(struct names *names, struct arena *arena, struct span name,
                            const struct names *taken, int32_t *copies);

/*
 * Ends the building of an instance (model/instance.h) in place of ctsp__instance_finish(): gives
 * it the table's IDs, clusters, levels, carried columns and notes, and its name.
 *
 * The rows are the last vertices. Before them come `extra_count` that have no row, such as a
 * depot; each has a cluster of its own, and extra_ids[] names both.
 */
ctsp_status ctsp__table_finish_instance(struct table *table, ctsp_instance *instance,
                                        const char *const *extra_ids, int32_t extra_count);

/* Gives the instance its `rows`. */
ctsp_status ctsp__carry_rows(const struct table_stops *stops);

#endif
