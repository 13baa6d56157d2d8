#include "problem/reduction.h"

#include "model/part.h"

ctsp_status ctsp__reduction_begin(struct worker *worker, const struct problem *whole, int32_t count,
                                  const int32_t *delegates, struct reduction *reduction)
{
    const ctsp_instance *instance = whole->instance;
    struct arena arena = ctsp__arena(&instance->arena.allocator);
    struct pair *pairs = CTSP_NEW_RAW(&arena, struct pair, whole->precedence_count);
    *reduction = (struct reduction){whole, NULL, NULL};
    if (!pairs) {
        return worker_fail_memory(worker);
    }
    for (int32_t i = 0; i < whole->precedence_count; i++) {
        pairs[i].first = instance->cluster_of[whole->vertex_of[whole->precedences[i].first]];
        pairs[i].second = instance->cluster_of[whole->vertex_of[whole->precedences[i].second]];
    }
    ctsp_status status =
        ctsp__instance_part(instance, count, delegates, pairs, whole->precedence_count,
                            &reduction->instance, worker->error);
    ctsp__arena_clear(&arena);
    return status;
}

ctsp_status ctsp__reduction_finish(struct worker *worker, struct reduction *reduction)
{
    return ctsp__problem_create(worker, reduction->instance, reduction->whole->strategy.retune,
                                &reduction->problem);
}

void ctsp__reduction_release(struct reduction *reduction)
{
    ctsp__problem_free(reduction->problem);
    ctsp_instance_free(reduction->instance);
}

void ctsp__reduction_project(const struct reduction *reduction, int32_t *order)
{
    for (int32_t i = 0; i < reduction->instance->size; i++) {
        order[i] = i;
    }
}

void ctsp__reduction_lift(const struct reduction *reduction, const int32_t *order, int32_t count,
                          int32_t *whole_order)
{
    for (int32_t i = 0; i < count; i++) {
        whole_order[i] = reduction->instance->origin[order[i]];
    }
}
