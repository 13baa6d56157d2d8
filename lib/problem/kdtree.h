/* Finds the nearest of a set of nodes: in a k-d tree if they are points, and else by a scan. */
#ifndef CTSP_PROBLEM_KDTREE_H
#define CTSP_PROBLEM_KDTREE_H

#include "base/box_tree.h"
#include "model/cost.h"
#include "problem/problem.h"

enum {
    KDTREE_LEAF = 8
};

/* The sites never hold the hub. Without points, or with one leaf of them, there are no boxes. */
struct kdtree {
    const struct problem *problem;
    struct box_tree tree; /* room for count / 2 boxes will do */
};

static inline struct kdtree kdtree_over(const struct problem *problem, struct site *sites,
                                        struct box *boxes, int32_t count)
{
    return (struct kdtree){problem, {sites, boxes, count, KDTREE_LEAF}};
}

/* Sorts the sites, of which the caller has set `node`. False if the worker must stop. */
bool ctsp__kdtree_build(struct worker *worker, const struct kdtree *kdtree);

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
    struct box *boxes;
    bool single;
    bool complete; /* false if the worker must stop */
};

ctsp_status ctsp__forest_grow(struct worker *worker, const struct problem *problem, bool single,
                              struct forest *forest);

static inline struct kdtree forest_tree(const struct forest *forest, int32_t cluster)
{
    const struct problem *problem = forest->problem;
    int32_t first = forest->single ? 0 : problem->clusters.start[cluster];
    int32_t end = forest->single ? problem->instance->size : problem->clusters.start[cluster + 1];
    return kdtree_over(problem, forest->sites + first, forest->boxes + first / 2, end - first);
}

#endif
