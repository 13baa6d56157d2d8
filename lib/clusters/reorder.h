/* Changes the order of the clusters in a cluster tour. */
#ifndef CTSP_CLUSTERS_REORDER_H
#define CTSP_CLUSTERS_REORDER_H

#include "clusters/choose_gates.h"

/*
 * Makes exchanges around the ports that were last chosen, while that gains. If they are to be
 * `undoable`, a full journal ends the search.
 */
void ctsp__reorder(struct planner *planner, struct random *random, bool undoable);

#endif
