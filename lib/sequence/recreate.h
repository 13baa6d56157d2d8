/* Puts the nodes that are out back into the route, each where it costs least. */
#ifndef CTSP_SEQUENCE_RECREATE_H
#define CTSP_SEQUENCE_RECREATE_H

#include "sequence/engine.h"

/* Takes a node out, unless it is out already or an end of the route. */
static inline void engine_take_out(struct engine *engine, int32_t node)
{
    struct linked_route *route = &engine->route;
    if (route_has(route, node) && node != COURSE_HEAD && route_next(route, node) >= 0) {
        ctsp__route_remove(route, node);
        engine->out[engine->out_count++] = node;
    }
}

/*
 * Inserts them in the order of `out`, and empties that. Besides the gaps next to its neighbours, a
 * node tries `reach` on each side of where it was. Returns false if one had no place that keeps
 * precedence, or the engine must stop: the route must then be undone. Clusters may end up split.
 */
bool ctsp__recreate(struct engine *engine, int32_t reach);

#endif
