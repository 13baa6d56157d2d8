/* A linear programme that relaxes the tours of one branch, and the basis that it last had. */
#ifndef CTSP_CUTS_RELAXATION_H
#define CTSP_CUTS_RELAXATION_H

#include "cuts/cuts.h"
#include "cuts/network.h"

/* A value of a column that is nearer than this to 0 or 1 counts as such. */
#define RELAXATION_ZERO 1e-6

struct column {
    double length;
    struct basis_status status;
    int32_t age; /* solves since it was last of use */
};

struct relaxation {
    struct arena arena;
    struct graph graph;     /* a link per column, with its value after a solve */
    struct column *columns; /* only a few arcs; pricing brings in others as they are needed */
    struct cut_list rows;
    int64_t bound; /* no tour of this branch that beats the best has less length */
};

/* The degrees, the rules, and a few arcs at each node. False if memory ran out. */
bool ctsp__relaxation_init(struct relaxation *relaxation, const struct network *network,
                           struct effort *effort);

bool ctsp__relaxation_copy(struct relaxation *copy, const struct relaxation *relaxation,
                           struct effort *effort);

bool ctsp__relaxation_add_column(struct relaxation *relaxation, int32_t from, int32_t to,
                                 double length);

/* Drops the rows and the columns that have been of no use for so many solves. */
void ctsp__relaxation_trim(struct relaxation *relaxation, int32_t row_age, int32_t column_age);

/*
 * Solves from the last basis. The solution and the new basis are written back, and the duals are
 * left in `lp`. Costs are raised by up to `perturbation`, to break ties.
 */
enum simplex_outcome ctsp__relaxation_solve(struct relaxation *relaxation, struct simplex *lp,
                                            double cutoff, double perturbation);

/* The used columns of a solved relaxation. False if memory ran out. */
bool ctsp__relaxation_solution(const struct relaxation *relaxation, struct arena *arena,
                               struct graph *solution);

#endif
