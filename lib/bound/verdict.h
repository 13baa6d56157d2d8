/* How a method hands in its tour, its bound and its proof. */
#ifndef CTSP_BOUND_VERDICT_H
#define CTSP_BOUND_VERDICT_H

#include "search/search.h"

/* Records the tour that visits the nodes in this order, unless a rule on single stops forbids it.
 */
ctsp_status ctsp__record_cycle(ctsp_search *search, const int32_t *nodes);

/* Records that no better tour costs less than this. */
void ctsp__record_least_cost(ctsp_search *search, double cost);

/* Ends a search that left nothing out: the best tour is optimal, or else there is no tour. */
ctsp_status ctsp__record_exhausted(ctsp_search *search);

#endif
