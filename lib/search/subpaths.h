/* A reduction for very long tours: each stretch, as a path between its two ends. */
#ifndef CTSP_SEARCH_SUBPATHS_H
#define CTSP_SEARCH_SUBPATHS_H

#include "search/search.h"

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
