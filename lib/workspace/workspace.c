#include "workspace/workspace.h"

#include "course/relatives.h"
#include "model/schedule.h"
#include "workspace/near.h"

#include <inttypes.h>

enum {
    WORKSPACE_MOST_STOPS = 5000
};

static void workspace_init(ctsp_workspace *workspace, struct arena *arena)
{
    const ctsp_instance *instance = workspace->instance;
    int32_t stops = workspace->most_stops + 1; /* an insertion adds one */
    size_t room = (size_t)stops + 2;
    workspace->seen = CTSP_NEW(arena, int64_t, instance->size);
    workspace->levels = CTSP_NEW(arena, struct stop_level, instance->level_count);
    for (int32_t level = 0; workspace->levels && level < instance->level_count; level++) {
        workspace->levels[level].seen = CTSP_NEW(arena, int64_t, instance->levels[level].count);
    }
    workspace->strategy = ctsp__route_strategy(instance, stops, 1, false);
    ctsp__course_init(&workspace->course, arena, instance, stops, &workspace->strategy.engine);
    ctsp__relatives_init(&workspace->course, arena, stops);
    ctsp__engine_init(&workspace->engine, arena, &workspace->course, stops);
    workspace->best.nodes = CTSP_NEW_RAW(arena, int32_t, room);
    workspace->order = CTSP_NEW_RAW(arena, int32_t, room);
    workspace->group = CTSP_NEW_RAW(arena, int32_t, room);
    workspace->prices = CTSP_NEW_RAW(arena, double, room);
    workspace->waits = CTSP_NEW_RAW(arena, int32_t, room * ((size_t)instance->level_count + 1));
    workspace->keys = CTSP_NEW(arena, int32_t, NEAR_KEY_ROOM);
}

ctsp_status ctsp_workspace_create(const ctsp_instance *instance, int32_t max_stops,
                                  ctsp_workspace **out, ctsp_error *error)
{
    if (!out) {
        return ctsp__fail_null(error, "out");
    }
    *out = NULL;
    if (!instance) {
        return ctsp__fail_null(error, "the instance");
    }
    if (max_stops < 1) {
        return CTSP_FAIL(error, CTSP_ERROR_INVALID, "max_stops must be at least 1, not %" PRId32,
                         max_stops);
    }
    int32_t most_stops = max_stops < instance->size ? max_stops : instance->size;
    if (most_stops > WORKSPACE_MOST_STOPS) {
        return CTSP_FAIL(error, CTSP_ERROR_LIMIT,
                         "a workspace takes at most %d stops, not %" PRId32
                         "; use ctsp_solve() for a longer route",
                         WORKSPACE_MOST_STOPS, max_stops);
    }
    struct arena arena = ctsp__arena(&instance->arena.allocator);
    ctsp_workspace *workspace = CTSP_NEW(&arena, ctsp_workspace, 1);
    if (workspace) {
        workspace->instance = instance;
        workspace->most_stops = most_stops;
        workspace_init(workspace, &arena);
    }
    if (!workspace || arena.failed) {
        ctsp__arena_clear(&arena);
        return ctsp__fail_memory(error);
    }
    workspace->arena = arena;
    *out = workspace;
    return CTSP_OK;
}

void ctsp_workspace_free(ctsp_workspace *workspace)
{
    if (workspace) {
        ctsp__arena_clear(&workspace->arena);
    }
}

static inline ctsp_status workspace_meet(ctsp_workspace *workspace, int32_t vertex,
                                         ctsp_error *error)
{
    const ctsp_instance *instance = workspace->instance;
    if (!instance_has_vertex(instance, vertex)) {
        return ctsp__check_vertex(instance, vertex, error);
    }
    if (workspace_has(workspace, vertex)) {
        return CTSP_FAIL(error, CTSP_ERROR_INVALID, "the route would visit vertex %s twice",
                         ctsp__mention_vertex(instance, vertex).text);
    }
    workspace->seen[vertex] = workspace->survey;
    for (int32_t i = 0; i < instance->level_count; i++) {
        struct stop_level *level = &workspace->levels[i];
        int64_t *seen = &level->seen[instance_group(instance, i, vertex)];
        level->groups += *seen != workspace->survey;
        *seen = workspace->survey;
    }
    return CTSP_OK;
}

