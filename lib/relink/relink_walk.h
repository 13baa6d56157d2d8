/* The walk of path relinking: from one feasible tour to another, its guide. */
#ifndef CTSP_RELINK_RELINK_WALK_H
#define CTSP_RELINK_RELINK_WALK_H

#include "search/search.h"

struct relink_walk {
    const struct problem *problem;
    struct tour tour;
    struct tour guide;
    bool *differs;      /* per node: the first tour lacked the guide's edge out of it */
    int32_t difference; /* the number of such edges */
    int32_t passed;     /* those of them that are behind the frontier */
    int32_t frontier;   /* the tour follows the guide from the walk's origin up to this node */
    int32_t remaining;  /* the guide's edges beyond the frontier */
    weight change;      /* the tour's weight, less that of the first */
    int32_t breaches;
    int64_t work;
};

/* A workspace_fn. */
void *ctsp__relink_walk_create(ctsp_search *search);

/* Begins a walk between two orders of the vertices. `origin` is any node; it decides the walk. */
void ctsp__relink_walk_begin(struct relink_walk *walk, const int32_t *from, const int32_t *guide,
                             int32_t origin);

/*
 * Goes on to the next tour, which is feasible and follows more of the guide. Returns false if the
 * tour already is the guide, or if the search must stop, which leaves the tour of no use.
 */
bool ctsp__relink_walk_step(struct relink_walk *walk, ctsp_search *search);

#endif
