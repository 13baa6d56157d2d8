/* Every number that tunes the search of a workspace. */
#ifndef CTSP_WORKSPACE_TUNING_H
#define CTSP_WORKSPACE_TUNING_H

#include "problem/sequence_strategy.h"

struct route_strategy {
    struct sequence_strategy engine;
    double trials;    /* that make one kick */
    int32_t mending;  /* the most trials for each stop to make a route feasible */
    double hot, cold; /* in spacings: see struct course */
};

/* For `stops` of an instance, which lie in `clusters` that rule out some order. */
struct route_strategy ctsp__route_strategy(const ctsp_instance *instance, int32_t stops,
                                           int32_t clusters, bool kicked);

#endif
