/* An exact programme for a course that is small, or that its rules leave little choice. */
#ifndef CTSP_COURSE_PREFIXES_H
#define CTSP_COURSE_PREFIXES_H

#include "base/effort.h"
#include "course/course.h"

struct prefix_query {
    const struct course *course;
    double ceiling;     /* routes that cost more are of no interest */
    const bool *waived; /* per vertex: its window is to be left out; or NULL */
    int32_t *order;     /* gets the vertices of the cheapest route */
};

enum prefix_outcome {
    PREFIXES_GAVE_UP,
    PREFIXES_FOUND_NONE,
    PREFIXES_FOUND
};

/*
 * Works with the instance's own costs and every rule. It gives up when the effort is spent, or at
 * about 250 MB, which it takes from the effort's arena.
 */
enum prefix_outcome ctsp__prefixes_solve(const struct prefix_query *query, struct effort *effort);

#endif
