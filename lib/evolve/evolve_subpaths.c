/*
 * Each window gets a population of new paths, which evolves by itself and is then joined by the
 * path that the tour has. Every pass has wider windows and larger populations than the last.
 */
#include "evolve/evolve_subpaths.h"

#include "construct/cluster_first.h"
#include "evolve/population.h"
#include "improve/lk.h"
#include "relink/elite.h"
#include "search/part.h"

enum {
    STRETCH_FIRST_WIDTH = 2000,
    STRETCH_MOST_WIDTH = 10000,
    STRETCH_FIRST_POPULATION = 4,
    STRETCH_MOST_POPULATION = 128,
    STRETCH_DEFAULT_WORK = 6000000 /* vertices x tours, after which it counts as converged */
};

static ctsp_status stretch_evolve_with(ctsp_search *search, struct tour *tour, int32_t size,
                                       struct builder *builder, struct population *population)
{
    struct tour fresh;
    struct chain_queue queue;
    ctsp__tour_init(&fresh, &population->arena, tour->problem);
    ctsp__chain_queue_init(&queue, &population->arena, tour->problem);
    if (population->arena.failed) {
        return search_fail_memory(search);
    }
    while (population->count < size && !ctsp_search_should_stop(search)) {
        CTSP_TRY(ctsp__builder_run(search, builder, &fresh));
        ctsp__chain_descend_all(search, &queue, &fresh);
        CTSP_TRY(ctsp__population_add(search, population, &fresh));
    }
    ctsp__population_heat(population);
    CTSP_TRY(ctsp__population_evolve(search, population));
    CTSP_TRY(ctsp__population_add(search, population, tour));
    CTSP_TRY(ctsp__population_evolve(search, population));
    ctsp__tour_copy(tour, &population_best(population)->tour);
    return CTSP_OK;
}

static ctsp_status stretch_evolve(ctsp_search *search, struct tour *tour, void *context)
{
    const int32_t *size = context;
    struct builder *builder = NULL;
    struct population *population = NULL;
    CTSP_TRY(ctsp__builder_create(search, tour->problem, &builder));
    ctsp_status status = ctsp__population_create(search, tour->problem, *size + 1, &population);
    if (status == CTSP_OK) {
        status = stretch_evolve_with(search, tour, *size, builder, population);
    }
    ctsp__population_free(population);
    ctsp__builder_free(builder);
    return status;
}

static ctsp_status stretch_passes(ctsp_search *search, ctsp_solution *tour)
{
    struct run *run = search->run;
    int32_t size = STRETCH_FIRST_POPULATION;
    struct window_pass pass = {STRETCH_FIRST_WIDTH, true, stretch_evolve, &size};
    CTSP_TRY(ctsp_search_evaluate(search, tour));
    for (int64_t work = 0; !ctsp_search_should_stop(search);) {
        CTSP_TRY(ctsp__improve_windows(search, tour, &pass));
        work += (int64_t)size * tour->size;
        if (work >= STRETCH_DEFAULT_WORK && run->config->time_limit == INFINITY) {
            ctsp_search_converged(search);
            break;
        }
        size += size < STRETCH_MOST_POPULATION ? size / 2 : 0;
        pass.width += pass.width < STRETCH_MOST_WIDTH ? pass.width / 2 : 0;
    }
    ctsp__elite_admit(run->elite, tour);
    return CTSP_OK;
}

ctsp_status ctsp__evolve_windows(ctsp_search *search, const ctsp_solution *tour)
{
    ctsp_solution *copy = NULL;
    CTSP_TRY(ctsp_solution_copy(search->run->has_best ? search->run->best : tour, &copy,
                                &search->error));
    ctsp_status status = stretch_passes(search, copy);
    ctsp_solution_free(copy);
    return status;
}
