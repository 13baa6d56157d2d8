/* Branch and cut. Its state lasts as long as the search: a call goes on where the last ended. */
#ifndef CTSP_BOUND_EXACT_H
#define CTSP_BOUND_EXACT_H

#include "search/search.h"

struct allowance {
    double work;     /* see base/effort.h */
    double deadline; /* on ctsp__clock() */
    bool root_only;  /* a bound is enough: do not branch */
};

/* About the least work that gets anywhere; INFINITY if the problem is too large, or too small. */
double ctsp__exact_entry_work(const struct problem *problem);

/*
 * Records bounds and better tours as it finds them, and the proof if it gets that far. Fails with
 * CTSP_ERROR_INFEASIBLE if it proves that there is no tour.
 */
ctsp_status ctsp__exact_search(ctsp_search *search, struct allowance allowance);

#endif
