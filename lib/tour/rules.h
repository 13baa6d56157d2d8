/*
 * The one place that knows which rules a working tour must keep. Operators ask here, and know none.
 *
 * Clusters and edge rules are in the weights: a move that gains keeps clusters whole, and a tour
 * with a forbidden edge, or without a fixed one, is heavy but may be searched on. The other rules
 * are about order, and no operator may leave a tour that breaks one.
 */
#ifndef CTSP_TOUR_RULES_H
#define CTSP_TOUR_RULES_H

#include "tour/move.h"

/* Whether there is any rule about order. If not, no move needs to be judged. */
static inline bool rules_limit_order(const struct problem *problem)
{
    return problem->rules.oriented;
}

/* Whether some such rule may be broken by changes inside a cluster. */
static inline bool rules_reach_inside(const struct problem *problem)
{
    return problem->rules.order_inside;
}

/* Whether moves that keep directions, and cut so many edges between clusters, need judging. */
static inline bool rules_may_object(const struct problem *problem, int32_t crossings)
{
    return rules_reach_inside(problem) || (rules_limit_order(problem) && crossings > 1);
}

/*
 * Whether the tour that a move would give keeps the rules about order: forward, or, unless the
 * costs are asymmetric, in either direction. The present tour need not. Lateness that has a
 * price may not grow. O(precedences), and with ranks, windows or the caller's rules O(n) more.
 */
bool ctsp__move_allowed(const struct tour *tour, const struct move *move);

/* The same for the tour as it is. */
bool ctsp__tour_allowed(const struct tour *tour);

/* What no move may add to: the lateness of a tour, if that has a price, and else 0. */
double ctsp__tour_priced_lateness(const struct tour *tour);

/* The forbidden edges that the tour uses, plus the fixed ones that it lacks. O(n). */
int32_t ctsp__tour_breaches(const struct tour *tour);

/* Whether a tour with whole clusters keeps every rule, and so may leave the search. O(n). */
bool ctsp__tour_accept(const struct tour *tour);

/* To the instance's vertices: from the root, in the direction that the rules ask for, if any. */
void ctsp__tour_write(const struct tour *tour, int32_t *vertices);

#endif
