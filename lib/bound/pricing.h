/*
 * The bound that duals give over every live arc, in exact arithmetic. Whatever the duals y, a tour
 * x that keeps the rows has
 *
 *     length(x) >= sum of y_row x (the row's bound) + sum over arcs of min(0, reduced length).
 */
#ifndef CTSP_BOUND_PRICING_H
#define CTSP_BOUND_PRICING_H

#include "cuts/relaxation.h"

struct prices {
    int64_t bound;   /* what these duals prove; the relaxation may know a higher one */
    int32_t columns; /* that were added */
};

/*
 * Raises the relaxation's bound by the duals of its last solve, and gives it the arcs that would
 * lower its objective most.
 *
 * At the root, where the rows hold for every tour, pass the cutoff: arcs that no tour below it can
 * use then leave the network. Elsewhere pass INT64_MAX.
 */
struct prices ctsp__price(struct network *network, struct relaxation *relaxation,
                          const struct simplex *lp, int64_t cutoff);

/*
 * Writes the reduced length of each of the network's arcs, for duals that have given a bound, and
 * returns the rows' part of that bound. Memory may run out, which spends the effort.
 */
int64_t ctsp__reduce_lengths(struct network *network, struct relaxation *relaxation,
                             const struct simplex *lp, int64_t *reduced);

#endif
