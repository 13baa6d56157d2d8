/* Generated instances whose rules are easy to keep, but were once not at scale. */
#ifndef CTSP_TESTS_STREETS_H
#define CTSP_TESTS_STREETS_H

#include <ctsp/route.h>

struct street_plan {
    int32_t side; /* of the grid; even */
    int32_t zone; /* so many stops in a row of the planted tour are a cluster */
    double roads; /* for each stop, from 2 to 8 */
    bool one_way; /* each direction has its own cost, and may be missing */
    double no_road;
};

/* A grid with a planted tour, and other roads to some of each stop's eight neighbours. */
ctsp_instance *street_grid(struct street_plan plan, uint64_t seed);

/*
 * n points in clusters of about `zone`, with up to `pairs` disjoint fixed edges that some tour has:
 * inside the clusters, and from one to the next. `one_way` gives every other one a direction.
 */
ctsp_instance *fixed_pairs(int32_t n, int32_t zone, int32_t pairs, bool one_way, uint64_t seed);

/*
 * `count` clusters of two random points in a fixed order, with whole costs. *optimum is the least
 * cost of a tour, from a programme of its own.
 */
ctsp_instance *ordered_couples(int32_t count, uint64_t seed, double *optimum);

#endif
