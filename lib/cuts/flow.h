/* Minimum cuts, by augmenting paths. A cut near its sources costs little to find. */
#ifndef CTSP_CUTS_FLOW_H
#define CTSP_CUTS_FLOW_H

#include "cuts/graph.h"

enum flow_role {
    FLOW_FREE,
    FLOW_SINK,
    FLOW_BARRED
};

enum flow_capacity {
    FLOW_ONE_WAY,
    FLOW_BOTH_WAYS,
    FLOW_FRACTION /* both ways, the distance of a link's value from 0 or 1 */
};

struct flow {
    struct effort *effort;
    const struct graph *graph;
    uint8_t *role; /* per node; the caller sets it */
    int32_t *side; /* the caller's sources, and after a flow the rest of their side */
    int32_t side_count;
    bool cumulative; /* flows stay in place: for callers whose sources then become sinks */
    double *capacity, *residual; /* per arc */
    int32_t *used;               /* the links that carry flow */
    bool *is_used;
    int32_t *came_by; /* per node: an arc */
    int32_t *visit;   /* per node: the last search that reached it */
    int32_t visit_count;
};

bool ctsp__flow_init(struct flow *flow, struct effort *effort, struct arena *arena,
                     const struct graph *graph, enum flow_capacity capacity);

/* The most that flows from the first `sources` of `side`. At `limit` it gives up, without a cut. */
double ctsp__flow_maximise(struct flow *flow, int32_t sources, double limit);

static inline bool flow_on_source_side(const struct flow *flow, int32_t node)
{
    return flow->visit[node] == flow->visit_count;
}

/* A Gomory-Hu forest in preorder: a subtree is the side of a minimum cut, or a whole component. */
struct cut_tree {
    int32_t *nodes;
    int32_t *size;  /* per node, of its subtree */
    double *weight; /* per node, of that cut */
};

/* For capacities that hold both ways. False if the effort is spent. */
bool ctsp__cut_tree(struct flow *flow, struct arena *arena, struct cut_tree *tree);

#endif
