#include "model/subset.h"

#include "base/error.h"
#include "model/cost.h"
#include "model/floor_plan.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

/* A route of up to this many vertices is renumbered for the caller's rule on the stack. */
#define SUBSET_STACK_ROUTE 512

/* What the functions of a subset need in order to ask the whole. */
struct subset_link {
    const ctsp_instance *whole;
    const int32_t *origin;
    const struct caller_rule *rule;
};

static double subset_cost(int32_t from, int32_t to, void *user)
{
    const struct subset_link *link = user;
    return ctsp__unchecked_cost(link->whole, link->origin[from], link->origin[to]);
}

/* Without memory the route cannot be shown to keep the rule. */
static double subset_measure(int32_t count, const int32_t *order, void *user)
{
    const struct subset_link *link = user;
    struct arena arena = ctsp__arena(&link->whole->arena.allocator);
    int32_t room[SUBSET_STACK_ROUTE];
    int32_t *route = count <= SUBSET_STACK_ROUTE ? room : CTSP_NEW_RAW(&arena, int32_t, count);
    for (int32_t i = 0; route && i < count; i++) {
        route[i] = link->origin[order[i]];
    }
    double excess = route ? link->rule->measure(count, route, link->rule->user) : CTSP_MAX_VALUE;
    ctsp__arena_clear(&arena);
    return excess;
}

/* The subset's items of an array with one for each vertex; NULL for NULL, or without memory. */
static void *subset_gather(const struct subset *subset, const void *items, size_t size)
{
    ctsp_instance *instance = subset->instance;
    char *kept =
        items ? ctsp__arena_alloc_raw(&instance->arena, (size_t)instance->size, size) : NULL;
    for (size_t i = 0; kept && i < (size_t)instance->size; i++) {
        memcpy(kept + i * size, (const char *)items + (size_t)subset->origin[i] * size, size);
    }
    return kept;
}

static struct subset_link *subset_link(const struct subset *subset, const ctsp_instance *whole,
                                       const struct caller_rule *rule)
{
    struct subset_link link = {whole, subset->origin, rule};
    return ctsp__arena_copy(&subset->instance->arena, &link, 1, sizeof link);
}

static void subset_take_costs(const struct subset *subset, const ctsp_instance *whole)
{
    ctsp_instance *instance = subset->instance;
    instance->source = whole->source == COST_FROM_POINTS ? COST_FROM_POINTS : COST_FROM_FUNCTION;
    instance->metric = whole->metric;
    instance->x = subset_gather(subset, whole->x, sizeof *whole->x);
    instance->y = subset_gather(subset, whole->y, sizeof *whole->y);
    instance->z = subset_gather(subset, whole->z, sizeof *whole->z);
    instance->function = subset_cost;
    instance->function_user = subset_link(subset, whole, NULL);
    instance->max_cost = whole->max_cost;
    instance->integral = whole->integral;
    instance->symmetric = whole->symmetric;
    instance->may_forbid = whole->may_forbid;
    instance->specialist = whole->specialist;
    if (whole->picks) {
        struct pick_sites picks = *whole->picks;
        picks.lines = subset_gather(subset, picks.lines, sizeof *picks.lines);
        instance->picks = ctsp__arena_copy(&instance->arena, &picks, 1, sizeof picks);
    }
}

/* Messages and callbacks tell a vertex by its ID, or else by its number in the whole. */
static void subset_take_names(const struct subset *subset, const ctsp_instance *whole)
{
    ctsp_instance *instance = subset->instance;
    instance->name = whole->name;
    instance->cluster_ids = whole->cluster_ids;
    for (int32_t vertex = 0; vertex < instance->size && !instance->arena.failed; vertex++) {
        char number[16];
        const char *id = names_at(&whole->vertex_ids, subset->origin[vertex]);
        if (!id) {
            (void)snprintf(number, sizeof number, "%" PRId32, subset->origin[vertex]);
            id = number;
        }
        (void)ctsp__names_intern(&instance->vertex_ids, &instance->arena, id, strlen(id));
    }
}

static ctsp_status subset_take_clusters(const struct subset *subset, const ctsp_instance *whole,
                                        ctsp_error *error)
{
    ctsp_instance *instance = subset->instance;
    int32_t *labels = CTSP_NEW_RAW(&instance->arena, int32_t, instance->size);
    if (instance->arena.failed) {
        return ctsp__fail_memory(error);
    }
    for (int32_t level = 0; level < whole->level_count; level++) {
        for (int32_t vertex = 0; vertex < instance->size; vertex++) {
            labels[vertex] = ctsp_instance_group(whole, level, subset->origin[vertex]);
        }
        if (level > 0) {
            CTSP_TRY(ctsp_instance_add_level(instance, labels, error));
        } else if (!ctsp__set_clusters(instance, labels)) {
            return ctsp__fail_memory(error);
        }
    }
    instance->ordered = whole->ordered;
    for (int32_t i = 0; i < whole->precedence_count; i++) {
        int32_t before = whole->levels[0].labels[whole->precedences[i].first];
        int32_t after = whole->levels[0].labels[whole->precedences[i].second];
        if (ctsp__cluster_with_label(instance, before) >= 0 &&
            ctsp__cluster_with_label(instance, after) >= 0) {
            CTSP_TRY(ctsp_instance_add_precedence(instance, before, after, error));
        }
    }
    return CTSP_OK;
}

