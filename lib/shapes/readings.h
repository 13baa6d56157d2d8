/* The ways in which a table's cells can be read, each with the weight of what speaks for it. */
#ifndef CTSP_SHAPES_READINGS_H
#define CTSP_SHAPES_READINGS_H

#include "table/table.h"

enum reading_weight {
    READING_UNFIT,
    READING_IF_ASKED, /* it fits, but so would any such table: the options must name its shape */
    READING_GUESSED,  /* it fits, if the names across need not be those down */
    READING_FLAWED,   /* it fits but for a mistake, which reading it will name */
    READING_POSSIBLE, /* it fits. From here on, two of one weight are a tie. */
    READING_LIKELY,   /* it explains a pattern: a diagonal of zeros, IDs that count or recur */
    READING_NAMED,    /* the header names it */
    READING_LABELLED  /* the header names each of its rows */
};

/* Rows count from the top of the file, and -1 stands for none. */
struct reading {
    ctsp_shape shape;
    enum reading_weight weight;
    int32_t header;
    int32_t first, footer; /* the data lies from the one to before the other */
    int32_t width;         /* if above 0, the columns get numbers and roles in place of a header */
    bool lacks_corner;     /* the header has no cell above the first column */
    int32_t id;            /* the column of IDs, where no name tells it */

    int32_t x, y; /* of points, likewise; both are one column if its cells hold both */
    int32_t from, to,
        cost;    /* of edges, likewise. A matrix has its first cost, or -1 to go by its labels. */
    bool packed; /* each row of the matrix begins at its diagonal */

    const char
        *assumption; /* how it is read, for a note or a tie; NULL if the header says it all */
};

static inline struct reading reading_of(ctsp_shape shape, int32_t header, int32_t first,
                                        int32_t footer)
{
    return (struct reading){
        shape, READING_UNFIT, header, first, footer, 0, false, -1, -1, -1, -1, -1, -1, false, NULL};
}

struct ballot {
    struct table *table;
    struct reading best;
    struct reading rival; /* the heaviest of those that differ from it */
};

/* Counts a reading, unless the options rule it out. */
void ctsp__ballot_add(struct ballot *ballot, struct reading reading);

/* Whether the rows above one are titles: without numbers, or only with counts, one being `count`.
 */
bool ctsp__are_titles(const struct table *table, int32_t below, int32_t count);

/* One past a row's last cell that is not empty. */
int32_t ctsp__row_width(const struct table *table, int32_t row);

/* What the cells of a line, down or across, are like. */
struct cell_run {
    int32_t cells, filled, numbers, texts;
    bool whole;  /* its numbers are */
    bool counts; /* all of its cells are whole numbers, each one above the one before */
    double last;
};

static inline struct cell_run cell_run_empty(void)
{
    return (struct cell_run){0, 0, 0, 0, true, true, 0};
}

void ctsp__cell_run_add(struct cell_run *run, struct span cell);

/* The run of a column in a reading's rows. */
struct cell_run ctsp__column_run(const struct table *table, const struct reading *reading,
                                 int32_t column);

/* Each adds the readings of its kind that fit. If memory runs out, the scanner's arena says so. */
void ctsp__propose_labelled_matrix(struct ballot *ballot);
void ctsp__propose_plain_matrix(struct ballot *ballot);
void ctsp__propose_named_points(struct ballot *ballot);
void ctsp__propose_plain_points(struct ballot *ballot);
void ctsp__propose_paired_points(struct ballot *ballot);
void ctsp__propose_edges(struct ballot *ballot);

#endif
