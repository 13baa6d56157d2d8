/* Finds the clusters that are near each other, without looking at every pair. */
#ifndef CTSP_CLUSTERS_NEAR_CLUSTERS_H
#define CTSP_CLUSTERS_NEAR_CLUSTERS_H

#include "clusters/path_cache.h"

/* Has each cluster joined by bridges to its nearest ones. O(n). */
ctsp_status ctsp__want_near_clusters(ctsp_search *search, struct path_cache *cache);

#endif
