/* Improves one route with the engine of lib/sequence. */
#include "course/candidates.h"
#include "model/solution.h"
#include "model/stop_order.h"
#include "sequence/trial.h"
#include "workspace/near.h"
#include "workspace/regroup.h"
#include "workspace/weigh.h"

#include <inttypes.h>
#include <string.h>

/* No good route has an edge that is dearer than a known route; one to be mended may need more. */
#define POLISH_CEILING 16.0
/* A cost that falls by this much was seen with too few digits: it had a huge "no road" in it. */
#define POLISH_COLLAPSE 0x1p-8

enum {
    POLISH_MOST_PASSES = 4
};

/* The cost of a route's edges that are not forbidden. */
static double polish_finite_cost(const ctsp_instance *instance, int32_t count, const int32_t *order)
{
    double sum = 0.0;
    for (int32_t i = 1; i < count; i++) {
        double cost = ctsp__cost(instance, order[i - 1], order[i]);
        sum += cost < INFINITY ? cost : 0.0;
    }
    return sum > 0.0 ? sum : instance->max_cost;
}

static void polish_search(ctsp_workspace *workspace, int32_t kicks, double cost)
{
    struct course *course = &workspace->course;
    struct engine *engine = &workspace->engine;
    const struct route_strategy *strategy = &workspace->strategy;
    bool ruled = course->times || course->has_edge_rules || workspace->instance->rule_count > 0;
    ctsp__near_pick(course, workspace->keys, kicks == 0 && !ruled && course->kinds == 0);
    course->spacing = course->per_time = 1.0;
    if (kicks > 0 || ruled) {
        ctsp__candidates_measure(course);
    }
    ctsp__engine_reset(engine, random_stream(0, 0));
    ctsp__engine_calibrate(engine, cost);
    ctsp__engine_load(engine, NULL);
    struct breach_prices prices = engine->prices;
    ctsp__engine_forbid_breaches(engine);
    ctsp__trial_descend_all(engine, true);
    engine->prices = prices;
    if (!score_is_feasible(course, engine_score(engine))) {
        struct cooling mending = {0.0, (int64_t)strategy->mending * course->size, strategy->hot,
                                  strategy->cold, true};
        ctsp__anneal(engine, mending, &workspace->best);
        ctsp__engine_load(engine, workspace->best.nodes);
    }
    if (kicks > 0) {
        struct cooling cooling = {0.0, (int64_t)(strategy->trials * kicks), strategy->hot,
                                  strategy->cold, false};
        ctsp__anneal(engine, cooling, &workspace->best);
    } else {
        workspace->best.score = engine_score(engine);
        ctsp__route_list(&engine->route, workspace->best.nodes);
    }
}

/* Searches from the order that the course has. Writes the result, and returns if it is feasible. */
static bool polish_pass(ctsp_workspace *workspace, int32_t kicks, double cost)
{
    struct course *course = &workspace->course;
    int32_t clusters = workspace->levels[0].binds ? workspace->levels[0].groups : 1;
    workspace->strategy =
        ctsp__route_strategy(workspace->instance, course->stop_count, clusters, kicks > 0);
    ctsp__workspace_weigh(workspace, POLISH_CEILING * cost);
    polish_search(workspace, kicks, cost);
    for (int32_t i = 0; i < course->stop_count; i++) {
        workspace->order[i] = course->vertex[workspace->best.nodes[i]];
    }
    return score_is_feasible(course, workspace->best.score);
}

/* Leaves a feasible route in workspace->order and returns its cost, or else INFINITY. */
static double polish_route(ctsp_workspace *workspace, int32_t count, int32_t kicks, double cost)
{
    const ctsp_instance *instance = workspace->instance;
    for (int32_t pass = 1;; pass++) {
        double known = cost > 0.0 && cost < INFINITY
                           ? cost
                           : polish_finite_cost(instance, count, workspace->order);
        if (!polish_pass(workspace, kicks, known)) {
            return INFINITY;
        }
        cost = ctsp__route_cost(instance, count, workspace->order);
        if (pass == POLISH_MOST_PASSES || cost == 0.0 ||
            (cost > POLISH_COLLAPSE * known && cost < POLISH_CEILING * known)) {
            return cost;
        }
        (void)ctsp__workspace_take(workspace, count, workspace->order);
    }
}

static ctsp_status polish(ctsp_workspace *workspace, int32_t count, int32_t *stops, int32_t kicks,
                          double *cost, ctsp_error *error)
{
    CTSP_TRY(ctsp__workspace_survey(workspace, count, stops, NULL, error));
    if (kicks < 0) {
        return CTSP_FAIL(error, CTSP_ERROR_INVALID, "kicks must be at least 0, not %" PRId32,
                         kicks);
    }
    const ctsp_instance *instance = workspace->instance;
    int32_t *order = memcpy(workspace->order, stops, (size_t)count * sizeof *stops);
    bool in_order = ctsp__workspace_splits(workspace, count, stops) == 0 &&
                    ctsp__workspace_take(workspace, count, stops);
    if (!in_order && !ctsp__workspace_regroup(workspace, count, order)) {
        return CTSP_FAIL(error, CTSP_ERROR_NOT_FOUND,
                         "found no order from stop %s that keeps the clusters, precedences, ranks "
                         "and end of these %" PRId32 " stops",
                         ctsp__mention_vertex(instance, stops[0]).text, count);
    }
    double given = ctsp__route_cost(instance, count, order);
    double found = count > 2 ? polish_route(workspace, count, kicks, given) : INFINITY;
    /* Weights are rounded, and the engine is a hair stricter about time than the check. */
    bool unchanged = found < INFINITY && memcmp(order, stops, (size_t)count * sizeof *stops) == 0;
    if (!unchanged && found >= given && given < INFINITY && in_order &&
        ctsp__workspace_is_workable(workspace, count, stops) &&
        ctsp__rule_excess(instance, count, stops) == 0.0) {
        *cost = given;
        return CTSP_OK;
    }
    if (found == INFINITY) {
        return error ? CTSP_FAIL(error, CTSP_ERROR_NOT_FOUND,
                                 "found no order of these %" PRId32
                                 " stops from stop %s that keeps every rule",
                                 count, ctsp__mention_vertex(instance, stops[0]).text)
                     : CTSP_ERROR_NOT_FOUND;
    }
    memcpy(stops, order, (size_t)count * sizeof *stops);
    *cost = found;
    return CTSP_OK;
}

ctsp_status ctsp_workspace_improve(ctsp_workspace *workspace, int32_t count, int32_t *stops,
                                   int32_t kicks, double *cost, ctsp_error *error)
{
    double found = INFINITY;
    ctsp_status status = polish(workspace, count, stops, kicks, &found, error);
    if (cost) {
        *cost = found;
    }
    return status;
}
