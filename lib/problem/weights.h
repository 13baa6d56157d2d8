/* Turns the caller's costs into a problem's integer weights. */
#ifndef CTSP_PROBLEM_WEIGHTS_H
#define CTSP_PROBLEM_WEIGHTS_H

#include "base/worker.h"
#include "problem/problem.h"

/* Picks the scale and the penalties. It needs the clusters, but not the numbers of the nodes. */
ctsp_status ctsp__weights_pick_scale(struct worker *worker, struct problem *problem);

bool ctsp__weights_are_planar(const struct problem *problem);

/* Sets up the fastest way to look up a weight, once the fixed edges are known. */
ctsp_status ctsp__weights_prepare(struct worker *worker, struct problem *problem);

#endif
