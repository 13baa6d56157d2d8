/* Sees whether the rules leave a problem's clusters just one order. */
#ifndef CTSP_PROBLEM_ONLY_ORDER_H
#define CTSP_PROBLEM_ONLY_ORDER_H

#include "problem/problem.h"

/*
 * Writes that order, from the root's cluster, to `sequence`, which has room for two more. False if
 * there are several, or arena->failed is set. No rule may order the nodes inside a cluster.
 */
bool ctsp__only_order(const struct problem *problem, struct arena *arena, int32_t *sequence);

#endif
