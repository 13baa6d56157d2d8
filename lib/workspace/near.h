/* The neighbours of the nodes of a short course, picked in a few microseconds. */
#ifndef CTSP_WORKSPACE_NEAR_H
#define CTSP_WORKSPACE_NEAR_H

#include "course/course.h"

enum {
    NEAR_MOST_NODES = 64,
    NEAR_KEY_ROOM = 2 * NEAR_MOST_NODES * NEAR_MOST_NODES
};

/*
 * Picks them for a course of any size that has a table. `keys` has NEAR_KEY_ROOM numbers. If
 * `lean`, they need serve only one descent under no rule but the clusters.
 */
void ctsp__near_pick(struct course *course, int32_t *keys, bool lean);

#endif
