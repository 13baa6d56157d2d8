/* Shakes a route up: takes some nodes out, at times after an exchange that no descent would make.
 */
#ifndef CTSP_SEQUENCE_RUIN_H
#define CTSP_SEQUENCE_RUIN_H

#include "sequence/engine.h"

/* Takes out a few strings of nodes that lie near each other (Christiaens and Vanden Berghe, 2020).
 */
void ctsp__ruin_strings(struct engine *engine);

/*
 * Makes a random exchange among near nodes, or with `whole_clusters` among near clusters, and takes
 * out the nodes whose precedence it breaks. False if it came to nothing: the route must be undone.
 */
bool ctsp__ruin_splice(struct engine *engine, bool whole_clusters);

/* Takes out each relative that is on the wrong side of a node, and returns whether there was one.
 */
bool ctsp__ruin_evict(struct engine *engine, int32_t node);

#endif
