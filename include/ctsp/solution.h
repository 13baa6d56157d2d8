/* A solution: a tour, its cost, and how the solve that found it went. */
#ifndef CTSP_SOLUTION_H
#define CTSP_SOLUTION_H

#include <ctsp/instance.h>

CTSP_BEGIN_DECLS

/** A solution holds no reference to its instance. Release it with ctsp_solution_free(). */
typedef struct ctsp_solution ctsp_solution;

/** Why a solve stopped. */
typedef enum ctsp_stop_reason {
    CTSP_STOP_NONE = 0,       /**< The solution does not come from a solve. */
    CTSP_STOP_ITERATIONS = 1, /**< The iteration limit was reached. */
    CTSP_STOP_TIME = 2,       /**< The time limit was reached. */
    CTSP_STOP_TARGET = 3,     /**< The tour costs no more than the target. */
    CTSP_STOP_STALL = 4,      /**< Too many iterations brought no better tour. */
    CTSP_STOP_CANCELLED = 5,  /**< The progress callback asked for it. */
    CTSP_STOP_CONVERGED = 6,  /**< A callback judged that more search would gain little. */
    CTSP_STOP_OPTIMAL = 7,    /**< The tour is proved optimal. */
    CTSP_STOP_GAP = 8         /**< The tour is within the wanted gap of the lower bound. */
} ctsp_stop_reason;

/**
 * Checks a tour against every rule of an instance, and makes a solution of it. O(n).
 *
 * `order` lists `count` vertices. A closed tour may begin at any of them, and is turned to begin
 * where ctsp_solution_order() says; its direction is kept.
 *
 * Fails with CTSP_ERROR_INVALID, naming the first rule that the tour breaks.
 */
CTSP_API ctsp_status ctsp_solution_create(const ctsp_instance *instance, int32_t count,
                                          const int32_t *order, ctsp_solution **out,
                                          ctsp_error *error);

/** Copies a solution, with its allocator and the facts about its solve. O(n). */
CTSP_API ctsp_status ctsp_solution_copy(const ctsp_solution *solution, ctsp_solution **out,
                                        ctsp_error *error);

/** Releases a solution. Accepts NULL. */
CTSP_API void ctsp_solution_free(ctsp_solution *solution);

/** The number of vertices. */
CTSP_API int32_t ctsp_solution_size(const ctsp_solution *solution);

/**
 * The vertices in visiting order; the solution owns them.
 *
 * A closed tour is listed from its start, or else from the first vertex whose cluster has to wait
 * for no other: without precedence or a fixed order, vertex 0. Where both directions are equally
 * good, a solve takes the one with the smaller second vertex (first, on a path).
 */
CTSP_API const int32_t *ctsp_solution_order(const ctsp_solution *solution);

/**
 * The sum of the caller's own costs along the tour, and of any lateness at the caller's price. It
 * never includes a penalty of the search's.
 */
CTSP_API double ctsp_solution_cost(const ctsp_solution *solution);

/** A cost that no tour can beat; 0 if the solve looked for no bound. */
CTSP_API double ctsp_solution_lower_bound(const ctsp_solution *solution);

/** Whether the solve proved that no tour is cheaper. */
CTSP_API bool ctsp_solution_is_optimal(const ctsp_solution *solution);

/** Why the solve stopped. */
CTSP_API ctsp_stop_reason ctsp_solution_stop_reason(const ctsp_solution *solution);

/** The iterations that the solve ran. */
CTSP_API int64_t ctsp_solution_iterations(const ctsp_solution *solution);

/** The wall-clock time of the solve, its set-up included. */
CTSP_API double ctsp_solution_seconds(const ctsp_solution *solution);

/** A short static name for a stop reason, such as "time_limit"; "unknown" for any other value. */
CTSP_API const char *ctsp_stop_reason_name(ctsp_stop_reason reason);

CTSP_END_DECLS

#endif
