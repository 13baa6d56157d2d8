#include "model/cost.h"

#include <math.h>

#define COST_EARTH_METRES 6371008.8
#define COST_RADIANS_PER_DEGREE 0.017453292519943295
#define COST_GEO_KILOMETRES 6378.388
#define COST_GEOM_METRES 6378388.0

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

/* The angle between two points, seen from the centre of the Earth. */
static double cost_arc(const double *latitude, const double *longitude, int32_t a, int32_t b)
{
    double north = sin(0.5 * COST_RADIANS_PER_DEGREE * fabs(latitude[a] - latitude[b]));
    double east = sin(0.5 * COST_RADIANS_PER_DEGREE * fabs(longitude[a] - longitude[b]));
    double narrowing =
        cos(COST_RADIANS_PER_DEGREE * latitude[a]) * cos(COST_RADIANS_PER_DEGREE * latitude[b]);
    return 2.0 * asin(sqrt(fmax(0.0, fmin(1.0, north * north + narrowing * east * east))));
}

static double cost_lifted_distance(double dx, double dy, double dz, double lift)
{
    dx *= lift;
    dy *= lift;
    dz *= lift;
    return sqrt(dx * dx + dy * dy + dz * dz) / lift;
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
    case CTSP_METRIC_TSPLIB_FLOOR:
        return floor(sqrt(square));
    case CTSP_METRIC_TSPLIB_MAN:
        return floor(dx + dy + dz + 0.5);
    case CTSP_METRIC_TSPLIB_MAX:
        return floor(longest + 0.5);
    case CTSP_METRIC_TSPLIB_ATT:
        return ceil(sqrt(square / 10.0));
    default:
        return cost_lift(longest) == 1.0 ? sqrt(square)
                                         : cost_lifted_distance(dx, dy, dz, cost_lift(longest));
    }
}

double ctsp__cost_across(ctsp_metric metric, const double range[3])
{
    if (metric == CTSP_METRIC_GREAT_CIRCLE) {
        return COST_EARTH_METRES * COST_RADIANS_PER_DEGREE *
               fmin(181.0, 1.001 * (range[0] + range[1]));
    }
    if (metric == CTSP_METRIC_TSPLIB_GEO) {
        return ceil(3.2 * COST_GEO_KILOMETRES);
    }
    if (metric == CTSP_METRIC_TSPLIB_GEOM) {
        return ceil(COST_GEOM_METRES * COST_RADIANS_PER_DEGREE *
                    fmin(181.0, 1.001 * (range[0] + range[1]))) +
               1.0;
    }
    return cost_of_offset(metric, range[0], range[1], range[2]);
}

static double cost_of_points(const ctsp_instance *instance, int32_t a, int32_t b)
{
    if (instance->metric == CTSP_METRIC_GREAT_CIRCLE) {
        return COST_EARTH_METRES * cost_arc(instance->y, instance->x, a, b);
    }
    if (instance->metric == CTSP_METRIC_TSPLIB_GEOM) {
        return floor(COST_GEOM_METRES * cost_arc(instance->x, instance->y, a, b) + 1.0);
    }
    if (instance->metric == CTSP_METRIC_TSPLIB_GEO) {
        return cost_geo(instance, a, b);
    }
    return cost_of_offset(instance->metric, fabs(instance->x[a] - instance->x[b]),
                          fabs(instance->y[a] - instance->y[b]),
                          instance->z ? fabs(instance->z[a] - instance->z[b]) : 0.0);
}

static inline double cost_at_source(const ctsp_instance *instance, int32_t from, int32_t to)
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

double ctsp__unchecked_cost(const ctsp_instance *instance, int32_t from, int32_t to)
{
    return cost_at_source(instance, from, to);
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
    if (instance->metric == CTSP_METRIC_TSPLIB_GEOM) {
        return cost_place_on_globe(COST_RADIANS_PER_DEGREE * x, COST_RADIANS_PER_DEGREE * y);
    }
    double lift = cost_lift(instance->max_cost);
    struct place place = {{lift * x, lift * y, instance->z ? lift * instance->z[vertex] : 0.0}};
    return place;
}

double ctsp_instance_cost(const ctsp_instance *instance, int32_t from, int32_t to)
{
    if (!instance_has_vertex(instance, from) || !instance_has_vertex(instance, to)) {
        return NAN;
    }
    return from == to ? 0.0 : ctsp__cost(instance, from, to);
}
