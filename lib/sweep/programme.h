/* The exact programme for parallel aisles: see warehouse/frontier.h. Linear in aisles and picks. */
#ifndef CTSP_SWEEP_PROGRAMME_H
#define CTSP_SWEEP_PROGRAMME_H

#include "model/instance.h"

/*
 * Routes a closed tour or a path from a start, with or without blocks, and heeds no other rule. The
 * cost is INFINITY if the cross aisles are too many. `order` may be NULL. False if memory ran out.
 */
bool ctsp__programme_run(const ctsp_instance *instance, bool thorough, int32_t *order,
                         double *cost);

#endif
