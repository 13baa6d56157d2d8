/* The Lin-Kernighan callback. The moves are in lk.c. */
#include "improve/lk.h"
#include "search/subpaths.h"
#include "sequence/phases.h"

#include <ctsp/operators.h>

static ctsp_status kernighan_descend(ctsp_search *search, struct tour *tour, void *context)
{
    (void)context;
    struct arena arena = ctsp__arena(&search->arena.allocator);
    struct lk_queue queue;
    ctsp__lk_queue_init(&queue, &arena, tour->problem);
    ctsp_status status = arena.failed ? search_fail_memory(search) : CTSP_OK;
    if (status == CTSP_OK) {
        const struct lk_strategy *lk = &tour->problem->strategy.lk;
        int64_t steps = lk->steps + search->iteration / lk->period;
        queue.steps = steps < lk->most_steps ? (int32_t)steps : lk->most_steps;
        ctsp__lk_descend_all(search, &queue, tour);
    }
    ctsp__arena_clear(&arena);
    return status;
}

ctsp_status ctsp_improve_lin_kernighan(ctsp_search *search, ctsp_solution *tour, void *user)
{
    (void)user;
    CTSP_TRY(ctsp__search_load(search, tour));
    if (search->run->course) {
        return ctsp__sequence_improve(search, tour);
    }
    const struct subpath_strategy *subpaths = &search->problem->strategy.subpaths;
    if (subpaths->used) {
        struct subpath_pass pass = {subpaths->lk_width, false, kernighan_descend, NULL};
        return ctsp__improve_subpaths(search, tour, &pass);
    }
    CTSP_TRY(kernighan_descend(search, &search->tour, NULL));
    ctsp__search_store(&search->tour, tour);
    return CTSP_OK;
}
