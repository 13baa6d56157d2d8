/* Time on a route: windows, service, travel times, and the schedule of a solution. */
#ifndef CTSP_SCHEDULE_H
#define CTSP_SCHEDULE_H

#include <ctsp/solution.h>

CTSP_BEGIN_DECLS

/*
 * The route is at its first vertex when that opens. At each vertex it waits for the opening if it
 * is early, must begin the service by the close, and leaves when the service is done. A closed tour
 * must be back by the close of its first vertex.
 *
 * Times are from 0 to CTSP_MAX_VALUE, in any one unit. Those read from a table's clock times or
 * dates are seconds from midnight of its first day. These are rules, and are set as those of
 * route.h are.
 */

/** Sets when the service at a vertex may begin. The default is from 0 to INFINITY. */
CTSP_API ctsp_status ctsp_instance_set_window(ctsp_instance *instance, int32_t vertex, double open,
                                              double close, ctsp_error *error);

/** Sets how long the route stays at a vertex. The default is 0. */
CTSP_API ctsp_status ctsp_instance_set_service(ctsp_instance *instance, int32_t vertex, double time,
                                               ctsp_error *error);

/**
 * Makes the time on an edge its cost divided by `speed`, which is from 1 / CTSP_MAX_VALUE to
 * CTSP_MAX_VALUE. The default is 1. A matrix of times overrides it.
 */
CTSP_API ctsp_status ctsp_instance_set_speed(ctsp_instance *instance, double speed,
                                             ctsp_error *error);

/**
 * Makes times[i * n + j] the time from i to j; NULL goes back to the speed. The diagonal is
 * ignored, and so is the time on an edge that is forbidden by then. O(n^2) time and memory.
 *
 * Fails with CTSP_ERROR_LIMIT past CTSP_MAX_MATRIX_VERTICES.
 */
CTSP_API ctsp_status ctsp_instance_set_times(ctsp_instance *instance, const double *times,
                                             ctsp_error *error);

/**
 * Lets the route be late, and adds `cost` to its cost for each unit of time by which a service
 * begins after its close. A delay carries on to later vertices. The default, INFINITY, allows none.
 */
CTSP_API ctsp_status ctsp_instance_set_late_cost(ctsp_instance *instance, double cost,
                                                 ctsp_error *error);

/** Whether a window, a service time, a speed or a matrix of times was set. */
CTSP_API bool ctsp_instance_has_schedule(const ctsp_instance *instance);

/** Gives a vertex's window. Returns false, and writes nothing, if there is no such vertex. */
CTSP_API bool ctsp_instance_window(const ctsp_instance *instance, int32_t vertex, double *open,
                                   double *close);

/** A vertex's service time; 0 if there is no such vertex. */
CTSP_API double ctsp_instance_service(const ctsp_instance *instance, int32_t vertex);

/** The speed; 1 unless it was set. */
CTSP_API double ctsp_instance_speed(const ctsp_instance *instance);

/** The time from one vertex to another: 0 from a vertex to itself, NaN if either does not exist. */
CTSP_API double ctsp_instance_time(const ctsp_instance *instance, int32_t from, int32_t to);

/** The cost of a unit of lateness; INFINITY if windows must be kept. */
CTSP_API double ctsp_instance_late_cost(const ctsp_instance *instance);

/** When the route is at a vertex. This struct will never change. */
typedef struct ctsp_visit {
    double arrival;
    double wait;     /**< From the arrival to the start. */
    double start;    /**< Of the service. */
    double lateness; /**< From the close to the start, or 0. */
} ctsp_visit;

/**
 * Writes a visit for each vertex of a solution, in its order, and then one for the end of the
 * route: the return of a closed tour, or the moment that a path's last service is done. So `visits`
 * needs room for ctsp_solution_size() + 1. O(n).
 *
 * The solution's cost is that of its travel, plus the late cost times the sum of these latenesses.
 */
CTSP_API ctsp_status ctsp_solution_schedule(const ctsp_instance *instance,
                                            const ctsp_solution *solution, ctsp_visit *visits,
                                            ctsp_error *error);

CTSP_END_DECLS

#endif
