/*
 * Iterations are built in waves, in parallel, and then taken up one by one in their order. What
 * an iteration builds depends only on the seed, its number, and the alphas' chances, and no wave
 * spans an update of those. So the size of a wave, and with it the thread count, changes nothing.
 */
#include "solve/iterate.h"

#include "relink/elite.h"
#include "search/reactive.h"
#include "solve/defaults.h"
#include "solve/proof.h"

#include <ctsp/operators.h>

struct iteration {
    ctsp_solution *tour;
    int32_t alpha;
    bool feasible;
    bool searched; /* so is one with breaches, where the pipeline bears those */
};

struct wave {
    struct iteration *iterations;
    int32_t capacity;
    int64_t first;
    int64_t limit;     /* of all iterations */
    int64_t fruitless; /* iterations in a row that ended without a feasible tour */
};

static ctsp_status iterate_build(ctsp_search *search, int32_t index, void *context)
{
    const struct wave *wave = context;
    const struct run *run = search->run;
    struct iteration *iteration = &wave->iterations[index];
    search->iteration = wave->first + index;
    search->random = random_stream(run->config->seed, 2 * (uint64_t)search->iteration);
    search->alpha = -1;
    iteration->feasible = iteration->searched = false;
    if (search->iteration == 0 && run->config->initial) {
        ctsp__solution_assign(iteration->tour, run->config->initial);
        CTSP_TRY(ctsp__solution_check(run->instance, iteration->tour, &search->error));
        iteration->feasible = true;
    } else if (run->resumes) {
        ctsp__solution_assign(iteration->tour, run->best);
        iteration->feasible = true;
    } else if (!ctsp_search_should_stop(search)) {
        CTSP_TRY(ctsp__run_construction(search, iteration->tour));
        iteration->feasible = !iteration->tour->edited;
        iteration->searched = iteration->tour->breached && search_bears_breaches(search);
    }
    iteration->searched |= iteration->feasible;
    if (iteration->searched) {
        CTSP_TRY(ctsp_search_improve(search, iteration->tour));
        iteration->feasible |= !iteration->tour->edited;
    }
    iteration->alpha = search->alpha;
    return CTSP_OK;
}

static ctsp_status iterate_take_up(ctsp_search *search, struct wave *wave,
                                   const struct iteration *iteration)
{
    struct run *run = search->run;
    run->iterations++;
    bool fruitful = iteration->feasible || (iteration->searched && run->has_best);
    wave->fruitless = fruitful ? 0 : wave->fruitless + 1;
    if (iteration->feasible) {
        ctsp__reactive_note(run, iteration->alpha, iteration->tour->cost);
        ctsp__elite_admit(run->elite, iteration->tour);
        ctsp__record(run, iteration->tour);
    }
    if (iteration->searched) {
        CTSP_TRY(ctsp__run_relinkers(search, CTSP_EACH_ITERATION, iteration->tour));
    }
    ctsp__record_pool(run);
    if (run->iterations % run->config->alpha_period == 0) {
        ctsp__reactive_update(run);
    }
    return ctsp_search_should_stop(search) ? CTSP_OK : ctsp__prove_on_the_way(search);
}

/* Whether each iteration is a round of the engine in lib/sequence, which uses all threads. */
static bool iterate_is_in_rounds(const struct run *run)
{
    const struct relinker_list *list = &run->config->relinkers[CTSP_EACH_ITERATION];
    bool evolves = run->config->construct == ctsp_construct_cluster_first;
    for (int32_t i = 0; i < list->count; i++) {
        evolves |= list->items[i].run == ctsp_relink_evolve;
    }
    return evolves && run->course;
}

static ctsp_stop_reason iterate_reason(ctsp_search *search, const struct wave *wave)
{
    const struct run *run = search->run;
    const ctsp_config *config = run->config;
    bool timed = config->time_limit < INFINITY;
    if (ctsp_search_should_stop(search)) {
        return (ctsp_stop_reason)ctsp__flag_get(&run->interrupt);
    }
    if (run->iterations >= wave->limit) {
        return CTSP_STOP_ITERATIONS;
    }
    if (config->stall > 0 && run->iterations - run->best_iteration >= config->stall) {
        return CTSP_STOP_STALL;
    }
    const struct strategy *strategy = &run->problem->strategy;
    /* Tours with breaches evolve too, and get as many rounds as any others. */
    bool evolving = search_bears_breaches(search) && wave->fruitless <= strategy->rounds.last;
    if (!timed && !evolving &&
        wave->fruitless > (iterate_is_in_rounds(run) ? strategy->sequence.breeding.fruitless
                                                     : strategy->loop.fruitless)) {
        return CTSP_STOP_STALL;
    }
    if (!config->construct && !config->iterations && !config->stall &&
        run->iterations > run->best_iteration) {
        return CTSP_STOP_CONVERGED;
    }
    return run->converged && run->has_best && !timed ? CTSP_STOP_CONVERGED : CTSP_STOP_NONE;
}

static ctsp_status iterate_waves(ctsp_search *search, struct wave *wave, ctsp_stop_reason *reason)
{
    struct run *run = search->run;
    while ((*reason = iterate_reason(search, wave)) == CTSP_STOP_NONE) {
        wave->first = run->iterations;
        int64_t count = run->config->alpha_period - wave->first % run->config->alpha_period;
        count = count < wave->capacity ? count : wave->capacity;
        count = count < wave->limit - wave->first ? count : wave->limit - wave->first;
        CTSP_TRY(ctsp__parallel(search, (int32_t)count, iterate_build, wave));
        for (int32_t i = 0; i < count; i++) {
            *reason = i > 0 ? iterate_reason(search, wave) : CTSP_STOP_NONE;
            if (*reason == CTSP_STOP_NONE ||
                (*reason == CTSP_STOP_TIME && wave->iterations[i].feasible)) {
                CTSP_TRY(iterate_take_up(search, wave, &wave->iterations[i]));
            }
        }
    }
    return CTSP_OK;
}

ctsp_status ctsp__iterate(ctsp_search *search, ctsp_stop_reason *reason)
{
    struct run *run = search->run;
    const ctsp_config *config = run->config;
    struct wave wave = {NULL, 1, 0, config->iterations, 0};
    if (wave.limit == 0) {
        wave.limit =
            config->time_limit < INFINITY || config->stall ? INT64_MAX : DEFAULT_ITERATIONS;
    }
    const struct strategy *strategy = &run->problem->strategy;
    /* An iteration that resumes the best tour has to wait for the one before it. */
    if (run->thread_count > 1 && strategy->loop.wave > 0 && !run->resumes &&
        !strategy->subpaths.used && !iterate_is_in_rounds(run)) {
        wave.capacity = run->thread_count * strategy->loop.wave;
    }
    wave.iterations = CTSP_NEW(&run->arena, struct iteration, wave.capacity);
    if (!wave.iterations) {
        return search_fail_memory(search);
    }
    ctsp_status status = CTSP_OK;
    for (int32_t i = 0; status == CTSP_OK && i < wave.capacity; i++) {
        wave.iterations[i].tour = ctsp__solution_new(&run->arena.allocator, run->instance->size);
        status = wave.iterations[i].tour ? CTSP_OK : search_fail_memory(search);
    }
    if (status == CTSP_OK) {
        status = iterate_waves(search, &wave, reason);
    }
    for (int32_t i = 0; i < wave.capacity; i++) {
        ctsp_solution_free(wave.iterations[i].tour);
    }
    return status;
}
