/* Keeps a huge number that stands for "no road" from using up the digits of the weights. */
#ifndef CTSP_PROBLEM_CEILING_H
#define CTSP_PROBLEM_CEILING_H

#include "base/worker.h"
#include "model/instance.h"

/*
 * Gives the cost at which edges may be cut. Where the costs have a gap so wide that one edge above
 * it is dearer than any tour below it, that is the cost of such a tour; and otherwise the largest.
 * O(n) unless a few rows show a gap, and then O(n^2).
 */
ctsp_status ctsp__find_ceiling(struct worker *worker, const ctsp_instance *instance,
                               double *ceiling);

#endif
