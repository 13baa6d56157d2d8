#include "clusters/cluster_tour.h"

#include "tour/rules.h"

void ctsp__cluster_tour_init(struct cluster_tour *plan, struct arena *arena,
                             const struct path_cache *cache)
{
    plan->cache = cache;
    ctsp__tour_init(&plan->tour, arena, &cache->outline);
    plan->ports = CTSP_NEW(arena, struct port, cache->outline.size);
    plan->journal.count = 0;
    for (struct cluster_mark *mark = plan->marks; mark < plan->marks + MARK_COUNT; mark++) {
        mark->changed = port_set_new(arena, cache->outline.size);
        mark->ports = CTSP_NEW_RAW(arena, struct port, cache->outline.size);
    }
}

void ctsp__cluster_tour_mark(struct cluster_tour *plan, enum mark mark)
{
    plan->journal.count = mark == MARK_KICK ? 0 : plan->journal.count;
    plan->marks[mark].reversals = plan->journal.count;
    plan->marks[mark].total = plan->total;
    port_set_clear(&plan->marks[mark].changed);
}

void ctsp__cluster_tour_rewind(struct cluster_tour *plan, enum mark mark)
{
    const struct cluster_mark *saved = &plan->marks[mark];
    journal_rewind(&plan->journal, &plan->tour, saved->reversals);
    plan->total = saved->total;
    for (int32_t i = 0; i < saved->changed.count; i++) {
        plan->ports[saved->changed.ports[i]] = saved->ports[saved->changed.ports[i]];
    }
}

void ctsp__cluster_tour_read(struct cluster_tour *plan, const struct tour *tour)
{
    const struct path_cache *cache = plan->cache;
    for (int32_t i = 0, node = 0; i < plan->tour.size; i += 2) {
        struct pair gates = ctsp__tour_gates(tour, node);
        int32_t entry = 2 * cache->problem->clusters.of[node];
        plan->tour.order[i] = entry;
        plan->tour.order[i + 1] = entry + 1;
        plan->ports[entry].gate = gates.first - cluster_tour_table(plan, entry)->first;
        plan->ports[entry + 1].gate = gates.second - cluster_tour_table(plan, entry)->first;
        plan->ports[entry].node = gates.first;
        plan->ports[entry + 1].node = gates.second;
        node = tour_next(tour, gates.second);
    }
    ctsp__tour_adopt(&plan->tour);
    (void)ctsp__cluster_tour_measure(plan);
}

void ctsp__cluster_tour_write(const struct cluster_tour *plan, int32_t entry, struct tour *tour)
{
    for (int32_t filled = 0; filled < tour->size; entry = plan->ports[entry ^ 1].across) {
        const struct path_table *table = cluster_tour_table(plan, entry);
        ctsp__path_table_read(table, plan->ports[entry].gate, plan->ports[entry ^ 1].gate,
                              tour->order + filled);
        filled += table->size;
    }
    ctsp__tour_adopt(tour);
}

/* The port that the tour has beside one, other than its twin. */
static int32_t cluster_tour_facing(const struct cluster_tour *plan, int32_t port)
{
    const int32_t *at = plan->tour.order + plan->tour.position[port];
    return at[-1] ^ at[1] ^ port ^ 1;
}

weight ctsp__cluster_tour_join(struct cluster_tour *plan, int32_t exit, int32_t entry)
{
    struct bridge bridge = {
        problem_length(plan->cache->problem, plan->ports[exit].node, plan->ports[entry].node),
        (uint8_t)plan->ports[exit].gate, (uint8_t)plan->ports[entry].gate};
    cluster_tour_lay(plan, exit, entry, cache_list(plan->cache, exit >> 1, entry >> 1), &bridge);
    return bridge.length;
}

static int32_t cluster_tour_levels(const struct cluster_tour *plan, int32_t a, int32_t b)
{
    return problem_levels_apart(plan->cache->problem, plan->ports[a].node, plan->ports[b].node);
}

bool ctsp__cluster_tour_rejoin(struct cluster_tour *plan, const int32_t *ends, int count)
{
    int32_t more_levels = 0;
    for (const int32_t *end = ends; end < ends + count; end++) {
        const struct port *old = &plan->ports[*end];
        plan->total -= *end < old->across ? old->length : 0;
        if (plan->cache->problem->clusters.depth > 1) {
            more_levels += cluster_tour_levels(plan, *end, cluster_tour_facing(plan, *end)) -
                           cluster_tour_levels(plan, *end, old->across);
        }
    }
    if (more_levels > 0 || !ctsp__tour_allowed(&plan->tour)) {
        return false;
    }
    for (int i = 0; i < count; i++) {
        if (cluster_tour_is_exit(plan, ends[i])) {
            plan->total +=
                ctsp__cluster_tour_join(plan, ends[i], cluster_tour_facing(plan, ends[i]));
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
        plan->total += path + ctsp__cluster_tour_join(plan, exit, cluster_tour_facing(plan, exit));
    }
    return true;
}
