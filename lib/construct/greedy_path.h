/* A path through one cluster, by the greedy rule: the shortest edges first, with noise. */
#ifndef CTSP_CONSTRUCT_GREEDY_PATH_H
#define CTSP_CONSTRUCT_GREEDY_PATH_H

#include "base/sort.h"
#include "problem/kdtree.h"
#include "search/search.h"

struct greedy_node {
    int32_t link[2];   /* -1 if free; on an asymmetric problem, the previous and the next */
    int32_t other_end; /* of its fragment, while it is an end itself */
};

struct greedy {
    const struct problem *problem;
    struct greedy_node *nodes;
    struct keyed *edges; /* and as many again, for sorting */
    struct kdtree kdtree;
    int32_t fragments;
    double noise; /* a length counts as up to 1 + noise times itself */
};

/* On failure it leaves arena->failed set. */
void ctsp__greedy_init(struct greedy *greedy, struct arena *arena, const struct problem *problem);

/*
 * Writes a cluster's nodes to `path`, from `gates.first` to `gates.second` as far as fixed edges
 * allow. Gates of -1 leave both ends free. O(size log size) for points.
 */
void ctsp__greedy_path(ctsp_search *search, struct greedy *greedy, int32_t cluster,
                       struct pair gates, int32_t *path);

#endif
