/* Calls the config's callbacks, and judges what each leaves behind. */
#include "search/search.h"

#include <ctsp/operators.h>

#include <inttypes.h>

enum {
    CALLBACKS_MAX_NESTING = 8
};

typedef void (*any_callback)(void);

/* These mark a tour as edited unless it is sound. What any other leaves is always checked. */
static bool callbacks_is_trusted(any_callback callback)
{
    static const any_callback trusted[] = {(any_callback)ctsp_improve_lin_kernighan,
                                           (any_callback)ctsp_construct_cluster_first,
                                           (any_callback)ctsp_improve_one_shift,
                                           (any_callback)ctsp_improve_drop_cheap,
                                           (any_callback)ctsp_improve_two_swap,
                                           (any_callback)ctsp_improve_two_opt,
                                           (any_callback)ctsp_improve_vnd,
                                           (any_callback)ctsp_construct_nearest_insertion,
                                           (any_callback)ctsp_relink_evolve,
                                           (any_callback)ctsp_relink_rc1,
                                           (any_callback)ctsp_relink_rc2,
                                           (any_callback)ctsp_relink_rc3};
    for (size_t i = 0; i < sizeof trusted / sizeof *trusted; i++) {
        if (callback == trusted[i]) {
            return true;
        }
    }
    return false;
}

/* Turns what a callback returned, and the tour that it left if any, into the solve's status. */
static ctsp_status callbacks_judge(ctsp_search *search, ctsp_status status, const char *kind,
                                   int32_t index, ctsp_solution *tour)
{
    ctsp_error *error = &search->error;
    if (status != CTSP_OK) {
        error->message[sizeof error->message - 1] = '\0'; /* the callback may have filled it */
        return CTSP_FAIL(error, status, "%s callback %" PRId32 " failed: %s", kind, index + 1,
                         error->message[0] ? error->message : ctsp_status_name(status));
    }
    status = tour ? ctsp__search_check_tour(search, tour) : CTSP_OK;
    if (status == CTSP_ERROR_INVALID) {
        return CTSP_FAIL(error, CTSP_ERROR_CALLBACK,
                         "%s callback %" PRId32 " left an infeasible tour: %s", kind, index + 1,
                         error->message);
    }
    if (status == CTSP_OK) {
        error->message[0] = '\0';
    }
    return status;
}

ctsp_status ctsp__run_construction(ctsp_search *search, ctsp_solution *tour)
{
    const ctsp_config *config = search->run->config;
    int32_t *order = ctsp_search_edit(search, tour);
    for (int32_t i = 0; i < tour->size; i++) {
        order[i] = i;
    }
    search->wary = !callbacks_is_trusted((any_callback)config->construct);
    ctsp_status status = config->construct(search, tour, config->construct_user);
    ctsp__arena_clear(&search->scratch);
    bool cut_short = status == CTSP_OK && (tour->edited || search->wary) &&
                     ctsp_search_should_stop(search) &&
                     ctsp__search_check_tour(search, tour) != CTSP_OK;
    if (status == CTSP_ERROR_NOT_FOUND || cut_short) {
        search->error.message[0] = '\0';
        tour->edited = true;
        status = CTSP_OK;
    } else {
        status = callbacks_judge(search, status, "construction", 0, tour);
    }
    search->wary = false;
    return status;
}

ctsp_status ctsp__run_improver(ctsp_search *search, const struct improver_list *list, int32_t index,
                               const char *kind, ctsp_solution *tour)
{
    if (search->nesting == CALLBACKS_MAX_NESTING) {
        return CTSP_FAIL(&search->error, CTSP_ERROR_INVALID, "it calls itself without end");
    }
    /* The callback that called this one, if any, keeps its own scratch memory. */
    struct arena outer = search->scratch;
    bool was_wary = search->wary;
    search->scratch = ctsp__arena(&outer.allocator);
    search->wary |= !callbacks_is_trusted((any_callback)list->items[index].run);
    search->nesting++;
    ctsp_status status = list->items[index].run(search, tour, list->items[index].user);
    status = callbacks_judge(search, status, kind, index, tour);
    search->nesting--;
    search->wary = was_wary;
    ctsp__arena_clear(&search->scratch);
    search->scratch = outer;
    return status;
}

ctsp_status ctsp_search_improve(ctsp_search *search, ctsp_solution *tour)
{
    CTSP_TRY(ctsp__search_check_tour(search, tour));
    if (search->improving) {
        return CTSP_FAIL(&search->error, CTSP_ERROR_INVALID,
                         "an improvement callback cannot call ctsp_search_improve()");
    }
    const struct improver_list *list = &search->run->config->improvers;
    ctsp_status status = CTSP_OK;
    search->improving = true;
    for (int32_t i = 0; status == CTSP_OK && i < list->count && !ctsp_search_should_stop(search);
         i++) {
        status = ctsp__run_improver(search, list, i, "improvement", tour);
    }
    search->improving = false;
    return status;
}

ctsp_status ctsp__run_relinkers(ctsp_search *search, ctsp_when when, const ctsp_solution *tour)
{
    struct run *run = search->run;
    const struct relinker_list *list = &run->config->relinkers[when];
    search->iteration = run->iterations - (when == CTSP_EACH_ITERATION);
    search->random = random_stream(run->config->seed, 2 * (uint64_t)search->iteration + 1);
    search->alpha = -1;
    for (int32_t i = 0; i < list->count && !ctsp_search_should_stop(search); i++) {
        run->may_offer = true;
        search->wary = !callbacks_is_trusted((any_callback)list->items[i].run);
        ctsp_status status = list->items[i].run(search, run->elite, tour, list->items[i].user);
        run->may_offer = search->wary = false;
        for (int32_t member = 0; member < run->thread_count; member++) {
            ctsp__arena_clear(&run->searches[member]->scratch);
        }
        CTSP_TRY(callbacks_judge(search, status,
                                 when == CTSP_AT_END ? "final relinking" : "relinking", i, NULL));
    }
    return CTSP_OK;
}
