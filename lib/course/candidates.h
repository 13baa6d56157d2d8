/* The neighbours of each node of a course. */
#ifndef CTSP_COURSE_CANDIDATES_H
#define CTSP_COURSE_CANDIDATES_H

#include "course/course.h"

/* Picks a node's neighbours from all nodes, without those that the rules keep apart. O(size). */
void ctsp__candidates_pick(struct course *course, int32_t node);

/* Takes each node's from the course's problem. `node_of` has room for a number per node. */
void ctsp__candidates_borrow(struct course *course, int32_t *node_of);

/* Sets the course's `spacing` and `per_time` from the neighbours. */
void ctsp__candidates_measure(struct course *course);

#endif
