#include "bound/verdict.h"

#include <string.h>

/* The methods know nothing of the rules on single stops, which may tell the directions apart. */
static ctsp_status verdict_record_either_way(ctsp_search *search, ctsp_solution *solution)
{
    for (int turn = 0; turn < 2; turn++) {
        ctsp_status status = ctsp__solution_check(search->problem->instance, solution, NULL);
        if (status == CTSP_ERROR_MEMORY) {
            return search_fail_memory(search);
        }
        if (status == CTSP_OK) {
            ctsp__record(search->run, solution);
        }
        ctsp__order_reverse(solution->order, solution->size);
    }
    return CTSP_OK;
}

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
    ctsp_status status = CTSP_OK;
    if (instance_has_stop_rules(problem->instance)) {
        status = verdict_record_either_way(search, solution);
    } else {
        ctsp__record(search->run, solution);
    }
    ctsp_solution_free(solution);
    return status;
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
