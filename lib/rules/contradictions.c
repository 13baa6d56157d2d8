/* Quick proofs that fixed edges allow no tour, and the check of all rules against each other. */
#include "base/error.h"
#include "model/choices.h"
#include "model/cost.h"
#include "rules/arrange.h"
#include "rules/clashes.h"
#include "rules/reach.h"

#include <math.h>

/* Whether the route can take a fixed edge in this direction. */
static bool chain_allows(const ctsp_instance *instance, int32_t from, int32_t to)
{
    bool past_an_end =
        instance_is_path(instance) && (to == instance->start || from == instance->end);
    return !past_an_end && fixed_edges_lead_to(&instance->fixed[from], to) &&
           !isinf(ctsp__cost(instance, from, to));
}

/* Follows the fixed edges from `first`, which ends a chain or lies on a cycle. */
static ctsp_status chain_check(const ctsp_instance *instance, int32_t first, bool *seen,
                               ctsp_error *error)
{
    bool path = instance_is_path(instance);
    bool forward = true;
    bool backward = true;
    int32_t length = 1;
    int32_t last = first;
    int32_t next = instance->fixed[first].partner[0];
    seen[first] = true;
    while (next >= 0) {
        forward &= chain_allows(instance, last, next);
        backward &= chain_allows(instance, next, last);
        if (next == first) {
            break;
        }
        const int32_t *partners = instance->fixed[next].partner;
        int32_t onward = partners[partners[0] == last];
        seen[next] = true;
        length++;
        last = next;
        next = onward;
    }
    const char *fault = NULL;
    if (next == first && (path || length < instance->size)) {
        fault = path ? "form a cycle, which a path cannot hold" : "form a cycle without the others";
    } else if (!forward && !backward) {
        fault = "fit neither direction, given one-way and forbidden edges and the route's ends";
    } else if (path && length < instance->size &&
               ((first == instance->start && last == instance->end) ||
                (first == instance->end && last == instance->start))) {
        fault = "join the start to the end without the others";
    }
    if (fault) {
        return CTSP_FAIL(error, CTSP_ERROR_INFEASIBLE,
                         "the fixed edges from vertex %s to vertex %s %s",
                         ctsp__mention_vertex(instance, first).text,
                         ctsp__mention_vertex(instance, last).text, fault);
    }
    return CTSP_OK;
}

/* The route enters and leaves a cluster once. `leaving` has room for one number per cluster. */
static ctsp_status chain_check_level(const ctsp_instance *instance, int32_t level, int32_t *leaving,
                                     ctsp_error *error)
{
    for (int32_t cluster = 0; cluster < instance->levels[level].count; cluster++) {
        leaving[cluster] = 0;
    }
    for (int32_t v = 0; v < instance->size; v++) {
        int32_t cluster = instance_group(instance, level, v);
        for (int slot = 0; slot < 2; slot++) {
            int32_t partner = instance->fixed[v].partner[slot];
            if (partner >= 0 && instance_group(instance, level, partner) != cluster &&
                ++leaving[cluster] > 2) {
                return CTSP_FAIL(error, CTSP_ERROR_INFEASIBLE,
                                 "three fixed edges leave %s %s, among them the one from vertex "
                                 "%s to vertex %s",
                                 level == 0 ? "cluster" : "the group around cluster",
                                 ctsp__mention_cluster(instance, 0, instance->cluster_of[v]).text,
                                 ctsp__mention_vertex(instance, v).text,
                                 ctsp__mention_vertex(instance, partner).text);
            }
        }
    }
    return CTSP_OK;
}

static ctsp_status chain_check_all(const ctsp_instance *instance, struct arena *arena,
                                   ctsp_error *error)
{
    bool *seen = CTSP_NEW(arena, bool, instance->size);
    int32_t *leaving = CTSP_NEW(arena, int32_t, instance->levels[0].count);
    if (!seen || !leaving) {
        return ctsp__fail_memory(error);
    }
    /* Chains first, from their ends; what is left lies on cycles. */
    for (int cycles = 0; cycles < 2; cycles++) {
        for (int32_t v = 0; v < instance->size; v++) {
            const int32_t *partners = instance->fixed[v].partner;
            if (!seen[v] && partners[0] >= 0 && (cycles || partners[1] < 0)) {
                CTSP_TRY(chain_check(instance, v, seen, error));
            }
        }
    }
    for (int32_t level = 0; level < instance->level_count; level++) {
        CTSP_TRY(chain_check_level(instance, level, leaving, error));
    }
    return CTSP_OK;
}

ctsp_status ctsp__check_fixed_edges(const ctsp_instance *instance, ctsp_error *error)
{
    struct arena arena = ctsp__arena(&instance->arena.allocator);
    ctsp_status status = instance->fixed ? chain_check_all(instance, &arena, error) : CTSP_OK;
    ctsp__arena_clear(&arena);
    return status;
}

ctsp_status ctsp_instance_check_rules(const ctsp_instance *instance, ctsp_error *error)
{
    if (!instance) {
        return ctsp__fail_null(error, "the instance");
    }
    if (instance->choices) {
        return ctsp__choices_check_rules(instance, error);
    }
    CTSP_TRY(ctsp__check_fixed_edges(instance, error));
    CTSP_TRY(ctsp__check_reach(instance, NULL, NULL, error));
    struct arena arena = ctsp__arena(&instance->arena.allocator);
    int32_t count = instance_orders_stops(instance) ? instance->size : instance->levels[0].count;
    int32_t *scratch = CTSP_NEW(&arena, int32_t, 2 * count);
    ctsp_status status = scratch
                             ? ctsp__sequence_clusters(instance, scratch, scratch + count, error)
                             : ctsp__fail_memory(error);
    if (status == CTSP_OK && instance_orders_stops(instance)) {
        status = ctsp__sequence_stops(instance, scratch, scratch + count, error);
    }
    ctsp__arena_clear(&arena);
    CTSP_TRY(status);
    return ctsp__check_clashes(instance, error);
}
