/* The cheapest place for one more stop. It needs O(count) costs, so it fills no table. */
#include "model/solution.h"
#include "model/stop_order.h"
#include "workspace/workspace.h"

#include <string.h>

struct placing {
    ctsp_workspace *workspace;
    int32_t count;
    const int32_t *stops;
    int32_t vertex;
};

/* The route with the vertex at an index. */
static const int32_t *placing_list(const struct placing *placing, int32_t index)
{
    int32_t *order = placing->workspace->order;
    memcpy(order, placing->stops, (size_t)index * sizeof *order);
    order[index] = placing->vertex;
    memcpy(order + index + 1, placing->stops + index,
           (size_t)(placing->count - index) * sizeof *order);
    return order;
}

/* What the vertex adds at each index; INFINITY where a cluster or an edge rules it out. */
static void placing_price(const struct placing *placing, double *prices)
{
    const ctsp_instance *instance = placing->workspace->instance;
    int32_t count = placing->count;
    int32_t vertex = placing->vertex;
    int32_t splits = ctsp__workspace_splits(placing->workspace, count, placing->stops);
    /* Only where the route has a forbidden edge, or lateness a price, must all of it be summed. */
    bool whole = instance_prices_lateness(instance) || instance_has_edge_rules(instance);
    double cost = whole ? ctsp__route_cost(instance, count, placing->stops) : 0.0;
    whole = instance_prices_lateness(instance) || cost == INFINITY;
    for (int32_t index = 1; index <= count; index++) {
        int32_t before = placing->stops[index - 1];
        int32_t after = placing->stops[index < count ? index : 0];
        bool last = index == count && instance_is_path(instance);
        int32_t crossings = instance_apart(instance, before, vertex) +
                            (last ? 0
                                  : instance_apart(instance, vertex, after) -
                                        instance_apart(instance, before, after));
        if (splits + crossings > 0) {
            prices[index] = INFINITY;
        } else if (whole) {
            double longer = ctsp__route_cost(instance, count + 1, placing_list(placing, index));
            prices[index] = longer < INFINITY ? longer - cost : INFINITY;
        } else {
            prices[index] = ctsp__cost(instance, before, vertex) +
                            (last ? 0.0 : ctsp__cost(instance, vertex, after)) -
                            (last || count == 1 ? 0.0 : ctsp__cost(instance, before, after));
        }
    }
}

static bool placing_keeps_rules(const struct placing *placing, int32_t index)
{
    ctsp_workspace *workspace = placing->workspace;
    const int32_t *order = placing_list(placing, index);
    int32_t count = placing->count + 1;
    return ctsp__workspace_is_workable(workspace, count, order) &&
           ctsp__workspace_take(workspace, count, order) &&
           ctsp__rule_excess(workspace->instance, count, order) == 0.0;
}

/* The best index, or -1. */
static int32_t placing_choose(const struct placing *placing, double *prices)
{
    for (;;) {
        int32_t best = 1;
        for (int32_t index = 2; index <= placing->count; index++) {
            best = prices[index] < prices[best] ? index : best;
        }
        if (prices[best] == INFINITY) {
            return -1;
        }
        if (placing_keeps_rules(placing, best)) {
            return best;
        }
        prices[best] = INFINITY;
    }
}

ctsp_status ctsp_workspace_insertion(ctsp_workspace *workspace, int32_t count, const int32_t *stops,
                                     int32_t vertex, int32_t *position, double *extra_cost,
                                     ctsp_error *error)
{
    struct placing placing = {workspace, count, stops, vertex};
    int32_t index = -1;
    ctsp_status status = ctsp__workspace_survey(workspace, count, stops, &vertex, error);
    if (status == CTSP_OK) {
        placing_price(&placing, workspace->prices);
        index = placing_choose(&placing, workspace->prices);
    }
    if (position) {
        *position = index;
    }
    if (extra_cost) {
        *extra_cost = index < 0 ? INFINITY : workspace->prices[index];
    }
    if (status == CTSP_OK && index < 0) {
        /* That is an everyday answer, so the words are put together only if they are wanted. */
        return error ? CTSP_FAIL(error, CTSP_ERROR_INFEASIBLE,
                                 "the route has no place for vertex %s that keeps every rule",
                                 ctsp__mention_vertex(workspace->instance, vertex).text)
                     : CTSP_ERROR_INFEASIBLE;
    }
    return status;
}
