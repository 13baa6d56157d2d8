#include "solve/run.h"

#include "base/clock.h"
#include "model/choices.h"
#include "problem/translate.h"
#include "relink/elite.h"
#include "search/reactive.h"
#include "sequence/host.h"
#include "solve/defaults.h"

#include <ctsp/operators.h>
#include <ctsp/route.h>
#include <ctsp/solve.h>

static void run_free(struct run *run)
{
    ctsp__team_disband(run->team);
    for (int32_t i = 0; run->searches && i < run->thread_count && run->searches[i]; i++) {
        ctsp_search *search = run->searches[i];
        for (int32_t slot = 0; slot < SEARCH_MOST_STATES; slot++) {
            if (search->states[slot].release) {
                search->states[slot].release(search->states[slot].state);
            }
        }
        ctsp__arena_clear(&search->scratch);
        ctsp__arena_clear(&search->arena);
    }
    if (run->config && run->elite != run->config->elite) {
        ctsp_elite_free(run->elite);
    }
    ctsp_config_free(run->default_config);
    ctsp_solution_free(run->best);
    ctsp_solution_free(run->vetted);
    ctsp_solution_free(run->draft);
    ctsp__problem_free(run->problem);
    ctsp__arena_clear(&run->arena);
}

static bool run_make_searches(struct run *run)
{
    int32_t threads = run->config->threads > 0 ? run->config->threads : ctsp_core_count();
    run->thread_count = threads < CTSP_MAX_THREADS ? threads : CTSP_MAX_THREADS;
    run->team = run->thread_count > 1 ? ctsp__team_new(&run->arena, run->thread_count) : NULL;
    run->searches = CTSP_NEW(&run->arena, ctsp_search *, run->thread_count);
    for (int32_t i = 0; !run->arena.failed && i < run->thread_count; i++) {
        ctsp_search *search = CTSP_NEW(&run->arena, ctsp_search, 1);
        if (search) {
            search->worker = ctsp__search_worker(search);
            search->run = run;
            search->arena = search->scratch = ctsp__arena(&run->arena.allocator);
            search->member = i;
            search->random = random_stream(run->config->seed, UINT64_MAX);
            search->alpha = -1;
            run->searches[i] = search;
        }
    }
    return !run->arena.failed;
}

/* The instance may have been given new rules since the pool's tours entered it. */
static ctsp_status run_check_pool(const struct run *run, ctsp_error *error)
{
    if (ctsp__elite_instance(run->elite) != run->instance) {
        return CTSP_FAIL(error, CTSP_ERROR_INVALID, "the config's pool is for another instance");
    }
    for (int32_t rank = 0; rank < ctsp_elite_size(run->elite); rank++) {
        const ctsp_solution *member = ctsp_elite_member(run->elite, rank);
        ctsp_status status = ctsp__search_vet(run->searches[0], member);
        bool holds = status == CTSP_OK && run->vetted->order[0] == member->order[0] &&
                     fabs(run->vetted->cost - member->cost) <= 1e-12 * member->cost;
        if (status == CTSP_ERROR_MEMORY) {
            return ctsp__fail_memory(error);
        }
        if (!holds) {
            return CTSP_FAIL(error, CTSP_ERROR_INVALID,
                             "the config's pool holds tours from before the rules were changed");
        }
    }
    return CTSP_OK;
}

static bool run_is_automatic(const ctsp_config *config)
{
    const struct relinker_list *relinkers = &config->relinkers[CTSP_EACH_ITERATION];
    return config->construct == ctsp_construct_cluster_first && config->improvers.count == 1 &&
           config->improvers.items[0].run == ctsp_improve_lin_kernighan && relinkers->count == 1 &&
           relinkers->items[0].run == ctsp_relink_evolve &&
           config->relinkers[CTSP_AT_END].count == 0;
}

