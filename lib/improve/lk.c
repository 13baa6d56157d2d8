#include "improve/lk.h"

#include "improve/lk_find.h"

enum {
    LK_DIRECTED_STEPS = 3, /* with a single kind of step, chains must be longer */
    LK_POLL = 64
};

void ctsp__lk_queue_init(struct lk_queue *queue, struct arena *arena, const struct problem *problem)
{
    int32_t size = problem->size;
    queue->nodes = CTSP_NEW_RAW(arena, int32_t, size);
    queue->waiting = CTSP_NEW(arena, bool, size);
    queue->size = size;
    queue->head = 0;
    queue->count = 0;
    queue->steps = problem->directed ? LK_DIRECTED_STEPS : 1;
    queue->pinned = (struct pair){-1, -1};
    queue->gain = 0;
    queue->journal = NULL;
    queue->journal_count = 0;
}

void ctsp__lk_descend(ctsp_search *search, struct lk_queue *queue, struct tour *tour)
{
    bool stopped = tour->size < 3;
    for (uint32_t turn = 1; queue->count > 0; turn++) {
        int32_t t1 = queue->nodes[queue->head];
        queue->head = queue->head + 1 < queue->size ? queue->head + 1 : 0;
        queue->count--;
        queue->waiting[t1] = false;
        stopped = stopped || queue->journal_count + 3 * LK_MAX_STEPS > LK_JOURNAL ||
                  ((turn % LK_POLL == 0 || tour->problem->precedence_count > 0) &&
                   ctsp_search_should_stop(search));
        if (!stopped) {
            ctsp__lk_find(queue, tour, t1);
        }
    }
}

void ctsp__lk_descend_all(ctsp_search *search, struct lk_queue *queue, struct tour *tour)
{
    queue->head = 0;
    for (int32_t node = 0; node < tour->size; node++) {
        lk_queue_wake(queue, node);
    }
    random_shuffle(&search->random, queue->nodes, queue->size);
    ctsp__lk_descend(search, queue, tour);
}
