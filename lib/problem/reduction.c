#include "problem/reduction.h"

#include "rules/part.h"

struct runs ctsp__runs(struct arena *arena, int32_t size)
{
    struct runs runs = {0, CTSP_NEW_RAW(arena, int32_t, size + 1), NULL};
    runs.members = CTSP_NEW_RAW(arena, int32_t, size);
    if (runs.start) {
        runs.start[0] = 0;
    }
    return runs;
}

struct reduction ctsp__reduction(const ctsp_instance *whole)
{
    return (struct reduction){.arena = ctsp__arena(&whole->arena.allocator), .whole = whole};
}

ctsp_status ctsp__reduction_begin(struct worker *worker, const struct problem *whole, int32_t count,
                                  const int32_t *delegates, struct reduction *reduction)
{
    const ctsp_instance *instance = whole->instance;
    const struct problem_rules *rules = &whole->rules;
    *reduction = ctsp__reduction(instance);
    reduction->retune = whole->strategy.retune;
    reduction->runs = ctsp__runs(&reduction->arena, count);
    struct pair *pairs = CTSP_NEW_RAW(&reduction->arena, struct pair, rules->precedence_count);
    if (reduction->arena.failed) {
        return worker_fail_memory(worker);
    }
    for (int32_t i = 0; i < count; i++) {
        runs_add(&reduction->runs, delegates[i], true);
    }
    for (int32_t i = 0; i < rules->precedence_count; i++) {
        pairs[i].first = instance->cluster_of[whole->vertex_of[rules->precedences[i].first]];
        pairs[i].second = instance->cluster_of[whole->vertex_of[rules->precedences[i].second]];
    }
    ctsp_status status =
        ctsp__instance_part(instance, count, delegates, pairs, rules->precedence_count,
                            &reduction->instance, worker->error);
    ctsp__arena_drop(&reduction->arena, pairs);
    return status;
}

ctsp_status ctsp__reduction_finish(struct worker *worker, struct reduction *reduction)
{
    return ctsp__problem_create(worker, reduction->instance, reduction->retune,
                                &reduction->problem);
}

void ctsp__reduction_release(struct reduction *reduction)
{
    ctsp__problem_free(reduction->problem);
    ctsp_instance_free(reduction->instance);
    ctsp__arena_clear(&reduction->arena);
}

void ctsp__reduction_project(const struct reduction *reduction, const int32_t *whole_order,
                             int32_t count, int32_t *order)
{
    for (int32_t i = 0; i < count; i++) {
        int32_t run = reduction->run_of ? reduction->run_of[whole_order[i]] : i;
        if (runs_first(&reduction->runs, run) == whole_order[i]) {
            *order++ = run;
        }
    }
}

void ctsp__reduction_lift(const struct reduction *reduction, const int32_t *order, int32_t count,
                          int32_t *whole_order)
{
    const struct runs *runs = &reduction->runs;
    int32_t after_last = instance_is_path(reduction->instance) ? -1 : order[0];
    for (int32_t i = 0; i < count; i++) {
        int32_t facing = reduction->facing ? reduction->facing[order[i]] : -1;
        bool turned = facing >= 0 && facing != (i + 1 < count ? order[i + 1] : after_last);
        const int32_t *members = runs->members + runs->start[order[i]];
        for (int32_t k = 0, size = runs_size(runs, order[i]); k < size; k++) {
            *whole_order++ = members[turned ? size - 1 - k : k];
        }
    }
}
