/* How a relinking callback hands in its tours. */
#include "relink/offer.h"

#include "relink/elite.h"

ctsp_status ctsp__relink_check(ctsp_search *search, const ctsp_elite *elite)
{
    if (!search) {
        return CTSP_ERROR_INVALID;
    }
    if (!elite) {
        return ctsp__fail_null(&search->error, "the pool");
    }
    if (ctsp__elite_instance(elite) != search->run->instance) {
        return CTSP_FAIL(&search->error, CTSP_ERROR_INVALID,
                         "the pool was made for another instance");
    }
    if (!search->run->may_offer || search->run->in_parallel || search->improving) {
        return CTSP_FAIL(&search->error, CTSP_ERROR_INVALID,
                         "only a relinking callback can relink, or call ctsp_search_offer()");
    }
    return CTSP_OK;
}

ctsp_status ctsp_search_offer(ctsp_search *search, const ctsp_solution *tour)
{
    CTSP_TRY(ctsp__search_check(search, tour));
    struct run *run = search->run;
    CTSP_TRY(ctsp__relink_check(search, run->elite));
    CTSP_TRY(ctsp__search_vet(search, tour));
    if (run->config->admission == CTSP_ADMIT_ALL) {
        ctsp__elite_admit(run->elite, run->vetted);
    }
    ctsp__record(run, run->vetted);
    return CTSP_OK;
}

ctsp_status ctsp__relink_offer(ctsp_search *search, const ctsp_solution *tour)
{
    const struct run *run = search->run;
    bool wanted =
        !ctsp_search_should_stop(search) || !run->has_best || tour->cost < run->best->cost;
    return wanted ? ctsp_search_offer(search, tour) : CTSP_OK;
}
