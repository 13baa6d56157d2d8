/* Solves an instance by way of a smaller or plainer one. See docs/reductions.md. */
#ifndef CTSP_SOLVE_REDUCED_H
#define CTSP_SOLVE_REDUCED_H

#include "search/search.h"

/*
 * Searches a reduction of the instance, if one suits, and records its tours as the instance's.
 * *reason is CTSP_STOP_NONE if the instance itself is still to be searched. The problem may have
 * been prepared by then, and is if a proof is still to come.
 */
ctsp_status ctsp__solve_reduced(ctsp_search *search, ctsp_stop_reason *reason);

/* Afterwards: brings the stops at one spot together in the best tour, where that costs nothing. */
ctsp_status ctsp__gather_best(ctsp_search *search);

#endif
