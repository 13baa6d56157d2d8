#include "clusters/bridges.h"

#include "clusters/shortlist.h"

enum {
    BRIDGES_TASK_EDGES = 4096
};

void ctsp__bridges_want(struct path_cache *cache, int32_t a, int32_t b)
{
    struct list_slot *slot = cache_slot(cache, a, b);
    int32_t *filled = &cache->filled[a < b ? a : b];
    /* Unless every cluster has a slot of its own, a row needs vacant ones to end a search. */
    if (slot->list == 0 && (cache->count <= cache->row || 4 * *filled < 3 * cache->row)) {
        *slot = (struct list_slot){a < b ? b : a, cache->wanted};
        cache->wanted += 2;
        ++*filled;
    }
}

static int32_t bridges_count(const struct path_cache *cache, int32_t a, int32_t b)
{
    const struct plan_strategy *strategy = &cache->problem->strategy.plans;
    int32_t exits =
        cache->tables[a].size < strategy->gates ? cache->tables[a].size : strategy->gates;
    int32_t entries =
        cache->tables[b].size < strategy->gates ? cache->tables[b].size : strategy->gates;
    return exits * entries < strategy->bridges ? exits * entries : strategy->bridges;
}

/* Gives the newly wanted lists their room. */
static bool bridges_make_room(struct path_cache *cache)
{
    struct bridge_list *lists =
        ctsp__arena_reserve(&cache->arena, cache->lists, (size_t)cache->wanted, sizeof *lists);
    if (!lists) {
        return false;
    }
    cache->lists = lists;
    lists[0] = lists[1] = (struct bridge_list){INT64_MIN, 0, 0, {0, 0}};
    for (int32_t a = 0; a < cache->count; a++) {
        const struct list_slot *row = cache->slots + (ptrdiff_t)a * cache->row;
        for (const struct list_slot *slot = row; slot < row + cache->row; slot++) {
            if (slot->list >= cache->picked) {
                int32_t count = bridges_count(cache, a, slot->cluster);
                lists[slot->list] =
                    (struct bridge_list){0, cache->bridge_count, count, {a, slot->cluster}};
                lists[slot->list + 1] =
                    (struct bridge_list){0, cache->bridge_count + count, count, {slot->cluster, a}};
                cache->bridge_count += 2 * count;
            }
        }
    }
    struct bridge *bridges = ctsp__arena_reserve(&cache->arena, cache->bridges,
                                                 (size_t)cache->bridge_count, sizeof *bridges);
    cache->bridges = bridges ? bridges : cache->bridges;
    return bridges != NULL;
}

/* The length of a bridge, given its end in the cluster that is being looked at. */
static inline weight bridges_length(const struct problem *problem, bool exits, int32_t own,
                                    int32_t other)
{
    return problem_length(problem, exits ? own : other, exits ? other : own);
}

/*
 * Lists the gates of a cluster that are worth trying toward another, whose node `probe` faces it.
 * Along a common border, the neighbour lists know a nearer node than that.
 */
static void bridges_list_gates(const struct path_cache *cache, const struct path_table *table,
                               bool exits, int32_t probe, struct shortlist *gates)
{
    const struct problem *problem = cache->problem;
    shortlist_begin(gates, problem->strategy.plans.gates);
    for (int32_t node = table->first; node < table->first + table->size; node++) {
        weight length = bridges_length(problem, exits, node, probe);
        struct neighbour_list list = neighbours_of(exits ? &problem->out : &problem->in, node);
        for (const struct neighbour *next = list.outer;
             table->size > gates->room && next < list.end; next++) {
            if (problem->clusters.of[next->node] == problem->clusters.of[probe]) {
                weight listed = problem_strip(problem, next->weight);
                length = listed < length ? listed : length;
                break;
            }
        }
        shortlist_offer(gates, (struct keyed){cache->promise[exits][node] + length, node, 0});
    }
}

