/* A linear programme, with its basis and the solution that goes with it. */
#ifndef CTSP_LP_TABLEAU_H
#define CTSP_LP_TABLEAU_H

#include "lp/factor.h"

enum simplex_side {
    SIMPLEX_AT_UPPER = -1,
    SIMPLEX_BASIC = 0,
    SIMPLEX_AT_LOWER = 1
};

/* What a later solve needs of a variable to go on where this one ended. */
struct basis_status {
    float weight; /* the squared norm of its row of the inverse, for steepest-edge pricing */
    enum simplex_side side;
};

struct variable {
    double lower, upper, cost;
    double value, reduced;
    struct basis_status status;
};

/* Where the dual objective bends along a step, as a variable's reduced cost reaches 0. */
struct breakpoint {
    double reduced, rate, range;
    int32_t variable;
};

/*
 * Minimises the cost subject to rows x columns + slacks = 0. Nothing that it returns is trusted:
 * its duals only suggest a bound, which the caller then computes exactly.
 */
struct simplex {
    struct effort *effort;
    struct sparse_matrix rows, columns;
    struct variable *variables; /* the columns, then each row's slack */
    double tolerance;           /* of reduced costs */
    double objective;
    double *duals; /* per row, after a solve */

    struct factor factor;
    int32_t *basis;
    bool *basic;
    double *inverse_row, *entering, *spare; /* per row */
    double *pivot_row;                      /* per variable */
    int32_t *touched;                       /* where the pivot row is not 0 */
    int32_t touched_count;
    struct breakpoint *breakpoints;
    struct variable *saved_variables;
    int32_t *saved_basis;
};

/* Corrects a reduced cost of the wrong sign by changing the cost, so that no step goes backward. */
static inline void simplex_shift_cost(struct simplex *lp, struct variable *variable)
{
    lp->objective -= variable->reduced * variable->value;
    variable->cost -= variable->reduced;
    variable->reduced = 0;
}

/* Adds a multiple of a variable's column to a vector. */
static inline void simplex_add_column(const struct simplex *lp, int32_t variable, double multiple,
                                      double *vector)
{
    if (variable >= lp->columns.count) {
        vector[variable - lp->columns.count] += multiple;
        return;
    }
    for (int32_t i = lp->columns.start[variable]; i < lp->columns.start[variable + 1]; i++) {
        vector[lp->columns.entries[i].index] += multiple * lp->columns.entries[i].value;
    }
}

#endif
