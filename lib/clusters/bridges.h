/* Picks the edges between clusters that a path cache lists. */
#ifndef CTSP_CLUSTERS_BRIDGES_H
#define CTSP_CLUSTERS_BRIDGES_H

#include "clusters/path_cache.h"

/* Has two clusters joined by bridges, both ways, from the next picking on, if there is room. */
void ctsp__bridges_want(struct path_cache *cache, int32_t a, int32_t b);

/* Fills the lists of bridges and of near clusters, from the gates' promises. */
ctsp_status ctsp__bridges_pick(ctsp_search *search, struct path_cache *cache);

#endif
