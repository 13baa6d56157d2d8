#include "bound/verdict.h"

#include <string.h>

ctsp_status ctsp__record_cycle(ctsp_search *search, const int32_t *nodes)
{
    const struct problem *problem = search->problem;
    ctsp_solution *solution = ctsp__solution_new(&search->arena.allocator, problem->instance->size);
    if (!solution) {
        return search_fail_memory(search);
    }
    memcpy(search->tour.order, nodes, (size_t)problem->size * sizeof *nodes);
    ctsp__tour_adopt(&search->tour);
    ctsp__search_store(&search->tour, solution);
    ctsp__record(search->run, solution);
    ctsp_solution_free(solution);
    return CTSP_OK;
}

void ctsp__record_least_cost(ctsp_search *search, double cost)
{
    ctsp__record_bound(search->run, search->problem->instance->integral ? ceil(cost) : cost, false);
}

ctsp_status ctsp__record_exhausted(ctsp_search *search)
{
    struct run *run = search->run;
    if (!run->has_best) {
        return CTSP_FAIL(&search->error, CTSP_ERROR_INFEASIBLE,
                         "the forbidden and fixed edges allow no tour: a complete search found "
                         "none");
    }
    ctsp__record_bound(run, run->best->cost, true);
    return CTSP_OK;
}
