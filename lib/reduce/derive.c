#include "reduce/derive.h"

#include "model/precedence.h"

static double derive_cost(int32_t from, int32_t to, void *user)
{
    const struct reduction *reduction = user;
    if (reduction->mirrored && from > to) {
        return derive_cost(to, from, user);
    }
    int32_t tail = reduction->exit ? reduction->exit[from] : runs_first(&reduction->runs, from);
    double cost = ctsp__cost(reduction->whole, tail, runs_first(&reduction->runs, to));
    if (reduction->row) {
        cost = cost - reduction->column[to] - reduction->row[from];
    }
    return cost > 0.0 ? cost : 0.0;
}

static double *derive_axis(const struct reduction *reduction, const double *values)
{
    const struct runs *runs = &reduction->runs;
    double *axis = values ? CTSP_NEW_RAW(&reduction->instance->arena, double, runs->count) : NULL;
    for (int32_t run = 0; axis && run < runs->count; run++) {
        axis[run] = values[runs_first(runs, run)];
    }
    return axis;
}

static void derive_points(const struct reduction *reduction)
{
    ctsp_instance *instance = reduction->instance;
    instance->source = COST_FROM_POINTS;
    instance->metric = reduction->whole->metric;
    instance->x = derive_axis(reduction, reduction->whole->x);
    instance->y = derive_axis(reduction, reduction->whole->y);
    instance->z = derive_axis(reduction, reduction->whole->z);
}

static void derive_matrix(struct worker *worker, struct reduction *reduction)
{
    ctsp_instance *instance = reduction->instance;
    int32_t n = instance->size;
    double *cost = CTSP_NEW_RAW(&instance->arena, double, (size_t)n *(size_t)n);
    instance->source = COST_FROM_MATRIX;
    instance->matrix = cost;
    for (int32_t from = 0; cost && from < n && !worker_should_stop(worker); from++) {
        for (int32_t to = 0; to < n; to++) {
            *cost++ = from == to ? 0.0 : derive_cost(from, to, reduction);
        }
    }
}

static void derive_function(struct reduction *reduction)
{
    const ctsp_instance *whole = reduction->whole;
    ctsp_instance *instance = reduction->instance;
    instance->source = COST_FROM_FUNCTION;
    instance->function = derive_cost;
    instance->function_user = reduction;
    instance->max_cost = whole->max_cost;
    instance->integral = whole->integral;
    instance->symmetric = reduction->mirrored || (ctsp_instance_is_symmetric(whole) &&
                                                  !reduction->exit && !reduction->row);
    instance->may_forbid = whole->may_forbid || whole->forbidden.count > 0;
    instance->surveyed = true;
}

static void derive_labels(const struct reduction *reduction, int32_t level, int32_t *labels)
{
    for (int32_t run = 0; run < reduction->runs.count; run++) {
        labels[run] = instance_group(reduction->whole, level, runs_first(&reduction->runs, run));
    }
}

/* Runs can leave a start alone in its cluster, so the whole's anchor and order are spelt out. */
static ctsp_status derive_order(struct reduction *reduction, ctsp_error *error)
{
    const ctsp_instance *whole = reduction->whole;
    ctsp_instance *instance = reduction->instance;
    int32_t count = 0;
    const struct pair *pairs = ctsp__precedences(whole, &reduction->arena, &count);
    int32_t anchor = pairs ? ctsp__anchor(whole, pairs, count, &reduction->arena) : -1;
    if (!pairs || reduction->arena.failed) {
        return ctsp__fail_memory(error);
    }
    instance->open = instance_is_path(whole);
    instance->start = whole->start >= 0 || (anchor >= 0 && count > 0) ? reduction->run_of[anchor]
                                                                      : CTSP_NO_VERTEX;
    instance->end =
        instance->open && whole->end >= 0 ? reduction->run_of[whole->end] : CTSP_NO_VERTEX;
    for (int32_t i = 0; i < count; i++) {
        CTSP_TRY(ctsp_instance_add_precedence(instance, pairs[i].first, pairs[i].second, error));
    }
    return CTSP_OK;
}

static ctsp_status derive_edges(const struct reduction *reduction, ctsp_error *error)
{
    const ctsp_instance *whole = reduction->whole;
    ctsp_instance *instance = reduction->instance;
    const int32_t *run_of = reduction->run_of;
    for (int32_t i = 0; whole->fixed && i < 2 * whole->size; i++) {
        int32_t partner = whole->fixed[i / 2].partner[i % 2];
        int32_t heading = whole->fixed[i / 2].heading[i % 2];
        if (partner >= 0 && heading >= 0 && run_of[i / 2] != run_of[partner]) {
            CTSP_TRY(ctsp_instance_fix_edge(instance, run_of[i / 2], run_of[partner],
                                            heading ? CTSP_ONE_WAY : CTSP_BOTH_WAYS, error));
        }
    }
    for (size_t i = 0; instance->source == COST_FROM_POINTS && i < whole->forbidden.slot_count;
         i++) {
        uint64_t edge = whole->forbidden.slots[i];
        if (edge != 0) {
            CTSP_TRY(ctsp_instance_forbid_edge(instance, run_of[edge >> 32], run_of[(uint32_t)edge],
                                               CTSP_ONE_WAY, error));
        }
    }
    return CTSP_OK;
}

static ctsp_status derive_rules(struct reduction *reduction, int32_t *labels, ctsp_error *error)
{
    derive_labels(reduction, 0, labels);
    CTSP_TRY(ctsp__instance_finish(reduction->instance, labels, error));
    for (int32_t level = 1; level < reduction->whole->level_count; level++) {
        derive_labels(reduction, level, labels);
        CTSP_TRY(ctsp_instance_add_level(reduction->instance, labels, error));
    }
    CTSP_TRY(derive_order(reduction, error));
    return derive_edges(reduction, error);
}

ctsp_status ctsp__reduction_derive(struct worker *worker, const struct reduction_strategy *strategy,
                                   struct reduction *reduction)
{
    const ctsp_instance *whole = reduction->whole;
    const struct runs *runs = &reduction->runs;
    int32_t *labels = CTSP_NEW_RAW(&reduction->arena, int32_t, runs->count);
    reduction->run_of = CTSP_NEW_RAW(&reduction->arena, int32_t, whole->size);
    if (reduction->arena.failed) {
        return worker_fail_memory(worker);
    }
    for (int32_t run = 0; run < runs->count; run++) {
        for (int32_t i = runs->start[run]; i < runs->start[run + 1]; i++) {
            reduction->run_of[runs->members[i]] = run;
        }
    }
    CTSP_TRY(ctsp__instance_begin(&whole->arena.allocator, runs->count, &reduction->instance,
                                  worker->error));
    if (whole->source == COST_FROM_POINTS && !reduction->exit && !reduction->row) {
        derive_points(reduction);
    } else if (runs->count <= strategy->most_copied) {
        derive_matrix(worker, reduction);
    } else {
        derive_function(reduction);
    }
    ctsp_error cause;
    ctsp_status status =
        worker_should_stop(worker) ? CTSP_ERROR_NOT_FOUND : derive_rules(reduction, labels, &cause);
    if (status != CTSP_OK) {
        ctsp_instance_free(reduction->instance);
        reduction->instance = NULL;
    }
    return status == CTSP_ERROR_MEMORY ? worker_fail_memory(worker) : CTSP_OK;
}
