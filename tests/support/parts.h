/* A search on a puzzle, for tests that run the parts of the auto pipeline one by one. */
#ifndef CTSP_TESTS_PARTS_H
#define CTSP_TESTS_PARTS_H

#include "support/puzzle.h"

#include "construct/cluster_first.h"
#include "improve/lk.h"

struct parts {
    struct puzzle *puzzle;
    ctsp_instance *instance;
    ctsp_search *search;
    struct builder *builder;
    struct lk_queue queue;
};

/* Takes over the puzzle, which has fewer than 200 vertices. */
struct parts parts_open(struct puzzle *puzzle);

void parts_close(struct parts *parts);

/* A tour without breaches must satisfy the oracle; any tour must keep its clusters and order. */
void parts_expect_sound(const struct parts *parts, const struct tour *tour);

/* A planted puzzle on which the auto pipeline plans tours from the fourth iteration or sooner. */
struct puzzle *parts_puzzle_to_plan(uint64_t seed, int32_t n, unsigned features);

#endif
