#include "relink/breed.h"

#include "relink/elite.h"

#include <ctsp/operators.h>

ctsp_status ctsp__breed_out(ctsp_search *search, struct population *population)
{
    while (!ctsp__population_is_spent(population) && !ctsp_search_should_stop(search)) {
        CTSP_TRY(ctsp__population_breed(search, population));
    }
    return CTSP_OK;
}

static ctsp_status breed_recording(ctsp_search *search, struct population *population,
                                   ctsp_solution *best)
{
    const struct problem *problem = population->problem;
    struct run *run = search->run;
    while (!ctsp__population_is_spent(population) && !ctsp_search_should_stop(search)) {
        CTSP_TRY(ctsp__population_breed(search, population));
        const struct individual *leader = &population->members[population->best];
        double least_cost = (double)(leader->weight - problem->feasible_offset -
                                     (problem->exact ? 0 : problem->size)) /
                            problem->scale;
        if (population->stale == 0 && (!run->has_best || least_cost < run->best->cost)) {
            ctsp__search_store(&leader->tour, best);
            if (!best->breached) {
                ctsp__record(run, best);
            }
        }
    }
    ctsp__search_store(&population->members[population->best].tour, best);
    if (!best->breached) {
        ctsp__elite_admit(run->elite, best);
        ctsp__record(run, best);
    }
    return CTSP_OK;
}

ctsp_status ctsp__breed_and_offer(ctsp_search *search, struct population *population)
{
    ctsp_solution *best = ctsp__solution_new(&search->arena.allocator, search->run->instance->size);
    ctsp_status status =
        best ? breed_recording(search, population, best) : search_fail_memory(search);
    ctsp_solution_free(best);
    return status;
}
