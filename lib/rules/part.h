/* A part of an instance: some of its vertices, as an instance of their own. */
#ifndef CTSP_RULES_PART_H
#define CTSP_RULES_PART_H

#include "model/instance.h"

/*
 * Makes a closed tour of `count` vertices, with their costs, their clusters at every level, and
 * the precedences among those and among the vertices; no other rule on single stops. The caller
 * sets its ends and fixed edges. The vertices must be listed cluster by cluster; if the list comes
 * back to a cluster or group that it began in, that stretch counts as another. The whole must
 * outlive the part.
 *
 * `pairs` are the whole's precedences, of which those that a route's start settles are left out.
 * After a failure *out may still need to be freed.
 */
ctsp_status ctsp__instance_part(const ctsp_instance *whole, int32_t count, const int32_t *vertices,
                                const struct pair *pairs, int32_t pair_count, ctsp_instance **out,
                                ctsp_error *error);

#endif