static ctsp_status run_equip(struct run *run, const ctsp_config *config, ctsp_error *error)
{
    const ctsp_allocator *allocator = &run->arena.allocator;
    if (!config) {
        CTSP_TRY(ctsp_config_create_with(allocator, CTSP_PRESET_AUTO, &run->default_config, error));
        config = run->default_config;
    }
    run->config = config;
    run->automatic = run_is_automatic(config);
    run->elite = config->elite;
    run->best = ctsp__solution_new(allocator, run->instance->size);
    run->vetted = ctsp__solution_new(allocator, run->instance->size);
    if (!run->best || !run->vetted || !run_make_searches(run)) {
        return ctsp__fail_memory(error);
    }
    if (!run->elite) {
        CTSP_TRY(ctsp_elite_create(run->instance, DEFAULT_POOL_CAPACITY, DEFAULT_POOL_DIFFERENCE,
                                   &run->elite, error));
    } else {
        CTSP_TRY(run_check_pool(run, error));
    }
    run->next_report = run->started;
    ctsp__begin_phase(run, 1.0);
    ctsp__reactive_update(run);
    return CTSP_OK;
}

ctsp_status ctsp__run_open(const ctsp_instance *instance, const ctsp_config *config,
                           ctsp_search **out, ctsp_error *error)
{
    double started = ctsp__clock();
    if (!instance) {
        return ctsp__fail_null(error, "the instance");
    }
    struct arena arena = ctsp__arena(&instance->arena.allocator);
    struct run *run = CTSP_NEW(&arena, struct run, 1);
    if (!run) {
        return ctsp__fail_memory(error);
    }
    run->arena = arena;
    run->instance = instance;
    run->started = started;
    ctsp_status status = run_equip(run, config, error);
    if (status != CTSP_OK) {
        run_free(run);
        return status;
    }
    *out = run->searches[0];
    return CTSP_OK;
}

ctsp_status ctsp__run_prepare(ctsp_search *search)
{
    struct run *run = search->run;
    CTSP_TRY(
        ctsp__problem_create(&search->worker, run->instance, run->config->retune, &run->problem));
    for (int32_t i = 0; run->problem && i < run->thread_count; i++) {
        run->searches[i]->problem = run->problem;
        ctsp__tour_init(&run->searches[i]->tour, &run->arena, run->problem);
    }
    if (run->arena.failed) {
        return search_fail_memory(search);
    }
    CTSP_TRY(run->problem ? ctsp__host_prepare(search) : CTSP_OK);
    if (run->problem && run->problem->strategy.sequence.leads && !run->course) {
        ctsp__problem_free(run->problem);
        run->problem = NULL; /* as after any other stop in the set-up */
    }
    return CTSP_OK;
}

ctsp_status ctsp__run_close(ctsp_search *search, ctsp_status status, ctsp_solution **out,
                            ctsp_error *error)
{
    struct run *run = search->run;
    ctsp_solution *best = run->best;
    double started = run->started;
    if (status != CTSP_OK) {
        ctsp__error_set(error, status, "%s", search->error.message);
        run_free(run);
        return status;
    }
    if (run->problem && !instance_has_stop_rules(run->instance)) {
        ctsp__tour_read(&search->tour, best->order);
        ctsp__tour_write(&search->tour, best->order);
    }
    best->iterations = run->iterations;
    run->best = NULL;
    run_free(run);
    best->seconds = ctsp__clock() - started;
    *out = best;
    return CTSP_OK;
}

ctsp_status ctsp_search_create(const ctsp_instance *instance, const ctsp_config *config,
                               ctsp_search **out, ctsp_error *error)
{
    if (!out) {
        return ctsp__fail_null(error, "the place for the search");
    }
    *out = NULL;
    CTSP_TRY(ctsp__refuse_choices(instance, "a search of your own", error));
    ctsp_search *search = NULL;
    CTSP_TRY(ctsp_instance_check_rules(instance, error));
    CTSP_TRY(ctsp__run_open(instance, config, &search, error));
    /* Neither a clock nor a cancel may cut this set-up short. */
    struct run *run = search->run;
    run->deadline = INFINITY;
    run->next_report = INFINITY;
    ctsp_status status = ctsp__run_prepare(search);
    if (status != CTSP_OK) {
        return ctsp__run_close(search, status, NULL, error);
    }
    run->next_report = run->started;
    run->may_offer = true;
    search->wary = true;
    ctsp__begin_phase(run, 1.0);
    *out = search;
    return CTSP_OK;
}

void ctsp_search_free(ctsp_search *search)
{
    if (search) {
        run_free(search->run);
    }
}
