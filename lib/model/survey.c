/* Checks a new instance's points or costs, and learns the facts about them. */
#include "base/error.h"
#include "base/random.h"
#include "model/cost.h"

#include <inttypes.h>
#include <math.h>

enum {
    SURVEY_ALL_LIMIT = 1000,
    SURVEY_SAMPLES = 8 /* per vertex */
};

/* Checks one coordinate of every point, and measures how far it ranges. */
static ctsp_status survey_axis(const ctsp_instance *instance, const double *values,
                               const char *name, double limit, double *range, ctsp_error *error)
{
    double low = values[0];
    double high = values[0];
    for (int32_t v = 0; v < instance->size; v++) {
        if (!(fabs(values[v]) <= limit)) {
            return CTSP_FAIL(error, CTSP_ERROR_INVALID,
                             "vertex %s: its %s must be a number of magnitude at most %g",
                             ctsp__mention_vertex(instance, v).text, name, limit);
        }
        low = values[v] < low ? values[v] : low;
        high = values[v] > high ? values[v] : high;
    }
    *range = high - low;
    return CTSP_OK;
}

static ctsp_status survey_points(ctsp_instance *instance, ctsp_error *error)
{
    bool globe = instance->metric == CTSP_METRIC_GREAT_CIRCLE;
    double range[3] = {0.0, 0.0, 0.0};
    CTSP_TRY(survey_axis(instance, instance->x, globe ? "longitude" : "x coordinate",
                         globe ? 360.0 : CTSP_MAX_VALUE, &range[0], error));
    CTSP_TRY(survey_axis(instance, instance->y, globe ? "latitude" : "y coordinate",
                         globe ? 90.0 : CTSP_MAX_VALUE, &range[1], error));
    if (instance->z) {
        CTSP_TRY(
            survey_axis(instance, instance->z, "z coordinate", CTSP_MAX_VALUE, &range[2], error));
    }
    instance->max_cost = ctsp__cost_across(instance->metric, range);
    instance->integral = instance->metric >= CTSP_METRIC_TSPLIB_EUC;
    return CTSP_OK;
}

static ctsp_status survey_value(ctsp_instance *instance, struct pair edge, double cost,
                                ctsp_error *error)
{
    if (cost >= 0.0 && cost <= CTSP_MAX_VALUE) {
        instance->max_cost = cost > instance->max_cost ? cost : instance->max_cost;
        if (instance->integral && cost < 0x1p52 && cost != (double)(int64_t)cost) {
            instance->integral = false;
        }
    } else if (cost == INFINITY) {
        instance->may_forbid = true;
    } else {
        const char *fault = cost < 0.0 ? "negative" : "above 1e100; INFINITY forbids an edge";
        return CTSP_FAIL(error, CTSP_ERROR_INVALID, "the cost from vertex %s to vertex %s is %s",
                         ctsp__mention_vertex(instance, edge.first).text,
                         ctsp__mention_vertex(instance, edge.second).text,
                         isnan(cost) ? "not a number" : fault);
    }
    return CTSP_OK;
}

static ctsp_status survey_edge(ctsp_instance *instance, int32_t a, int32_t b, bool promised,
                               ctsp_error *error)
{
    double there = ctsp__unchecked_cost(instance, a, b);
    double back = ctsp__unchecked_cost(instance, b, a);
    CTSP_TRY(survey_value(instance, (struct pair){a, b}, there, error));
    if (there == back) {
        return CTSP_OK;
    }
    CTSP_TRY(survey_value(instance, (struct pair){b, a}, back, error));
    instance->symmetric = false;
    if (promised) {
        return CTSP_FAIL(error, CTSP_ERROR_INVALID,
                         "the costs were said to be symmetric, but the two directions between "
                         "vertex %" PRId32 " and vertex %" PRId32 " differ",
                         a, b);
    }
    return CTSP_OK;
}

/* Goes through the pairs in bands, so that a matrix's columns stay in the cache. */
static ctsp_status survey_all(ctsp_instance *instance, bool promised, ctsp_error *error)
{
    const int32_t band = 16;
    for (int32_t top = 0; top < instance->size; top += band) {
        for (int32_t b = top + 1; b < instance->size; b++) {
            for (int32_t a = top; a < top + band && a < b; a++) {
                CTSP_TRY(survey_edge(instance, a, b, promised, error));
            }
        }
    }
    return CTSP_OK;
}

static ctsp_status survey_sample(ctsp_instance *instance, bool promised, ctsp_error *error)
{
    struct random random = random_stream(0, 0);
    for (int32_t a = 0; a < instance->size; a++) {
        for (int32_t i = 0; i < SURVEY_SAMPLES; i++) {
            int32_t b = (a + 1 + random_below(&random, instance->size - 1)) % instance->size;
            CTSP_TRY(survey_edge(instance, a, b, promised, error));
        }
    }
    /* Leaves room for the costs that the sample missed. */
    instance->max_cost = instance->max_cost > 0.0 ? 16.0 * instance->max_cost : 1e6;
    instance->integral = false;
    instance->may_forbid = true;
    instance->symmetric = promised;
    return CTSP_OK;
}

ctsp_status ctsp__survey_costs(ctsp_instance *instance, ctsp_error *error)
{
    bool promised = instance->source == COST_FROM_FUNCTION && instance->symmetric;
    instance->max_cost = 0.0;
    instance->integral = true;
    instance->symmetric = true;
    if (instance->source == COST_FROM_POINTS) {
        return survey_points(instance, error);
    }
    if (instance->source == COST_FROM_FUNCTION && instance->size > SURVEY_ALL_LIMIT) {
        return survey_sample(instance, promised, error);
    }
    return survey_all(instance, promised, error);
}
