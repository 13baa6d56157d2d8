/* The best tour through small clusters whose order is fixed: a shortest path, layer by layer. */
#ifndef CTSP_BOUND_LAYERED_H
#define CTSP_BOUND_LAYERED_H

#include "search/search.h"

/*
 * If the rules leave the clusters one order, and it takes no more than `work`, records the lightest
 * tour and a bound. That is the optimum and its proof, unless the weights are rounded. *solved says
 * whether it did.
 */
ctsp_status ctsp__layered_solve(ctsp_search *search, double work, bool *solved);

/*
 * The same where most clusters have at most `small` nodes, but not all. The others keep their paths
 * of the best tour, of which there must be one, or turn them round. This proves nothing.
 */
ctsp_status ctsp__layered_improve(ctsp_search *search, int32_t small);

#endif
