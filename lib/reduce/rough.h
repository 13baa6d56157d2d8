/* An order of the vertices in which those at one spot, or nearly, follow each other. */
#ifndef CTSP_REDUCE_ROUGH_H
#define CTSP_REDUCE_ROUGH_H

#include "base/worker.h"
#include "model/instance.h"

/*
 * Writes the vertices cell by cell: points along a Z curve in O(n), and others from nearest to
 * nearest. If the worker must stop, they are only sorted by cell. False if memory ran out.
 */
bool ctsp__rough_order(struct worker *worker, const ctsp_instance *instance, struct arena *arena,
                       int32_t *order);

/*
 * Estimates how many points are much nearer to an earlier one than they would be if they were
 * spread evenly. It is many times quicker than the above. -1 if memory ran out.
 */
int32_t ctsp__count_crowded(const ctsp_instance *instance, struct arena *arena);

#endif
