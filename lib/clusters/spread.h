/* Fills a path table, by varying the paths that it has. */
#ifndef CTSP_CLUSTERS_SPREAD_H
#define CTSP_CLUSTERS_SPREAD_H

#include "clusters/path_table.h"
#include "search/search.h"

/*
 * Varies the fresh paths and those that this brings, the cheapest first, in O(size) each. It ends
 * after `budget` of them, or when the search must stop; the next call goes on from there.
 */
ctsp_status ctsp__spread(ctsp_search *search, struct path_table *table, int64_t budget);

#endif
