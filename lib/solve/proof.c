#include "solve/proof.h"

#include "bound/dynamic.h"

/* Work is counted in steps of about a nanosecond, so that no decision depends on the clock. */
static const double PROOF_SEARCH_WORK_PER_NODE = 15e3;
static const double PROOF_LAST_RESORT_WORK = 1e8;

ctsp_status ctsp__prove_at_start(ctsp_search *search)
{
    const struct problem *problem = search->problem;
    bool cheap = ctsp__dynamic_work(problem) <= PROOF_SEARCH_WORK_PER_NODE * problem->size;
    return search->run->config->proof >= CTSP_PROOF_QUICK && cheap ? ctsp__dynamic_solve(search)
                                                                   : CTSP_OK;
}

ctsp_status ctsp__prove_on_the_way(ctsp_search *search)
{
    (void)search;
    return CTSP_OK;
}

double ctsp__proof_time_share(const ctsp_config *config)
{
    (void)config;
    return 0;
}

ctsp_status ctsp__prove_at_end(ctsp_search *search)
{
    if (!search->run->has_best && ctsp__dynamic_work(search->problem) <= PROOF_LAST_RESORT_WORK) {
        return ctsp__dynamic_solve(search);
    }
    return CTSP_OK;
}
