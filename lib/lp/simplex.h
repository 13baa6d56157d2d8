/* The dual simplex method, for columns that are bounded on both sides. */
#ifndef CTSP_LP_SIMPLEX_H
#define CTSP_LP_SIMPLEX_H

#include "lp/tableau.h"

enum simplex_outcome {
    SIMPLEX_OPTIMAL,
    SIMPLEX_CUT_OFF, /* the duals reach the cutoff, as they do if the rows cannot be met */
    SIMPLEX_STALLED,
    SIMPLEX_STOPPED /* the effort is spent */
};

/* Makes room for the variables and for rows.start, which the caller fills, with rows.entries. */
bool ctsp__simplex_resize(struct simplex *lp, int32_t row_count, int32_t column_count);

/* Solves from the variables' statuses. */
enum simplex_outcome ctsp__simplex_solve(struct simplex *lp, double cutoff);

/*
 * After a solve: the objective, at most `cutoff`, that so many pivots reach if a row's basic slack
 * gets these bounds. The solution is left as it was.
 */
double ctsp__simplex_try(struct simplex *lp, int32_t row, struct variable bounds, int32_t pivots,
                         double cutoff);

#endif
