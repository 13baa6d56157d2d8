/* When a route is where. */
#ifndef CTSP_MODEL_SCHEDULE_H
#define CTSP_MODEL_SCHEDULE_H

#include "model/instance.h"

#include <ctsp/schedule.h>

#include <math.h>

/* The free end of a path, which is vertex -1, has no window and no service. */
static inline struct stop_time instance_stop_time(const ctsp_instance *instance, int32_t vertex)
{
    struct stop_time any = {0.0, INFINITY, 0.0};
    return instance->timing.stops && vertex >= 0 ? instance->timing.stops[vertex] : any;
}

/* The time between two different vertices. */
double ctsp__travel_time(const ctsp_instance *instance, int32_t from, int32_t to);

/*
 * Visit `index` of a route of `count` vertices, given the one before it, which visit 0 ignores.
 * Visit `count` is the route's end: see ctsp_solution_schedule().
 */
ctsp_visit ctsp__visit(const ctsp_instance *instance, int32_t count, const int32_t *order,
                       int32_t index, ctsp_visit before);

/* The sum of the latenesses on a route. O(count). */
double ctsp__lateness(const ctsp_instance *instance, int32_t count, const int32_t *order);

/* Fails with CTSP_ERROR_INVALID, naming the first vertex that is late, unless that is allowed. */
ctsp_status ctsp__check_windows(const ctsp_instance *instance, int32_t count, const int32_t *order,
                                ctsp_error *error);

/* A moment as a message gives it. */
static inline struct time_text instance_mention_time(const ctsp_instance *instance, double time)
{
    return ctsp__time_text(&instance->timing.style, time, false);
}

#endif
