/* The three kinds of callback, and their view of a running solve. */
#ifndef CTSP_SEARCH_H
#define CTSP_SEARCH_H

#include <ctsp/elite.h>

CTSP_BEGIN_DECLS

/**
 * What a callback may know and do. Each thread of a solve has its own.
 *
 * One iteration constructs a tour, improves it, offers it to the elite pool, and relinks.
 * Construction and improvement of different iterations may run at the same time, if the config
 * has more than one thread. Relinking callbacks run one by one on the thread that called
 * ctsp_solve(). A callback that returns anything but CTSP_OK ends the solve with that status,
 * except for a construction's CTSP_ERROR_NOT_FOUND. The getters in route.h give the route's rules,
 * and ctsp_search_evaluate() tests a tour.
 *
 * The search, the tour and the pool that a callback is given last only for that call. A call that
 * takes a search and fails leaves its message in ctsp_search_error().
 */
typedef struct ctsp_search ctsp_search;

/**
 * Builds a tour, by rearranging ctsp_search_edit(search, tour), which a solve hands over in the
 * order 0, 1, 2 ...
 *
 * At a dead end it returns CTSP_ERROR_NOT_FOUND, with the tour in any state. That costs only the
 * iteration, though a solve without a time limit stalls after many in a row. If no iteration gives
 * a tour, the solve falls back on any feasible one that it can find by itself, or else fails with
 * CTSP_ERROR_NOT_FOUND.
 */
typedef ctsp_status (*ctsp_construct_fn)(ctsp_search *search, ctsp_solution *tour, void *user);

/** Improves a feasible tour in place. */
typedef ctsp_status (*ctsp_improve_fn)(ctsp_search *search, ctsp_solution *tour, void *user);

/**
 * Makes new tours from those in the pool, and hands them to ctsp_search_offer(). `tour` is
 * this iteration's, which was already offered; at the end of the solve, the best.
 */
typedef ctsp_status (*ctsp_relink_fn)(ctsp_search *search, const ctsp_elite *elite,
                                      const ctsp_solution *tour, void *user);

/** The instance that is being solved. */
CTSP_API const ctsp_instance *ctsp_search_instance(const ctsp_search *search);

/** The iteration that the callback works for, from 0. */
CTSP_API int64_t ctsp_search_iteration(const ctsp_search *search);

/**
 * A random number from 0 to bound - 1, or 0 if there is none. The sequence depends on the seed and
 * the iteration alone.
 */
CTSP_API int32_t ctsp_search_random(ctsp_search *search, int32_t bound);

/**
 * This iteration's reactive alpha, from 0 (greedy) to 1 (random). Values that led to better
 * tours are drawn more often.
 */
CTSP_API double ctsp_search_alpha(ctsp_search *search);

/**
 * Writes up to `capacity` good next stops after a vertex, and returns how many: the nearest
 * in its own cluster, then the nearest in the clusters around it.
 */
CTSP_API int32_t ctsp_search_neighbours(const ctsp_search *search, int32_t vertex, int32_t capacity,
                                        int32_t *neighbours);

/**
 * Whether the solve is out of time or cancelled. A slow callback should ask often, and then
 * return CTSP_OK with a feasible tour.
 */
CTSP_API bool ctsp_search_should_stop(ctsp_search *search);

/**
 * Zeroed memory that lasts until the callback returns, or NULL if there is none to be had.
 * Each call gives a new block.
 */
CTSP_API void *ctsp_search_scratch(ctsp_search *search, size_t size);

/** Where a callback that fails may leave its message. Never NULL. */
CTSP_API ctsp_error *ctsp_search_error(ctsp_search *search);

/**
 * The tour's vertices, to be rearranged in place, at any time until the callback returns. Its cost
 * is stale until the tour is next evaluated, which happens at the latest when the callback returns
 * or passes it on. An infeasible tour ends the solve with CTSP_ERROR_CALLBACK.
 * Gives NULL for a tour whose size is not that of the instance.
 */
