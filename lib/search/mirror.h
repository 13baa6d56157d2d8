/*
 * A working tour that mirrors the order of a caller's solution, index for index, with any hub last.
 *
 * The caller may write to that order at any time without a word. So a mirror is never trusted: its
 * user compares the indices that it is about to rely on, and reloads it if one differs.
 */
#ifndef CTSP_SEARCH_MIRROR_H
#define CTSP_SEARCH_MIRROR_H

#include "search/search.h"

#include <string.h>

struct mirror {
    struct tour tour;
    int32_t *vertices; /* the order that it shows */
    double late;       /* that order's lateness, where that has a price */
};

/* Checks the arguments, and gives this thread's mirror, reloaded if the solution was edited. */
ctsp_status ctsp__mirror_open(ctsp_search *search, ctsp_solution *solution, struct mirror **out);

/* Checks the solution and takes its order. Fails as ctsp_search_evaluate() does. O(n). */
ctsp_status ctsp__mirror_reload(ctsp_search *search, struct mirror *mirror,
                                ctsp_solution *solution);

/* Follows a change to the indices from `low` to `high`, which left the solution feasible. */
void ctsp__mirror_follow(struct mirror *mirror, const ctsp_solution *solution, int32_t low,
                         int32_t high);

/* Whether it is right from index `low` to `high`. */
static inline bool mirror_shows(const struct mirror *mirror, const ctsp_solution *solution,
                                int32_t low, int32_t high)
{
    return memcmp(mirror->vertices + low, solution->order + low,
                  (size_t)(high - low + 1) * sizeof *mirror->vertices) == 0;
}

/* Taking a huge edge out of a sum would leave none of the other edges' digits. */
static inline void mirror_add_cost(const ctsp_instance *instance, ctsp_solution *solution,
                                   double change)
{
    solution->cost = -change > 0.5 * solution->cost ? ctsp__order_cost(instance, solution->order)
                                                    : solution->cost + change;
}

#endif
