/* The inverse of a sparse basis: LU factors, and one more factor for each change since. */
#ifndef CTSP_LP_FACTOR_H
#define CTSP_LP_FACTOR_H

#include "base/effort.h"

#include <math.h>

struct coefficient {
    int32_t index;
    float value; /* a small whole number */
};

/* Line i is entries[start[i]] to entries[start[i + 1] - 1]. */
struct sparse_matrix {
    int32_t count;
    int32_t *start;
    struct coefficient *entries;
};

struct term {
    double value;
    int32_t index;
};

/* The identity, but for one line: `terms` up to `end`, and 1 / scale at the pivot. */
struct eta {
    int32_t pivot;
    int32_t end;
    double scale;
};

struct eta_file {
    struct eta *etas;
    struct term *terms;
    int32_t count;
    int32_t term_count;
};

/* A basic variable has the place of its pivot's row, so every vector is indexed by row. */
struct factor {
    struct effort *effort;
    int32_t size;
    struct eta_file lower, upper_rows, upper_columns, updates;
    double build_work;  /* what the factors cost to make */
    double update_work; /* what the updates have added to the solves since */
};

/* Multiplies a vector by the inverse, or by its transpose. */
void ctsp__factor_solve(struct factor *factor, double *vector);
void ctsp__factor_solve_transposed(struct factor *factor, double *vector);

/* Replaces the variable of `row` by one whose solved column is given. False if memory ran out. */
bool ctsp__factor_update(struct factor *factor, int32_t row, const double *column);

/* Makes room for one more eta with this many terms. */
bool ctsp__eta_reserve(struct eta_file *file, struct arena *arena, int32_t terms);

static inline void eta_close(struct eta_file *file, int32_t pivot, double scale)
{
    file->etas[file->count++] = (struct eta){pivot, file->term_count, scale};
}

#endif
