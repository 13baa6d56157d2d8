/* Serves the stops at one spot one after another, where a search has parted them for nothing. */
#ifndef CTSP_REDUCE_GATHER_H
#define CTSP_REDUCE_GATHER_H

#include "model/solution.h"
#include "problem/reduction.h"

/*
 * Changes a feasible tour, as far as its rules allow and its cost grows by no more than the share
 * `slack`. O(n), and beyond that up to the strategy's work. False if memory ran out.
 */
bool ctsp__gather_spots(const struct reduction_strategy *strategy, const ctsp_instance *instance,
                        const struct runs *spots, double slack, ctsp_solution *tour);

#endif
