/* Calls improvement callbacks, and judges what any callback leaves behind. */
#include "search/search.h"

#include <inttypes.h>

enum {
    CALLBACKS_MAX_NESTING = 8
};

ctsp_status ctsp__judge_callback(ctsp_search *search, ctsp_status status, const char *kind,
                                 int32_t index, ctsp_solution *tour)
{
    ctsp_error *error = &search->error;
    if (status != CTSP_OK) {
        error->message[sizeof error->message - 1] = '\0'; /* the callback may have filled it */
        return CTSP_FAIL(error, status, "%s callback %" PRId32 " failed: %s", kind, index + 1,
                         error->message[0] ? error->message : ctsp_status_name(status));
    }
    if (tour && tour->edited) {
        status = ctsp__solution_check(search->run->instance, tour, error);
    }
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

ctsp_status ctsp__run_improver(ctsp_search *search, const struct improver_list *list, int32_t index,
                               const char *kind, ctsp_solution *tour)
{
    if (search->nesting == CALLBACKS_MAX_NESTING) {
        return CTSP_FAIL(&search->error, CTSP_ERROR_INVALID, "it calls itself without end");
    }
    /* The callback that called this one, if any, keeps its own scratch memory. */
    struct arena outer = search->scratch;
    search->scratch = ctsp__arena(&outer.allocator);
    search->nesting++;
    ctsp_status status = list->items[index].run(search, tour, list->items[index].user);
    search->nesting--;
    ctsp__arena_clear(&search->scratch);
    search->scratch = outer;
    return ctsp__judge_callback(search, status, kind, index, tour);
}

ctsp_status ctsp_search_improve(ctsp_search *search, ctsp_solution *tour)
{
    CTSP_TRY(ctsp_search_evaluate(search, tour));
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
