/* Improves a tour's order of clusters and its gates, with the paths of a path cache. */
#ifndef CTSP_CLUSTERS_REPLAN_H
#define CTSP_CLUSTERS_REPLAN_H

#include "clusters/path_cache.h"

/*
 * An iterated local search, from a tour that the path cache has learnt or written. The tour gets no
 * heavier, and keeps its clusters contiguous and in a valid order. A kick takes O(clusters) time,
 * whatever their size.
 */
ctsp_status ctsp__replan(ctsp_search *search, const struct path_cache *cache, struct tour *tour,
                         int64_t kicks);

#endif
