/* Kicks: force an edge into the tour, repair around it, and keep the result if it gains. */
#ifndef CTSP_IMPROVE_KICK_H
#define CTSP_IMPROVE_KICK_H

#include "improve/lk.h"

/* A queue for ctsp__kick(). On failure it leaves arena->failed set. */
void ctsp__kick_init(struct lk_queue *queue, struct arena *arena, const struct problem *problem);

/*
 * Tries one random edge between clusters, of which there must be two or more. Returns the gain;
 * if there is none, the tour is as it was.
 */
weight ctsp__kick(ctsp_search *search, struct lk_queue *queue, struct tour *tour);

#endif
