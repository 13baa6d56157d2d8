#include "improve/lk.h"

#include "improve/lk_find.h"

enum {
    CHAIN_DIRECTED_STEPS = 3, /* with a single kind of step, chains must be longer */
    CHAIN_POLL = 64
};

void ctsp__chain_queue_init(struct chain_queue *queue, struct arena *arena,
                            const struct problem *problem)
{
    int32_t size = problem->size;
    queue->nodes = CTSP_NEW_RAW(arena, int32_t, size);
    queue->waiting = CTSP_NEW(arena, bool, size);
    queue->size = size;
    queue->head = 0;
    queue->count = 0;
    queue->steps = problem->directed ? CHAIN_DIRECTED_STEPS : 1;
    queue->pinned = (struct pair){-1, -1};
    queue->gain = 0;
    queue->journal = NULL;
    queue->journal_count = 0;
}

void ctsp__chain_descend(ctsp_search *search, struct chain_queue *queue, struct tour *tour)
{
    bool stopped = tour->size < 3;
    for (uint32_t turn = 1; queue->count > 0; turn++) {
        int32_t t1 = queue->nodes[queue->head];
        queue->head = queue->head + 1 < queue->size ? queue->head + 1 : 0;
        queue->count--;
        queue->waiting[t1] = false;
        stopped = stopped || queue->journal_count + 3 * CHAIN_MAX_STEPS > CHAIN_JOURNAL ||
                  ((turn % CHAIN_POLL == 0 || tour->problem->precedence_count > 0) &&
                   ctsp_search_should_stop(search));
        if (!stopped) {
            ctsp__chain_find(queue, tour, t1);
        }
    }
}

void ctsp__chain_descend_all(ctsp_search *search, struct chain_queue *queue, struct tour *tour)
{
    queue->head = 0;
    for (int32_t node = 0; node < tour->size; node++) {
        chain_queue_wake(queue, node);
    }
    random_shuffle(&search->random, queue->nodes, queue->size);
    ctsp__chain_descend(search, queue, tour);
}
