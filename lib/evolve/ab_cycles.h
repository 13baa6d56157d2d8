/* Splits the difference between two tours into cycles of edges from each in turn. */
#ifndef CTSP_EVOLVE_AB_CYCLES_H
#define CTSP_EVOLVE_AB_CYCLES_H

#include "search/search.h"

/* A node's two neighbours: on an asymmetric problem the previous and the next, else in any order.
 */
struct links {
    int32_t to[2];
};

/* nodes[2i] -> nodes[2i + 1] is an edge of A, and nodes[2i + 2] -> nodes[2i + 1] one of B. */
struct ab_cycle {
    int32_t first; /* in the list of nodes */
    int32_t length;
    weight gain;  /* from taking B's edges instead of A's; at the head, for its whole set */
    int32_t next; /* in its set, or -1 */
    int32_t head; /* leads toward the first of its set, whose own index is here */
    int32_t last; /* of its set, if it is the head */
};

struct ab_node {
    int32_t unused[2][2]; /* edges of A, and of B, that no cycle has yet; -1 for none */
    int32_t on_walk[2];   /* its even and its odd index on the walk, or -1 */
};

/*
 * Cycles that are of no use alone are joined in sets: swapping the edges of a set leaves every
 * cluster with two edges to the outside.
 */
struct ab_cycles {
    const struct problem *problem;
    struct ab_cycle *cycles;
    int32_t count;
    int32_t *nodes;
    int32_t node_count;

    struct ab_node *state;
    int32_t *differing;
    int32_t *walk;
    int32_t *balance; /* per group of any level; all 0 between cycles */
    int32_t *claim;   /* per group: a cycle that upsets its balance, or -1 */
};

/* On failure it leaves arena->failed set. */
void ctsp__ab_init(struct ab_cycles *ab, struct arena *arena, const struct problem *problem);

/* The links of a symmetric problem must be sorted. O(n + edges that differ). */
void ctsp__ab_split(struct ab_cycles *ab, const struct links *a, const struct links *b,
                    struct random *random);

/* Joins the sets that share a node, or a cluster. Returns whether there were any. */
bool ctsp__ab_coarsen(struct ab_cycles *ab, bool by_cluster);

#endif
