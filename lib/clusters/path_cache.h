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
    int32_t first;  /* in the cache's bridges */
    int32_t count;
    struct pair clusters;
};

/* Two clusters' lists, in the row of the lower: from it at `list`, and to it just after. */
struct list_slot {
    int32_t cluster;
    int32_t list; /* 0 if the slot is vacant */
};

/* A node as the entry of its cluster, or as the exit. */
struct gate {
    const weight *paths; /* by the other gate */
    weight base;
};

struct near_cluster {
    weight promise; /* INT64_MAX if there are no more */
    int32_t cluster;
    int32_t list;
};

/*
 * The price of a bridge is its length plus the two paths that it joins, less the `base` of each
 * path's other gate. A base is about the least that the path and half a bridge can weigh, so prices
 * are small, and those of different clusters compare well. Arrays of two are for entries and exits.
 */
struct path_cache {
    struct arena arena;
    const struct problem *problem;
    /* Problems without weights, for tours of two nodes for each cluster, and of one. */
    struct problem outline, order;
    int32_t count; /* clusters, the hub's too */
    struct path_table *tables;
    struct gate *gates[2]; /* per node */
    weight *promise[2];    /* per node: what it adds to the price of its bridge, as a rule */
    bool *changed;         /* per cluster: its promises, since its bridges were picked */

    /* Clusters have lists if they are near each other, or met in a tour. The first two are empty.
     */
    struct list_slot *slots; /* a hash table for each cluster */
    int32_t row;             /* the size of each, a power of two */
    int32_t *filled;         /* per cluster: the slots in use */
    struct bridge_list *lists;
    int32_t picked, wanted; /* the lists that there are, and that there will be */
    struct bridge *bridges;
    int32_t bridge_count;
    struct near_cluster *near[2]; /* CACHE_NEAR per cluster: the best to come from, and to go to */
    int32_t near_count;           /* those in use */
};

/* The slot that two clusters have, or would get. A path's hub, being last, fills no row. */
static inline struct list_slot *cache_slot(const struct path_cache *cache, int32_t a, int32_t b)
{
    struct list_slot *row = cache->slots + (ptrdiff_t)(a < b ? a : b) * cache->row;
    int32_t other = a < b ? b : a;
    int32_t at = other & (cache->row - 1);
    while (row[at].list != 0 && row[at].cluster != other) {
        at = (at + 1) & (cache->row - 1);
    }
    return &row[at];
}

/* The index of the list from one cluster to another. */
static inline int32_t cache_list(const struct path_cache *cache, int32_t from, int32_t to)
{
    int32_t list = cache_slot(cache, from, to)->list;
    return (list < cache->picked ? list : 0) + (from > to);
}

static inline const struct near_cluster *cache_near(const struct path_cache *cache, bool onward,
                                                    int32_t cluster)
{
    return cache->near[onward] + (ptrdiff_t)cluster * CACHE_NEAR;
}

#endif
