/* What is left of a sparse matrix during elimination, and Markowitz's choice of its next pivot. */
#ifndef CTSP_LP_MARKOWITZ_H
#define CTSP_LP_MARKOWITZ_H

#include "lp/factor.h"

enum {
    MARKOWITZ_BUCKETS = 64
};

struct matrix_cell {
    int32_t row, column;
};

struct active_row {
    int32_t first, length, room; /* the length is 0 once it has had its pivot */
};

struct active_column {
    int32_t count;
    int32_t occurrences;    /* a list of rows that hold it, or once did */
    int32_t previous, next; /* among the columns of its bucket */
    int32_t row;            /* of its pivot, or -1 */
    int32_t seen;           /* the last row update that met it */
    double in_pivot_row;
};

struct occurrence {
    int32_t row, next;
};

struct submatrix {
    struct arena arena;
    int32_t size; /* the number of rows */
    struct active_row *rows;
    struct active_column *columns;
    struct term *terms;
    struct occurrence *occurrences;
    int32_t term_count, occurrence_count, update_count;
    int32_t buckets[MARKOWITZ_BUCKETS]; /* columns by count */
    int32_t *lone_rows;                 /* a stack of rows that were down to one entry */
    int32_t lone_count;
    double work;
};

/* Adds an entry to a row that has room for it. */
void ctsp__markowitz_append(struct submatrix *active, int32_t row, struct term term);

/* Makes a column, with all of its entries, a candidate for pivots. */
void ctsp__markowitz_link(struct submatrix *active, int32_t column);

/* The row and the column of a stable pivot that should cause little fill; -1 if there is none. */
struct matrix_cell ctsp__markowitz_choose(struct submatrix *active);

/* Takes an entry out of its row, and returns it; 0 if there is none. */
double ctsp__markowitz_take(struct submatrix *active, int32_t row, int32_t column);

/*
 * Removes the row and the column of a pivot, 1 / scale, that has been taken out. `pivot_row` is a
 * copy of the rest of its row; the multiples of it that the other rows lose are added to `lower`'s
 * terms. False if memory ran out.
 */
bool ctsp__markowitz_eliminate(struct submatrix *active, struct matrix_cell pivot, double scale,
                               const struct term *pivot_row, struct eta_file *lower);

#endif
