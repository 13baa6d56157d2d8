/* The heart of the auto pipeline: rounds of evolution, each on a larger population than the last.
 */
#include "relink/breed.h"

#include <ctsp/operators.h>

struct evolution {
    struct population *population; /* of the round that is being gathered, or NULL */
    int32_t size;                  /* of that population */
    int32_t confirmations;         /* rounds in a row that found nothing better */
    double best_cost;
};

static void *evolve_workspace(ctsp_search *search)
{
    struct evolution *evolution = CTSP_NEW(&search->arena, struct evolution, 1);
    if (evolution) {
        evolution->size = 8;
        evolution->best_cost = INFINITY;
    }
    return evolution;
}

static void evolve_release(void *workspace)
{
    const struct evolution *evolution = workspace;
    ctsp__population_free(evolution->population);
}

static ctsp_status evolve_add(ctsp_search *search, struct population *population,
                              const ctsp_solution *tour)
{
    ctsp__tour_read(&search->tour, tour->order);
    return ctsp__population_add(search, population, &search->tour);
}

ctsp_status ctsp_relink_merge(ctsp_search *search, const ctsp_elite *elite,
                              const ctsp_solution *tour, void *user)
{
    (void)user;
    CTSP_TRY(ctsp__search_check(search, tour));
    struct population *population = NULL;
    int32_t count = ctsp_elite_size(elite);
    CTSP_TRY(ctsp__population_create(search, search->problem, count + 1, &population));
    ctsp_status status = evolve_add(search, population, tour);
    for (int32_t rank = 0; status == CTSP_OK && rank < count; rank++) {
        status = evolve_add(search, population, ctsp_elite_member(elite, rank));
    }
    if (status == CTSP_OK) {
        status = ctsp__breed_and_offer(search, population);
    }
    ctsp__population_free(population);
    return status;
}

ctsp_status ctsp_relink_evolve(ctsp_search *search, const ctsp_elite *elite,
                               const ctsp_solution *tour, void *user)
{
    (void)user;
    CTSP_TRY(ctsp__search_check(search, tour));
    struct run *run = search->run;
    struct evolution *evolution = ctsp__workspace(search, evolve_workspace);
    if (!evolution) {
        return search_fail_memory(search);
    }
    if (!evolution->population) {
        ctsp__workspace_on_release(search, evolution, evolve_release);
        CTSP_TRY(ctsp__population_create(search, search->problem, evolution->size + 16,
                                         &evolution->population));
    }
    CTSP_TRY(evolve_add(search, evolution->population, tour));
    if (evolution->population->count < evolution->size &&
        run->iterations != run->config->iterations) {
        return CTSP_OK;
    }
    CTSP_TRY(ctsp__breed_and_offer(search, evolution->population));
    if (1 && evolution->best_cost < INFINITY) {
        CTSP_TRY(ctsp_relink_merge(search, elite, run->best, NULL));
    }
    ctsp__population_free(evolution->population);
    evolution->population = NULL;
    evolution->confirmations =
        run->best->cost < evolution->best_cost ? 0 : evolution->confirmations + 1;
    evolution->best_cost = run->best->cost;
    evolution->size = (int32_t)fmin(1000, evolution->size * 2);
    if (evolution->confirmations >= 2) {
        ctsp_search_converged(search);
    }
    return CTSP_OK;
}
