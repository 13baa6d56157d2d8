/* The Lin-Kernighan callback. The moves are in lk_find.c. */
#include "improve/lk.h"
#include "search/subpaths.h"

#include <ctsp/operators.h>

enum {
    KERNIGHAN_DEEP_NODES = 150,
    KERNIGHAN_ITERATIONS_PER_STEP = 12,
    KERNIGHAN_MOST_STEPS = 4,
    KERNIGHAN_SUBPATH = 20000
};

static ctsp_status kernighan_descend(ctsp_search *search, struct tour *tour, void *context)
{
    (void)context;
    struct arena arena = ctsp__arena(&search->arena.allocator);
    struct lk_queue queue;
    ctsp__lk_queue_init(&queue, &arena, tour->problem);
    ctsp_status status = arena.failed ? search_fail_memory(search) : CTSP_OK;
    if (status == CTSP_OK) {
        /* The first tours are wanted soon; later ones, for larger populations, can be better. */
        int64_t steps = 1 + search->iteration / KERNIGHAN_ITERATIONS_PER_STEP;
        if (!tour->problem->directed && tour->size >= KERNIGHAN_DEEP_NODES) {
            queue.steps = steps < KERNIGHAN_MOST_STEPS ? (int32_t)steps : KERNIGHAN_MOST_STEPS;
        }
        ctsp__lk_descend_all(search, &queue, tour);
    }
    ctsp__arena_clear(&arena);
    return status;
}

ctsp_status ctsp_improve_lin_kernighan(ctsp_search *search, ctsp_solution *tour, void *user)
{
    (void)user;
    CTSP_TRY(ctsp__search_load(search, tour));
    if (tour->size > SUBPATHS_FROM_SIZE) {
        struct subpath_pass pass = {KERNIGHAN_SUBPATH, false, kernighan_descend, NULL};
        return ctsp__improve_subpaths(search, tour, &pass);
    }
    CTSP_TRY(kernighan_descend(search, &search->tour, NULL));
    ctsp__search_store(&search->tour, tour);
    return CTSP_OK;
}
