/*
 * Chooses three bridges in a row at once, and with them the paths through four clusters:
 *
 *     .. w] -> [ .. x] -> [y .. ] -> [z ..
 *
 * For each bridge from x to y, the best ones on its two sides do not depend on each other.
 */
#include "clusters/choose_gates.h"

/* The bridges that could lead into x's cluster, or out of y's. The first is the present one. */
struct choose_side {
    int32_t count;
    weight weights[CACHE_BRIDGES + 1]; /* with the path beyond */
    uint8_t gates[CACHE_BRIDGES + 1];  /* on this side */
    const struct bridge_list *list;
};

static inline void choose_list_side(const struct cluster_tour *plan, int32_t port, bool is_exit,
                                    int32_t width, struct choose_side *side)
{
    int32_t far = plan->ports[port].across;
    const weight *beyond = cluster_tour_paths(plan, !is_exit, far);
    const struct bridge_list *list = is_exit ? cache_bridges(plan->cache, port >> 1, far >> 1)
                                             : cache_bridges(plan->cache, far >> 1, port >> 1);
    side->list = list;
    side->count = 1 + (list->count < width ? list->count : width);
    side->weights[0] = beyond[plan->ports[far].gate] + plan->ports[far].length;
    side->gates[0] = (uint8_t)plan->ports[port].gate;
    for (int32_t i = 1; i < side->count; i++) {
        const struct bridge *bridge = &list->bridges[i - 1];
        side->weights[i] = beyond[is_exit ? bridge->to : bridge->from] + bridge->length;
        side->gates[i] = is_exit ? bridge->from : bridge->to;
    }
}

static inline weight choose_least(const struct choose_side *side, const weight *paths)
{
    weight least = INT64_MAX;
    for (int32_t i = 0; i < side->count; i++) {
        weight sum = side->weights[i] + paths[side->gates[i]];
        least = sum < least ? sum : least;
    }
    return least;
}

/* Lays the best bridge of a side, which leaves from `exit`. */
static void choose_take_side(struct planner *planner, const struct choose_side *side,
                             const weight *paths, int32_t exit)
{
    weight least = choose_least(side, paths);
    int32_t best = 0;
    while (best + 1 < side->count && side->weights[best] + paths[side->gates[best]] != least) {
        best++;
    }
    if (best > 0) {
        cluster_tour_lay(&planner->plan, exit, planner->plan.ports[exit].across,
                         &side->list->bridges[best - 1]);
        port_set_add(&planner->stale, exit);
    }
}

static void choose_around(struct planner *planner, int32_t x, int32_t width)
{
    struct cluster_tour *plan = &planner->plan;
    int32_t y = plan->ports[x].across;
    const struct path_table *left = cluster_tour_table(plan, x);
    const struct path_table *right = cluster_tour_table(plan, y);
    const struct bridge_list *middle = cache_bridges(plan->cache, x >> 1, y >> 1);
    struct choose_side in;
    struct choose_side out;
    choose_list_side(plan, x ^ 1, false, width, &in);
    choose_list_side(plan, y ^ 1, true, width, &out);
    weight present = in.weights[0] + cluster_tour_paths(plan, true, x)[plan->ports[x].gate] +
                     plan->ports[x].length +
                     cluster_tour_paths(plan, false, y)[plan->ports[y].gate] + out.weights[0];
    weight least = present;
    const struct bridge *best = NULL;
    for (int32_t i = 0; i < middle->count && i < width; i++) {
        const struct bridge *bridge = &middle->bridges[i];
        weight sum = choose_least(&in, path_table_row(left, true, bridge->from)) + bridge->length +
                     choose_least(&out, path_table_row(right, false, bridge->to));
        best = sum < least ? bridge : best;
        least = sum < least ? sum : least;
    }
    if (best) {
        choose_take_side(planner, &in, path_table_row(left, true, best->from),
                         plan->ports[x ^ 1].across);
        choose_take_side(planner, &out, path_table_row(right, false, best->to), y ^ 1);
        cluster_tour_lay(plan, x, y, best);
        plan->total += least - present;
    }
}

void ctsp__choose_gates(struct planner *planner, int32_t width)
{
    port_set_clear(&planner->chosen);
    while (planner->stale.count > 0) {
        int32_t exit = port_set_take(&planner->stale, planner->stale.count - 1);
        port_set_add(&planner->chosen, exit);
        choose_around(planner, exit, width);
    }
}
