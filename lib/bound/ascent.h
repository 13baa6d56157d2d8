/* A Held-Karp bound for problems of any size, by subgradient steps on 1-trees. */
#ifndef CTSP_BOUND_ASCENT_H
#define CTSP_BOUND_ASCENT_H

#include "search/search.h"

/*
 * Takes up to so many steps, fewer if the deadline (on ctsp__clock()) asks for it, and records
 * bounds on the way. O(n) memory.
 */
ctsp_status ctsp__ascend(ctsp_search *search, int32_t steps, double deadline);

#endif
