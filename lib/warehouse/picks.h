/* Building a pick list's instance in steps, for arrays and for files. */
#ifndef CTSP_WAREHOUSE_PICKS_H
#define CTSP_WAREHOUSE_PICKS_H

#include "warehouse/layout.h"

/* The places that a route starts and ends at. */
struct pick_ends {
    struct layout_site start, end;
    int32_t end_place; /* the end's vertex: 1 unless the caller moves it; 0 if it is the start */
};

/* Looks up the names of a start and an end, either of which may be NULL. */
ctsp_status ctsp__picks_find_ends(const ctsp_layout *layout, const char *start, const char *end,
                                  struct pick_ends *ends, ctsp_error *error);

/* An instance that lacks only the sites of its picks. After any failure the caller frees it. */
ctsp_status ctsp__picks_begin(const ctsp_allocator *allocator, const ctsp_layout *layout,
                              int32_t count, const struct pick_ends *ends, ctsp_instance **out,
                              ctsp_error *error);

/* Sets its costs, after which the instance can be finished. */
ctsp_status ctsp__picks_set_costs(ctsp_instance *instance, ctsp_error *error);

/*
 * Sets the start and the end, which may be CTSP_NO_VERTEX, of the finished instance. Fails with
 * CTSP_ERROR_INFEASIBLE if no walk leads from that start to some vertex, and sets *missed to it.
 */
ctsp_status ctsp__picks_set_route(ctsp_instance *instance, int32_t start, int32_t end,
                                  int32_t *missed, ctsp_error *error);

#endif
