/* All that precedence implies about the order of the instance's innermost clusters. */
#ifndef CTSP_CUTS_ORDER_H
#define CTSP_CUTS_ORDER_H

#include "base/effort.h"
#include "problem/problem.h"

enum {
    ORDER_MAX_CLUSTERS = 2600
};

/* The hub counts as one more cluster. The root's cluster comes before every other. */
struct partial_order {
    const struct problem *problem;
    int32_t count; /* 0 if there is no precedence, or there are too many clusters to use it */
    int32_t root;
    size_t words;    /* per row of bits */
    uint64_t *later; /* per cluster: those that come after it */
    uint64_t *apart; /* per cluster: those that cannot be the next */
};

/* False if the effort is spent. */
bool ctsp__order_init(struct partial_order *order, const struct problem *problem,
                      struct effort *effort);

/* ctsp__arc_cost(), or INFINITY if precedence rules the arc out. */
double ctsp__order_arc_cost(const struct partial_order *order, int32_t from, int32_t to);

static inline int32_t order_cluster_of(const struct partial_order *order, int32_t node)
{
    int32_t vertex = order->problem->vertex_of[node];
    return vertex < 0 ? order->count - 1 : order->problem->instance->cluster_of[vertex];
}

static inline bool order_may_follow(const struct partial_order *order, int32_t first, int32_t next)
{
    return !(order->apart[(size_t)first * order->words + (size_t)next / 64] >> next % 64 & 1);
}

static inline bool order_precedes(const struct partial_order *order, int32_t first, int32_t second)
{
    return order->later[(size_t)first * order->words + (size_t)second / 64] >> second % 64 & 1;
}

#endif
