#include "clusters/cluster_tour.h"

#include <string.h>

void ctsp__cluster_tour_init(struct cluster_tour *plan, struct arena *arena,
                             const struct path_cache *cache)
{
    plan->cache = cache;
    ctsp__tour_init(&plan->tour, arena, &cache->outline);
    plan->ports = CTSP_NEW(arena, struct port, cache->outline.size);
}

void ctsp__cluster_tour_copy(struct cluster_tour *to, const struct cluster_tour *from)
{
    ctsp__tour_copy(&to->tour, &from->tour);
    memcpy(to->ports, from->ports, (size_t)from->tour.size * sizeof *to->ports);
    to->total = from->total;
}

void ctsp__cluster_tour_read(struct cluster_tour *plan, const struct tour *tour)
{
    const struct path_cache *cache = plan->cache;
    for (int32_t i = 0, node = 0; i < plan->tour.size; i += 2) {
        struct pair gates = ctsp__tour_gates(tour, node);
        int32_t entry = 2 * cache->problem->cluster_of[node];
        plan->tour.order[i] = entry;
        plan->tour.order[i + 1] = entry + 1;
        plan->ports[entry].gate = gates.first - cluster_tour_table(plan, entry)->first;
        plan->ports[entry + 1].gate = gates.second - cluster_tour_table(plan, entry)->first;
        node = tour_next(tour, gates.second);
    }
    ctsp__tour_adopt(&plan->tour);
    (void)ctsp__cluster_tour_measure(plan);
}

void ctsp__cluster_tour_write(const struct cluster_tour *plan, struct tour *tour)
{
    int32_t entry = cluster_tour_is_exit(plan, 0);
    for (int32_t filled = 0; filled < tour->size; entry = cluster_tour_across(plan, entry ^ 1)) {
        const struct path_table *table = cluster_tour_table(plan, entry);
        ctsp__path_table_read(table, plan->ports[entry].gate, plan->ports[entry ^ 1].gate,
                              tour->order + filled);
        filled += table->size;
    }
    ctsp__tour_adopt(tour);
}

static weight cluster_tour_measure_bridge(struct cluster_tour *plan, int32_t exit)
{
    int32_t entry = cluster_tour_across(plan, exit);
    weight length = problem_length(plan->cache->problem, cluster_tour_node(plan, exit),
                                   cluster_tour_node(plan, entry));
    plan->ports[exit].length = plan->ports[entry].length = length;
    return length;
}

static int32_t cluster_tour_levels(const struct cluster_tour *plan, int32_t port)
{
    return problem_levels_apart(plan->cache->problem, cluster_tour_node(plan, port),
                                cluster_tour_node(plan, cluster_tour_across(plan, port)));
}

bool ctsp__cluster_tour_rejoin(struct cluster_tour *plan, const struct cluster_tour *before,
                               const int32_t *ends, int count)
{
    int32_t more_levels = 0;
    for (int i = 0; plan->cache->problem->depth > 1 && i < count; i++) {
        more_levels += cluster_tour_levels(plan, ends[i]) - cluster_tour_levels(before, ends[i]);
    }
    if (more_levels > 0 || !ctsp__tour_keeps_order(&plan->tour)) {
        return false;
    }
    for (int i = 0; i < count; i++) {
        if (cluster_tour_is_exit(before, ends[i])) {
            plan->total -= before->ports[ends[i]].length;
        }
        if (cluster_tour_is_exit(plan, ends[i])) {
            plan->total += cluster_tour_measure_bridge(plan, ends[i]);
        }
    }
    return true;
}

bool ctsp__cluster_tour_measure(struct cluster_tour *plan)
{
    plan->total = 0;
    for (int32_t port = 0; port < plan->tour.size; port += 2) {
        int32_t exit = port + !cluster_tour_is_exit(plan, port);
        weight path = cluster_tour_paths(plan, true, exit)[plan->ports[exit].gate];
        if (path == cluster_tour_table(plan, port)->unknown) {
            return false;
        }
        plan->total += path + cluster_tour_measure_bridge(plan, exit);
    }
    return true;
}
