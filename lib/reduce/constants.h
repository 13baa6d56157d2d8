/* Takes constants off the rows and columns of a matrix, such as the time spent at each stop. */
#ifndef CTSP_REDUCE_CONSTANTS_H
#define CTSP_REDUCE_CONSTANTS_H

#include "problem/reduction.h"

/*
 * Fills in an empty reduction, if a sample shows that the search would gain by it. Every tour then
 * costs the same amount less, but for rounding; whole numbers stay whole. An ordinary matrix takes
 * O(n) lookups, and any other O(n^2).
 *
 * One whose chains were `contracted` always loses its minima: a vertex's way in and its way out are
 * then unrelated, so remote ones are on no neighbour list.
 */
ctsp_status ctsp__subtract_constants(struct worker *worker,
                                     const struct reduction_strategy *strategy, bool contracted,
                                     struct reduction *reduction);

#endif
