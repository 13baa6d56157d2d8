/* How a built-in construction ends. */
#ifndef CTSP_CONSTRUCT_FINISH_H
#define CTSP_CONSTRUCT_FINISH_H

#include "construct/tie.h"
#include "improve/repair_edges.h"

/*
 * Stores search->tour, and repairs its breaches. If some remain it fails with CTSP_ERROR_NOT_FOUND,
 * which inside a solve only costs that iteration, or not even that: see search_bears_breaches().
 */
static inline ctsp_status construction_finish(ctsp_search *search, ctsp_solution *tour)
{
    ctsp__search_store(&search->tour, tour);
    if (tour->breached &&
        ctsp__tie_fixed_edges(search->problem->instance, tour, NULL) == CTSP_ERROR_MEMORY) {
        return search_fail_memory(search);
    }
    if (tour->breached) {
        /* Evolution is the quicker cure, if it gets enough tours. */
        int64_t iterations = search->run->config->iterations;
        bool kicks = !search_bears_breaches(search) ||
                     (iterations > 0 && iterations < search->problem->strategy.rounds.trusted);
        CTSP_TRY(ctsp__repair_edges(search, tour, kicks));
    }
    if (tour->breached) {
        return CTSP_FAIL(&search->error, CTSP_ERROR_NOT_FOUND,
                         "built no tour that avoids every forbidden edge and uses every fixed one");
    }
    return CTSP_OK;
}

#endif
