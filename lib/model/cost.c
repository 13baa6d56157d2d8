#include "model/cost.h"

#include "base/error.h"
#include "base/random.h"

#include <inttypes.h>
#include <math.h>

#define COST_EARTH_METRES 6371008.8
#define COST_RADIANS_PER_DEGREE 0.017453292519943295
#define COST_GEO_KILOMETRES 6378.388

enum {
    COST_SURVEY_ALL_LIMIT = 1000,
    COST_SURVEY_SAMPLES = 8 /* per vertex */
};

/* TSPLIB defines its distances with this short value of pi. */
static double cost_geo_radians(double degrees_and_minutes)
{
    double degrees = trunc(degrees_and_minutes);
    return 3.141592 * (degrees + 5.0 * (degrees_and_minutes - degrees) / 3.0) / 180.0;
}

static double cost_geo(const ctsp_instance *instance, int32_t a, int32_t b)
{
    double latitude_a = cost_geo_radians(instance->x[a]);
    double latitude_b = cost_geo_radians(instance->x[b]);
    double across = cos(cost_geo_radians(instance->y[a]) - cost_geo_radians(instance->y[b]));
    double cosine = 0.5 * ((1.0 + across) * cos(latitude_a - latitude_b) -
                           (1.0 - across) * cos(latitude_a + latitude_b));
    return floor(COST_GEO_KILOMETRES * acos(fmax(-1.0, fmin(1.0, cosine))) + 1.0);
}

static double cost_great_circle(const ctsp_instance *instance, int32_t a, int32_t b)
{
    double north = sin(0.5 * COST_RADIANS_PER_DEGREE * fabs(instance->y[a] - instance->y[b]));
    double east = sin(0.5 * COST_RADIANS_PER_DEGREE * fabs(instance->x[a] - instance->x[b]));
    double narrowing = cos(COST_RADIANS_PER_DEGREE * instance->y[a]) *
                       cos(COST_RADIANS_PER_DEGREE * instance->y[b]);
    return 2.0 * COST_EARTH_METRES * asin(sqrt(fmin(1.0, north * north + narrowing * east * east)));
}

static double cost_of_offset(ctsp_metric metric, double dx, double dy, double dz)
{
    double square = dx * dx + dy * dy + dz * dz;
    double longest = dx > dy ? dx : dy;
    longest = longest > dz ? longest : dz;
    switch (metric) {
    case CTSP_METRIC_MANHATTAN:
        return dx + dy + dz;
    case CTSP_METRIC_CHEBYSHEV:
        return longest;
    case CTSP_METRIC_TSPLIB_EUC:
        return floor(sqrt(square) + 0.5);
    case CTSP_METRIC_TSPLIB_CEIL:
        return ceil(sqrt(square));
    case CTSP_METRIC_TSPLIB_MAN:
        return floor(dx + dy + dz + 0.5);
    case CTSP_METRIC_TSPLIB_MAX:
        return floor(longest + 0.5);
    case CTSP_METRIC_TSPLIB_ATT:
        return ceil(sqrt(square / 10.0));
    default:
        return sqrt(square);
    }
}

static double cost_of_points(const ctsp_instance *instance, int32_t a, int32_t b)
{
    if (instance->metric == CTSP_METRIC_GREAT_CIRCLE) {
        return cost_great_circle(instance, a, b);
    }
    if (instance->metric == CTSP_METRIC_TSPLIB_GEO) {
        return cost_geo(instance, a, b);
    }
    return cost_of_offset(instance->metric, fabs(instance->x[a] - instance->x[b]),
                          fabs(instance->y[a] - instance->y[b]),
                          instance->z ? fabs(instance->z[a] - instance->z[b]) : 0.0);
}

static double cost_at_source(const ctsp_instance *instance, int32_t from, int32_t to)
{
    switch (instance->source) {
    case COST_FROM_POINTS:
        return cost_of_points(instance, from, to);
    case COST_FROM_MATRIX:
        return instance->matrix[(size_t)from * (size_t)instance->size + (size_t)to];
    default:
        return instance->function(from, to, instance->function_user);
    }
}

double ctsp__cost(const ctsp_instance *instance, int32_t from, int32_t to)
{
    for (; instance->whole; instance = instance->whole) {
        from = instance->origin[from];
        to = instance->origin[to];
    }
    if (instance->forbidden.count > 0 && ctsp__edge_is_listed(&instance->forbidden, from, to)) {
        return INFINITY;
    }
    double cost = cost_at_source(instance, from, to);
    /* The survey may have seen only a sample of a function's costs. */
    bool too_large = instance->source == COST_FROM_FUNCTION && cost > CTSP_MAX_VALUE;
    return cost >= 0.0 && !too_large ? cost : INFINITY;
}

static struct place cost_place_on_globe(double latitude, double longitude)
{
    struct place place = {
        {cos(latitude) * cos(longitude), cos(latitude) * sin(longitude), sin(latitude)}};
    return place;
}

