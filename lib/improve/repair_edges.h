/* Rids a tour of forbidden edges, and brings in the fixed ones that it lacks. */
#ifndef CTSP_IMPROVE_REPAIR_EDGES_H
#define CTSP_IMPROVE_REPAIR_EDGES_H

#include "search/search.h"

/*
 * The solution's order must have contiguous clusters in a valid order. The work is bounded, so
 * the solution may still be `breached` afterwards. Moves begin at the breaches; without `kicks`
 * there is only one descent.
 */
ctsp_status ctsp__repair_edges(ctsp_search *search, ctsp_solution *solution, bool kicks);

#endif