ctsp_status ctsp__workspace_survey(ctsp_workspace *workspace, int32_t count, const int32_t *stops,
                                   const int32_t *extra, ctsp_error *error)
{
    if (!workspace || !stops) {
        return ctsp__fail_null(error, workspace ? "the stops" : "the workspace");
    }
    if (count < 1) {
        return CTSP_FAIL(error, CTSP_ERROR_INVALID,
                         "a route needs at least its start, not %" PRId32 " stops", count);
    }
    if (count > workspace->most_stops) {
        return CTSP_FAIL(error, CTSP_ERROR_LIMIT,
                         "the route has %" PRId32 " stops, but the workspace was made for %" PRId32,
                         count, workspace->most_stops);
    }
    const ctsp_instance *instance = workspace->instance;
    workspace->survey++;
    for (int32_t i = 0; i < instance->level_count; i++) {
        workspace->levels[i].groups = 0;
    }
    /* The start comes last, to show whether it has a group to itself. */
    for (int32_t i = 1; i < count; i++) {
        CTSP_TRY(workspace_meet(workspace, stops[i], error));
    }
    CTSP_TRY(extra ? workspace_meet(workspace, *extra, error) : CTSP_OK);
    for (int32_t i = 0; i < instance->level_count; i++) {
        workspace->levels[i].binds = workspace->levels[i].groups > 1;
    }
    CTSP_TRY(workspace_meet(workspace, stops[0], error));
    for (int32_t i = 0; i < instance->level_count; i++) {
        workspace->levels[i].binds &= workspace->levels[i].groups < count + (extra != NULL);
    }
    return CTSP_OK;
}

int32_t ctsp__workspace_splits(const ctsp_workspace *workspace, int32_t count, const int32_t *stops)
{
    const ctsp_instance *instance = workspace->instance;
    bool closed = !instance_is_path(instance);
    int32_t splits = closed ? instance_apart(instance, stops[count - 1], stops[0]) : 0;
    for (int32_t i = 1; i < count; i++) {
        splits += instance_apart(instance, stops[i - 1], stops[i]);
    }
    for (int32_t i = 0; i < instance->level_count; i++) {
        int32_t groups = workspace->levels[i].groups;
        splits -= closed && groups > 1 ? groups : groups - 1;
    }
    return splits;
}

bool ctsp__workspace_take(ctsp_workspace *workspace, int32_t count, const int32_t *stops)
{
    int32_t end = workspace_end(workspace);
    ctsp__course_take_stops(&workspace->course, count, stops, (struct pair){true, end >= 0});
    return (end < 0 || stops[count - 1] == end) && ctsp__relatives_load(&workspace->course);
}

static bool workspace_has_fixed_edges(const ctsp_workspace *workspace, int32_t count,
                                      const int32_t *stops)
{
    const ctsp_instance *instance = workspace->instance;
    bool closed = !instance_is_path(instance);
    for (int32_t i = 0; instance->fixed && i < count; i++) {
        int32_t before = i > 0 ? stops[i - 1] : closed ? stops[count - 1] : -1;
        int32_t after = i + 1 < count ? stops[i + 1] : closed ? stops[0] : -1;
        const struct fixed_edges *edges = &instance->fixed[stops[i]];
        for (int slot = 0; slot < 2; slot++) {
            int32_t partner = edges->partner[slot];
            if (workspace_has(workspace, partner) &&
                (partner != after || edges->heading[slot] < 0) &&
                (partner != before || edges->heading[slot] > 0)) {
                return false;
            }
        }
    }
    return true;
}

bool ctsp__workspace_is_workable(const ctsp_workspace *workspace, int32_t count,
                                 const int32_t *stops)
{
    const ctsp_instance *instance = workspace->instance;
    ctsp_visit visit = {0.0, 0.0, 0.0, 0.0};
    for (int32_t i = 0; instance_has_hard_windows(instance) && i <= count; i++) {
        visit = ctsp__visit(instance, count, stops, i, visit);
        if (visit.lateness > 0.0) {
            return false;
        }
    }
    return workspace_has_fixed_edges(workspace, count, stops);
}
