/* The cheapest 1-tree over every edge. Among points, k-d trees keep it near O(n log n). */
#ifndef CTSP_BOUND_VERIFY_H
#define CTSP_BOUND_VERIFY_H

#include "bound/onetree.h"

/* The bound from the cheapest 1-tree of all, whose edges become candidates; 0 if cut short. */
double ctsp__onetree_verify(struct onetree *tree);

/* About the work of that: where there are no points, it looks at every edge a few times. */
double ctsp__onetree_verify_work(const struct problem *problem);

#endif
