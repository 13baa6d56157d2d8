/*
 * The bound that duals give over every live arc, in exact arithmetic. Whatever the duals y, a tour
 * x that keeps the rows has
 *
 *     length(x) >= sum of y_row x (the row's bound) + sum over arcs of min(0, reduced length).
 */
#ifndef CTSP_BOUND_PRICING_H
#define CTSP_BOUND_PRICING_H

#include "bound/model.h"

/*
 * Raises the model's bound by the duals of its last solve, and gives it the arcs that would lower
 * its objective most. Returns how many.
 *
 * At the root, where the rows hold for every tour, pass the cutoff: arcs that no tour below it can
 * use then leave the network. Elsewhere pass INT64_MAX.
 */
int32_t ctsp__price(struct network *network, struct model *model, const struct simplex *lp,
                    int64_t cutoff);

#endif
