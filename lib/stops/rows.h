/* The columns of the table that an instance came from, to be written back beside the route. */
#ifndef CTSP_STOPS_ROWS_H
#define CTSP_STOPS_ROWS_H

#include "model/instance.h"

#define ROWS_HEADER (-1)

/* The columns that a route adds to them. */
#define ROWS_VISIT "visit"
#define ROWS_LEG_COST "leg_cost"
#define ROWS_RUNNING_COST "running_cost"
#define ROWS_RESULTS ROWS_VISIT "," ROWS_LEG_COST "," ROWS_RUNNING_COST
#define ROWS_WALK "walk"
#define ROWS_VIA "via"
#define ROWS_SCHEDULE "arrival wait start lateness"

/* Those that may follow the three, between blanks. */
#define ROWS_FURTHER_RESULTS ROWS_WALK " " ROWS_VIA " " ROWS_SCHEDULE

struct source_rows {
    int32_t column_count;
    int32_t id_column;
    int32_t
        level_columns[CTSP_MAX_LEVELS]; /* per outer level: the column of its names, plus 1; or 0 */
    bool *interpreted; /* per column: it gave the IDs, the clusters or the places */
    char *text;        /* the header's cells, then each vertex's, each cell with its NUL */
    size_t *offsets;   /* of the header and of each vertex, into `text` */
};

/* The first cell of a vertex, or of ROWS_HEADER. */
static inline const char *rows_first_cell(const struct source_rows *rows, int32_t vertex)
{
    return rows->text + rows->offsets[vertex + 1];
}

static inline const char *rows_next_cell(const char *cell)
{
    while (*cell) {
        cell++;
    }
    return cell + 1;
}

/* O(column). */
static inline const char *rows_cell(const struct source_rows *rows, int32_t vertex, int32_t column)
{
    const char *cell = rows_first_cell(rows, vertex);
    for (; column > 0; column--) {
        cell = rows_next_cell(cell);
    }
    return cell;
}

#endif
