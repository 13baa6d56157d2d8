/* Cheapest insertion into a partial tour. */
#ifndef CTSP_CONSTRUCT_COMPLETE_H
#define CTSP_CONSTRUCT_COMPLETE_H

#include "search/search.h"

/*
 * Adds the other vertices to the `count` distinct ones at the front of `order`, each where it
 * weighs least, and keeps the direction. The result may still break rules, above all if the
 * partial tour does. Takes its memory from search->scratch.
 */
ctsp_status ctsp__complete(ctsp_search *search, const struct problem *problem, int32_t *order,
                           int32_t count);

/* Unless this holds, an outline of the problem will do. */
bool ctsp__complete_needs_neighbours(const struct problem *problem, int32_t count);

#endif