CTSP_API int32_t *ctsp_search_edit(ctsp_search *search, ctsp_solution *tour);

/**
 * Checks a tour and updates its cost. It leaves the vertices where they are, so a move can be tried
 * and undone. O(n). Fails with CTSP_ERROR_INVALID if the tour is infeasible; the callback may then
 * mend it and go on.
 */
CTSP_API ctsp_status ctsp_search_evaluate(ctsp_search *search, ctsp_solution *tour);

/**
 * A change to a tour, by indices into ctsp_solution_order(). The stretch from `first` to `last`,
 * both included, is put just before the vertex that is now at `to`, or at the end if `to` is the
 * tour's size. If `to` is from `first` to `last` + 1, the stretch stays where it is.
 *
 *     a b c d e f   {1, 3, 1, true}    a d c b e f
 *     a b c d e f   {1, 2, 5, false}   a d e b c f
 *
 * The vertex at index 0 of a closed tour stays there: no move may take it, or go before it.
 *
 * The four calls that follow need a feasible tour. They may be mixed freely with
 * ctsp_search_edit() and the built-in callbacks, but the first one after a change by other means,
 * or on another tour, takes O(n). This struct will never change.
 */
typedef struct ctsp_move {
    int32_t first, last;
    int32_t to;
    bool reversed; /**< The stretch is turned round as well. */
} ctsp_move;

/** A vertex's index in the tour, or -1 on failure. O(1). */
CTSP_API int32_t ctsp_search_position(ctsp_search *search, ctsp_solution *tour, int32_t vertex);

/**
 * What a move would add to the cost, priced lateness included. INFINITY if it would break a rule,
 * or add `limit` or more; NAN on failure, such as an index outside the tour.
 *
 * O(1), or O(the stretch) for a reversal under one-way costs. Precedence, ranks, windows and the
 * caller's rules take up to O(n + precedences), but only for a move that could be under the limit.
 * So pass the best change so far. With fractional costs start a little below 0, since rounding may
 * let both a move and its undoing seem to gain.
 */
CTSP_API double ctsp_search_price_move(ctsp_search *search, ctsp_solution *tour, ctsp_move move,
                                       double limit);

/**
 * Makes a move, and adds its price to the tour's cost. It takes as long as pricing it, plus O(the
 * vertices whose index changes). Fails with CTSP_ERROR_INVALID, and changes nothing, if the move
 * would break a rule.
 */
CTSP_API ctsp_status ctsp_search_apply_move(ctsp_search *search, ctsp_solution *tour,
                                            ctsp_move move);

/**
 * Runs Lin-Kernighan search from `count` vertices, such as the ends of a move, and on from those
 * that it touches. The tour gets no dearer, and any index may change. Besides that search it takes
 * O(n), at about the speed of copying the tour.
 */
CTSP_API ctsp_status ctsp_search_improve_around(ctsp_search *search, ctsp_solution *tour,
                                                int32_t count, const int32_t *vertices);

/** Runs the config's improvement callbacks on a tour. Not for those callbacks themselves. */
CTSP_API ctsp_status ctsp_search_improve(ctsp_search *search, ctsp_solution *tour);

/**
 * Offers a tour to the pool, and keeps a copy if it is the best yet. For relinking only. Fails with
 * CTSP_ERROR_INVALID if the tour is infeasible. It costs what ctsp_elite_offer() does, and like
 * that it makes the pointers from ctsp_elite_member() stale. See ctsp_config_set_admission().
 */
CTSP_API ctsp_status ctsp_search_offer(ctsp_search *search, const ctsp_solution *tour);

/**
 * Says that more search would gain little. A solve without a time limit then stops after this
 * iteration, with CTSP_STOP_CONVERGED. For relinking only.
 */
CTSP_API void ctsp_search_converged(ctsp_search *search);

CTSP_END_DECLS

#endif
