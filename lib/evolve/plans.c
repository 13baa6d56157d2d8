#include "evolve/plans.h"

#include "clusters/replan.h"
#include "evolve/recombine.h"

enum {
    PLANS_POLISHERS = 2
};

void ctsp__plans_release(struct plans *plans)
{
    ctsp__path_cache_free(plans->cache);
    ctsp__arena_clear(&plans->arena);
}

struct lineup ctsp__plans_lineup(const struct problem *problem, int32_t stock, int32_t most,
                                 bool mixed)
{
    const struct plan_strategy *strategy = &problem->strategy.plans;
    double ratio = strategy->ratio;
    if (ratio == 0.0 || stock < strategy->least_stock || !ctsp__path_cache_suits(problem)) {
        return (struct lineup){stock, stock, 0};
    }
    if (strategy->alone && !mixed) {
        return (struct lineup){stock, 0, (int32_t)fmin(ceil(ratio * stock), most)};
    }
    double built = fmin(stock, floor(most / (1.0 + ratio)));
    double planned = fmin(ceil(ratio * stock), most - built);
    return (struct lineup){stock, (int32_t)built, (int32_t)planned};
}

struct plans_job {
    const struct path_cache *cache;
    struct tour *tours;
    int32_t count;
    int32_t kept; /* the first tours, which get no kicks */
    int64_t kicks;
};

static ctsp_status plans_replan(ctsp_search *search, int32_t index, void *context)
{
    const struct plans_job *job = context;
    int32_t at = job->count - 1 - index; /* the longest tasks first */
    return ctsp__replan(search, job->cache, &job->tours[at], at < job->kept ? 0 : job->kicks);
}

static ctsp_status plans_survey(ctsp_search *search, struct plans *plans, const struct tour *stock,
                                int32_t count)
{
    if (!plans->cache) {
        CTSP_TRY(ctsp__path_cache_create(search, plans->problem, &plans->cache));
    }
    if (!plans->cache) {
        return CTSP_OK;
    }
    for (int32_t i = plans->learnt < count ? plans->learnt : 0;
         i < count && !ctsp_search_should_stop(search); i++) {
        ctsp__path_cache_learn(plans->cache, &stock[i]);
    }
    plans->learnt = count;
    return ctsp__path_cache_update(search, plans->cache,
                                   plans->problem->strategy.plans.variations * count);
}

ctsp_status ctsp__plans_renew(ctsp_search *search, struct plans *plans, const struct tour *stock,
                              struct lineup lineup, struct population *population)
{
    if (lineup.planned == 0) {
        return CTSP_OK;
    }
    CTSP_TRY(plans_survey(search, plans, stock, lineup.stock));
    struct tour *tours =
        ctsp__arena_reserve(&plans->arena, plans->tours, (size_t)lineup.planned, sizeof *tours);
    if (!tours) {
        return search_fail_memory(search);
    }
    plans->tours = tours;
    /* A round with no room for more plans would be the last one over again, so it gets new ones. */
    int32_t kept = lineup.planned > plans->count ? plans->count : 0;
    for (int32_t i = kept; i < lineup.planned && !ctsp_search_should_stop(search); i++) {
        if (i == plans->count) {
            ctsp__tour_init(&tours[i], &plans->arena, plans->problem);
            if (!tours[i].order) {
                return search_fail_memory(search);
            }
            plans->count++;
        }
        ctsp__tour_copy(&tours[i], &stock[lineup.stock - 1 - i % lineup.stock]);
    }
    struct plans_job job = {
        plans->cache, tours, plans->count, kept,
        (int64_t)(plans->problem->strategy.plans.kicks * plans->problem->clusters.count)};
    CTSP_TRY(ctsp__parallel(search, job.count, plans_replan, &job));
    if (population->record && job.count > 0 && ctsp_search_should_stop(search)) {
        ctsp__recombine_offer(search, population, &tours[job.count - 1]); /* the first one made */
    }
    return CTSP_OK;
}

static ctsp_status plans_breed(ctsp_search *search, const struct plans *plans,
                               struct population *population, struct population *tours)
{
    for (int32_t i = 0; i < plans->count && !ctsp_search_should_stop(search); i++) {
        CTSP_TRY(ctsp__population_add(search, population, &plans->tours[i]));
    }
    if (population->count == 0) {
        return CTSP_OK;
    }
    population->record = tours->record;
    ctsp__population_warm(population);
    CTSP_TRY(ctsp__population_evolve(search, population));
    struct tour winner;
    ctsp__tour_init(&winner, &population->arena, plans->problem);
    if (!winner.order) {
        return search_fail_memory(search);
    }
    ctsp__population_write(population, population_best(population), &winner);
    CTSP_TRY(ctsp__replan(search, plans->cache, &winner, 0));
    return ctsp__population_add(search, tours, &winner);
}

ctsp_status ctsp__plans_evolve(ctsp_search *search, const struct plans *plans,
                               struct population *tours)
{
    if (ctsp_search_should_stop(search)) {
        return CTSP_OK;
    }
    struct population *population = NULL;
    ctsp_status status = ctsp__population_of_plans(search, plans->cache, plans->count, &population);
    if (status == CTSP_OK) {
        status = plans_breed(search, plans, population, tours);
    }
    ctsp__population_free(population);
    return status;
}

ctsp_status ctsp__plans_polish(ctsp_search *search, struct plans *plans,
                               struct population *population, weight *best)
{
    if (plans->count == 0 || ctsp_search_should_stop(search)) {
        return CTSP_OK;
    }
    for (int32_t i = 0; i < population->count && !ctsp_search_should_stop(search); i++) {
        ctsp__path_cache_learn(plans->cache, &population->members[i].tour);
    }
    struct tour tours[PLANS_POLISHERS];
    for (int i = 0; i < PLANS_POLISHERS; i++) {
        ctsp__tour_init(&tours[i], &population->arena, plans->problem);
        if (population->arena.failed) {
            return search_fail_memory(search);
        }
        ctsp__tour_copy(&tours[i], &population_best(population)->tour);
    }
    double kicks =
        plans->problem->strategy.plans.polish_kicks * plans->count * plans->problem->clusters.count;
    struct plans_job job = {plans->cache, tours, PLANS_POLISHERS, 0,
                            (int64_t)(kicks / PLANS_POLISHERS)};
    CTSP_TRY(ctsp__parallel(search, job.count, plans_replan, &job));
    for (int i = 0; i < job.count; i++) {
        weight polished = ctsp__tour_weight(&tours[i]);
        if (polished < *best) {
            *best = polished;
            ctsp__recombine_offer(search, population, &tours[i]);
        }
    }
    return CTSP_OK;
}
