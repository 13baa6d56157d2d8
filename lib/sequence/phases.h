/* What the built-in callbacks do where the engine leads, which is where there is a run->course. */
#ifndef CTSP_SEQUENCE_PHASES_H
#define CTSP_SEQUENCE_PHASES_H

#include "search/search.h"

/* Searches until it has a feasible tour, for longer in each iteration; or fails with NOT_FOUND. */
ctsp_status ctsp__sequence_construct(ctsp_search *search, ctsp_solution *tour);

/*
 * Takes a tour that keeps clusters and precedence, and changes it until it keeps the other rules
 * too, or has less lateness to pay for. If that fails it stays marked as breached.
 */
ctsp_status ctsp__sequence_mend(ctsp_search *search, ctsp_solution *tour);

/* One descent from a checked tour. */
ctsp_status ctsp__sequence_improve(ctsp_search *search, ctsp_solution *tour);

#endif
