/* Splits a branch in two: a set is passed as seldom as it can be, or more often. */
#ifndef CTSP_BOUND_BRANCHING_H
#define CTSP_BOUND_BRANCHING_H

#include "cuts/relaxation.h"

/*
 * Gives a solved relaxation a row for each link, and each pair of clusters, that it might branch
 * on. They bind nothing yet. Returns how many.
 */
int32_t ctsp__branching_propose(const struct network *network, struct relaxation *relaxation,
                                struct effort *effort);

/*
 * With the relaxation solved again, tries both sides of its last `count` rows, and keeps only the
 * one that raises the objective most. Returns whether its lower side looks the more hopeful.
 */
bool ctsp__branching_choose(const struct network *network, struct relaxation *relaxation,
                            struct simplex *lp, int32_t count, double cutoff);

/* Binds the relaxation's last row. */
void ctsp__branching_decide(const struct network *network, struct relaxation *relaxation,
                            bool lower);

#endif
