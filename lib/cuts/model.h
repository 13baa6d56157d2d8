/* A linear programme that relaxes the tours of one branch, and the basis that it last had. */
#ifndef CTSP_CUTS_MODEL_H
#define CTSP_CUTS_MODEL_H

#include "cuts/cuts.h"
#include "cuts/network.h"

/* A value of a column that is nearer than this to 0 or 1 counts as such. */
#define MODEL_ZERO 1e-6

struct column {
    double length;
    struct footing footing;
    int32_t age; /* solves since it was last of use */
};

struct model {
    struct arena arena;
    struct graph graph;     /* a link per column, with its value after a solve */
    struct column *columns; /* only a few arcs; pricing brings in others as they are needed */
    struct cut_list rows;
    int64_t bound; /* no tour of this branch that beats the best has less length */
};

/* The degrees, the rules, and a few arcs at each node. False if memory ran out. */
bool ctsp__model_init(struct model *model, const struct network *network, struct effort *effort);

bool ctsp__model_copy(struct model *copy, const struct model *model, struct effort *effort);

bool ctsp__model_add_column(struct model *model, int32_t from, int32_t to, double length);

/* Drops the rows and the columns that have been of no use for so many solves. */
void ctsp__model_trim(struct model *model, int32_t row_age, int32_t column_age);

/*
 * Solves from the last basis. The solution and the new basis are written back, and the duals are
 * left in `lp`. Costs are raised by up to `blur`, to break ties.
 */
enum simplex_outcome ctsp__model_solve(struct model *model, struct simplex *lp, double cutoff,
                                       double blur);

/* The used columns of a solved model. False if memory ran out. */
bool ctsp__model_solution(const struct model *model, struct arena *arena, struct graph *solution);

#endif
