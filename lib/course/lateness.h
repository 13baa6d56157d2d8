/* How late a route is, or would be after a move. For courses with times. */
#ifndef CTSP_COURSE_LATENESS_H
#define CTSP_COURSE_LATENESS_H

#include "course/route.h"

/* A route in the making: when it leaves its last node, and its lateness so far. */
struct progress {
    double time, late;
};

/* Goes on to a node that is `hop` away, and serves it. */
static inline struct progress progress_serve(const struct course *course, struct progress progress,
                                             double hop, int32_t node)
{
    const struct stop_time *stop = &course->times[node];
    double start = progress.time + hop;
    start = start > stop->open ? start : stop->open;
    if (start > stop->close) {
        progress.late += start - stop->close;
        start = course->soft ? start : stop->close;
    }
    progress.time = start + stop->service;
    return progress;
}

/* The route up to and with a node. */
struct progress ctsp__lateness_until(struct linked_route *route, int32_t node);

/*
 * The whole lateness of a route that goes on to `node`, `hop` away, and from there as this one
 * does. Once that is above `limit`, any number that is.
 */
double ctsp__lateness_onward(struct linked_route *route, struct progress progress, double hop,
                             int32_t node, double limit);

/* The lateness of the route as it is; 0 if the course has no times. */
double ctsp__lateness_now(struct linked_route *route);

#endif
