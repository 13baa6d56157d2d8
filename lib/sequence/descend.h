/* Local search by exchanges among near nodes. */
#ifndef CTSP_SEQUENCE_DESCEND_H
#define CTSP_SEQUENCE_DESCEND_H

#include "sequence/engine.h"

/* Has the next descent look at the edge after a node. */
static inline void engine_wake(struct engine *engine, int32_t node)
{
    if (!engine->is_awake[node] && node != course_tail(engine->route.course)) {
        engine->is_awake[node] = true;
        engine->awake[engine->awake_count++] = node;
    }
}

/*
 * Makes moves that lower the score until no node is awake. A `thorough` one also tries those that
 * add weight, as long as the route has lateness or excess to lose.
 */
void ctsp__engine_descend(struct engine *engine, bool thorough);

#endif
