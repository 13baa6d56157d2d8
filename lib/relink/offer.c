/* How a relinking callback hands in its tours. */
#include "relink/elite.h"
#include "search/search.h"

ctsp_status ctsp_search_offer(ctsp_search *search, const ctsp_solution *tour)
{
    CTSP_TRY(ctsp__search_check(search, tour));
    struct run *run = search->run;
    if (!run->may_offer || run->in_parallel || search->improving) {
        return CTSP_FAIL(&search->error, CTSP_ERROR_INVALID,
                         "only a relinking callback can call ctsp_search_offer()");
    }
    ctsp_solution *checked = NULL;
    CTSP_TRY(
        ctsp_solution_create(run->instance, tour->size, tour->order, &checked, &search->error));
    ctsp__elite_admit(run->elite, checked);
    ctsp__record(run, checked);
    ctsp_solution_free(checked);
    return CTSP_OK;
}
