/*
 * The prices of a cluster tour's bridges. A price assumes that the far gates of the two clusters
 * stay, so it only nominates a move, which is then made, given gates, and kept if it gains.
 */
#ifndef CTSP_CLUSTERS_PRICES_H
#define CTSP_CLUSTERS_PRICES_H

#include "clusters/choose_gates.h"

/* What the present bridge from an exit is priced at. */
static inline weight price_refund(const struct cluster_tour *plan, int32_t exit)
{
    const struct port *from = &plan->ports[exit];
    const struct gate *before = cluster_tour_far_gate(plan, true, exit);
    const struct gate *after = cluster_tour_far_gate(plan, false, from->across);
    return before->paths[from->gate] - before->base + from->length +
           after->paths[plan->ports[from->across].gate] - after->base;
}

/*
 * What is left of a gain after paying for the best bridge of a list between two ports, or 0. Where
 * the clusters have no list, the bridge is that between the present gates.
 */
static inline weight price_pay(const struct planner *planner, int32_t exit, int32_t entry,
                               int32_t index, weight gain)
{
    const struct cluster_tour *plan = &planner->plan;
    const struct bridge_list *list = &plan->cache->lists[index];
    if (list->promise >= gain) {
        return 0;
    }
    const struct gate *before = cluster_tour_far_gate(plan, true, exit);
    const struct gate *after = cluster_tour_far_gate(plan, false, entry);
    weight limit = gain + before->base + after->base;
    weight least = limit;
    if (list->count == 0) {
        const struct port *from = &plan->ports[exit];
        const struct port *to = &plan->ports[entry];
        least = before->paths[from->gate] + after->paths[to->gate] +
                problem_length(plan->cache->problem, from->node, to->node);
        return least < limit ? limit - least : 0;
    }
    const struct bridge *bridge = plan->cache->bridges + list->first;
    for (int32_t left = list->count < planner->few_bridges ? list->count : planner->few_bridges;
         left > 0; left--, bridge++) {
        weight sum = before->paths[bridge->from] + bridge->length + after->paths[bridge->to];
        least = sum < least ? sum : least;
    }
    return limit - least;
}

#endif
