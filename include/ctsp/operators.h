/* The built-in callbacks. They ignore `user`, and keep every rule of the route. */
#ifndef CTSP_OPERATORS_H
#define CTSP_OPERATORS_H

#include <ctsp/search.h>

CTSP_BEGIN_DECLS

/*
 * Pass these to a config, or call them: on a search from ctsp_search_create(), or from your own
 * callbacks, where only one that relinks may call those that do. A construction fails with
 * CTSP_ERROR_NOT_FOUND if rules on edges or on single stops defeat it. A local search that is told
 * to stop returns early, with a feasible tour.
 */

/** Nearest insertion, drawing each vertex from a candidate list that ctsp_search_alpha() sizes. */
CTSP_API ctsp_status ctsp_construct_nearest_insertion(ctsp_search *search, ctsp_solution *tour,
                                                      void *user);

/**
 * Picks a good order of the clusters, with noise; then the edges between them; then a greedy
 * path through each. O(n log n).
 */
CTSP_API ctsp_status ctsp_construct_cluster_first(ctsp_search *search, ctsp_solution *tour,
                                                  void *user);

/** 2-opt: reverses a stretch of the tour, until that gains nothing. */
CTSP_API ctsp_status ctsp_improve_two_opt(ctsp_search *search, ctsp_solution *tour, void *user);

/** 1-Shift: moves one vertex to another place, until that gains nothing. */
CTSP_API ctsp_status ctsp_improve_one_shift(ctsp_search *search, ctsp_solution *tour, void *user);

/**
 * DropCheap: takes out the vertex whose removal saves most, among those that have a cheaper place,
 * and puts it back at the cheapest feasible one, until none is left. It also drops two or three
 * neighbours before it puts each back, and so can gain where 1-Shift cannot.
 */
CTSP_API ctsp_status ctsp_improve_drop_cheap(ctsp_search *search, ctsp_solution *tour, void *user);

/** 2-Swap: exchanges two vertices of one cluster, until that gains nothing. */
CTSP_API ctsp_status ctsp_improve_two_swap(ctsp_search *search, ctsp_solution *tour, void *user);

/**
 * Variable neighbourhood descent: runs the config's neighbourhoods in order, and returns to the
 * first after each gain. See ctsp_config_add_neighbourhood().
 */
CTSP_API ctsp_status ctsp_improve_vnd(ctsp_search *search, ctsp_solution *tour, void *user);

/** Lin-Kernighan search: chains of 2-opt, Or-opt and 3-opt moves among near neighbours. */
CTSP_API ctsp_status ctsp_improve_lin_kernighan(ctsp_search *search, ctsp_solution *tour,
                                                void *user);

/** RC1: relinks every pair of elite tours. */
CTSP_API ctsp_status ctsp_relink_rc1(ctsp_search *search, const ctsp_elite *elite,
                                     const ctsp_solution *tour, void *user);

/** RC2: relinks this iteration's tour with one elite tour. */
CTSP_API ctsp_status ctsp_relink_rc2(ctsp_search *search, const ctsp_elite *elite,
                                     const ctsp_solution *tour, void *user);

/**
 * RC3: relinks every pair of a pool, whenever that has been renewed. So that this keeps happening,
 * it has a pool of its own, as large as `elite`, which restarts from the best tour after each round
 * and collects each `tour`; `elite` only gets offers. Under CTSP_ADMIT_ITERATIONS it is RC1,
 * whenever every member of `elite` has been replaced.
 */
CTSP_API ctsp_status ctsp_relink_rc3(ctsp_search *search, const ctsp_elite *elite,
                                     const ctsp_solution *tour, void *user);

/**
 * Collects the iterations' tours into ever larger populations, and evolves each by edge assembly
 * crossover. It calls ctsp_search_converged() when larger ones stop paying. On a very large
 * instance it may work on stretches of the best tour instead, and later iterations then improve
 * that tour rather than construct one. For CTSP_EACH_ITERATION.
 */
CTSP_API ctsp_status ctsp_relink_evolve(ctsp_search *search, const ctsp_elite *elite,
                                        const ctsp_solution *tour, void *user);

/** Recombines the pool's tours and `tour` by edge assembly crossover, and offers the best. */
CTSP_API ctsp_status ctsp_relink_merge(ctsp_search *search, const ctsp_elite *elite,
                                       const ctsp_solution *tour, void *user);

CTSP_END_DECLS

#endif
