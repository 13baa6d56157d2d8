/* Precedence and ranks among the stops of a course. */
#ifndef CTSP_COURSE_RELATIVES_H
#define CTSP_COURSE_RELATIVES_H

#include "course/course.h"

/* Makes room for them in a course of up to `most_stops`. On failure it leaves arena->failed set. */
void ctsp__relatives_init(struct course *course, struct arena *arena, int32_t most_stops);

/*
 * Fills them in for the course's stops. Returns false, and leaves them unusable, if the order of
 * the nodes breaks one. O(stops + their precedences), and for the closure times stops / 64.
 */
bool ctsp__relatives_load(struct course *course);

#endif
