/*
 * Each window gets a population of new paths, which evolves by itself and is then joined by the
 * path that the tour has. Each iteration makes one pass, with wider windows and larger populations
 * than the last, and the next iteration hands its result to the improvers.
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

/* What the passes so far have grown to. */
struct stretch_history {
    int32_t width;
    int32_t size;
    int64_t work;
};

static void *stretch_begin(ctsp_search *search)
{
    struct stretch_history *history = CTSP_NEW(&search->arena, struct stretch_history, 1);
    if (history) {
        *history = (struct stretch_history){STRETCH_FIRST_WIDTH, STRETCH_FIRST_POPULATION, 0};
    }
    return history;
}

static ctsp_status stretch_pass(ctsp_search *search, ctsp_solution *tour)
{
    struct stretch_history *history = ctsp__workspace(search, stretch_begin);
    if (!history) {
        return search_fail_memory(search);
    }
    struct window_pass pass = {history->width, true, stretch_evolve, &history->size};
    CTSP_TRY(ctsp__search_check_tour(search, tour));
    CTSP_TRY(ctsp__improve_windows(search, tour, &pass));
    ctsp__elite_admit(search->run->elite, tour);
    search->run->resumes = search->run->has_best;
    history->work += (int64_t)history->size * tour->size;
    if (history->work >= STRETCH_DEFAULT_WORK) {
        ctsp_search_converged(search);
    }
    history->size += history->size < STRETCH_MOST_POPULATION ? history->size / 2 : 0;
    history->width += history->width < STRETCH_MOST_WIDTH ? history->width / 2 : 0;
    return CTSP_OK;
}

ctsp_status ctsp__evolve_windows(ctsp_search *search, const ctsp_solution *tour)
{
    ctsp_solution *copy = NULL;
    CTSP_TRY(ctsp_solution_copy(search->run->has_best ? search->run->best : tour, &copy,
                                &search->error));
    ctsp_status status = stretch_pass(search, copy);
    ctsp_solution_free(copy);
    return status;
}
