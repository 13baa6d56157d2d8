/* The steps of the engine's search: each changes a whole route into another, or leaves it. */
#ifndef CTSP_SEQUENCE_TRIAL_H
#define CTSP_SEQUENCE_TRIAL_H

#include "sequence/engine.h"

/* Ruins, recreates and descends, and keeps the result unless it is more than `allowed` worse. */
void ctsp__trial(struct engine *engine, double allowed);

/* Grafts a stretch of the guide in, descends, and sets the focus. False if nothing changed. */
bool ctsp__trial_cross(struct engine *engine, const int32_t *guide);

/* Builds a route from nothing, by insertion in a random order, and descends. */
void ctsp__trial_build(struct engine *engine);

/* Descends from every node, and commits. */
void ctsp__trial_descend_all(struct engine *engine, bool thorough);

#endif
