/* Smaller problems cut from a large one. */
#ifndef CTSP_SEARCH_SUBPATHS_H
#define CTSP_SEARCH_SUBPATHS_H

#include "search/search.h"

/*
 * Makes an instance of some of a problem's vertices, as ctsp__instance_part() does, with the
 * problem's precedences. After a failure *out may still need to be freed.
 */
ctsp_status ctsp__problem_part(ctsp_search *search, const struct problem *problem, int32_t count,
                               const int32_t *vertices, ctsp_instance **out);

/* A move takes time in proportion to the tour, so a longer tour is improved in subpaths. */
enum {
    SUBPATHS_FROM_SIZE = 40000
};

/* Improves a tour of a subpath's own problem. It may run on any of the solve's threads. */
typedef ctsp_status (*subpath_fn)(ctsp_search *search, struct tour *tour, void *context);

struct subpath_pass {
    int32_t width;
    bool records; /* the tour as it gets better, which only a relinking callback may do */
    subpath_fn improve;
    void *context;
};

/*
 * Cuts a feasible tour of the search's problem into stretches of about `width` vertices, at a
 * random offset, and has each improved as a path between its two ends, in parallel.
 */
ctsp_status ctsp__improve_subpaths(ctsp_search *search, ctsp_solution *tour,
                                   const struct subpath_pass *pass);

#endif
