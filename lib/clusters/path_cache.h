/* What a search among the clusters looks up: the paths through them, and the edges between. */
#ifndef CTSP_CLUSTERS_PATH_CACHE_H
#define CTSP_CLUSTERS_PATH_CACHE_H

#include "clusters/path_table.h"
#include "search/search.h"

enum {
    CACHE_BRIDGES = 32,
    CACHE_NEAR = 8
};

/* An edge from one cluster's exit to another's entry. */
struct bridge {
    weight length; /* its weight, without crossings */
    uint8_t from, to;
};

/* The most promising bridges from one cluster to another, best first. */
struct bridge_list {
    weight promise; /* the price to expect of the first */
    int32_t count;
    struct bridge bridges[CACHE_BRIDGES];
};

struct near_cluster {
    weight promise;
    int32_t cluster;
};

/*
 * The price of a bridge is its length plus the two paths that it joins, less the `base` of each
 * path's other gate. A base is about the least that the path and half a bridge can weigh, so prices
 * are small, and those of different clusters compare well. Arrays of two are for entries and exits.
 */
struct path_cache {
    struct arena arena;
    const struct problem *problem;
    struct problem outline; /* two nodes for each cluster, and their precedence: nothing else */
    int32_t count;          /* clusters, the hub's too */
    struct path_table *tables;
    weight *base[2];    /* per node */
    weight *promise[2]; /* per node: what it adds to the price of its bridge, as a rule */

    /* Clusters have a list if they are near each other, or met in a tour. List 0 is empty. */
    int32_t *list_of; /* [from * count + to]; -1 if a list is wanted, but not picked yet */
    struct bridge_list *lists;
    int32_t list_count;
    struct near_cluster *near[2]; /* CACHE_NEAR per cluster: the best to come from, and to go to */
    int32_t near_count;           /* those in use */
};

static inline const struct bridge_list *cache_bridges(const struct path_cache *cache, int32_t from,
                                                      int32_t to)
{
    int32_t list = cache->list_of[from * cache->count + to];
    return &cache->lists[list > 0 ? list : 0];
}

static inline const struct near_cluster *cache_near(const struct path_cache *cache, bool onward,
                                                    int32_t cluster)
{
    return cache->near[onward] + (ptrdiff_t)cluster * CACHE_NEAR;
}

#endif
