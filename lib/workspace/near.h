/* The neighbours of the nodes of a short course, in a microsecond or two. */
#ifndef CTSP_WORKSPACE_NEAR_H
#define CTSP_WORKSPACE_NEAR_H

#include "course/course.h"

enum {
    NEAR_MOST_NODES = 64,
    NEAR_KEY_ROOM = 2 * NEAR_MOST_NODES * NEAR_MOST_NODES
};

/*
 * Picks them for a course of any size that has a table. `keys` has NEAR_KEY_ROOM numbers. Without
 * `both_sides`, those before each node may be left out.
 */
void ctsp__near_pick(struct course *course, int32_t *keys, bool both_sides);

#endif
