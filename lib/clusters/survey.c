#include "clusters/survey.h"

#include "clusters/bridges.h"
#include "clusters/near_clusters.h"
#include "clusters/spread.h"

enum {
    CACHE_MOST_ROW = 64
};

bool ctsp__path_cache_suits(const struct problem *problem)
{
    return measures_fit_plans(&problem->strategy.measures) && !rules_reach_inside(problem);
}

static void cache_draw_outline(struct path_cache *cache, struct problem *outline, int32_t nodes)
{
    const struct problem *problem = cache->problem;
    outline->arena = ctsp__arena(&cache->arena.allocator);
    outline->size = nodes * cache->count;
    outline->asymmetric = problem->asymmetric;
    outline->root = nodes * problem->clusters.of[problem->root];
    outline->scale.spacing = problem->scale.spacing;
    outline->strategy = problem->strategy;
    outline->rules.oriented = problem->rules.oriented;
    outline->rules.precedence_count = problem->rules.precedence_count;
    outline->rules.precedences =
        CTSP_NEW(&cache->arena, struct pair, problem->rules.precedence_count);
    for (int32_t i = 0; outline->rules.precedences && i < problem->rules.precedence_count; i++) {
        struct pair pair = problem->rules.precedences[i];
        outline->rules.precedences[i] = (struct pair){nodes * problem->clusters.of[pair.first],
                                                      nodes * problem->clusters.of[pair.second]};
    }
    int32_t *numbers = CTSP_NEW_RAW(&cache->arena, int32_t, outline->size + 1);
    for (int32_t i = 0; numbers && i <= outline->size; i++) {
        numbers[i] = i;
    }
    outline->clusters = (struct problem_clusters){0, 0, outline->size, numbers, numbers, numbers};
}

static ctsp_status cache_build(ctsp_search *search, struct path_cache *cache)
{
    const struct problem *problem = cache->problem;
    int32_t count = cache->count;
    cache_draw_outline(cache, &cache->outline, 2);
    cache_draw_outline(cache, &cache->order, 1);
    cache->tables = CTSP_NEW(&cache->arena, struct path_table, count);
    for (int32_t cluster = 0; !cache->arena.failed && cluster < count; cluster++) {
        ctsp__path_table_init(&cache->tables[cluster], &cache->arena, problem, cluster);
    }
    for (int side = 0; side < 2; side++) {
        cache->gates[side] = CTSP_NEW(&cache->arena, struct gate, problem->size);
        cache->promise[side] = CTSP_NEW(&cache->arena, weight, problem->size);
        cache->near[side] = CTSP_NEW(&cache->arena, struct near_cluster, count * CACHE_NEAR);
    }
    cache->near_count = count - 1 < CACHE_NEAR ? count - 1 : CACHE_NEAR;
    while (cache->row < count && cache->row < CACHE_MOST_ROW) {
        cache->row *= 2;
    }
    cache->slots = CTSP_NEW(&cache->arena, struct list_slot, (size_t)count * (size_t)cache->row);
    cache->filled = CTSP_NEW(&cache->arena, int32_t, count);
    cache->changed = CTSP_NEW(&cache->arena, bool, count);
    return cache->arena.failed ? search_fail_memory(search)
                               : ctsp__want_near_clusters(search, cache);
}

ctsp_status ctsp__path_cache_create(ctsp_search *search, const struct problem *problem,
                                    struct path_cache **out)
{
    struct arena arena = ctsp__arena(&search->arena.allocator);
    struct path_cache *cache = CTSP_NEW(&arena, struct path_cache, 1);
    *out = NULL;
    if (!cache) {
        return search_fail_memory(search);
    }
    *cache =
        (struct path_cache){.arena = arena, .problem = problem, .row = 1, .picked = 2, .wanted = 2};
    cache->count = problem->clusters.count;
    ctsp_status status = cache_build(search, cache);
    if (status != CTSP_OK || ctsp_search_should_stop(search)) {
        ctsp__path_cache_free(cache);
        return status;
    }
    *out = cache;
    return CTSP_OK;
}

