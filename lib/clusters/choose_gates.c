/*
 * Chooses three bridges in a row at once, and with them the paths through four clusters:
 *
 *     .. w] -> [ .. x] -> [y .. ] -> [z ..
 *
 * For each bridge from x to y, the best ones on its two sides do not depend on each other.
 */
#include "clusters/choose_gates.h"

void ctsp__planner_init(struct planner *planner, struct arena *arena,
                        const struct path_cache *cache)
{
    ctsp__cluster_tour_init(&planner->plan, arena, cache);
    planner->few_bridges = cache->problem->strategy.plans.few_bridges;
    planner->stale = port_set_new(arena, cache->outline.size);
    planner->chosen = port_set_new(arena, cache->outline.size);
    planner->awake = port_set_new(arena, cache->outline.size);
}

/* The bridges that could lead into x's cluster, or out of y's. The first is the present one. */
struct choose_side {
    int32_t count;
    weight weights[CACHE_BRIDGES + 1]; /* with the path beyond */
    uint8_t gates[CACHE_BRIDGES + 1];  /* on this side */
    const struct bridge *bridges;
};

static inline void choose_list_side(const struct cluster_tour *plan, int32_t port, bool is_exit,
                                    int32_t width, struct choose_side *side)
{
    int32_t far = plan->ports[port].across;
    const weight *beyond = cluster_tour_paths(plan, !is_exit, far);
    const struct bridge_list *list = &plan->cache->lists[plan->ports[is_exit ? port : far].list];
    side->bridges = plan->cache->bridges + list->first;
    side->count = 1 + (list->count < width ? list->count : width);
    side->weights[0] = beyond[plan->ports[far].gate] + plan->ports[far].length;
    side->gates[0] = (uint8_t)plan->ports[port].gate;
    for (int32_t i = 1; i < side->count; i++) {
        const struct bridge *bridge = &side->bridges[i - 1];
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
                         planner->plan.ports[exit].list, &side->bridges[best - 1]);
        port_set_add(&planner->stale, exit);
    }
}

static void choose_around(struct planner *planner, int32_t x, int32_t width)
{
    struct cluster_tour *plan = &planner->plan;
    int32_t y = plan->ports[x].across;
    int32_t w = plan->ports[x ^ 1].across;
    if (w == (y ^ 1) || (w ^ 1) == plan->ports[y ^ 1].across) {
        return; /* in a subtour of two or three clusters, the sides depend on each other */
    }
    const struct gate *left =
        plan->cache->gates[true] + (plan->ports[x].node - plan->ports[x].gate);
    const struct gate *right =
        plan->cache->gates[false] + (plan->ports[y].node - plan->ports[y].gate);
    const struct bridge_list *middle = &plan->cache->lists[plan->ports[x].list];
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
        const struct bridge *bridge = &plan->cache->bridges[middle->first + i];
        weight sum = choose_least(&in, left[bridge->from].paths) + bridge->length +
                     choose_least(&out, right[bridge->to].paths);
        best = sum < least ? bridge : best;
        least = sum < least ? sum : least;
    }
    if (best) {
        choose_take_side(planner, &in, left[best->from].paths, plan->ports[x ^ 1].across);
        choose_take_side(planner, &out, right[best->to].paths, y ^ 1);
        cluster_tour_lay(plan, x, y, plan->ports[x].list, best);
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
