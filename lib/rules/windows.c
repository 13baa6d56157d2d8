/* Setting and reading an instance's windows, service times and travel times. */
#include "base/error.h"
#include "model/cost.h"
#include "model/schedule.h"

#include <inttypes.h>

static bool windows_is_time(double time)
{
    return time >= 0.0 && time <= CTSP_MAX_VALUE;
}

static ctsp_status windows_fail_time(const ctsp_instance *instance, int32_t vertex,
                                     const char *what, double time, ctsp_error *error)
{
    return CTSP_FAIL(error, CTSP_ERROR_INVALID, "the %s of stop %s must be from 0 to %g, not %g",
                     what, ctsp__mention_vertex(instance, vertex).text, CTSP_MAX_VALUE, time);
}

static ctsp_status windows_make_room(ctsp_instance *instance, ctsp_error *error)
{
    if (!instance->timing.stops) {
        struct stop_time *stops = CTSP_NEW_RAW(&instance->arena, struct stop_time, instance->size);
        if (!stops) {
            return ctsp__fail_memory(error);
        }
        for (int32_t v = 0; v < instance->size; v++) {
            stops[v] = instance_stop_time(instance, v);
        }
        instance->timing.stops = stops;
    }
    instance->timing.is_set = true;
    return CTSP_OK;
}

ctsp_status ctsp_instance_set_window(ctsp_instance *instance, int32_t vertex, double open,
                                     double close, ctsp_error *error)
{
    CTSP_TRY(ctsp__check_vertex(instance, vertex, error));
    if (!windows_is_time(open)) {
        return windows_fail_time(instance, vertex, "opening time", open, error);
    }
    if (!windows_is_time(close) && close != INFINITY) {
        return windows_fail_time(instance, vertex, "closing time", close, error);
    }
    if (close < open) {
        return CTSP_FAIL(error, CTSP_ERROR_INVALID, "stop %s closes at %s, before it opens at %s",
                         ctsp__mention_vertex(instance, vertex).text,
                         instance_mention_time(instance, close).text,
                         instance_mention_time(instance, open).text);
    }
    CTSP_TRY(windows_make_room(instance, error));
    struct stop_time *stop = &instance->timing.stops[vertex];
    instance->timing.deadline_count += (close < INFINITY) - (stop->close < INFINITY);
    stop->open = open + 0.0; /* without the sign of a negative zero */
    stop->close = close + 0.0;
    return CTSP_OK;
}

ctsp_status ctsp_instance_set_service(ctsp_instance *instance, int32_t vertex, double time,
                                      ctsp_error *error)
{
    CTSP_TRY(ctsp__check_vertex(instance, vertex, error));
    if (!windows_is_time(time)) {
        return windows_fail_time(instance, vertex, "service time", time, error);
    }
    CTSP_TRY(windows_make_room(instance, error));
    instance->timing.stops[vertex].service = time + 0.0;
    return CTSP_OK;
}

ctsp_status ctsp_instance_set_speed(ctsp_instance *instance, double speed, ctsp_error *error)
{
    if (!instance) {
        return ctsp__fail_null(error, "the instance");
    }
    if (!(speed >= 1.0 / CTSP_MAX_VALUE && speed <= CTSP_MAX_VALUE)) {
        return CTSP_FAIL(error, CTSP_ERROR_INVALID, "the speed must be from %g to %g, not %g",
                         1.0 / CTSP_MAX_VALUE, CTSP_MAX_VALUE, speed);
    }
    instance->timing.speed = speed;
    instance->timing.is_set = true;
    return CTSP_OK;
}

/* Where there is no edge, a time that is none is kept as 0. */
static ctsp_status windows_copy_times(const ctsp_instance *instance, const double *times,
                                      double *copy, ctsp_error *error)
{
    for (int32_t from = 0; from < instance->size; from++) {
        for (int32_t to = 0; to < instance->size; to++, times++) {
            bool valid = windows_is_time(*times);
            if (!valid && from != to && ctsp__cost(instance, from, to) < INFINITY) {
                return CTSP_FAIL(error, CTSP_ERROR_INVALID,
                                 "the time from stop %s to stop %s must be from 0 to %g, not %g, "
                                 "unless that edge is forbidden",
                                 ctsp__mention_vertex(instance, from).text,
                                 ctsp__mention_vertex(instance, to).text, CTSP_MAX_VALUE, *times);
            }
            *copy++ = valid && from != to ? *times + 0.0 : 0.0;
        }
    }
    return CTSP_OK;
}

ctsp_status ctsp_instance_set_times(ctsp_instance *instance, const double *times, ctsp_error *error)
{
    if (!instance) {
        return ctsp__fail_null(error, "the instance");
    }
    double *copy = NULL;
    if (times) {
        if (instance->size > CTSP_MAX_MATRIX_VERTICES) {
            return CTSP_FAIL(error, CTSP_ERROR_LIMIT,
                             "a matrix of times for %" PRId32 " vertices is past the limit of %d; "
                             "give a speed instead",
                             instance->size, CTSP_MAX_MATRIX_VERTICES);
        }
        size_t n = (size_t)instance->size;
        copy = CTSP_NEW_RAW(&instance->arena, double, n *n);
        ctsp_status status =
            copy ? windows_copy_times(instance, times, copy, error) : ctsp__fail_memory(error);
        if (status != CTSP_OK) {
            ctsp__arena_drop(&instance->arena, copy);
            return status;
        }
        instance->timing.is_set = true;
    }
    ctsp__arena_drop(&instance->arena, instance->timing.matrix);
    instance->timing.matrix = copy;
    return CTSP_OK;
}

ctsp_status ctsp_instance_set_late_cost(ctsp_instance *instance, double cost, ctsp_error *error)
{
    if (!instance) {
        return ctsp__fail_null(error, "the instance");
    }
    if (!windows_is_time(cost) && cost != INFINITY) {
        return CTSP_FAIL(error, CTSP_ERROR_INVALID,
                         "the cost of lateness must be from 0 to %g, not %g", CTSP_MAX_VALUE, cost);
    }
    instance->timing.late_cost = cost + 0.0;
    return CTSP_OK;
}

bool ctsp_instance_has_schedule(const ctsp_instance *instance)
{
    return instance && instance->timing.is_set;
}

bool ctsp_instance_window(const ctsp_instance *instance, int32_t vertex, double *open,
                          double *close)
{
    if (!instance_has_vertex(instance, vertex) || !open || !close) {
        return false;
    }
    *open = instance_stop_time(instance, vertex).open;
    *close = instance_stop_time(instance, vertex).close;
    return true;
}

double ctsp_instance_service(const ctsp_instance *instance, int32_t vertex)
{
    return instance_has_vertex(instance, vertex) ? instance_stop_time(instance, vertex).service
                                                 : 0.0;
}

double ctsp_instance_speed(const ctsp_instance *instance)
{
    return instance ? instance->timing.speed : 1.0;
}

double ctsp_instance_time(const ctsp_instance *instance, int32_t from, int32_t to)
{
    if (!instance_has_vertex(instance, from) || !instance_has_vertex(instance, to)) {
        return NAN;
    }
    return from == to ? 0.0 : ctsp__travel_time(instance, from, to);
}

double ctsp_instance_late_cost(const ctsp_instance *instance)
{
    return instance ? instance->timing.late_cost : INFINITY;
}
