/* Makes the smaller instance of a reduction that covers every vertex. */
#ifndef CTSP_REDUCE_DERIVE_H
#define CTSP_REDUCE_DERIVE_H

#include "problem/reduction.h"

/*
 * Given the runs, makes `run_of`, and `instance` with the whole's rules, but for those about
 * single stops. A run must lie in one cell, begin with a path's start and end with its end if it
 * has them, and stand for no vertex of a forbidden edge between points. `instance` stays NULL if
 * the rules then contradict each other, or the worker must stop.
 */
ctsp_status ctsp__reduction_derive(struct worker *worker, const struct reduction_strategy *strategy,
                                   struct reduction *reduction);

/* Vertices may share a run if they share a cell: a cluster, unless the clusters say nothing. */
static inline int32_t reduction_cell(const ctsp_instance *instance, int32_t vertex)
{
    bool idle = instance->levels[0].count == instance->size && instance->level_count == 1 &&
                !instance->ordered && instance->precedence_count == 0;
    return idle ? 0 : instance->cluster_of[vertex];
}

#endif
