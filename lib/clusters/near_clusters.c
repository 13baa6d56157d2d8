/*
 * The neighbour lists tell which clusters touch. From each cluster, a search through those gathers
 * a few dozen, which are then measured.
 */
#include "clusters/near_clusters.h"

#include "clusters/bridges.h"
#include "clusters/shortlist.h"

enum {
    NEAR_TOUCHING = 12,
    NEAR_MOST_GATHERED = 64,
    NEAR_TASK = 16
};

struct near_job {
    const struct path_cache *cache;
    int32_t width;     /* of `nearest` */
    int32_t *touching; /* NEAR_TOUCHING per cluster; -1 after the last */
    int32_t *nearest;  /* likewise */
};

/* Appends a cluster to a list that has room, unless it is there, and returns the new count. */
static int32_t near_include(int32_t *clusters, int32_t count, int32_t cluster)
{
    bool listed = false;
    for (int32_t i = 0; i < count; i++) {
        listed |= clusters[i] == cluster;
    }
    clusters[count] = cluster;
    return count + !listed;
}

static void near_list_touching(const struct problem *problem, int32_t cluster, int32_t *touching)
{
    const int32_t *start = problem->clusters.start + cluster;
    int32_t count = 0;
    for (int32_t rank = 0; rank < NEIGHBOURS_MAX; rank++) {
        for (int32_t node = start[0]; node < start[1] && count < NEAR_TOUCHING; node++) {
            struct neighbour_list list = neighbours_of(&problem->out, node);
            if (rank < list.end - list.outer) {
                count = near_include(touching, count, problem->clusters.of[list.outer[rank].node]);
            }
        }
    }
    for (; count < NEAR_TOUCHING; count++) {
        touching[count] = -1;
    }
}

/* Lists the cluster itself, and then those to measure. Of a few clusters, that is all. */
static int32_t near_gather(const struct near_job *job, int32_t cluster, int32_t *gathered)
{
    int32_t most = job->cache->problem->strategy.plans.measured_clusters;
    int32_t count = 1;
    CTSP_ASSERT(most <= NEAR_MOST_GATHERED);
    gathered[0] = cluster;
    for (; !job->touching && count < job->cache->count; count++) {
        gathered[count] = (cluster + count) % job->cache->count;
    }
    for (int32_t taken = 0; job->touching && taken < count; taken++) {
        const int32_t *touching = job->touching + (ptrdiff_t)gathered[taken] * NEAR_TOUCHING;
        for (int32_t i = 0; i < NEAR_TOUCHING && touching[i] >= 0 && count < most; i++) {
            count = near_include(gathered, count, touching[i]);
        }
    }
    return count;
}

static void near_list_nearest(const struct near_job *job, int32_t cluster)
{
    const struct path_table *tables = job->cache->tables;
    int32_t gathered[NEAR_MOST_GATHERED];
    int32_t count = near_gather(job, cluster, gathered);
    const struct plan_strategy *strategy = &job->cache->problem->strategy.plans;
    struct shortlist nearest;
    shortlist_begin(&nearest, job->width);
    for (int32_t i = 1; i < count; i++) {
        weight gap = 0;
        if (count - 1 > strategy->near_clusters) {
            int32_t facing = path_table_facing(&tables[gathered[i]], tables[cluster].first).item;
            gap = path_table_facing(&tables[cluster], facing).key;
        }
        shortlist_offer(&nearest, (struct keyed){gap, gathered[i], 0});
    }
    /* From far away, as from a depot, many clusters are about as near as the second nearest. */
    double reach = nearest.count > 1 ? strategy->remote * (double)nearest.items[1].key : 0.0;
    for (int32_t i = 0; i < job->width; i++) {
        bool is_near = i < nearest.count &&
                       (i < strategy->near_clusters || (double)nearest.items[i].key <= reach);
        job->nearest[(ptrdiff_t)cluster * job->width + i] = is_near ? nearest.items[i].item : -1;
    }
}

static ctsp_status near_list_some(ctsp_search *search, int32_t task, void *context)
{
    const struct near_job *job = context;
    int32_t end = ctsp_search_should_stop(search) ? 0 : job->cache->count;
    for (int32_t cluster = task * NEAR_TASK; cluster < end && cluster / NEAR_TASK == task;
         cluster++) {
        near_list_nearest(job, cluster);
    }
    return CTSP_OK;
}

static ctsp_status near_want(ctsp_search *search, struct path_cache *cache, struct near_job *job)
{
    for (int32_t cluster = 0; job->touching && cluster < cache->count; cluster++) {
        near_list_touching(cache->problem, cluster,
                           job->touching + (ptrdiff_t)cluster * NEAR_TOUCHING);
    }
    CTSP_TRY(ctsp__parallel(search, (cache->count - 1) / NEAR_TASK + 1, near_list_some, job));
    int32_t count = ctsp_search_should_stop(search) ? 0 : cache->count;
    for (int32_t cluster = 0; cluster < count; cluster++) {
        const int32_t *nearest = job->nearest + (ptrdiff_t)cluster * job->width;
        for (int32_t i = 0; i < job->width && nearest[i] >= 0; i++) {
            ctsp__bridges_want(cache, cluster, nearest[i]);
        }
    }
    return CTSP_OK;
}

ctsp_status ctsp__want_near_clusters(ctsp_search *search, struct path_cache *cache)
{
    const struct plan_strategy *strategy = &cache->problem->strategy.plans;
    struct arena arena = ctsp__arena(&cache->arena.allocator);
    struct near_job job = {cache, strategy->measured_clusters, NULL, NULL};
    job.nearest = CTSP_NEW_RAW(&arena, int32_t, (size_t)cache->count * (size_t)job.width);
    if (cache->count > strategy->measured_clusters) {
        job.touching = CTSP_NEW_RAW(&arena, int32_t, (size_t)cache->count * NEAR_TOUCHING);
    }
    ctsp_status status = arena.failed ? search_fail_memory(search) : near_want(search, cache, &job);
    ctsp__arena_clear(&arena);
    return status;
}
