/* Cuts that a route must cross: to leave a set at all, and to leave it in the right order. */
#include "bound/separation.h"

#include <string.h>

static const double SUBTOUR_VIOLATED = 1e-3;

/* Offers each part that too little leaves. */
static void subtours_offer_parts(struct separation *separation, const struct shrunk *shrunk,
                                 const struct comb *comb)
{
    const struct graph *graph = &shrunk->graph;
    for (int32_t part = 0; part < graph->size && !ctsp__effort_spent(separation->effort); part++) {
        double degree = 0;
        for (int32_t h = graph->start[part]; h < graph->start[part + 1]; h++) {
            degree += graph->links[graph->halves[h].arc / 2].value;
        }
        if (degree < 2 - SUBTOUR_VIOLATED) {
            comb->in_handle[part] = true;
            ctsp__offer_comb(separation, comb, shrunk->part_of);
            comb->in_handle[part] = false;
        }
    }
}

/* The ends of a link of value 1 can be made one without losing every violated cut. */
static bool subtours_shrink(struct separation *separation, struct shrunk *shrunk,
                            const struct comb *comb)
{
    for (bool joined = true; joined;) {
        const struct graph *graph = &shrunk->graph;
        int32_t *forest = ctsp__identity(&separation->arena, graph->size);
        if (!forest) {
            return false;
        }
        joined = false;
        /* A part takes one step at a time, so that a violated set is seen before it is swallowed.
         */
        for (int32_t i = 0; i < graph->link_count; i++) {
            const struct link *link = &graph->links[i];
            if (link->value > 1 - SEPARATION_ZERO && !comb->in_handle[link->from] &&
                !comb->in_handle[link->to]) {
                comb->in_handle[link->from] = comb->in_handle[link->to] = true;
                joined |= disjoint_join(forest, link->from, link->to);
            }
        }
        memset(comb->in_handle, 0, (size_t)graph->size * sizeof(bool));
        if (joined && !ctsp__shrink(separation, shrunk, forest)) {
            return false;
        }
        subtours_offer_parts(separation, shrunk, comb);
    }
    return true;
}

void ctsp__separate_subtours(struct separation *separation)
{
    struct arena *arena = &separation->arena;
    struct comb comb = {CTSP_NEW(arena, bool, separation->support.size), NULL, 0};
    struct shrunk shrunk;
    struct flow flow;
    struct cut_tree tree;
    if (!comb.in_handle || !ctsp__unshrunk(separation, &shrunk) ||
        !subtours_shrink(separation, &shrunk, &comb) ||
        !ctsp__flow_init(&flow, separation->effort, arena, &shrunk.graph, FLOW_BOTH_WAYS) ||
        !ctsp__cut_tree(&flow, arena, &tree)) {
        return;
    }
    for (int32_t i = 0; i < shrunk.graph.size; i++) {
        if (tree.weight[tree.nodes[i]] < 2 - SUBTOUR_VIOLATED) {
            for (int32_t j = i; j < i + tree.size[tree.nodes[i]]; j++) {
                comb.in_handle[tree.nodes[j]] = true;
            }
            ctsp__offer_comb(separation, &comb, shrunk.part_of);
            memset(comb.in_handle, 0, (size_t)shrunk.graph.size * sizeof(bool));
        }
    }
}

/*
 * On its way from one cluster to a later one, or back to the root, a route meets nothing that is
 * due before the first or after the second. So a unit must flow between them without those nodes
 * (Balas, Fischetti and Pulleyblank, 1995).
 */
static void subtours_check_leg(struct separation *separation, struct flow *flow, int32_t from,
                               int32_t to)
{
    const struct network *network = separation->network;
    const struct partial_order *order = &network->order;
    int32_t sources = 0;
    int32_t count = 0;
    for (int32_t place = 0; place < network->size; place++) {
        int32_t cluster = order_cluster_of(order, network->node_at[place]);
        bool barred = order_precedes(order, cluster, from) ||
                      (to != order->root && order_precedes(order, to, cluster));
        flow->role[place] = barred ? FLOW_BARRED : FLOW_FREE;
        if (cluster == to) {
            flow->role[place] = FLOW_SINK;
        } else if (cluster == from) {
            flow->side[sources++] = place;
        }
    }
    separation->effort->work += 6.0 * network->size;
    if (ctsp__flow_maximise(flow, sources, 1 - SUBTOUR_VIOLATED) >= 1 - SUBTOUR_VIOLATED) {
        return;
    }
    for (int32_t place = 0; place < network->size; place++) {
        if (flow_on_source_side(flow, place)) {
            count = stretches_append(separation->stretches, count, place, 0);
        }
    }
    for (int32_t place = 0; place < network->size; place++) {
        if (flow->role[place] == FLOW_BARRED && !flow_on_source_side(flow, place)) {
            count = stretches_append(separation->stretches, count, place, CUT_BARRED);
        }
    }
    ctsp__offer_cut(separation, cut_at_least(true, 1, count), separation->stretches);
}

void ctsp__separate_precedence(struct separation *separation)
{
    const struct partial_order *order = &separation->network->order;
    struct flow flow;
    if (order->count == 0 || !ctsp__flow_init(&flow, separation->effort, &separation->arena,
                                              &separation->solution, FLOW_ONE_WAY)) {
        return;
    }
    for (int32_t c = 0; c < order->count && !ctsp__effort_spent(separation->effort); c++) {
        bool leads = false;
        bool follows = false;
        for (int32_t other = 0; c != order->root && other < order->count; other++) {
            follows |= other != order->root && order_precedes(order, other, c);
            if (order_precedes(order, c, other)) {
                leads = true;
                if (order_may_follow(order, c, other)) {
                    subtours_check_leg(separation, &flow, c, other);
                }
            }
        }
        if (leads) {
            subtours_check_leg(separation, &flow, order->root, c);
        }
        if (follows) {
            subtours_check_leg(separation, &flow, c, order->root);
        }
        separation->effort->work += 3.0 * order->count;
    }
}
