#include "evolve/recombine.h"

#include "relink/elite.h"
#include "relink/offer.h"

#include <ctsp/operators.h>

ctsp_status ctsp__recombine_begin(ctsp_search *search, int32_t count, struct population **out)
{
    CTSP_TRY(ctsp__population_create(search, search->problem, count, out));
    (*out)->record = ctsp__solution_new(&search->arena.allocator, search->run->instance->size);
    return (*out)->record ? CTSP_OK : search_fail_memory(search);
}

ctsp_status ctsp__recombine_add(ctsp_search *search, struct population *population,
                                const ctsp_solution *tour)
{
    ctsp__solution_assign(population->record, tour);
    CTSP_TRY(ctsp__search_load(search, population->record));
    return ctsp__population_add(search, population, &search->tour);
}

void ctsp__recombine_offer(ctsp_search *search, struct population *population,
                           const struct tour *tour)
{
    ctsp__search_store(tour, population->record);
    if (!population->record->breached) {
        ctsp__elite_admit(search->run->elite, population->record);
        ctsp__record(search->run, population->record);
    }
}

ctsp_status ctsp__recombine_finish(ctsp_search *search, struct population *population,
                                   const ctsp_elite *elite)
{
    /* A progress callback may fill or thin the pool whenever it is asked whether to stop. */
    for (int32_t rank = 0; !ctsp_search_should_stop(search) && rank < ctsp_elite_size(elite) &&
                           population->count < population->capacity;
         rank++) {
        CTSP_TRY(ctsp__recombine_add(search, population, ctsp_elite_member(elite, rank)));
    }
    if (population->count == 0) {
        return CTSP_OK;
    }
    CTSP_TRY(ctsp__population_evolve(search, population));
    ctsp__recombine_offer(search, population, &population_best(population)->tour);
    return CTSP_OK;
}

void ctsp__recombine_end(struct population *population)
{
    if (population) {
        ctsp_solution_free(population->record);
        ctsp__population_free(population);
    }
}

ctsp_status ctsp_relink_merge(ctsp_search *search, const ctsp_elite *elite,
                              const ctsp_solution *tour, void *user)
{
    (void)user;
    CTSP_TRY(ctsp__relink_check(search, elite));
    CTSP_TRY(ctsp__search_check(search, tour));
    struct population *population = NULL;
    ctsp_status status = ctsp__recombine_begin(search, ctsp_elite_size(elite) + 1, &population);
    if (status == CTSP_OK) {
        status = ctsp__recombine_add(search, population, tour);
    }
    if (status == CTSP_OK) {
        status = ctsp__recombine_finish(search, population, elite);
    }
    ctsp__recombine_end(population);
    return status;
}
