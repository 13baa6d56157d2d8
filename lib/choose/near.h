/* The choices that lie near each other, and first routes that are made from those alone. */
#ifndef CTSP_CHOOSE_NEAR_H
#define CTSP_CHOOSE_NEAR_H

#include "choose/layers.h"
#include "choose/tuning.h"

struct near_choices {
    int32_t count;     /* for each choice */
    int32_t *lists;    /* nearest first */
    double *distances; /* beside them: the least cost between the two choices */
    int32_t *places;   /* scratch, per choice */
};

/* Leaves `lists` NULL if it had to stop. False if memory ran out. O(choices^2). */
bool ctsp__near_choices_find(struct near_choices *near, struct chooser *chooser,
                             struct arena *arena);

static inline const int32_t *near_choices_of(const struct near_choices *near, int32_t choice)
{
    return near->lists + (size_t)choice * (size_t)near->count;
}

/* A route by chance and nearest neighbours, improved by 2-opt and by moving stops. It begins
 * anywhere. */
void ctsp__near_route(const struct near_choices *near, struct chooser *chooser,
                      const struct layers *layers, struct route *route);

#endif
