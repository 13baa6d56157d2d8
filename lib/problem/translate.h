/* Translates an instance and its rules into the search's one internal form. */
#ifndef CTSP_PROBLEM_TRANSLATE_H
#define CTSP_PROBLEM_TRANSLATE_H

#include "base/worker.h"
#include "problem/problem.h"

/*
 * The instance's rules must hold no known contradiction. If the worker is told to stop meanwhile,
 * this returns CTSP_OK and a NULL problem. `retune` may be NULL.
 */
ctsp_status ctsp__problem_create(struct worker *worker, const ctsp_instance *instance,
                                 retune_fn retune, struct problem **out);

/* The same without neighbour lists, spacing or a table: it can weigh edges, but not be searched. */
ctsp_status ctsp__problem_outline(struct worker *worker, const ctsp_instance *instance,
                                  struct problem **out);

/* Accepts NULL. */
void ctsp__problem_free(struct problem *problem);

#endif
