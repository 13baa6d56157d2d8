/* Building a pick list's instance in steps, for arrays and for files. */
#ifndef CTSP_PICKING_PICKS_H
#define CTSP_PICKING_PICKS_H

#include "picking/trip.h"

/* A pick that cannot be routed. */
struct missed_pick {
    int32_t vertex;
    const char *cause; /* NULL if the layout has it, but no walk leads there and on */
};

struct pick_builder {
    const ctsp_trip *trip;
    struct arena *scratch;
    ctsp_error *error;

    /* The places to start and end at. The first is vertex 0. */
    const char **place_names;
    struct layout_site *place_sites;
    int32_t place_count;
    int32_t second_place; /* its vertex; the others follow */

    int32_t start;
    int32_t *ends; /* places, and once the instance is begun, vertices; or -1 for a pick */
    const char *const *end_names;
    int32_t end_count;

    ctsp_instance *instance; /* after any failure, the caller frees it */
    int32_t first_pick, pick_count;
    struct missed_pick *missed; /* by rising vertex */
    int32_t missed_count;
};

/* Whether a name is the ID of one of the list's picks. */
typedef bool (*pick_id_fn)(const char *name, const void *list);

/* Finds the trip's places, but for those that name a pick. `is_pick` may be NULL. */
ctsp_status ctsp__picks_find_places(struct pick_builder *builder, pick_id_fn is_pick,
                                    const void *list);

/* Makes an instance that lacks only the sites of its picks, which follow all places or the first.
 */
ctsp_status ctsp__picks_begin(struct pick_builder *builder, int32_t count, bool places_first);

/* Gives a pick its bin's name, which may be NULL, and its site; or if `cause` is set, none. */
ctsp_status ctsp__picks_place(struct pick_builder *builder, int32_t index, const char *bin,
                              const struct layout_site *site, const char *cause);

/* Sets its costs, after which the instance can be finished. */
ctsp_status ctsp__picks_set_costs(struct pick_builder *builder);

/* Sets the start and the ends of the finished instance. `from` is the picker's pick, or -1. */
ctsp_status ctsp__picks_set_route(struct pick_builder *builder, int32_t from);

#endif
