/* Builds a problem's neighbour lists. */
#ifndef CTSP_PROBLEM_NEIGHBOURS_H
#define CTSP_PROBLEM_NEIGHBOURS_H

#include "base/worker.h"
#include "problem/problem.h"

/* The lists are incomplete if the worker must stop. */
ctsp_status ctsp__neighbours_build(struct worker *worker, struct problem *problem);

/* Reads the listed weights anew, after the problem's table was changed, and sorts the lists. */
void ctsp__neighbours_refresh(struct problem *problem);

#endif
