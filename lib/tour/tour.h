/* The working tour: a cycle through a problem's nodes, and the moves on it. */
#ifndef CTSP_TOUR_TOUR_H
#define CTSP_TOUR_TOUR_H

#include "base/invariant.h"
#include "model/solution.h"
#include "problem/problem.h"

/*
 * The cycle runs through `order` upward if `step` is 1 and downward if it is -1, so that a
 * reversal can always move the shorter side. order[-1] and order[size] repeat the far ends.
 * Unless the problem is asymmetric, a tour and its reverse are the same solution.
 */
struct tour {
    const struct problem *problem;
    int32_t size;
    int32_t step;
    int32_t *order;
    int32_t *position;
    int32_t *spare; /* under rules on single stops: room for two numbers per node, to judge it */
};

/* On failure it leaves arena->failed set. */
void ctsp__tour_init(struct tour *tour, struct arena *arena, const struct problem *problem);

/* Takes the cycle that the caller wrote to order[0 .. size - 1], upward. */
void ctsp__tour_adopt(struct tour *tour);

void ctsp__tour_copy(struct tour *to, const struct tour *from);

/* From the instance's vertices; see ctsp__tour_write(). */
void ctsp__tour_read(struct tour *tour, const int32_t *vertices);

/* To be called after any change to the first or last entry of `order`. */
static inline void tour_wrap_ends(struct tour *tour)
{
    tour->order[-1] = tour->order[tour->size - 1];
    tour->order[tour->size] = tour->order[0];
}

static inline int32_t tour_next(const struct tour *tour, int32_t node)
{
    return tour->order[tour->position[node] + tour->step];
}

static inline int32_t tour_previous(const struct tour *tour, int32_t node)
{
    return tour->order[tour->position[node] - tour->step];
}

/* The steps forward from one node to another, from 0 to size - 1. */
static inline int32_t tour_steps(const struct tour *tour, int32_t from, int32_t to)
{
    int32_t steps = (tour->position[to] - tour->position[from]) * tour->step;
    return steps < 0 ? steps + tour->size : steps;
}

/* Whether `node` lies on the way forward from `from` to `to`, both included. */
static inline bool tour_between(const struct tour *tour, int32_t from, int32_t node, int32_t to)
{
    return tour_steps(tour, from, node) <= tour_steps(tour, from, to);
}

/*
 * Reverses the stretch that runs forward from `first` to `last`; the rest keeps its direction.
 * Reversing from `last` to `first` then undoes it. O(the shorter side).
 *
 *     a first ... last d   ->   a last ... first d
 */
void ctsp__tour_reverse(struct tour *tour, int32_t first, int32_t last);

/* Exchanges two nodes. O(1). */
void ctsp__tour_swap(struct tour *tour, int32_t a, int32_t b);

/* The nodes at which the tour enters and leaves the cluster of `node`. O(log n). */
struct pair ctsp__tour_gates(const struct tour *tour, int32_t node);

/* The sum of the weights. O(n). */
weight ctsp__tour_weight(const struct tour *tour);

/* For assertions: whether its arrays agree, and every cluster and group is in one piece. O(n). */
bool ctsp__tour_is_sound(const struct tour *tour);

#endif
