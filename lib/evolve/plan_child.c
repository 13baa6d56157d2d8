#include "evolve/plan_child.h"

#include "clusters/prices.h"
#include "evolve/subtours.h"

/* The port of a cluster whose bridge leads to another, or -1. `side` is the link's. */
static inline int32_t child_port_toward(const struct port *ports, bool asymmetric, int32_t cluster,
                                        int side, int32_t other)
{
    int32_t port = 2 * cluster + side;
    if (ports[port].across >> 1 == other) {
        return port;
    }
    return !asymmetric && ports[port ^ 1].across >> 1 == other ? port ^ 1 : -1;
}

static int32_t child_levels(const struct cluster_tour *plan, int32_t port)
{
    const struct problem *problem = plan->cache->problem;
    return problem->clusters.depth > 1
               ? problem_levels_apart(problem, plan->ports[port].node,
                                      plan->ports[plan->ports[port].across].node)
               : 0;
}

/* Takes up the bridges that a cluster's links lack. A port that waits has across = ~cluster. */
static void child_open(struct plan_child *child, int32_t cluster, struct links links, bool inherits)
{
    struct cluster_tour *plan = &child->planner.plan;
    bool asymmetric = plan->cache->problem->asymmetric;
    int32_t kept[2];
    for (int side = 0; side < 2; side++) {
        kept[side] = child_port_toward(plan->ports, asymmetric, cluster, side, links.to[side]);
    }
    if (kept[0] >= 0 && kept[1] >= 0) {
        return;
    }
    int32_t entry = 2 * cluster;
    int32_t turn = kept[0] == entry + 1 || kept[1] == entry;
    int32_t gates[2] = {plan->ports[entry].gate, plan->ports[entry + 1].gate};
    for (int side = 0; inherits && side < 2; side++) {
        if (kept[side] < 0) {
            int32_t port =
                child_port_toward(child->mate, asymmetric, cluster, side, links.to[side]);
            gates[side ^ turn] = child->mate[port].gate;
        }
    }
    const struct path_table *table = &plan->cache->tables[cluster];
    weight path = path_table_row(table, false, gates[0])[gates[1]];
    if (path != table->unknown) {
        plan->total += path - cluster_tour_paths(plan, false, entry)[plan->ports[entry].gate];
    }
    for (int side = 0; side < 2; side++) {
        int32_t index = entry + (side ^ turn);
        struct port port = plan->ports[index];
        if (kept[side] < 0) {
            plan->total -= index < port.across ? port.length : 0;
            child->more_levels -= child_levels(plan, index);
            port.gate = path != table->unknown ? gates[side ^ turn] : port.gate;
            port.node = table->first + port.gate;
            port.across = ~links.to[side];
            cluster_tour_set(plan, index, port);
        }
    }
}

/* Lays the bridge from a port that waits. */
static void child_close(struct plan_child *child, int32_t exit)
{
    struct cluster_tour *plan = &child->planner.plan;
    int32_t entry = 2 * ~plan->ports[exit].across;
    entry += plan->ports[entry].across != ~(exit >> 1);
    plan->total += ctsp__cluster_tour_join(plan, exit, entry);
    child->more_levels += 2 * (int64_t)child_levels(plan, exit);
    port_set_add(&child->planner.stale, exit);
}

/* Brings the ports in line with the links, and chooses gates. Returns the gain on the parent. */
static weight child_follow_links(struct plan_child *child, const struct assembly *assembly,
                                 bool inherits)
{
    struct cluster_tour *plan = &child->planner.plan;
    const struct link_change *end = assembly->changes + assembly->change_count;
    for (const struct link_change *change = assembly->changes; change < end; change++) {
        child_open(child, change->node, assembly->links[change->node], inherits);
    }
    for (const struct link_change *change = assembly->changes; change < end; change++) {
        for (int side = 1; side >= assembly->problem->asymmetric; side--) {
            if (plan->ports[2 * change->node + side].across < 0) {
                child_close(child, 2 * change->node + side);
            }
        }
    }
    ctsp__choose_gates(&child->planner, child->planner.few_bridges);
    return plan->marks[MARK_MOVE].total - plan->total;
}

/* Prices the splices that join a port of the subtour to a near cluster outside it. */
static void child_try_port(const struct plan_child *child, const struct assembly *assembly,
                           int32_t a, struct splice *best)
{
    const struct planner *planner = &child->planner;
    const struct cluster_tour *plan = &planner->plan;
    bool asymmetric = assembly->problem->asymmetric;
    const struct near_cluster *near = cache_near(plan->cache, true, a >> 1);
    int32_t b = plan->ports[a].across;
    weight refund = INT64_MIN;
    for (const struct near_cluster *end = near + CACHE_NEAR; near < end; near++) {
        if (assembly->mark[near->cluster] == assembly->stamp) {
            continue;
        }
        refund = refund == INT64_MIN ? price_refund(plan, a) : refund;
        /* One of a splice's two new bridges accounts for at most half of its loss. */
        if (near->promise - refund >= best->loss / (2 - asymmetric)) {
            return;
        }
        for (int32_t c = 2 * near->cluster; c < 2 * near->cluster + 2 - asymmetric; c++) {
            int32_t d = plan->ports[c].across;
            int32_t list = cache_list(plan->cache, d >> 1, b >> 1);
            weight left = list > 1 ? price_pay(planner, a, c, near->list,
                                               best->loss + refund + price_refund(plan, d))
                                   : 0;
            left = left > 0 ? price_pay(planner, d, b, list, left) : 0;
            if (left > 0) {
                *best = (struct splice){a >> 1, b >> 1, c >> 1, d >> 1, best->loss - left};
            }
        }
    }
}

weight ctsp__assemble_plan(struct plan_child *child, struct assembly *assembly,
                           const struct ab_cycles *ab, int32_t head)
{
    struct cluster_tour *plan = &child->planner.plan;
    const struct problem *problem = plan->cache->problem;
    weight slack = (weight)(problem->strategy.plans.child_slack * (double)problem->scale.spacing);
    ctsp__cluster_tour_mark(plan, MARK_MOVE);
    child->more_levels = 0;
    if (!ctsp__assembly_swap(assembly, ab, head)) {
        return 0;
    }
    weight gain = child_follow_links(child, assembly, true);
    int32_t left = gain + slack > 0 ? ctsp__subtours_find(assembly) : 0;
    for (; left > 1 && gain + slack > 0; left--) {
        struct splice best = {-1, -1, -1, -1, gain + slack};
        struct pair listed = ctsp__subtours_mark_smallest(assembly, left);
        for (int32_t i = 0; i < listed.second; i++) {
            int32_t cluster = subtour_gates(assembly, listed)[i];
            for (int side = problem->asymmetric; side < 2; side++) {
                child_try_port(child, assembly, 2 * cluster + side, &best);
            }
        }
        if (best.a < 0) {
            break;
        }
        ctsp__subtours_splice(assembly, left, &best);
        gain = child_follow_links(child, assembly, false);
    }
    if (left != 1 || gain <= 0 || child->more_levels != 0) {
        ctsp__assembly_drop(assembly);
        return 0;
    }
    return gain;
}