/* Unless the problem is asymmetric, this fills the list for the way back too. */
static void bridges_pick_list(struct path_cache *cache, int32_t index)
{
    struct bridge_list *list = &cache->lists[index];
    const struct problem *problem = cache->problem;
    const struct path_table *a = &cache->tables[list->clusters.first];
    const struct path_table *b = &cache->tables[list->clusters.second];
    const weight *exits = cache->promise[true];
    const weight *entries = cache->promise[false];
    struct shortlist from;
    struct shortlist to;
    struct shortlist best;
    bridges_list_gates(cache, b, false, path_table_facing(a, b->first).item, &to);
    bridges_list_gates(cache, a, true, to.count > 0 ? to.items[0].item : b->first, &from);
    shortlist_begin(&best, list->count);
    for (const struct keyed *exit = from.items; exit < from.items + from.count; exit++) {
        for (const struct keyed *entry = to.items; entry < to.items + to.count; entry++) {
            weight price = exits[exit->item] + problem_length(problem, exit->item, entry->item) +
                           entries[entry->item];
            shortlist_offer(&best, (struct keyed){price, exit->item, entry->item});
        }
    }
    CTSP_ASSERT(best.count == list->count);
    struct bridge_list *back = problem->asymmetric ? list : list + 1;
    for (int32_t i = best.count - 1; i >= 0; i--) {
        struct keyed item = best.items[i];
        weight length = item.key - exits[item.item] - entries[item.extra];
        item.item -= a->first;
        item.extra -= b->first;
        cache->bridges[back->first + i] =
            (struct bridge){length, (uint8_t)item.extra, (uint8_t)item.item};
        cache->bridges[list->first + i] =
            (struct bridge){length, (uint8_t)item.item, (uint8_t)item.extra};
        list->promise = back->promise = item.key;
    }
}

static int32_t bridges_lists_per_task(const struct path_cache *cache)
{
    double size = cache->problem->strategy.measures.usual_cluster;
    return 2 + 2 * (int32_t)(BRIDGES_TASK_EDGES / (size * size));
}

static ctsp_status bridges_pick_some(ctsp_search *search, int32_t task, void *context)
{
    struct path_cache *cache = context;
    int32_t share = bridges_lists_per_task(cache);
    int32_t end = ctsp_search_should_stop(search) ? 0 : 2 + (task + 1) * share;
    for (int32_t index = 2 + task * share; index < end && index < cache->wanted;
         index += cache->problem->asymmetric ? 1 : 2) {
        struct pair clusters = cache->lists[index].clusters;
        if (index >= cache->picked || cache->changed[clusters.first] ||
            cache->changed[clusters.second]) {
            bridges_pick_list(cache, index);
        }
    }
    return CTSP_OK;
}

static void bridges_offer_near(struct near_cluster *near, struct near_cluster offer)
{
    if (offer.promise < near[CACHE_NEAR - 1].promise) {
        int32_t at = CACHE_NEAR - 1;
        for (; at > 0 && near[at - 1].promise > offer.promise; at--) {
            near[at] = near[at - 1];
        }
        near[at] = offer;
    }
}

static void bridges_rank_clusters(struct path_cache *cache)
{
    for (int32_t i = 0; i < cache->count * CACHE_NEAR; i++) {
        cache->near[0][i] = cache->near[1][i] = (struct near_cluster){INT64_MAX, i / CACHE_NEAR, 0};
    }
    for (int32_t index = 2; index < cache->wanted; index++) {
        const struct bridge_list *list = &cache->lists[index];
        int32_t from = list->clusters.first;
        int32_t to = list->clusters.second;
        bridges_offer_near(cache->near[true] + (ptrdiff_t)from * CACHE_NEAR,
                           (struct near_cluster){list->promise, to, index});
        bridges_offer_near(cache->near[false] + (ptrdiff_t)to * CACHE_NEAR,
                           (struct near_cluster){list->promise, from, index});
    }
}

ctsp_status ctsp__bridges_pick(ctsp_search *search, struct path_cache *cache)
{
    if (ctsp_search_should_stop(search)) {
        return CTSP_OK;
    }
    if (!bridges_make_room(cache)) {
        return search_fail_memory(search);
    }
    CTSP_TRY(ctsp__parallel(search, cache->wanted / bridges_lists_per_task(cache) + 1,
                            bridges_pick_some, cache));
    cache->picked = cache->wanted;
    bool stopped = ctsp_search_should_stop(search);
    memset(cache->changed, stopped, (size_t)cache->count * sizeof *cache->changed);
    if (!stopped) {
        bridges_rank_clusters(cache);
    }
    return CTSP_OK;
}
