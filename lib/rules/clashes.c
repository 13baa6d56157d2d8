/*
 * One stop cannot follow another if it has closed before the quickest way from the other's opening
 * gets there. Times need not obey the triangle inequality, so the direct edge only raises the
 * suspicion, and a shortest path confirms it.
 */
#include "rules/clashes.h"

#include "base/error.h"
#include "base/sort.h"
#include "model/precedence.h"
#include "model/schedule.h"

enum {
    CLASH_PAIR_EDGES = 1000000,
    CLASH_PATH_EDGES = 4000000
};

#define CLASH_ADVICE "; widen a window, or allow lateness at a price with --late-cost"

struct clash_search {
    const ctsp_instance *instance;
    double *arrival; /* per vertex; negative once it is settled */
    int64_t edges_left;
    ctsp_error *error;
};

static double clash_departure(const ctsp_instance *instance, int32_t vertex, double arrival)
{
    struct stop_time stop = instance_stop_time(instance, vertex);
    return (arrival > stop.open ? arrival : stop.open) + stop.service;
}

/* Whether no way round is quicker than an edge. */
static bool clash_is_direct(const ctsp_instance *instance)
{
    return instance->source == COST_FROM_POINTS && instance->metric <= CTSP_METRIC_GREAT_CIRCLE &&
           !instance->timing.matrix && instance->forbidden.count == 0;
}

/* The earliest arrival at `to` after the service at `from`; 0 if the work ran out. */
static double clash_earliest(struct clash_search *search, int32_t from, int32_t to)
{
    const ctsp_instance *instance = search->instance;
    double *arrival = search->arrival;
    for (int32_t v = 0; search->edges_left > 0 && v < instance->size; v++) {
        arrival[v] = v == from ? 0.0 : INFINITY;
    }
    for (int32_t at = from; search->edges_left > 0; search->edges_left -= instance->size) {
        if (at == to) {
            return arrival[to];
        }
        double departure = clash_departure(instance, at, arrival[at]);
        int32_t nearest = to;
        arrival[at] = -1.0;
        for (int32_t v = 0; v < instance->size; v++) {
            if (arrival[v] >= 0.0) {
                arrival[v] = fmin(arrival[v], departure + ctsp__travel_time(instance, at, v));
                nearest = arrival[v] < arrival[nearest] ? v : nearest;
            }
        }
        at = nearest;
    }
    return 0.0;
}

static bool clash_is_late(const ctsp_instance *instance, int32_t vertex, double arrival)
{
    return arrival > timing_deadline(timing_deadline(instance_stop_time(instance, vertex).close));
}

static double clash_direct(const ctsp_instance *instance, int32_t from, int32_t to)
{
    return clash_departure(instance, from, 0.0) + ctsp__travel_time(instance, from, to);
}

/* The earliest arrival at `to` after `from` if that is surely too late, and else 0. */
static double clash_between(struct clash_search *search, int32_t from, int32_t to)
{
    const ctsp_instance *instance = search->instance;
    double arrival = from == to ? 0.0 : clash_direct(instance, from, to);
    if (clash_is_late(instance, to, arrival) && !clash_is_direct(instance)) {
        arrival = clash_earliest(search, from, to);
    }
    return clash_is_late(instance, to, arrival) && arrival < INFINITY ? arrival : 0.0;
}

/* `why` says what puts `to` after `from`. */
static ctsp_status clash_check_forced(struct clash_search *search, int32_t from, int32_t to,
                                      const char *why)
{
    const ctsp_instance *instance = search->instance;
    double arrival = from < 0 || to < 0 ? 0.0 : clash_between(search, from, to);
    if (arrival == 0.0) {
        return CTSP_OK;
    }
    return CTSP_FAIL(search->error, CTSP_ERROR_INFEASIBLE,
                     "stop %s closes at %s, but cannot be reached before %s %s %s" CLASH_ADVICE,
                     ctsp__mention_vertex(instance, to).text,
                     instance_mention_time(instance, instance_stop_time(instance, to).close).text,
                     instance_mention_time(instance, arrival).text, why,
                     ctsp__mention_vertex(instance, from).text);
}

static ctsp_status clash_check_pair(struct clash_search *search, int32_t a, int32_t b)
{
    const ctsp_instance *instance = search->instance;
    if (!clash_is_late(instance, b, clash_direct(instance, a, b)) ||
        clash_between(search, b, a) == 0.0 || clash_between(search, a, b) == 0.0) {
        return CTSP_OK;
    }
    struct stop_time first = instance_stop_time(instance, a);
    struct stop_time second = instance_stop_time(instance, b);
    return CTSP_FAIL(
        search->error, CTSP_ERROR_INFEASIBLE,
        "the windows of stop %s (%s to %s) and stop %s (%s to %s) clash: whichever "
        "comes first, the other is late" CLASH_ADVICE,
        ctsp__mention_vertex(instance, a).text, instance_mention_time(instance, first.open).text,
        instance_mention_time(instance, first.close).text, ctsp__mention_vertex(instance, b).text,
        instance_mention_time(instance, second.open).text,
        instance_mention_time(instance, second.close).text);
}

/* Each stop is tried with those that close soonest after it. `items` has two per vertex. */
static ctsp_status clash_check_pairs(struct clash_search *search, struct keyed *items)
{
    const ctsp_instance *instance = search->instance;
    int32_t count = 0;
    for (int32_t v = 0; v < instance->size; v++) {
        double close = instance_stop_time(instance, v).close;
        if (close < INFINITY) {
            items[count++] = (struct keyed){keyed_from_double(close), v, 0};
        }
    }
    ctsp__sort(items, items + count, (size_t)count);
    int32_t reach = CLASH_PAIR_EDGES / instance->size;
    for (int32_t i = 0; i < count; i++) {
        for (int32_t j = i + 1; j < count && j <= i + reach; j++) {
            CTSP_TRY(clash_check_pair(search, items[i].item, items[j].item));
        }
    }
    return CTSP_OK;
}

static ctsp_status clash_check_all(struct clash_search *search, struct arena *arena)
{
    const ctsp_instance *instance = search->instance;
    int32_t pair_count = 0;
    const struct pair *pairs = ctsp__precedences(instance, arena, &pair_count);
    int32_t anchor = ctsp__anchor(instance, pairs, pair_count, arena);
    struct keyed *items = CTSP_NEW_RAW(arena, struct keyed, 2 * instance->size);
    search->arrival = CTSP_NEW_RAW(arena, double, instance->size);
    if (arena->failed) {
        return ctsp__fail_memory(search->error);
    }
    int32_t last = instance_is_path(instance) ? instance->end : anchor;
    for (int32_t v = 0; v < instance->size; v++) {
        CTSP_TRY(clash_check_forced(search, anchor, v, "from the start at"));
        CTSP_TRY(clash_check_forced(search, v, last, "at the end of a route that serves stop"));
    }
    for (int32_t i = 0; i < instance->stop_precedence_count; i++) {
        struct pair pair = instance->stop_precedences[i];
        CTSP_TRY(clash_check_forced(search, pair.first, pair.second, "as it must follow stop"));
    }
    return clash_check_pairs(search, items);
}

ctsp_status ctsp__check_clashes(const ctsp_instance *instance, ctsp_error *error)
{
    if (!instance_has_hard_windows(instance)) {
        return CTSP_OK;
    }
    struct clash_search search = {instance, NULL, CLASH_PATH_EDGES, error};
    struct arena arena = ctsp__arena(&instance->arena.allocator);
    ctsp_status status = clash_check_all(&search, &arena);
    ctsp__arena_clear(&arena);
    return status;
}
