/* Lin-Kernighan search on a working tour: chains of sequential 2-opt and 3-opt moves. */
#ifndef CTSP_SEARCH_CHAIN_H
#define CTSP_SEARCH_CHAIN_H

#include "search/search.h"

/* The nodes that wait to start a chain. */
struct chain_queue {
    int32_t *nodes;
    bool *waiting;
    int32_t size;
    int32_t head;
    int32_t count;
};

/* On failure it leaves arena->failed set. */
void ctsp__chain_queue_init(struct chain_queue *queue, struct arena *arena, int32_t size);

static inline void chain_queue_wake(struct chain_queue *queue, int32_t node)
{
    if (!queue->waiting[node]) {
        int32_t at = queue->head + queue->count++;
        queue->nodes[at < queue->size ? at : at - queue->size] = node;
        queue->waiting[node] = true;
    }
}

/* Improves the tour from the waiting nodes, and from those that a move touches, until none wait. */
void ctsp__chain_descend(ctsp_search *search, struct chain_queue *queue, struct tour *tour);

/* The same from every node, in random order. */
void ctsp__chain_descend_all(ctsp_search *search, struct chain_queue *queue, struct tour *tour);

#endif
