/* The state of a solve with choices, and the plain solve of one selection of vertices. */
#ifndef CTSP_SOLVE_SELECTION_H
#define CTSP_SOLVE_SELECTION_H

#include "model/solution.h"
#include "model/subset.h"
#include "search/settings.h"

/*
 * Whether a cost is lower than another by more than two ways of adding up can differ. A whole unit
 * always counts, also beside a huge cost for "no road".
 */
static inline bool cost_beats(double cost, double other)
{
    return cost < other * (1 - 1e-13) || cost < other - 0.5;
}

struct selector {
    const ctsp_instance *instance;
    const ctsp_config *config;
    ctsp_error *error;
    double started, next_report;
    double deadline; /* of the current end's share of the time */

    ctsp_solution *best; /* or NULL */
    int64_t iterations;
    ctsp_stop_reason interrupt; /* what stops everything at once */
    ctsp_stop_reason reason;    /* what stopped the last plain solve */
    double bound;               /* on the routes of the ends and selections that were tried */
    bool complete;              /* those were all the selections */
    ctsp_error failure;         /* of the selections that had no tour, the most telling */

    bool *visited;               /* per vertex: the selection */
    int32_t *vertices;           /* scratch, for a route */
    const struct subset *subset; /* while it is being solved */
    ctsp_status reported;        /* what went wrong in a progress callback */
};

/* A chooser's should_stop(). It reports progress too. */
bool ctsp__selector_should_stop(void *selector);

/* Keeps a route if it is feasible and the best yet. Fails only for memory. */
ctsp_status ctsp__selector_record(struct selector *selector, int32_t count,
                                  const int32_t *vertices);

/* How much a plain solve may do. */
struct selection_effort {
    double seconds;
    bool polishes; /* it only follows a search, so it stalls soon and proves nothing dear */
};

/*
 * Solves the `visited` vertices with the caller's pipeline, from the best route if that has the
 * same ones, and records the result. *found, if asked for, is the number of its vertices in
 * `vertices`, or 0 if there is no tour, which is no failure.
 */
ctsp_status ctsp__selection_solve(struct selector *selector, int32_t end,
                                  struct selection_effort effort, int32_t *found);

#endif
