/*
 * Each subpath gets a population of new paths, which evolves by itself and is then joined by the
 * path that the tour has. Each iteration makes one pass, with wider subpaths and larger populations
 * than the last, and the next iteration hands its result to the improvers.
 */
#include "evolve/evolve_subpaths.h"

#include "construct/cluster_first.h"
#include "evolve/plans.h"
#include "improve/lk.h"
#include "relink/elite.h"
#include "search/subpaths.h"

/* Leaves a population that has evolved from new paths, or from plans of them. */
static ctsp_status subpaths_breed(ctsp_search *search, int32_t size, struct builder *builder,
                                  struct population *population)
{
    const struct problem *problem = population->problem;
    struct lineup lineup = ctsp__plans_lineup(problem, size / 2, size, false);
    bool planned = lineup.built == 0;
    struct lk_queue queue;
    ctsp__lk_queue_init(&queue, &population->arena, problem);
    struct tour *stock = CTSP_NEW(&population->arena, struct tour, planned ? lineup.stock : 1);
    if (!stock) {
        return search_fail_memory(search);
    }
    for (int32_t i = 0; i < (planned ? lineup.stock : size) && !ctsp_search_should_stop(search);
         i++) {
        struct tour *fresh = stock + (planned ? i : 0);
        if (!fresh->order) {
            ctsp__tour_init(fresh, &population->arena, problem);
        }
        if (population->arena.failed) {
            return search_fail_memory(search);
        }
        CTSP_TRY(ctsp__builder_run(search, builder, fresh));
        ctsp__lk_descend_all(search, &queue, fresh);
        CTSP_TRY(planned ? CTSP_OK : ctsp__population_add(search, population, fresh));
    }
    if (!planned || ctsp_search_should_stop(search)) {
        ctsp__population_heat(population);
        return ctsp__population_evolve(search, population);
    }
    struct plans plans = plans_begin(problem);
    ctsp_status status = ctsp__plans_renew(search, &plans, stock, lineup, population);
    if (status == CTSP_OK) {
        status = ctsp__plans_evolve(search, &plans, population);
    }
    ctsp__plans_release(&plans);
    return status;
}

static ctsp_status subpaths_evolve_with(ctsp_search *search, struct tour *tour, int32_t size,
                                        struct builder *builder, struct population *population)
{
    CTSP_TRY(subpaths_breed(search, size, builder, population));
    CTSP_TRY(ctsp__population_add(search, population, tour));
    CTSP_TRY(ctsp__population_evolve(search, population));
    ctsp__tour_copy(tour, &population_best(population)->tour);
    return CTSP_OK;
}

static ctsp_status subpaths_evolve(ctsp_search *search, struct tour *tour, void *context)
{
    const int32_t *size = context;
    struct builder *builder = NULL;
    struct population *population = NULL;
    CTSP_TRY(ctsp__builder_create(search, tour->problem, &builder));
    ctsp_status status = ctsp__population_create(search, tour->problem, *size + 1, &population);
    if (status == CTSP_OK) {
        status = subpaths_evolve_with(search, tour, *size, builder, population);
    }
    ctsp__population_free(population);
    ctsp__builder_free(builder);
    return status;
}

/* What the passes so far have grown to. */
struct subpaths_history {
    int32_t width;
    int32_t size;
    int64_t work;
};

static void *subpaths_begin(ctsp_search *search)
{
    struct subpaths_history *history = CTSP_NEW(&search->arena, struct subpaths_history, 1);
    const struct subpath_strategy *strategy = &search->problem->strategy.subpaths;
    if (history) {
        *history = (struct subpaths_history){strategy->first_width, strategy->first_population, 0};
    }
    return history;
}

static ctsp_status subpaths_pass(ctsp_search *search, ctsp_solution *tour)
{
    struct subpaths_history *history = ctsp__thread_state(search, subpaths_begin);
    if (!history) {
        return search_fail_memory(search);
    }
    const struct subpath_strategy *strategy = &search->problem->strategy.subpaths;
    struct subpath_pass pass = {history->width, true, subpaths_evolve, &history->size};
    CTSP_TRY(ctsp__search_check_tour(search, tour));
    CTSP_TRY(ctsp__improve_subpaths(search, tour, &pass));
    ctsp__elite_admit(search->run->elite, tour);
    search->run->resumes = search->run->has_best;
    history->work += (int64_t)history->size * tour->size;
    if (history->work >= strategy->work) {
        ctsp_search_converged(search);
    }
    history->size += history->size < strategy->most_population ? history->size / 2 : 0;
    history->width += history->width < strategy->most_width ? history->width / 2 : 0;
    return CTSP_OK;
}

ctsp_status ctsp__evolve_subpaths(ctsp_search *search, const ctsp_solution *tour)
{
    ctsp_solution *copy = NULL;
    CTSP_TRY(ctsp_solution_copy(search->run->has_best ? search->run->best : tour, &copy,
                                &search->error));
    ctsp_status status = subpaths_pass(search, copy);
    ctsp_solution_free(copy);
    return status;
}