void ctsp__path_cache_free(struct path_cache *cache)
{
    if (cache) {
        ctsp__arena_clear(&cache->arena);
    }
}

void ctsp__path_cache_learn(struct path_cache *cache, const struct tour *tour)
{
    for (int32_t cluster = 0; cluster < cache->count; cluster++) {
        struct pair gates = ctsp__tour_gates(tour, cache->tables[cluster].first);
        ctsp__path_table_learn(&cache->tables[cluster], tour, gates);
        ctsp__bridges_want(cache, cluster,
                           cache->problem->clusters.of[tour_next(tour, gates.second)]);
    }
}

/* Half of the shortest edge by which a node can be a gate. */
static weight cache_half_bridge(const struct path_table *table, int32_t node, bool is_exit)
{
    const struct problem *problem = table->problem;
    struct neighbour_list list =
        neighbours_of(is_exit ? &problem->out : &problem->in, table->first + node);
    for (const struct neighbour *next = list.outer; next < list.end; next++) {
        weight length = problem_strip(problem, next->weight);
        if (next->node != problem->hub && length >= 0) {
            return length / 2;
        }
    }
    return problem->scale.longest;
}

static void cache_set_bases(struct path_cache *cache, const struct path_table *table, bool of_exits)
{
    weight halves[PATH_TABLE_MOST_NODES];
    for (int32_t node = 0; node < table->size; node++) {
        halves[node] = cache_half_bridge(table, node, !of_exits);
    }
    for (int32_t gate = 0; gate < table->size; gate++) {
        const weight *paths = path_table_row(table, of_exits, gate);
        weight base = INT64_MAX;
        for (int32_t other = 0; other < table->size; other++) {
            base = paths[other] + halves[other] < base ? paths[other] + halves[other] : base;
        }
        cache->gates[of_exits][table->first + gate] = (struct gate){paths, base};
    }
}

/* A gate's promise lies halfway between the least and the mean of what it adds to a price. */
static void cache_set_promises(struct path_cache *cache, const struct path_table *table,
                               bool of_exits)
{
    const struct gate *others = cache->gates[!of_exits] + table->first;
    for (int32_t gate = 0; gate < table->size; gate++) {
        const weight *paths = path_table_row(table, of_exits, gate);
        weight least = table->unknown;
        weight sum = 0;
        weight known = 0;
        for (int32_t other = 0; other < table->size; other++) {
            if (paths[other] < table->unknown) {
                least = paths[other] - others[other].base < least
                            ? paths[other] - others[other].base
                            : least;
                sum += paths[other] - others[other].base;
                known++;
            }
        }
        cache->promise[of_exits][table->first + gate] =
            known > 0 ? (least + sum / known) / 2 : least;
    }
}

struct cache_update {
    struct path_cache *cache;
    int64_t effort;
};

static ctsp_status cache_update_cluster(ctsp_search *search, int32_t cluster, void *context)
{
    const struct cache_update *update = context;
    struct path_table *table = &update->cache->tables[cluster];
    if (table->has_fresh && !ctsp_search_should_stop(search)) {
        CTSP_TRY(ctsp__spread(search, table, update->effort * table->size));
        update->cache->changed[cluster] = true;
        cache_set_bases(update->cache, table, false);
        cache_set_bases(update->cache, table, true);
        cache_set_promises(update->cache, table, false);
        cache_set_promises(update->cache, table, true);
    }
    return CTSP_OK;
}

ctsp_status ctsp__path_cache_update(ctsp_search *search, struct path_cache *cache, int32_t effort)
{
    struct cache_update update = {cache, effort};
    CTSP_TRY(ctsp__parallel(search, cache->count, cache_update_cluster, &update));
    return ctsp__bridges_pick(search, cache);
}
