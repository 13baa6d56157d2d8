/* Branch and cut over one network, a step at a time. */
#ifndef CTSP_BOUND_TREE_H
#define CTSP_BOUND_TREE_H

#include "cuts/separation.h"

/* What all trees of a search share. */
struct branch_solver {
    ctsp_search *search;
    struct effort effort;
    struct simplex lp;
    struct cut_pool pool;
};

struct branch_tree {
    struct branch_solver *solver;
    struct arena arena;
    struct network network;
    struct relaxation *open; /* the last is being worked on */
    int32_t open_count;
    bool branched;
    int64_t abandoned; /* the least bound of a branch that rounding errors left undecided */

    /* Of the branch that is being worked on. */
    int32_t round;
    double objective, progress;
    bool cut_enough;
    bool undecided;     /* these lengths are too coarse for it: refine it now, or close it */
    int64_t dual_bound; /* what the duals in solver->lp prove */
};

/* The caller then fills in the network, and the root in open[0]. False if memory ran out. */
bool ctsp__tree_begin(struct branch_tree *tree, struct branch_solver *solver);

/* A branch whose bound reaches this holds no better tour. */
int64_t ctsp__tree_cutoff(const struct branch_tree *tree);

/* Closes, splits or tightens the branch in hand, and records any tour that this finds. */
ctsp_status ctsp__tree_step(struct branch_tree *tree);

/* Takes up the next branch. One that is closed below the cutoff counts as abandoned. */
void ctsp__tree_close_branch(struct branch_tree *tree);

static inline struct relaxation *tree_branch_in_hand(const struct branch_tree *tree)
{
    return &tree->open[tree->open_count - 1];
}

#endif
