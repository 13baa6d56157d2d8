/* What a workspace holds, and the rules among the stops of one route. */
#ifndef CTSP_WORKSPACE_WORKSPACE_H
#define CTSP_WORKSPACE_WORKSPACE_H

#include "base/error.h"
#include "sequence/anneal.h"
#include "workspace/tuning.h"

#include <ctsp/workspace.h>

/* One level of the instance's clusters, as the stops that were last surveyed have it. */
struct stop_level {
    int64_t *seen; /* per group: the last survey that met it */
    int32_t groups;
    bool binds; /* it rules out some order */
};

struct ctsp_workspace {
    struct arena arena; /* owns the workspace */
    const ctsp_instance *instance;
    int32_t most_stops;

    int64_t survey;
    int64_t *seen; /* per vertex: the last survey that met it */
    struct stop_level *levels;

    struct route_strategy strategy;
    struct course course;
    struct engine engine;
    struct result best;

    /* Each has room for a route with one more stop and both of its ends. */
    int32_t *order, *group;
    double *prices;
    int32_t *waits; /* that for each level, and one more */
    int32_t *keys;  /* see near.h */
};

/*
 * Checks the arguments that make a route, and counts its groups; with `extra`, unless that is NULL,
 * as one more stop. The calls below are about the stops of the last survey, in any order.
 */
ctsp_status ctsp__workspace_survey(ctsp_workspace *workspace, int32_t count, const int32_t *stops,
                                   const int32_t *extra, ctsp_error *error);

/* How many more borders of groups a route crosses than one with whole clusters does. */
int32_t ctsp__workspace_splits(const ctsp_workspace *workspace, int32_t count,
                               const int32_t *stops);

/* Gives the course these stops. False if their order breaks a precedence, a rank or the end. */
bool ctsp__workspace_take(ctsp_workspace *workspace, int32_t count, const int32_t *stops);

/* Whether a route has its fixed edges, and keeps hard windows. */
bool ctsp__workspace_is_workable(const ctsp_workspace *workspace, int32_t count,
                                 const int32_t *stops);

static inline bool workspace_has(const ctsp_workspace *workspace, int32_t vertex)
{
    return vertex >= 0 && workspace->seen[vertex] == workspace->survey;
}

/* The vertex that must come last, or -1. */
static inline int32_t workspace_end(const ctsp_workspace *workspace)
{
    const ctsp_instance *instance = workspace->instance;
    return instance_is_path(instance) && workspace_has(workspace, instance->end) ? instance->end
                                                                                 : -1;
}

#endif
