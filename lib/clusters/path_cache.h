/* What a search among the clusters looks up: the paths through them, and the edges between. */
#ifndef CTSP_CLUSTERS_PATH_CACHE_H
#define CTSP_CLUSTERS_PATH_CACHE_H

#include "clusters/path_table.h"
#include "search/search.h"

enum {
    ATLAS_BRIDGES = 32,
    ATLAS_NEAR = 8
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
    struct bridge bridges[ATLAS_BRIDGES];
};

struct atlas_near {
    weight promise;
    int32_t cluster;
};

/*
 * The price of a bridge is its length plus the two paths that it joins, less the `base` of each
 * path's other gate. A base is about the least that the path and half a bridge can weigh, so prices
 * are small, and those of different clusters compare well. Arrays of two are for entries and exits.
 */
struct atlas {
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
    struct atlas_near *near[2]; /* ATLAS_NEAR per cluster: the best to come from, and to go to */
    int32_t near_count;         /* those in use */
};

/* Whether a problem has the clusters for an atlas, and it would not be too large. */
bool ctsp__atlas_suits(const struct problem *problem);

/* Makes an atlas that knows no paths yet. If the search must stop, it is NULL. */
ctsp_status ctsp__atlas_create(ctsp_search *search, struct atlas **out);

/* Accepts NULL. */
void ctsp__atlas_free(struct atlas *atlas);

/* Takes a tour's paths, and notes which clusters meet in it. O(n). */
void ctsp__atlas_learn(struct atlas *atlas, const struct tour *tour);

/*
 * Varies up to `effort` paths for each node, and picks the bridges anew, on all threads. Until this
 * has ended without the search being told to stop, only the paths may be read.
 */
ctsp_status ctsp__atlas_update(ctsp_search *search, struct atlas *atlas, int32_t effort);

static inline const struct bridge_list *atlas_bridges(const struct atlas *atlas, int32_t from,
                                                      int32_t to)
{
    int32_t list = atlas->list_of[from * atlas->count + to];
    return &atlas->lists[list > 0 ? list : 0];
}

static inline const struct atlas_near *atlas_near(const struct atlas *atlas, bool onward,
                                                  int32_t cluster)
{
    return atlas->near[onward] + (ptrdiff_t)cluster * ATLAS_NEAR;
}

#endif
