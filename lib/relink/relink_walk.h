/* The walk of path relinking: from one feasible tour to another, its guide. */
#ifndef CTSP_RELINK_RELINK_WALK_H
#define CTSP_RELINK_RELINK_WALK_H

#include "search/search.h"
#include "tour/journal.h"
#include "tour/rules.h"

struct relink_walk {
    const struct problem *problem;
    struct tour tour;
    struct tour guide;
    bool *differs;      /* per node: the first tour lacked the guide's edge out of it */
    int32_t difference; /* the number of such edges */
    int32_t passed;     /* those of them that are behind the frontier */
    int32_t frontier;   /* the tour follows the guide from the walk's origin up to this node */
    int32_t remaining;  /* the guide's edges beyond the frontier */
    int32_t origin;     /* of the next trial for a gain */
    int32_t untried;    /* origins */
    weight change;      /* the tour's weight, less that of the first */
    weight tolerance;   /* a trial for a gain ends at a greater loss; a walk begins with no limit */
    int32_t breaches;
    int64_t work;
    struct journal journal; /* of this trial or step */
    int32_t moves;          /* in the journal */
};

/* A state_create_fn. */
void *ctsp__relink_walk_create(ctsp_search *search);

/* Begins a walk between two orders of the vertices. `origin` is any node; it decides the walk. */
void ctsp__relink_walk_begin(struct relink_walk *walk, const int32_t *from, const int32_t *guide,
                             int32_t origin);

/*
 * Before any step: goes on to a lighter feasible tour by laying a few of the guide's edges. Returns
 * false after one round of the guide, or if the search must stop. To go on, begin from this tour.
 */
bool ctsp__relink_walk_gain(struct relink_walk *walk, ctsp_search *search);

/* Takes every such gain, and returns whether there was one. */
bool ctsp__relink_walk_gain_all(struct relink_walk *walk, ctsp_search *search);

/*
 * Goes on to the next tour, which is feasible and follows more of the guide. Returns false if the
 * tour already is the guide, or if the search must stop, which leaves the tour of no use.
 */
bool ctsp__relink_walk_step(struct relink_walk *walk, ctsp_search *search);

/* Makes the target follow the frontier, in at most one move and two for each level between them. */
void ctsp__relink_fetch(struct relink_walk *walk, int32_t target);

/* Whether a stretch may be reversed, at no cost and with little risk to the rules. */
static inline bool relink_may_turn(const struct problem *problem)
{
    return !problem->asymmetric && !rules_limit_order(problem);
}

#endif
