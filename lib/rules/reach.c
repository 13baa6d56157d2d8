#include "rules/reach.h"

#include "base/error.h"
#include "model/cost.h"

#include <math.h>

/* Which edges a search for unreachable vertices may follow. */
enum reach_way {
    REACH_FORWARD = 1,
    REACH_BACKWARD = 2,
    REACH_EITHER = 3
};

enum {
    REACH_POLL_EDGES = 16384
};

struct reach {
    const ctsp_instance *instance;
    reach_stop_fn should_stop;
    void *user;
    int32_t edges_to_poll;
    bool given_up;
};

/* Once it has given up every edge passes, so that each check ends soon and finds nothing. */
static bool reach_allows(struct reach *reach, int32_t from, int32_t to, enum reach_way way)
{
    const ctsp_instance *instance = reach->instance;
    if (--reach->edges_to_poll == 0) {
        reach->edges_to_poll = REACH_POLL_EDGES;
        reach->given_up |= reach->should_stop && reach->should_stop(reach->user);
    }
    return reach->given_up || ((way & REACH_FORWARD) && !isinf(ctsp__cost(instance, from, to))) ||
           ((way & REACH_BACKWARD) && !isinf(ctsp__cost(instance, to, from)));
}

/*
 * A vertex of the list that cannot be reached from its first, or -1. It looks at each pair of a
 * reached and an unreached vertex at most once, so its time is O(count + forbidden edges).
 */
static int32_t reach_find_stranded(struct reach *reach, int32_t *vertices, int32_t count,
                                   enum reach_way way)
{
    int32_t reached = 1;
    for (int32_t next = 0; next < reached && reached < count; next++) {
        for (int32_t i = reached; i < count; i++) {
            int32_t vertex = vertices[i];
            if (reach_allows(reach, vertices[next], vertex, way)) {
                vertices[i] = vertices[reached];
                vertices[reached++] = vertex;
            }
        }
    }
    return reached < count && !reach->given_up ? vertices[reached] : -1;
}

static ctsp_status reach_check_all(struct reach *reach, int32_t source, enum reach_way way,
                                   int32_t *vertices, ctsp_error *error)
{
    const ctsp_instance *instance = reach->instance;
    for (int32_t i = 0; i < instance->size; i++) {
        vertices[i] = (source + i) % instance->size;
    }
    int32_t stranded = reach_find_stranded(reach, vertices, instance->size, way);
    if (stranded >= 0) {
        return CTSP_FAIL(
            error, CTSP_ERROR_INFEASIBLE,
            "vertex %s cannot be reached from vertex %s: every way there has a forbidden edge",
            ctsp__mention_vertex(instance, way == REACH_BACKWARD ? source : stranded).text,
            ctsp__mention_vertex(instance, way == REACH_BACKWARD ? stranded : source).text);
    }
    return CTSP_OK;
}

/* `ends` is zeroed, with one number per cluster. */
static ctsp_status reach_check_clusters(struct reach *reach, int32_t *vertices, int32_t *ends,
                                        ctsp_error *error)
{
    const ctsp_instance *instance = reach->instance;
    int32_t count = instance->levels[0].count;
    for (int32_t v = 0; v < instance->size; v++) {
        ends[instance->cluster_of[v]]++;
    }
    for (int32_t cluster = 0, filled = 0; cluster < count; cluster++) {
        int32_t size = ends[cluster];
        ends[cluster] = filled;
        filled += size;
    }
    for (int32_t v = 0; v < instance->size; v++) {
        vertices[ends[instance->cluster_of[v]]++] = v;
    }
    for (int32_t cluster = 0, first = 0; cluster < count; first = ends[cluster++]) {
        int32_t stranded =
            reach_find_stranded(reach, vertices + first, ends[cluster] - first, REACH_EITHER);
        if (stranded >= 0) {
            return CTSP_FAIL(error, CTSP_ERROR_INFEASIBLE,
                             "vertex %s cannot be reached from vertex %s without leaving their "
                             "cluster %s: every way there has a forbidden edge",
                             ctsp__mention_vertex(instance, stranded).text,
                             ctsp__mention_vertex(instance, vertices[first]).text,
                             ctsp__mention_cluster(instance, 0, cluster).text);
        }
    }
    return CTSP_OK;
}

/* On a closed tour of three or more, each vertex needs two others to be joined to. */
static ctsp_status reach_check_dead_ends(struct reach *reach, ctsp_error *error)
{
    const ctsp_instance *instance = reach->instance;
    int32_t n = instance->size;
    for (int32_t v = 0; n > 2 && v < n; v++) {
        int32_t ways = 0;
        for (int32_t i = 1; i < n && ways < 2; i++) {
            ways += reach_allows(reach, v, (v + i) % n, REACH_EITHER);
        }
        if (ways < 2) {
            return CTSP_FAIL(error, CTSP_ERROR_INFEASIBLE,
                             "vertex %s is a dead end: all but one of its edges are forbidden",
                             ctsp__mention_vertex(instance, v).text);
        }
    }
    return CTSP_OK;
}

static ctsp_status reach_check(struct reach *reach, struct arena *arena, ctsp_error *error)
{
    const ctsp_instance *instance = reach->instance;
    int32_t *vertices = CTSP_NEW(arena, int32_t, instance->size);
    int32_t *ends = CTSP_NEW(arena, int32_t, instance->levels[0].count);
    if (!vertices || !ends) {
        return ctsp__fail_memory(error);
    }
    bool closed = !instance_is_path(instance);
    int32_t start = instance->start >= 0 ? instance->start : 0;
    CTSP_TRY(reach_check_all(reach, start,
                             closed || instance->start >= 0 ? REACH_FORWARD : REACH_EITHER,
                             vertices, error));
    if (closed || instance->end >= 0) {
        CTSP_TRY(reach_check_all(reach, closed ? start : instance->end, REACH_BACKWARD, vertices,
                                 error));
    }
    CTSP_TRY(reach_check_clusters(reach, vertices, ends, error));
    return closed ? reach_check_dead_ends(reach, error) : CTSP_OK;
}

ctsp_status ctsp__check_reach(const ctsp_instance *instance, reach_stop_fn should_stop, void *user,
                              ctsp_error *error)
{
    if (!instance->may_forbid && instance->forbidden.count == 0) {
        return CTSP_OK;
    }
    struct reach reach = {instance, should_stop, user, REACH_POLL_EDGES, false};
    struct arena arena = ctsp__arena(&instance->arena.allocator);
    ctsp_status status = reach_check(&reach, &arena, error);
    ctsp__arena_clear(&arena);
    return status;
}
