/* A cost matrix in a table: the same IDs across and down, in any order, among other columns. */
#ifndef CTSP_STOPS_MATRIX_H
#define CTSP_STOPS_MATRIX_H

#include "table/table.h"

/* A header's cells, each with its last column, so that "zone" can be an ID too. */
struct matrix_labels {
    struct names names;
    int32_t *column_of;
};

struct matrix_frame {
    int32_t header; /* -1 if the table is no matrix */
    int32_t label_column;
    struct matrix_labels exact;
    struct matrix_labels folded; /* in lower case */
};

/*
 * Looks for a header that has the labels of the rows below it. If `header` is a row, which names
 * coordinates, it must be that one and have them all. With -1 most are enough, as in a matrix with
 * a mistake.
 */
ctsp_status ctsp__matrix_find(struct table *table, int32_t header, struct matrix_frame *frame);

/* Gives an instance the costs, once the frame's header is the table's. */
ctsp_status ctsp__matrix_read(struct table *table, const struct matrix_frame *frame,
                              ctsp_instance *instance);

#endif
