#include "clusters/bridges.h"

#include "base/sort.h"

enum {
    SHORTLIST_ROOM = 64
};

/* The items with the lowest keys so far, in order. */
struct shortlist {
    int32_t room;
    int32_t count;
    int64_t limit; /* a key must be below this to get in */
    struct keyed items[SHORTLIST_ROOM];
};

static void shortlist_begin(struct shortlist *list, int32_t room)
{
    CTSP_ASSERT(room <= SHORTLIST_ROOM);
    list->room = room;
    list->count = 0;
    list->limit = INT64_MAX;
}

static inline void shortlist_offer(struct shortlist *list, struct keyed item)
{
    if (item.key < list->limit) {
        int32_t at = list->count < list->room ? list->count++ : list->count - 1;
        for (; at > 0 && list->items[at - 1].key > item.key; at--) {
            list->items[at] = list->items[at - 1];
        }
        list->items[at] = item;
        list->limit = list->count == list->room ? list->items[list->count - 1].key : INT64_MAX;
    }
}

void ctsp__bridges_want(struct path_cache *cache, int32_t a, int32_t b)
{
    if (cache->list_of[a * cache->count + b] == 0) {
        cache->list_of[a * cache->count + b] = -1;
        cache->list_of[b * cache->count + a] = -1;
    }
}

/* A cluster's nearest node to an outside one, and their distance. */
static struct keyed bridges_facing(const struct path_table *table, int32_t outside)
{
    struct keyed best = {INT64_MAX, table->first, 0};
    for (int32_t node = table->first; node < table->first + table->size; node++) {
        weight length = problem_length(table->problem, outside, node);
        best = length < best.key ? (struct keyed){length, node, 0} : best;
    }
    return best;
}

/* Marks only the cluster's own row, as other threads have the others. */
static ctsp_status bridges_mark_nearest(ctsp_search *search, int32_t cluster, void *context)
{
    struct path_cache *cache = context;
    const struct path_table *own = &cache->tables[cluster];
    struct shortlist around; /* judged by one edge each */
    shortlist_begin(&around, cache->problem->strategy.plans.measured_clusters);
    for (int32_t other = ctsp_search_should_stop(search) ? -1 : cache->count - 1; other >= 0;
         other--) {
        if (other != cluster) {
            weight length = problem_length(cache->problem, own->first, cache->tables[other].first);
            shortlist_offer(&around, (struct keyed){length, other, 0});
        }
    }
    struct shortlist nearest;
    shortlist_begin(&nearest, cache->problem->strategy.plans.near_clusters);
    for (int32_t i = 0; i < around.count; i++) {
        int32_t other = around.items[i].item;
        int32_t facing = bridges_facing(&cache->tables[other], own->first).item;
        shortlist_offer(&nearest, (struct keyed){bridges_facing(own, facing).key, other, 0});
    }
    for (int32_t i = 0; i < nearest.count; i++) {
        cache->list_of[cluster * cache->count + nearest.items[i].item] = -1;
    }
    return CTSP_OK;
}

ctsp_status ctsp__bridges_want_nearest(ctsp_search *search, struct path_cache *cache)
{
    CTSP_TRY(ctsp__parallel(search, cache->count, bridges_mark_nearest, cache));
    for (int32_t a = 0; a < cache->count; a++) {
        for (int32_t b = 0; b < cache->count; b++) {
            if (cache->list_of[a * cache->count + b] != 0) {
                ctsp__bridges_want(cache, b, a);
            }
        }
    }
    return CTSP_OK;
}

static void bridges_pick_pair(struct path_cache *cache, int32_t from, int32_t to)
{
    const struct path_table *a = &cache->tables[from];
    const struct path_table *b = &cache->tables[to];
    const weight *exits = cache->promise[true] + a->first;
    const weight *entries = cache->promise[false] + b->first;
    struct shortlist best;
    shortlist_begin(&best, CACHE_BRIDGES);
    for (int32_t exit = 0; exit < a->size; exit++) {
        for (int32_t entry = 0; entry < b->size; entry++) {
            weight length = problem_length(cache->problem, a->first + exit, b->first + entry);
            shortlist_offer(&best,
                            (struct keyed){exits[exit] + length + entries[entry], exit, entry});
        }
    }
    struct bridge_list *list = &cache->lists[cache->list_of[from * cache->count + to]];
    struct bridge_list *back =
        cache->problem->asymmetric ? list : &cache->lists[cache->list_of[to * cache->count + from]];
    list->count = back->count = best.count;
    for (int32_t i = best.count - 1; i >= 0; i--) {
        struct keyed item = best.items[i];
        weight length = item.key - exits[item.item] - entries[item.extra];
        back->bridges[i] = (struct bridge){length, (uint8_t)item.extra, (uint8_t)item.item};
        list->bridges[i] = (struct bridge){length, (uint8_t)item.item, (uint8_t)item.extra};
        list->promise = back->promise = item.key;
    }
}

static ctsp_status bridges_pick_from(ctsp_search *search, int32_t index, void *context)
{
    struct path_cache *cache = context;
    int32_t from = cache->count - 1 - index; /* the longest tasks first */
    for (int32_t to = 0; to < (cache->problem->asymmetric ? cache->count : from); to++) {
        if (cache->list_of[from * cache->count + to] > 0 && !ctsp_search_should_stop(search)) {
            bridges_pick_pair(cache, from, to);
        }
    }
    return CTSP_OK;
}

static void bridges_rank_clusters(struct path_cache *cache, int32_t cluster, bool onward)
{
    struct shortlist best;
    shortlist_begin(&best, CACHE_NEAR);
    for (int32_t other = 0; other < cache->count; other++) {
        const struct bridge_list *list =
            onward ? cache_bridges(cache, cluster, other) : cache_bridges(cache, other, cluster);
        shortlist_offer(&best, (struct keyed){list->promise, other, 0});
    }
    for (int32_t i = 0; i < best.count; i++) {
        cache->near[onward][cluster * CACHE_NEAR + i] =
            (struct near_cluster){best.items[i].key, best.items[i].item};
    }
}

ctsp_status ctsp__bridges_pick(ctsp_search *search, struct path_cache *cache)
{
    for (int32_t i = 0; i < cache->count * cache->count; i++) {
        cache->list_of[i] = cache->list_of[i] < 0 ? cache->list_count++ : cache->list_of[i];
    }
    struct bridge_list *lists =
        ctsp__arena_reserve(&cache->arena, cache->lists, (size_t)cache->list_count, sizeof *lists);
    if (!lists) {
        return search_fail_memory(search);
    }
    cache->lists = lists;
    lists[0].promise = INT64_MAX;
    lists[0].count = 0;
    CTSP_TRY(ctsp__parallel(search, cache->count, bridges_pick_from, cache));
    for (int32_t cluster = 0; cluster < cache->count && !ctsp_search_should_stop(search);
         cluster++) {
        bridges_rank_clusters(cache, cluster, false);
        bridges_rank_clusters(cache, cluster, true);
    }
    return CTSP_OK;
}
