/* Mends the order of a route that splits a cluster, or breaks a precedence, a rank or its end. */
#ifndef CTSP_WORKSPACE_REGROUP_H
#define CTSP_WORKSPACE_REGROUP_H

#include "workspace/workspace.h"

/*
 * Rearranges the surveyed stops, as little as it can, and returns whether they then keep those
 * rules. It borrows the course's table. O(count^2 x levels), unless many clusters must wait.
 */
bool ctsp__workspace_regroup(ctsp_workspace *workspace, int32_t count, int32_t *stops);

#endif
