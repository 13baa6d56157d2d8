/* Points on the globe, as maps want them. */
#ifndef CTSP_INTERCHANGE_GLOBE_H
#define CTSP_INTERCHANGE_GLOBE_H

#include "model/instance.h"

#include <math.h>

/* Beside a matrix, the metric only says what the points are. */
static inline bool globe_has_points(const ctsp_instance *instance)
{
    return instance->metric == CTSP_METRIC_GREAT_CIRCLE ||
           instance->metric == CTSP_METRIC_TSPLIB_GEO ||
           instance->metric == CTSP_METRIC_TSPLIB_GEOM;
}

/* TSPLIB writes 52 degrees 31 minutes as 52.31. */
static inline double globe_degrees(double degrees_and_minutes)
{
    double degrees = trunc(degrees_and_minutes);
    return round((degrees + (degrees_and_minutes - degrees) * 100 / 60) * 1e7) / 1e7;
}

/* A vertex's longitude, from -180 to 180, and its latitude, in degrees. */
static inline void globe_point(const ctsp_instance *instance, int32_t vertex, double *longitude,
                               double *latitude)
{
    bool minutes = instance->metric == CTSP_METRIC_TSPLIB_GEO;
    bool x_is_east = instance->metric == CTSP_METRIC_GREAT_CIRCLE;
    double east = (x_is_east ? instance->x : instance->y)[vertex];
    double north = (x_is_east ? instance->y : instance->x)[vertex];
    *longitude = remainder(minutes ? globe_degrees(east) : east, 360);
    *latitude = minutes ? globe_degrees(north) : north;
}

#endif
