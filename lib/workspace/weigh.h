/* The weights among the stops of a workspace's course, straight from the instance. */
#ifndef CTSP_WORKSPACE_WEIGH_H
#define CTSP_WORKSPACE_WEIGH_H

#include "workspace/workspace.h"

/* Fills the course's tables and its facts about them. Costs above `ceiling` are cut. O(size^2). */
void ctsp__workspace_weigh(ctsp_workspace *workspace, double ceiling);

#endif
