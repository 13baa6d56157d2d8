/* The costs that proofs are about: the caller's own, so that no rounding can spoil them. */
#ifndef CTSP_CUTS_ARCS_H
#define CTSP_CUTS_ARCS_H

#include "problem/problem.h"

/*
 * The cost from one node to another on a tour that runs the way the route is driven. INFINITY if
 * the arc is forbidden, or if a fixed start, end or one-way edge leaves it no room.
 */
double ctsp__arc_cost(const struct problem *problem, int32_t from, int32_t to);

/*
 * Proofs work with lengths: each arc's cost times 2^shift, rounded down. A tour's cost is the sum
 * of its arcs' costs, rounded once to a double. Returns, modulo 2^64, a length that every tour
 * which costs less than `cost` stays below.
 */
uint64_t ctsp__length_cutoff(double cost, int shift);

/* Whether a precedence can be broken at all: the cluster of the root comes first on any tour. */
static inline bool precedence_binds(const struct problem *problem, struct pair pair)
{
    const int32_t *cluster_of = problem->instance->cluster_of;
    int32_t first = problem->vertex_of[pair.first];
    int32_t root = problem->vertex_of[problem->root];
    return pair.first != problem->root && (root < 0 || cluster_of[first] != cluster_of[root]);
}

#endif
