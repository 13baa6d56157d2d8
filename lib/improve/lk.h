/* Lin-Kernighan search on a working tour: chains of sequential 2-opt and 3-opt moves. */
#ifndef CTSP_IMPROVE_LK_H
#define CTSP_IMPROVE_LK_H

#include "search/search.h"
#include "tour/journal.h"

/* The nodes that wait to start a chain, and the terms of the search. */
struct lk_queue {
    int32_t *nodes;
    bool *waiting;
    int32_t size;
    int32_t head;
    int32_t count;

    int32_t steps;      /* the most in one chain */
    struct pair pinned; /* an edge that no move may take out, or -1 */
    weight gain;        /* summed over the moves */
    bool undoable;      /* the journal keeps every move, and a full one ends the search */
    struct journal journal;
};

enum {
    LK_MAX_STEPS = 6
};

/* On failure it leaves arena->failed set. */
void ctsp__lk_queue_init(struct lk_queue *queue, struct arena *arena,
                         const struct problem *problem);

static inline void lk_queue_wake(struct lk_queue *queue, int32_t node)
{
    if (!queue->waiting[node]) {
        int32_t at = queue->head + queue->count++;
        queue->nodes[at < queue->size ? at : at - queue->size] = node;
        queue->waiting[node] = true;
    }
}

/* Lets no node wait any longer. */
static inline void lk_queue_clear(struct lk_queue *queue)
{
    for (; queue->count > 0; queue->count--) {
        queue->waiting[queue->nodes[(queue->head + queue->count - 1) % queue->size]] = false;
    }
}

/* Improves the tour from the waiting nodes, and from those that a move touches, until none wait. */
void ctsp__lk_descend(ctsp_search *search, struct lk_queue *queue, struct tour *tour);

/* The same from every node, in random order. */
void ctsp__lk_descend_all(ctsp_search *search, struct lk_queue *queue, struct tour *tour);

#endif
