/* A rule behind rules.h: some nodes come before others, counted from the root. */
#ifndef CTSP_TOUR_PRECEDENCE_H
#define CTSP_TOUR_PRECEDENCE_H

#include "tour/move.h"

/* Whether the first pair holds when the tour is read forward. There must be one. */
bool ctsp__precedence_runs_forward(const struct tour *tour);

/* Whether all pairs hold, after a move if that is not NULL. */
bool ctsp__precedence_holds(const struct tour *tour, const struct move *move);

#endif
