/*
 * Iterative refinement, for a branch whose bound is too near the cutoff for doubles to decide. Most
 * of a tour's length is then the same for all tours of the branch that could be better:
 *
 * - an arc whose reduced length exceeds the gap is in none of them;
 * - a row whose dual exceeds the gap is tight in all of them, so its part is a constant.
 *
 * What is left of the lengths is small, which makes room for more digits of the costs.
 */
#ifndef CTSP_BOUND_REFINE_H
#define CTSP_BOUND_REFINE_H

#include "cuts/relaxation.h"

/* A branch, and the arcs that it is priced over. */
struct subproblem {
    struct network *network;
    struct relaxation *relaxation;
};

/*
 * Restates a branch with finer lengths. `lp` holds the duals that gave it `bound`, which is below
 * the cutoff for `cost`, and loses them. The new network's arrays come from `arena`. False if the
 * gap is too wide for that to gain anything, or if memory ran out.
 */
bool ctsp__refine(struct subproblem coarse, struct subproblem fine, struct simplex *lp,
                  int64_t bound, double cost, struct arena *arena);

#endif
