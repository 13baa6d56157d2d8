/* Routes over part of one big instance: the inner loop of a routing solver. */
#ifndef CTSP_WORKSPACE_H
#define CTSP_WORKSPACE_H

#include <ctsp/route.h>

CTSP_BEGIN_DECLS

/**
 * The memory to work on one route at a time. It serves one thread at a time, and any number of them
 * may share an instance. It keeps nothing from call to call: the same arguments give the same
 * result. A cost function and the caller's rules are asked on the thread that calls.
 *
 * A route lists different vertices of the instance. Its first stop is its start, whatever the
 * instance's is, and it returns there unless the instance is a path. A path's fixed end comes last
 * if it is on the route.
 *
 * Every other rule holds among the stops given: clusters at each level and their order, precedence,
 * ranks, fixed and forbidden edges, windows, and the caller's rules. A precedence or a fixed edge
 * counts only if both of its sides are on the route. Choices are left to the caller.
 */
typedef struct ctsp_workspace ctsp_workspace;

/**
 * Makes a workspace for routes of up to `max_stops`, with the instance's allocator. No other call
 * on it allocates. The instance must outlive it, and must not change meanwhile.
 *
 * It takes O(n) and about 8 x max_stops^2 bytes, or twice that with windows; a `max_stops` above n
 * counts as n. Fails with CTSP_ERROR_LIMIT above 5,000. Release *out with ctsp_workspace_free().
 */
CTSP_API ctsp_status ctsp_workspace_create(const ctsp_instance *instance, int32_t max_stops,
                                           ctsp_workspace **out, ctsp_error *error);

/** Accepts NULL. */
CTSP_API void ctsp_workspace_free(ctsp_workspace *workspace);

/**
 * Reorders a route in place, never for the worse, and writes its cost, priced lateness included,
 * unless `cost` is NULL. With 0 `kicks` that is one descent. Each kick shakes the route a few times
 * and descends again; as many as there are stops come close to a full solve. O(count^2), and
 * about O(count) for each kick.
 *
 * A route that breaks a rule is mended first, whatever that costs. If no order that keeps every
 * rule is found, it fails with CTSP_ERROR_NOT_FOUND; more kicks may find one. Fails with
 * CTSP_ERROR_LIMIT above `max_stops`. After a failure the stops are as they were, and the cost is
 * INFINITY.
 */
CTSP_API ctsp_status ctsp_workspace_improve(ctsp_workspace *workspace, int32_t count,
                                            int32_t *stops, int32_t kicks, double *cost,
                                            ctsp_error *error);

/**
 * Finds the cheapest place for one more vertex at which the route keeps every rule. `position` is
 * the index that the vertex would have, from 1 to `count`, and the lowest among equals.
 * `extra_cost` is what the route's cost would rise by. Either may be NULL.
 *
 * O(count), and that again for each place that a rule refuses, or where lateness has a price. The
 * caller's rules are asked about places that keep all others, from the cheapest until one passes.
 *
 * Fails with CTSP_ERROR_INFEASIBLE if there is no such place, and with CTSP_ERROR_LIMIT if `count`
 * is above `max_stops`. After a failure the position is -1, and the extra cost INFINITY.
 */
CTSP_API ctsp_status ctsp_workspace_insertion(ctsp_workspace *workspace, int32_t count,
                                              const int32_t *stops, int32_t vertex,
                                              int32_t *position, double *extra_cost,
                                              ctsp_error *error);

CTSP_END_DECLS

#endif
