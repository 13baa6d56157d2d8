/* The labels across a matrix, to find the column of each row. */
#ifndef CTSP_SHAPES_LABELS_H
#define CTSP_SHAPES_LABELS_H

#include "table/table.h"

/* A header's cells as they are, and in lower case; each with its last column, so that "zone" can be
 * an ID too. */
struct matrix_labels {
    struct names names[2];
    int32_t *column_of[2];
};

/* False if memory ran out. */
bool ctsp__labels_index(const struct table *table, int32_t header, struct matrix_labels *labels);

/* The other column that has a cell's text at its top, or -1. */
int32_t ctsp__labels_find(const struct matrix_labels *labels, struct span cell, int32_t own_column);

#endif
