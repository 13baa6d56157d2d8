#include "model/precedence.h"

#include "base/error.h"

#include <inttypes.h>

enum {
    PRECEDENCE_LIMIT = 100000000
};

ctsp_status ctsp_instance_set_ordered(ctsp_instance *instance, bool ordered, ctsp_error *error)
{
    if (!instance) {
        return ctsp__fail_null(error, "the instance");
    }
    instance->ordered = ordered;
    return CTSP_OK;
}

ctsp_status ctsp__precedence_append(ctsp_instance *instance, struct pair **list, int32_t *count,
                                    struct pair pair, ctsp_error *error)
{
    if (*count == PRECEDENCE_LIMIT) {
        return CTSP_FAIL(error, CTSP_ERROR_LIMIT, "there can be at most %d precedences",
                         PRECEDENCE_LIMIT);
    }
    struct pair *pairs =
        ctsp__arena_reserve(&instance->arena, *list, (size_t)*count + 1, sizeof pair);
    if (!pairs) {
        return ctsp__fail_memory(error);
    }
    pairs[(*count)++] = pair;
    *list = pairs;
    return CTSP_OK;
}

ctsp_status ctsp_instance_add_precedence(ctsp_instance *instance, int32_t before, int32_t after,
                                         ctsp_error *error)
{
    if (!instance) {
        return ctsp__fail_null(error, "the instance");
    }
    struct pair pair = {ctsp__cluster_with_label(instance, before),
                        ctsp__cluster_with_label(instance, after)};
    if (pair.first < 0 || pair.second < 0) {
        return CTSP_FAIL(error, CTSP_ERROR_INVALID, "no cluster has the label %" PRId32,
                         pair.first < 0 ? before : after);
    }
    if (before == after) {
        return CTSP_FAIL(error, CTSP_ERROR_INFEASIBLE, "cluster %s cannot come before itself",
                         ctsp__mention_cluster(instance, 0, pair.first).text);
    }
    return ctsp__precedence_append(instance, &instance->precedences, &instance->precedence_count,
                                   pair, error);
}

bool ctsp_instance_is_ordered(const ctsp_instance *instance)
{
    return instance && instance->ordered;
}

int32_t ctsp_instance_precedence_count(const ctsp_instance *instance)
{
    return instance ? instance->precedence_count : 0;
}

bool ctsp_instance_precedence(const ctsp_instance *instance, int32_t index, int32_t *before,
                              int32_t *after)
{
    if (index < 0 || index >= ctsp_instance_precedence_count(instance) || !before || !after) {
        return false;
    }
    *before = instance->levels[0].labels[instance->precedences[index].first];
    *after = instance->levels[0].labels[instance->precedences[index].second];
    return true;
}

/* The cluster that `vertex` has to itself, or -1. */
static int32_t precedence_own_cluster(const ctsp_instance *instance, int32_t vertex)
{
    if (vertex < 0) {
        return -1;
    }
    for (int32_t v = 0; v < instance->size; v++) {
        if (v != vertex && instance->cluster_of[v] == instance->cluster_of[vertex]) {
            return -1;
        }
    }
    return instance->cluster_of[vertex];
}

struct pair *ctsp__precedences(const ctsp_instance *instance, struct arena *arena, int32_t *count)
{
    int32_t chained = instance->ordered ? instance->levels[0].count : 0;
    struct pair *pairs = CTSP_NEW_RAW(arena, struct pair, instance->precedence_count + chained);
    *count = 0;
    if (!pairs) {
        return NULL;
    }
    for (; *count < instance->precedence_count; ++*count) {
        pairs[*count] = instance->precedences[*count];
    }
    int32_t depot = chained ? precedence_own_cluster(instance, instance->start) : -1;
    int32_t terminus = chained ? precedence_own_cluster(instance, instance->end) : -1;
    for (int32_t cluster = 0, previous = -1; cluster < chained; cluster++) {
        if (cluster != depot && cluster != terminus) {
            if (previous >= 0) {
                pairs[(*count)++] = (struct pair){previous, cluster};
            }
            previous = cluster;
        }
    }
    return pairs;
}

/* Why a vertex makes a poor anchor; the worse reason has the higher bit. */
enum {
    ANCHOR_CLUSTER_WAITS_FOR_A_STOP = 1,
    ANCHOR_WAITS = 2
};

struct anchor_cluster {
    int32_t objections;
    uint32_t least_rank; /* with its bits flipped, so that 0 stands for none */
};

static uint32_t anchor_rank(const ctsp_instance *instance, int32_t vertex)
{
    return instance->ranks ? ~(uint32_t)instance->ranks[vertex] : 0;
}

/* `waits` is per vertex. Both arrays are zeroed. */
static int32_t anchor_choose(const ctsp_instance *instance, struct anchor_cluster *clusters,
                             bool *waits)
{
    const int32_t *cluster_of = instance->cluster_of;
    for (int32_t i = 0; i < instance->stop_precedence_count; i++) {
        struct pair pair = instance->stop_precedences[i];
        waits[pair.second] = true;
        if (cluster_of[pair.first] != cluster_of[pair.second]) {
            clusters[cluster_of[pair.second]].objections |= ANCHOR_CLUSTER_WAITS_FOR_A_STOP;
        }
    }
    for (int32_t v = 0; instance->ranks && v < instance->size; v++) {
        uint32_t *least = &clusters[cluster_of[v]].least_rank;
        *least = anchor_rank(instance, v) > *least ? anchor_rank(instance, v) : *least;
    }
    int32_t anchor = 0; /* if every vertex waits, the rules hold a cycle */
    for (int32_t v = 0, least = ANCHOR_WAITS; v < instance->size && least > 0; v++) {
        const struct anchor_cluster *cluster = &clusters[cluster_of[v]];
        uint32_t rank = anchor_rank(instance, v);
        if (cluster->objections < least && !waits[v] &&
            (rank == 0 || rank == cluster->least_rank)) {
            least = cluster->objections;
            anchor = v;
        }
    }
    return anchor;
}

int32_t ctsp__anchor(const ctsp_instance *instance, const struct pair *pairs, int32_t count,
                     struct arena *arena)
{
    if (instance->start >= 0 || instance_is_path(instance)) {
        return instance->start;
    }
    if (count == 0 && !instance_orders_stops(instance)) {
        return 0;
    }
    struct anchor_cluster *clusters =
        CTSP_NEW(arena, struct anchor_cluster, instance->levels[0].count);
    bool *waits = CTSP_NEW(arena, bool, instance->size);
    for (int32_t i = 0; clusters && i < count; i++) {
        clusters[pairs[i].second].objections = ANCHOR_WAITS;
    }
    int32_t anchor = clusters && waits ? anchor_choose(instance, clusters, waits) : 0;
    ctsp__arena_drop(arena, clusters);
    ctsp__arena_drop(arena, waits);
    return anchor;
}
