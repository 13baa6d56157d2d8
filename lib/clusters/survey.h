/* Makes a path cache, and fills it from the tours that the search finds. */
#ifndef CTSP_CLUSTERS_SURVEY_H
#define CTSP_CLUSTERS_SURVEY_H

#include "clusters/path_cache.h"

/* Whether a path cache can hold a problem's clusters. The strategy says whether that pays. */
bool ctsp__path_cache_suits(const struct problem *problem);

/* Makes a path cache that knows no paths yet. If the search must stop, it is NULL. */
ctsp_status ctsp__path_cache_create(ctsp_search *search, const struct problem *problem,
                                    struct path_cache **out);

/* Accepts NULL. */
void ctsp__path_cache_free(struct path_cache *cache);

/* Takes a tour's paths, and notes which clusters meet in it. O(n). */
void ctsp__path_cache_learn(struct path_cache *cache, const struct tour *tour);

/*
 * Varies up to `effort` paths for each node, and picks the bridges anew, on all threads. Until this
 * has ended without the search being told to stop, only the paths may be read.
 */
ctsp_status ctsp__path_cache_update(ctsp_search *search, struct path_cache *cache, int32_t effort);

#endif
