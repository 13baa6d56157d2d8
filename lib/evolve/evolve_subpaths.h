/* Evolution for tours that are too long for a population of whole copies. */
#ifndef CTSP_EVOLVE_EVOLVE_SUBPATHS_H
#define CTSP_EVOLVE_EVOLVE_SUBPATHS_H

#include "search/search.h"

/* Improves the best tour so far, subpath by subpath, until the search must stop or has converged.
 */
ctsp_status ctsp__evolve_subpaths(ctsp_search *search, const ctsp_solution *tour);

#endif
