/* Evolution where the engine of lib/sequence leads. */
#ifndef CTSP_EVOLVE_EVOLVE_SEQUENCE_H
#define CTSP_EVOLVE_EVOLVE_SEQUENCE_H

#include "search/search.h"

/* Runs the next round, with more work than the last, from an iteration's tour. */
ctsp_status ctsp__evolve_sequence(ctsp_search *search, const ctsp_solution *tour);

#endif
