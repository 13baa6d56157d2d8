/* Crossover: a stretch of one route is grafted into another. */
#ifndef CTSP_SEQUENCE_GRAFT_H
#define CTSP_SEQUENCE_GRAFT_H

#include "sequence/engine.h"

/*
 * Moves the nodes of a random stretch of `guide`, a list of all nodes, together and into its order,
 * and takes out the relatives that this leaves on their wrong side. False if it came to nothing:
 * the route must then be undone.
 */
bool ctsp__graft(struct engine *engine, const int32_t *guide);

/* Puts the focus on the edges since the last commit that the guide lacks too. */
void ctsp__graft_focus(struct engine *engine, const int32_t *guide);

#endif
