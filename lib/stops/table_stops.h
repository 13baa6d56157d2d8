/* The state that the readers of a table's columns share. */
#ifndef CTSP_STOPS_TABLE_STOPS_H
#define CTSP_STOPS_TABLE_STOPS_H

#include "stops/points.h"

struct table_stops {
    ctsp_instance *instance;
    int32_t extra_count; /* vertices before the first row's */
    struct table *table;
    int32_t id_column; /* -1 if the rows are numbered */

    /* The table that has the clusters: `table` itself, or the cluster list. */
    struct table *list;
    int32_t *list_vertex; /* per row of a separate list; otherwise NULL */
    int32_t
        level_columns[CTSP_MAX_LEVELS]; /* of `list`, per level; -1 if there is no cluster column */
};

static inline int32_t stops_vertex_of(const struct table_stops *stops, int32_t list_row)
{
    return stops->list_vertex ? stops->list_vertex[list_row] : stops->extra_count + list_row;
}

#endif
