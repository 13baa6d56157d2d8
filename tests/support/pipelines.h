/* The ready-made pipelines, for tests that hold of each. */
#ifndef CTSP_TESTS_PIPELINES_H
#define CTSP_TESTS_PIPELINES_H

#include "support/puzzle.h"

#include <ctsp/solve.h>

enum pipeline {
    PIPELINE_G1,
    PIPELINE_G2,
    PIPELINE_G3,
    PIPELINE_G4,
    PIPELINE_G5,
    PIPELINE_HEURISTIC, /* auto without its proofs, which settle tiny instances before it starts */
    PIPELINE_AUTO,
    PIPELINE_BOUND,
    PIPELINE_EXACT,
    PIPELINE_COUNT
};

enum {
    PIPELINE_LONG_ROUTE = 40000 /* the most vertices that auto takes whole */
};

/* Makes the config's solves treat any tour as a long one, in subpaths of a few dozen vertices. */
void pipeline_use_subpaths(ctsp_config *config);

/* A pipeline's config, with a limit on iterations unless that is 0. The allocator may be NULL. */
ctsp_config *pipeline_config(int pipeline, int64_t iterations, const ctsp_allocator *allocator);

/* The puzzle's instance, which must be accepted. */
ctsp_instance *instance_of(const struct puzzle *puzzle);

/* n scattered points in clusters of about ten, on a closed tour. The allocator may be NULL. */
ctsp_instance *scattered_instance(int32_t n, const ctsp_allocator *allocator);

/* A solve that must succeed. */
ctsp_solution *solved(const ctsp_instance *instance, const ctsp_config *config);

/* NULL if the solve fails, which it may do only with one of its two refusals, and rightly. */
ctsp_solution *solve_puzzle(const struct puzzle *puzzle, const ctsp_config *config, double optimum,
                            ctsp_error *error);

/* Fails the test unless the oracle accepts the solution's tour, its cost and its first vertex. */
void assert_solves_puzzle(const ctsp_solution *solution, const struct puzzle *puzzle);

void assert_same_tour(const ctsp_solution *a, const ctsp_solution *b);

#endif