struct place ctsp__place(const ctsp_instance *instance, int32_t vertex)
{
    for (; instance->whole; instance = instance->whole) {
        vertex = instance->origin[vertex];
    }
    double x = instance->x[vertex];
    double y = instance->y[vertex];
    if (instance->metric == CTSP_METRIC_GREAT_CIRCLE) {
        return cost_place_on_globe(COST_RADIANS_PER_DEGREE * y, COST_RADIANS_PER_DEGREE * x);
    }
    if (instance->metric == CTSP_METRIC_TSPLIB_GEO) {
        return cost_place_on_globe(cost_geo_radians(x), cost_geo_radians(y));
    }
    struct place place = {{x, y, instance->z ? instance->z[vertex] : 0.0}};
    return place;
}

/* Checks one coordinate of every point, and measures how far it ranges. */
static ctsp_status cost_survey_axis(const ctsp_instance *instance, const double *values,
                                    const char *name, double limit, double *range,
                                    ctsp_error *error)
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

static ctsp_status cost_survey_points(ctsp_instance *instance, ctsp_error *error)
{
    bool globe = instance->metric == CTSP_METRIC_GREAT_CIRCLE;
    double range[3] = {0.0, 0.0, 0.0};
    CTSP_TRY(cost_survey_axis(instance, instance->x, globe ? "longitude" : "x coordinate",
                              globe ? 360.0 : CTSP_MAX_VALUE, &range[0], error));
    CTSP_TRY(cost_survey_axis(instance, instance->y, globe ? "latitude" : "y coordinate",
                              globe ? 90.0 : CTSP_MAX_VALUE, &range[1], error));
    if (instance->z) {
        CTSP_TRY(cost_survey_axis(instance, instance->z, "z coordinate", CTSP_MAX_VALUE, &range[2],
                                  error));
    }
    if (globe) {
        instance->max_cost = COST_EARTH_METRES * COST_RADIANS_PER_DEGREE *
                             fmin(181.0, 1.001 * (range[0] + range[1]));
    } else if (instance->metric == CTSP_METRIC_TSPLIB_GEO) {
        instance->max_cost = ceil(3.2 * COST_GEO_KILOMETRES);
    } else {
        instance->max_cost = cost_of_offset(instance->metric, range[0], range[1], range[2]);
    }
    instance->integral = instance->metric >= CTSP_METRIC_TSPLIB_EUC;
    return CTSP_OK;
}

static ctsp_status cost_survey_value(ctsp_instance *instance, struct pair edge, double cost,
                                     ctsp_error *error)
{
    if (cost >= 0.0 && cost <= CTSP_MAX_VALUE) {
        instance->max_cost = cost > instance->max_cost ? cost : instance->max_cost;
        if (instance->integral && cost < 0x1p52 && cost != (double)(int64_t)cost) {
            instance->integral = false;
        }
    } else if (cost == INFINITY) {
        instance->may_be_forbid = true;
    } else {
        const char *fault = cost < 0.0 ? "negative" : "above 1e100; INFINITY forbids an edge";
        return CTSP_FAIL(error, CTSP_ERROR_INVALID, "the cost from vertex %s to vertex %s is %s",
                         ctsp__mention_vertex(instance, edge.first).text,
                         ctsp__mention_vertex(instance, edge.second).text,
                         isnan(cost) ? "not a number" : fault);
    }
    return CTSP_OK;
}

static ctsp_status cost_survey_edge(ctsp_instance *instance, int32_t a, int32_t b, bool promised,
                                    ctsp_error *error)
{
    double there = cost_at_source(instance, a, b);
    double back = cost_at_source(instance, b, a);
    CTSP_TRY(cost_survey_value(instance, (struct pair){a, b}, there, error));
    if (there == back) {
        return CTSP_OK;
    }
    CTSP_TRY(cost_survey_value(instance, (struct pair){b, a}, back, error));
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
static ctsp_status cost_survey_all(ctsp_instance *instance, bool promised, ctsp_error *error)
{
    const int32_t band = 16;
    for (int32_t top = 0; top < instance->size; top += band) {
        for (int32_t b = top + 1; b < instance->size; b++) {
            for (int32_t a = top; a < top + band && a < b; a++) {
                CTSP_TRY(cost_survey_edge(instance, a, b, promised, error));
            }
        }
    }
    return CTSP_OK;
}

static ctsp_status cost_survey_sample(ctsp_instance *instance, bool promised, ctsp_error *error)
{
    struct random random = random_stream(0, 0);
    for (int32_t a = 0; a < instance->size; a++) {
        for (int32_t i = 0; i < COST_SURVEY_SAMPLES; i++) {
            int32_t b = (a + 1 + random_below(&random, instance->size - 1)) % instance->size;
            CTSP_TRY(cost_survey_edge(instance, a, b, promised, error));
        }
    }
    instance->max_cost = instance->max_cost > 0.0 ? 16.0 * instance->max_cost : 1e6;
    instance->integral = false;
    instance->may_be_forbid = true;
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
        return cost_survey_points(instance, error);
    }
    if (instance->source == COST_FROM_FUNCTION && instance->size > COST_SURVEY_ALL_LIMIT) {
        return cost_survey_sample(instance, promised, error);
    }
    return cost_survey_all(instance, promised, error);
}
