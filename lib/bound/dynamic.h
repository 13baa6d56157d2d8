/* Exact solving by dynamic programming: first through each cluster, then over the clusters. */
#ifndef CTSP_BOUND_DYNAMIC_H
#define CTSP_BOUND_DYNAMIC_H

#include "search/search.h"

/* The work that it would take, in steps of about a nanosecond; INFINITY if it cannot be done. */
double ctsp__dynamic_work(const struct problem *problem);

/*
 * Records an optimal tour and its proof, or fails with CTSP_ERROR_INFEASIBLE, unless the search
 * is told to stop first. The work must be finite. Where tours differ only past the 62nd bit, the
 * proof is left to a short branch and cut, and there may be only a bound. So too under
 * rules on single stops, which it relaxes.
 */
ctsp_status ctsp__dynamic_solve(ctsp_search *search);

#endif