static ctsp_status subset_take_edges(const struct subset *subset, const ctsp_instance *whole,
                                     ctsp_error *error)
{
    ctsp_instance *instance = subset->instance;
    for (int32_t vertex = 0; whole->fixed && vertex < instance->size; vertex++) {
        int32_t from = 0;
        int32_t to = 0;
        ctsp_direction direction = CTSP_BOTH_WAYS;
        for (int32_t i = 0;
             ctsp_instance_fixed_edge(whole, subset->origin[vertex], i, &from, &to, &direction);
             i++) {
            CTSP_TRY(ctsp_instance_fix_edge(instance, subset->number[from], subset->number[to],
                                            direction, error));
        }
    }
    for (size_t i = 0; i < whole->forbidden.slot_count; i++) {
        uint64_t entry = whole->forbidden.slots[i];
        int32_t from = subset->number[entry >> 32];
        int32_t to = subset->number[entry & UINT32_MAX];
        if (entry != 0 && from >= 0 && to >= 0) {
            CTSP_TRY(ctsp_instance_forbid_edge(instance, from, to, CTSP_ONE_WAY, error));
        }
    }
    return CTSP_OK;
}

static void subset_take_times(const struct subset *subset, const ctsp_instance *whole)
{
    ctsp_instance *instance = subset->instance;
    struct timing *timing = &instance->timing;
    size_t size = (size_t)instance->size;
    *timing = whole->timing;
    timing->stops = subset_gather(subset, timing->stops, sizeof *timing->stops);
    timing->deadline_count = 0;
    for (size_t vertex = 0; timing->stops && vertex < size; vertex++) {
        timing->deadline_count += timing->stops[vertex].close < INFINITY;
    }
    timing->matrix = timing->matrix ? CTSP_NEW_RAW(&instance->arena, double, size *size) : NULL;
    for (size_t cell = 0; timing->matrix && cell < size * size; cell++) {
        size_t from = (size_t)subset->origin[cell / size];
        size_t to = (size_t)subset->origin[cell % size];
        timing->matrix[cell] = whole->timing.matrix[from * (size_t)whole->size + to];
    }
}

static ctsp_status subset_take_stop_rules(const struct subset *subset, const ctsp_instance *whole,
                                          ctsp_error *error)
{
    ctsp_instance *instance = subset->instance;
    subset_take_times(subset, whole);
    int32_t *ranks = subset_gather(subset, whole->ranks, sizeof *whole->ranks);
    if (whole->rule_count > 0) {
        instance->rules = CTSP_NEW_RAW(&instance->arena, struct caller_rule, whole->rule_count);
    }
    for (int32_t i = 0; instance->rules && i < whole->rule_count; i++) {
        instance->rules[instance->rule_count++] =
            (struct caller_rule){subset_measure, subset_link(subset, whole, &whole->rules[i])};
    }
    if (instance->arena.failed) {
        return ctsp__fail_memory(error);
    }
    CTSP_TRY(ranks ? ctsp_instance_set_ranks(instance, ranks, error) : CTSP_OK);
    for (int32_t i = 0; i < whole->stop_precedence_count; i++) {
        int32_t before = subset->number[whole->stop_precedences[i].first];
        int32_t after = subset->number[whole->stop_precedences[i].second];
        if (before >= 0 && after >= 0) {
            CTSP_TRY(ctsp_instance_add_stop_precedence(instance, before, after, error));
        }
    }
    return CTSP_OK;
}

ctsp_status ctsp__subset_make(struct subset *subset, const ctsp_instance *whole,
                              const bool *visited, int32_t end, ctsp_error *error)
{
    int32_t size = 0;
    for (int32_t vertex = 0; vertex < whole->size; vertex++) {
        size += visited[vertex];
    }
    CTSP_TRY(ctsp__instance_begin(&whole->arena.allocator, size, &subset->instance, error));
    ctsp_instance *instance = subset->instance;
    subset->origin = CTSP_NEW(&instance->arena, int32_t, size);
    subset->number = CTSP_NEW_RAW(&instance->arena, int32_t, whole->size);
    if (!subset->origin || !subset->number) {
        return ctsp__fail_memory(error);
    }
    for (int32_t vertex = 0, count = 0; vertex < whole->size; vertex++) {
        subset->number[vertex] = visited[vertex] ? count : -1;
        if (visited[vertex]) {
            subset->origin[count++] = vertex;
        }
    }
    instance->start = whole->start >= 0 ? subset->number[whole->start] : CTSP_NO_VERTEX;
    instance->end = end >= 0 ? subset->number[end] : CTSP_NO_VERTEX;
    instance->open = whole->open;
    subset_take_costs(subset, whole);
    subset_take_names(subset, whole);
    CTSP_TRY(subset_take_clusters(subset, whole, error));
    CTSP_TRY(subset_take_edges(subset, whole, error));
    return subset_take_stop_rules(subset, whole, error);
}
