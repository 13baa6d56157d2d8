/* A reduction: a smaller problem, a way to project a tour onto it, and a way to lift one back. */
#ifndef CTSP_PROBLEM_REDUCTION_H
#define CTSP_PROBLEM_REDUCTION_H

#include "problem/translate.h"

/*
 * Each vertex of the smaller instance is a delegate: a vertex of the whole, whose costs it has.
 *
 * To make one: ctsp__reduction_begin(), set the ends and fixed edges of `instance`, and
 * ctsp__reduction_finish(). Release it also after a failure.
 */
struct reduction {
    const struct problem *whole;
    ctsp_instance *instance;
    struct problem *problem; /* NULL if the worker had to stop */
};

/*
 * Makes `instance`: a closed tour of the delegates, with the whole's clusters and precedences. They
 * are listed as some tour of the whole visits them.
 */
ctsp_status ctsp__reduction_begin(struct worker *worker, const struct problem *whole, int32_t count,
                                  const int32_t *delegates, struct reduction *reduction);

ctsp_status ctsp__reduction_finish(struct worker *worker, struct reduction *reduction);

void ctsp__reduction_release(struct reduction *reduction);

/* Writes what is left of the tour that the delegates were taken from. */
void ctsp__reduction_project(const struct reduction *reduction, int32_t *order);

/* Writes the vertices of the whole that `count` of the smaller instance's stand for. */
void ctsp__reduction_lift(const struct reduction *reduction, const int32_t *order, int32_t count,
                          int32_t *whole_order);

#endif
