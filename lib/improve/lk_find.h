/* Finds and makes one improving chain of moves. */
#ifndef CTSP_IMPROVE_LK_FIND_H
#define CTSP_IMPROVE_LK_FIND_H

#include "improve/lk.h"

/* If a chain from t1 gains, makes it, notes it in the queue, and wakes the nodes it touched. */
void ctsp__lk_find(struct lk_queue *queue, struct tour *tour, int32_t t1);

#endif
