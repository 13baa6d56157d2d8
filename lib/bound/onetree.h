/*
 * Held and Karp's relaxation, with the clusters. A tour connects each cluster, then the clusters of
 * each group, and so on outward; it connects the outermost groups but one, and joins that one by
 * two edges. The cheapest such 1-tree is a lower bound, also after every arc has been charged
 * multipliers for its tail and its head, which a tour pays exactly once each.
 */
#ifndef CTSP_BOUND_ONETREE_H
#define CTSP_BOUND_ONETREE_H

#include "base/disjoint.h"
#include "cuts/graph.h"
#include "cuts/order.h"
#include "search/search.h"

/* An edge that is likely to be in a 1-tree. Its costs are rough, and in units of `unit`. */
struct candidate {
    int32_t low, high;
    float up, down;
    int32_t stage;
    int32_t next; /* with the same low end */
};

struct onetree {
    const struct problem *problem;
    ctsp_search *search;
    struct effort *effort;
    struct partial_order order;
    struct pair special; /* the range of nodes that two edges join */

    double *multipliers; /* of tails; those of heads follow at `heads` */
    int32_t heads;       /* 0 without directions, when both are the same */
    int32_t *excess;     /* per multiplier: how much more often the tree pays it than a tour */

    struct link *links; /* the tree so far; each value includes the multipliers */
    int32_t link_count;
    int32_t *forest;     /* its components */
    struct link *offers; /* per component: the cheapest link seen that leaves it */
    int32_t *offered;    /* the components that have one */
    int32_t offered_count;
    struct link closing; /* the cheapest link seen at the special nodes */

    double unit;
    struct candidate *candidates;
    int32_t candidate_count;
    int32_t *first_candidate; /* per node */
    struct link *pending;     /* the candidates that still join two components */
};

/* Starts with multipliers of 0, and with the neighbours and the best tour as candidates. */
bool ctsp__onetree_init(struct onetree *tree, ctsp_search *search, struct effort *effort);

/* The cheapest 1-tree of candidates. It is quick, and sets `excess`, but bounds nothing. */
void ctsp__onetree_estimate(struct onetree *tree);

/* The rest is what it shares with verify.h: Boruvka's method, in a stage for each level. */

void ctsp__onetree_begin(struct onetree *tree);

/* Takes the fixed edges of a stage. */
void ctsp__onetree_begin_stage(struct onetree *tree, int32_t stage);

/* Takes each component's offer, and returns whether there was any. */
bool ctsp__onetree_merge(struct onetree *tree);

/* Joins the special nodes: by their fixed edges, and for the rest by `closing`. */
void ctsp__onetree_close(struct onetree *tree);

/* The cheaper direction of an edge, with the multipliers. */
struct link ctsp__onetree_link(const struct onetree *tree, int32_t a, int32_t b);

void ctsp__onetree_add_candidate(struct onetree *tree, int32_t a, int32_t b);

static inline bool onetree_is_special(const struct onetree *tree, int32_t node)
{
    return node >= tree->special.first && node < tree->special.second;
}

static inline void onetree_offer(struct onetree *tree, int32_t component, struct link link)
{
    struct link *offer = &tree->offers[component];
    if (link.value < offer->value) {
        tree->offered[tree->offered_count] = component;
        tree->offered_count += offer->value == INFINITY;
        *offer = link;
    }
}

#endif
