/*
 * Repairs a tour with the gentlest means that suffice: inserting what is missing, reading it
 * backward, rearranging its clusters, repairing its edges, and at last a search from nothing.
 */
#include "construct/complete.h"
#include "construct/tie.h"
#include "improve/repair_edges.h"
#include "problem/translate.h"
#include "rules/arrange.h"
#include "solve/run.h"
#include "solve/special.h"

#include <ctsp/solve.h>

#include <inttypes.h>

/* Copies each vertex's first mention. `seen` is zeroed. */
static int32_t repair_drop_repeats(const int32_t *order, int32_t count, bool *seen, int32_t *kept)
{
    int32_t kept_count = 0;
    for (int32_t i = 0; i < count; i++) {
        if (!seen[order[i]]) {
            seen[order[i]] = true;
            kept[kept_count++] = order[i];
        }
    }
    return kept_count;
}

/* Whether the vertex at an index has one of its own cluster beside it. */
static bool repair_is_accompanied(const ctsp_instance *instance, const int32_t *order,
                                  int32_t count, int32_t index)
{
    const int32_t *cluster_of = instance->cluster_of;
    bool closed = !instance_is_path(instance);
    int32_t own = cluster_of[order[index]];
    return ((closed || index > 0) && cluster_of[order[(index + count - 1) % count]] == own) ||
           ((closed || index + 1 < count) && cluster_of[order[(index + 1) % count]] == own);
}

/*
 * Copies the order without the vertices that stand alone, away from the body of their cluster, as
 * after a change of zone. Rearranging would bring the whole cluster to them.
 */
static int32_t repair_drop_strays(const ctsp_instance *instance, const int32_t *order,
                                  int32_t count, bool *has_body, int32_t *kept)
{
    for (int32_t i = 0; i < count; i++) {
        has_body[instance->cluster_of[order[i]]] |=
            repair_is_accompanied(instance, order, count, i);
    }
    int32_t kept_count = 0;
    for (int32_t i = 0; i < count; i++) {
        if (!has_body[instance->cluster_of[order[i]]] ||
            repair_is_accompanied(instance, order, count, i)) {
            kept[kept_count++] = order[i];
        }
    }
    return kept_count;
}

/* Neighbour lists take most of a search's set-up, and a few insertions need none. */
static ctsp_status repair_complete(ctsp_search *search, int32_t *order, int32_t count)
{
    struct problem *outline = NULL;
    CTSP_TRY(ctsp__problem_outline(&search->worker, search->run->instance, &outline));
    bool suffices = !ctsp__complete_needs_neighbours(outline, count);
    ctsp_status status = suffices ? ctsp__complete(search, outline, order, count) : CTSP_OK;
    ctsp__problem_free(outline);
    if (suffices) {
        return status;
    }
    CTSP_TRY(ctsp__run_prepare(search));
    return ctsp__complete(search, search->problem, order, count);
}

/* CTSP_ERROR_INVALID, here and below, says that the tour is not feasible yet. */
static ctsp_status repair_rework(ctsp_search *search, ctsp_solution *tour, int32_t count)
{
    const ctsp_instance *instance = search->run->instance;
    CTSP_TRY(repair_complete(search, tour->order, count));
    ctsp_status status = ctsp__solution_check(instance, tour, &search->error);
    if (status == CTSP_ERROR_INVALID && ctsp_instance_is_symmetric(instance)) {
        ctsp__order_reverse(tour->order, tour->size);
        status = ctsp__solution_check(instance, tour, &search->error);
        if (status == CTSP_ERROR_INVALID) {
            ctsp__order_reverse(tour->order, tour->size);
        }
    }
    if (status == CTSP_ERROR_INVALID) {
        CTSP_TRY(ctsp__arrange(instance, tour->order, &search->error));
        status = ctsp__solution_check(instance, tour, &search->error);
    }
    if (status == CTSP_ERROR_INVALID) {
        CTSP_TRY(search->problem ? CTSP_OK : ctsp__run_prepare(search));
        CTSP_TRY(ctsp__repair_edges(search, tour, true));
        status = ctsp__solution_check(instance, tour, &search->error);
    }
    if (status == CTSP_ERROR_INVALID) {
        status = ctsp__tie_fixed_edges(instance, tour, &search->error);
    }
    return status;
}

static ctsp_status repair_tour(const ctsp_instance *instance, int32_t count, const int32_t *order,
                               ctsp_solution *tour, ctsp_error *error)
{
    struct arena arena = ctsp__arena(&instance->arena.allocator);
    int32_t *distinct = CTSP_NEW_RAW(&arena, int32_t, instance->size);
    bool *marks = CTSP_NEW(&arena, bool, 2 * instance->size);
    if (distinct && marks) {
        count = repair_drop_repeats(order, count, marks, distinct);
        count = repair_drop_strays(instance, distinct, count, marks + instance->size, tour->order);
    }
    ctsp__arena_clear(&arena);
    if (!distinct || !marks) {
        return ctsp__fail_memory(error);
    }
    ctsp_status status =
        count == tour->size ? ctsp__solution_check(instance, tour, error) : CTSP_ERROR_INVALID;
    if (status != CTSP_ERROR_INVALID) {
        return status;
    }
    ctsp_search *search = NULL;
    CTSP_TRY(ctsp_instance_check_rules(instance, error));
    CTSP_TRY(ctsp__run_open(instance, NULL, &search, error));
    status = repair_rework(search, tour, count);
    *error = search->error;
    ctsp_search_free(search);
    return status;
}

/* Takes the first feasible tour that a solve comes upon. */
static ctsp_status repair_afresh(const ctsp_instance *instance, ctsp_solution *tour,
                                 ctsp_error *error)
{
    ctsp_config *config = NULL;
    ctsp_solution *found = NULL;
    CTSP_TRY(ctsp_config_create_with(&instance->arena.allocator, CTSP_PRESET_AUTO, &config, error));
    config->target = INFINITY;
    ctsp_status status = ctsp_solve(instance, config, &found, error);
    if (status == CTSP_OK) {
        ctsp__solution_assign(tour, found);
    }
    ctsp_solution_free(found);
    ctsp_config_free(config);
    return status;
}

ctsp_status ctsp_repair(const ctsp_instance *instance, int32_t count, const int32_t *order,
                        ctsp_solution **out, ctsp_error *error)
{
    if (!out) {
        return ctsp__fail_null(error, "the place for the solution");
    }
    *out = NULL;
    if (!instance || (!order && count > 0)) {
        return ctsp__fail_null(error, instance ? "the order" : "the instance");
    }
    if (count < 0) {
        return CTSP_FAIL(error, CTSP_ERROR_INVALID, "a tour cannot list %" PRId32 " vertices",
                         count);
    }
    CTSP_TRY(ctsp__check_vertices(instance, count, order, error));
    if (instance->choices) {
        return ctsp__repair_choices(instance, count, order, out, error);
    }
    /* The steps on the way may fail, and the caller's error is only for the outcome. */
    ctsp_error cause;
    ctsp_solution *tour = ctsp__solution_new(&instance->arena.allocator, instance->size);
    ctsp_status status =
        tour ? repair_tour(instance, count, order, tour, &cause) : ctsp__fail_memory(&cause);
    if (status == CTSP_ERROR_INVALID) {
        status = repair_afresh(instance, tour, &cause);
    }
    if (status != CTSP_OK) {
        ctsp_solution_free(tour);
        return CTSP_FAIL(error, status, "%s", cause.message);
    }
    *out = tour;
    return CTSP_OK;
}
