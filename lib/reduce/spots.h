/* Finds the stops that are at one spot, or a hair apart, and merges them. */
#ifndef CTSP_REDUCE_SPOTS_H
#define CTSP_REDUCE_SPOTS_H

#include "problem/reduction.h"

/*
 * Parts the vertices into spots, each of one cell. Those of `exact` are the same point, or have the
 * same row and column. Those of `near` are so close that the ways between them add up to a small
 * part of a tour. Either has a count of 0 if it would say nothing.
 */
struct spots {
    struct runs exact, near;
};

/* A large matrix is judged by a few of its entries, so a lifted tour must be checked. */
ctsp_status ctsp__find_spots(struct worker *worker, const struct reduction_strategy *strategy,
                             const ctsp_instance *instance, struct arena *arena,
                             struct spots *spots);

/*
 * Fills in the runs of an empty reduction, if that is worth it: one for each spot, but for the
 * vertices that a rule singles out. False if memory ran out.
 */
bool ctsp__merge_spots(const struct reduction_strategy *strategy, const struct runs *spots,
                       struct reduction *reduction);

/*
 * The most that calling at a merged spot on the way saves on an edge, as a share of its cost. If
 * that is 0, parting a spot's stops never pays, and so a best tour is a lifted one. O(runs^3).
 */
double ctsp__spots_shortcut(const struct reduction *reduction);

#endif
