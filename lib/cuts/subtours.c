#include "cuts/subtours.h"

#include <string.h>

static const double SUBTOUR_VIOLATED = 5e-3;

/* Offers the sources' side of the last flow, or the rest if that is smaller. */
static void subtours_offer_side(struct separation *separation, const struct flow *flow,
                                const struct comb *comb)
{
    for (int32_t i = 0; i < flow->side_count; i++) {
        comb->in_handle[flow->side[i]] = true;
    }
    ctsp__offer_comb(separation, comb, NULL);
    memset(comb->in_handle, 0, (size_t)flow->graph->size * sizeof *comb->in_handle);
}

/*
 * Every set without node 0 has a lowest node, so it is enough to cut each node off from all those
 * below it. They are close by, and each flow can run back along the last, which keeps it short. A
 * node that sends them a whole unit directly can be passed over: a violated set is still violated
 * without it.
 */
void ctsp__separate_subtours(struct separation *separation)
{
    const struct graph *support = &separation->support;
    struct comb comb = {CTSP_NEW(&separation->arena, bool, support->size), NULL, 0};
    struct flow flow;
    if (!comb.in_handle ||
        !ctsp__flow_init(&flow, separation->effort, &separation->arena, support, FLOW_BOTH_WAYS)) {
        return;
    }
    flow.cumulative = true;
    for (int32_t node = 1; node < support->size && !ctsp__effort_spent(flow.effort); node++) {
        double direct = 0;
        for (int32_t h = support->start[node]; h < support->start[node + 1]; h++) {
            struct half_link half = support->halves[h];
            direct += half.node < node ? support->links[half.arc / 2].value : 0;
        }
        flow.role[node - 1] = FLOW_SINK;
        flow.side[0] = node;
        if (direct < 1 - RELAXATION_ZERO &&
            ctsp__flow_maximise(&flow, 1, 2 - SUBTOUR_VIOLATED) < 2 - SUBTOUR_VIOLATED) {
            subtours_offer_side(separation, &flow, &comb);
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
            count = ranges_append(separation->ranges, count, place, 0);
        }
    }
    for (int32_t place = 0; place < network->size; place++) {
        if (flow->role[place] == FLOW_BARRED && !flow_on_source_side(flow, place)) {
            count = ranges_append(separation->ranges, count, place, CUT_BARRED);
        }
    }
    ctsp__offer_cut(separation, cut_at_least(true, 1, count), separation->ranges);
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
