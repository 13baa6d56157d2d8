/* Finds the nearest of a set of nodes: in a k-d tree if they are points, and else by a scan. */
#ifndef CTSP_PROBLEM_KDTREE_H
#define CTSP_PROBLEM_KDTREE_H

#include "model/cost.h"
#include "problem/problem.h"

enum {
    KDTREE_LEAF = 8
};

struct site {
    struct place place; /* unused without points */
    int32_t node;
    int32_t cluster;
};

struct kdtree_box {
    struct place low, high;
    int32_t cluster; /* -1 if its sites are of several */
};

/*
 * Box 1 holds all sites, and boxes 2b and 2b + 1 the lower and upper half of box b's, down to
 * KDTREE_LEAF sites. Box b is stored at boxes[b - 1], if there is more than one.
 */
struct kdtree {
    const struct problem *problem;
    struct site *sites;       /* never the hub */
    struct kdtree_box *boxes; /* room for count / 2 */
    int32_t count;
};

/* Sorts the sites, of which the caller has set `node`. False if the search must stop. */
bool ctsp__kdtree_build(ctsp_search *search, const struct kdtree *kdtree);

struct found {
    double distance; /* for comparing only */
    int32_t node;
    int32_t cluster;
};

struct query {
    int32_t node;
    int32_t except;      /* another node to pass over, or -1 */
    int32_t hint;        /* ties go to the sites around this index */
    int32_t capacity;    /* at most NEIGHBOURS_MAX */
    int32_t per_cluster; /* if not 0: only other clusters, this many from each, and not exact */
    const struct neighbour *yardstick; /* if not NULL: only sites within twice its distance */
    bool incoming;                     /* by the cost to `node` rather than from it */
    /* Only sites that are nearer to `node` than to each of these, and not at its very place. */
    const struct found *rivals;
    int32_t rival_count;
};

/* Writes the nearest sites, nearest first, and returns how many. */
int32_t ctsp__find(const struct kdtree *kdtree, const struct query *query, struct found *found);

/* A k-d tree for each cluster but the hub's, or a single one for all of their nodes. */
struct forest {
    struct arena arena; /* the caller clears it, also after a failure */
    const struct problem *problem;
    struct site *sites;
    struct kdtree_box *boxes;
    bool single;
    bool complete; /* false if the search must stop */
};

ctsp_status ctsp__forest_grow(ctsp_search *search, const struct problem *problem, bool single,
                              struct forest *forest);

static inline struct kdtree forest_tree(const struct forest *forest, int32_t cluster)
{
    const struct problem *problem = forest->problem;
    int32_t first = forest->single ? 0 : problem->cluster_start[cluster];
    int32_t end = forest->single ? problem->instance->size : problem->cluster_start[cluster + 1];
    struct kdtree kdtree = {problem, forest->sites + first, forest->boxes + first / 2, end - first};
    return kdtree;
}

#endif
