/* How a built-in construction ends. */
#ifndef CTSP_CONSTRUCT_FINISH_H
#define CTSP_CONSTRUCT_FINISH_H

#include "improve/repair_edges.h"

/*
 * Stores search->tour, and repairs its breaches. If some remain it fails with CTSP_ERROR_NOT_FOUND,
 * which inside a solve only costs that iteration.
 */
static inline ctsp_status construction_finish(ctsp_search *search, ctsp_solution *tour)
{
    ctsp__search_store(&search->tour, tour);
    if (tour->breached) {
        CTSP_TRY(ctsp__repair_edges(search, tour));
    }
    if (tour->breached) {
        return CTSP_FAIL(&search->error, CTSP_ERROR_NOT_FOUND,
                         "built no tour that avoids every forbidden edge and uses every fixed one");
    }
    return CTSP_OK;
}

#endif
