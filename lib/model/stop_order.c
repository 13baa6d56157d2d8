#include "model/stop_order.h"

#include "base/error.h"
#include "model/precedence.h"

#include <inttypes.h>
#include <math.h>

enum {
    STOP_ORDER_MOST_RULES = 1000000
};

ctsp_status ctsp_instance_add_stop_precedence(ctsp_instance *instance, int32_t before,
                                              int32_t after, ctsp_error *error)
{
    CTSP_TRY(ctsp__check_vertex(instance, before, error));
    CTSP_TRY(ctsp__check_vertex(instance, after, error));
    if (before == after) {
        return CTSP_FAIL(error, CTSP_ERROR_INFEASIBLE, "stop %s cannot come before itself",
                         ctsp__mention_vertex(instance, before).text);
    }
    return ctsp__precedence_append(instance, &instance->stop_precedences,
                                   &instance->stop_precedence_count, (struct pair){before, after},
                                   error);
}

int32_t ctsp_instance_stop_precedence_count(const ctsp_instance *instance)
{
    return instance ? instance->stop_precedence_count : 0;
}

bool ctsp_instance_stop_precedence(const ctsp_instance *instance, int32_t index, int32_t *before,
                                   int32_t *after)
{
    if (index < 0 || index >= ctsp_instance_stop_precedence_count(instance) || !before || !after) {
        return false;
    }
    *before = instance->stop_precedences[index].first;
    *after = instance->stop_precedences[index].second;
    return true;
}

ctsp_status ctsp_instance_set_ranks(ctsp_instance *instance, const int32_t *ranks,
                                    ctsp_error *error)
{
    if (!instance) {
        return ctsp__fail_null(error, "the instance");
    }
    bool any = false;
    for (int32_t v = 0; ranks && v < instance->size; v++) {
        if (ranks[v] < CTSP_NO_RANK) {
            return CTSP_FAIL(error, CTSP_ERROR_INVALID,
                             "the rank of stop %s must be at least 0, or -1 for none, not %" PRId32,
                             ctsp__mention_vertex(instance, v).text, ranks[v]);
        }
        any |= ranks[v] != CTSP_NO_RANK;
    }
    int32_t *copy = NULL;
    if (any) {
        copy = ctsp__arena_copy(&instance->arena, ranks, (size_t)instance->size, sizeof *ranks);
        if (!copy) {
            return ctsp__fail_memory(error);
        }
    }
    ctsp__arena_drop(&instance->arena, instance->ranks);
    instance->ranks = copy;
    return CTSP_OK;
}

int32_t ctsp_instance_rank(const ctsp_instance *instance, int32_t vertex)
{
    return instance_has_vertex(instance, vertex) && instance->ranks ? instance->ranks[vertex]
                                                                    : CTSP_NO_RANK;
}

struct keyed *ctsp__ranked_vertices(const ctsp_instance *instance, struct arena *arena,
                                    int32_t *count)
{
    int32_t size = instance->ranks ? instance->size : 0;
    struct keyed *items = CTSP_NEW_RAW(arena, struct keyed, 2 * size);
    *count = 0;
    for (int32_t v = 0; items && v < size; v++) {
        if (instance->ranks[v] != CTSP_NO_RANK) {
            int64_t key = (int64_t)instance->cluster_of[v] << 32 | instance->ranks[v];
            items[(*count)++] = (struct keyed){key, v, 0};
        }
    }
    if (*count > 0) {
        ctsp__sort(items, items + size, (size_t)*count);
    }
    return items;
}

ctsp_status ctsp__check_ranks(const ctsp_instance *instance, const int32_t *order, int32_t *marks,
                              ctsp_error *error)
{
    const int32_t *ranks = instance->ranks;
    int32_t *latest = marks; /* per cluster: the last vertex so far that has a rank */
    if (!ranks) {
        return CTSP_OK;
    }
    for (int32_t cluster = 0; cluster < instance->levels[0].count; cluster++) {
        latest[cluster] = -1;
    }
    for (int32_t i = 0; i < instance->size; i++) {
        int32_t vertex = order[i];
        int32_t *earlier = &latest[instance->cluster_of[vertex]];
        if (ranks[vertex] == CTSP_NO_RANK) {
            continue;
        }
        if (*earlier >= 0 && ranks[*earlier] > ranks[vertex]) {
            return CTSP_FAIL(error, CTSP_ERROR_INVALID,
                             "stop %s has a lower rank than stop %s, but comes after it",
                             ctsp__mention_vertex(instance, vertex).text,
                             ctsp__mention_vertex(instance, *earlier).text);
        }
        *earlier = vertex;
    }
    return CTSP_OK;
}

ctsp_status ctsp__check_stop_order(const ctsp_instance *instance, const int32_t *order,
                                   int32_t *marks, ctsp_error *error)
{
    for (int32_t i = 0; instance->stop_precedence_count > 0 && i < instance->size; i++) {
        marks[order[i]] = i;
    }
    for (int32_t i = 0; i < instance->stop_precedence_count; i++) {
        struct pair pair = instance->stop_precedences[i];
        if (marks[pair.first] > marks[pair.second]) {
            return CTSP_FAIL(error, CTSP_ERROR_INVALID,
                             "stop %s must come before stop %s, but comes after it",
                             ctsp__mention_vertex(instance, pair.first).text,
                             ctsp__mention_vertex(instance, pair.second).text);
        }
    }
    return ctsp__check_ranks(instance, order, marks, error);
}

ctsp_status ctsp_instance_add_rule(ctsp_instance *instance, ctsp_rule_fn rule, void *user,
                                   ctsp_error *error)
{
    if (!instance || !rule) {
        return ctsp__fail_null(error, instance ? "the rule" : "the instance");
    }
    if (instance->rule_count == STOP_ORDER_MOST_RULES) {
        return CTSP_FAIL(error, CTSP_ERROR_LIMIT, "there can be at most %d rules of the caller's",
                         STOP_ORDER_MOST_RULES);
    }
    struct caller_rule *rules = ctsp__arena_reserve(
        &instance->arena, instance->rules, (size_t)instance->rule_count + 1, sizeof *rules);
    if (!rules) {
        return ctsp__fail_memory(error);
    }
    rules[instance->rule_count++] = (struct caller_rule){rule, user};
    instance->rules = rules;
    return CTSP_OK;
}

double ctsp__rule_excess(const ctsp_instance *instance, int32_t count, const int32_t *order)
{
    double sum = 0.0;
    for (int32_t i = 0; i < instance->rule_count; i++) {
        double excess = fabs(instance->rules[i].measure(count, order, instance->rules[i].user));
        sum += excess <= CTSP_MAX_VALUE ? excess : CTSP_MAX_VALUE;
    }
    return sum;
}
