/* Checks a tour against every rule of its instance. */
#include "base/error.h"
#include "model/choices.h"
#include "model/cost.h"
#include "model/precedence.h"
#include "model/schedule.h"
#include "model/solution.h"
#include "model/stop_order.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

/* `marks` has room for one number per vertex, here and below. */
static ctsp_status check_permutation(const ctsp_instance *instance, const int32_t *order,
                                     int32_t *marks, ctsp_error *error)
{
    memset(marks, 0, (size_t)instance->size * sizeof *marks);
    for (int32_t i = 0; i < instance->size; i++) {
        CTSP_TRY(ctsp__check_vertex(instance, order[i], error));
        if (marks[order[i]]++) {
            return CTSP_FAIL(error, CTSP_ERROR_INVALID, "the tour visits vertex %s twice",
                             ctsp__mention_vertex(instance, order[i]).text);
        }
    }
    return CTSP_OK;
}

static ctsp_status check_end(const ctsp_instance *instance, int32_t wanted, int32_t found,
                             const char *verb, ctsp_error *error)
{
    if (wanted >= 0 && wanted != found) {
        return CTSP_FAIL(error, CTSP_ERROR_INVALID, "the path must %s at vertex %s, not at %s",
                         verb, ctsp__mention_vertex(instance, wanted).text,
                         ctsp__mention_vertex(instance, found).text);
    }
    return CTSP_OK;
}

/* Leaves in marks[cluster] the rank, from 1, in which the tour reaches each cluster. */
static ctsp_status check_level(const ctsp_instance *instance, const int32_t *order, int32_t level,
                               int32_t *marks, ctsp_error *error)
{
    int32_t count = instance->size;
    int32_t opening = instance_group(instance, level, order[0]);
    while (!instance_is_path(instance) && count > 1 &&
           instance_group(instance, level, order[count - 1]) == opening) {
        count--;
    }
    memset(marks, 0, (size_t)instance->levels[level].count * sizeof *marks);
    for (int32_t i = 0, rank = 0, current = -1; i < count; i++) {
        int32_t cluster = instance_group(instance, level, order[i]);
        if (cluster != current && marks[cluster]) {
            return CTSP_FAIL(
                error, CTSP_ERROR_INVALID,
                "%s %s is not contiguous: the tour leaves it, and comes back to it "
                "at vertex %s",
                level == 0 ? "cluster" : "the group around cluster",
                ctsp__mention_cluster(instance, 0, instance->cluster_of[order[i]]).text,
                ctsp__mention_vertex(instance, order[i]).text);
        }
        if (cluster != current) {
            marks[cluster] = ++rank;
            current = cluster;
        }
    }
    return CTSP_OK;
}

static ctsp_status check_fixed_edges(const ctsp_instance *instance, const int32_t *order,
                                     ctsp_error *error)
{
    int32_t n = instance->size;
    bool closed = !instance_is_path(instance);
    for (int32_t i = 0; instance->fixed && i < n; i++) {
        int32_t before = i > 0 || closed ? order[(i + n - 1) % n] : -1;
        int32_t after = i + 1 < n || closed ? order[(i + 1) % n] : -1;
        const struct fixed_edges *edges = &instance->fixed[order[i]];
        for (int slot = 0; slot < 2 && edges->partner[slot] >= 0; slot++) {
            int32_t partner = edges->partner[slot];
            int32_t heading = edges->heading[slot];
            if (heading >= 0 && partner != after && (heading > 0 || partner != before)) {
                return CTSP_FAIL(error, CTSP_ERROR_INVALID,
                                 "the tour lacks the fixed edge from vertex %s to vertex %s",
                                 ctsp__mention_vertex(instance, order[i]).text,
                                 ctsp__mention_vertex(instance, partner).text);
            }
        }
    }
    return CTSP_OK;
}

static ctsp_status check_cost(const ctsp_instance *instance, ctsp_solution *solution,
                              ctsp_error *error)
{
    solution->cost = ctsp__order_cost(instance, solution->order);
    for (int32_t i = 0; isinf(solution->cost) && i < solution->size; i++) {
        int32_t from = solution->order[i];
        int32_t to = solution->order[(i + 1) % solution->size];
        if (isinf(ctsp__cost(instance, from, to))) {
            return CTSP_FAIL(error, CTSP_ERROR_INVALID,
                             "the tour uses the forbidden edge from vertex %s to vertex %s",
                             ctsp__mention_vertex(instance, from).text,
                             ctsp__mention_vertex(instance, to).text);
        }
    }
    return CTSP_OK;
}

static ctsp_status check_clusters(const ctsp_instance *instance, int32_t *order,
                                  struct arena *arena, ctsp_error *error)
{
    int32_t pair_count = 0;
    int32_t *marks = CTSP_NEW_RAW(arena, int32_t, instance->size);
    const struct pair *pairs = ctsp__precedences(instance, arena, &pair_count);
    int32_t anchor = ctsp__anchor(instance, pairs, pair_count, arena);
    if (!marks || !pairs || arena->failed) {
        return ctsp__fail_memory(error);
    }
    CTSP_TRY(check_permutation(instance, order, marks, error));
    if (instance_is_path(instance)) {
        CTSP_TRY(check_end(instance, instance->start, order[0], "start", error));
        CTSP_TRY(check_end(instance, instance->end, order[instance->size - 1], "end", error));
    } else {
        int32_t first = 0;
        while (order[first] != anchor) {
            first++;
        }
        ctsp__order_rotate(order, instance->size, first);
    }
    for (int32_t level = instance->level_count - 1; level >= 0; level--) {
        CTSP_TRY(check_level(instance, order, level, marks, error));
    }
    for (int32_t i = 0; i < pair_count; i++) {
        if (marks[pairs[i].first] > marks[pairs[i].second]) {
            return CTSP_FAIL(error, CTSP_ERROR_INVALID,
                             "cluster %s must come before cluster %s, but comes after it",
                             ctsp__mention_cluster(instance, 0, pairs[i].first).text,
                             ctsp__mention_cluster(instance, 0, pairs[i].second).text);
        }
    }
    return ctsp__check_stop_order(instance, order, marks, error);
}

ctsp_status ctsp__solution_check(const ctsp_instance *instance, ctsp_solution *solution,
                                 ctsp_error *error)
{
    if (instance->choices) {
        return ctsp__choices_check(instance, solution, error);
    }
    if (solution->size != instance->size) {
        return CTSP_FAIL(error, CTSP_ERROR_INVALID,
                         "the tour has %" PRId32 " vertices, but the instance has %" PRId32,
                         solution->size, instance->size);
    }
    struct arena arena = ctsp__arena(&instance->arena.allocator);
    ctsp_status status = check_clusters(instance, solution->order, &arena, error);
    ctsp__arena_clear(&arena);
    CTSP_TRY(status);
    CTSP_TRY(check_fixed_edges(instance, solution->order, error));
    CTSP_TRY(check_cost(instance, solution, error));
    CTSP_TRY(ctsp__check_windows(instance, solution->size, solution->order, error));
    double excess = ctsp__rule_excess(instance, solution->size, solution->order);
    if (excess > 0.0) {
        return CTSP_FAIL(error, CTSP_ERROR_INVALID, "the tour breaks the caller's rule, by %g",
                         excess);
    }
    solution->edited = false;
    return CTSP_OK;
}
