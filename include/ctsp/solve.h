/* Solving an instance. */
#ifndef CTSP_SOLVE_H
#define CTSP_SOLVE_H

#include <ctsp/config.h>

CTSP_BEGIN_DECLS

/**
 * Runs a config's pipeline, and gives the best tour; release it with ctsp_solution_free().
 * A NULL config means CTSP_PRESET_AUTO.
 *
 * A solve that is cancelled or out of time succeeds. It fails with CTSP_ERROR_INFEASIBLE if the
 * rules are proved to allow no tour, and with CTSP_ERROR_NOT_FOUND if rules on edges or on single
 * stops left it without one. A callback that fails ends it with that callback's status, unless it
 * is a construction at a dead end: see ctsp_construct_fn.
 */
CTSP_API ctsp_status ctsp_solve(const ctsp_instance *instance, const ctsp_config *config,
                                ctsp_solution **out, ctsp_error *error);

/**
 * Makes a feasible tour that stays close to a partial or broken one, as when stops are added
 * to a planned route. `order` lists `count` vertices; repeats are dropped. Missing vertices go
 * where they cost least, and a feasible tour is kept as it is. It has no time limit.
 *
 * Fails with CTSP_ERROR_INVALID on a vertex that does not exist, and otherwise as ctsp_solve()
 * does. Release *out with ctsp_solution_free().
 */
CTSP_API ctsp_status ctsp_repair(const ctsp_instance *instance, int32_t count, const int32_t *order,
                                 ctsp_solution **out, ctsp_error *error);

/**
 * Recombines `count` feasible tours, such as those of separate runs, into one that is at least
 * as good as the best. Of the config, which may be NULL, it uses the seed, the threads, the time
 * limit and the progress callback.
 *
 * Fails with CTSP_ERROR_INVALID, naming it, if a tour is infeasible.
 * Release *out with ctsp_solution_free().
 */
CTSP_API ctsp_status ctsp_merge(const ctsp_instance *instance, const ctsp_config *config,
                                int32_t count, const ctsp_solution *const *tours,
                                ctsp_solution **out, ctsp_error *error);

/**
 * Sets up a search outside any solve, so that the caller can run callbacks on tours of their
 * own, as in ctsp_improve_two_opt(search, tour, NULL). The clock of a time limit starts here.
 * The instance and the config, which may be NULL for auto, must outlive the search. Scratch
 * memory lasts until ctsp_search_free().
 *
 * It costs a solve's set-up, so use one search for many tours, from one thread at a time. Fails
 * as ctsp_instance_check_rules() does.
 */
CTSP_API ctsp_status ctsp_search_create(const ctsp_instance *instance, const ctsp_config *config,
                                        ctsp_search **out, ctsp_error *error);

/** Releases a search that ctsp_search_create() made. Accepts NULL. */
CTSP_API void ctsp_search_free(ctsp_search *search);

CTSP_END_DECLS

#endif
