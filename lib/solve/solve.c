/* The phases of a solve: a first tour, set-up, iterations, final relinking, and proof. */
#include "construct/fallback.h"
#include "construct/tie.h"
#include "rules/arrange.h"
#include "rules/clashes.h"
#include "rules/reach.h"
#include "sequence/host.h"
#include "sequence/phases.h"
#include "solve/iterate.h"
#include "solve/proof.h"
#include "solve/reduced.h"
#include "solve/run.h"
#include "solve/special.h"
#include "solve/stop_proof.h"

#include <ctsp/operators.h>
#include <ctsp/solve.h>

static ctsp_status solve_take_initial(ctsp_search *search)
{
    struct run *run = search->run;
    ctsp_error *error = &search->error;
    ctsp_status status = ctsp__search_vet(search, run->config->initial);
    if (status != CTSP_OK) {
        return CTSP_FAIL(error, status, "the initial tour cannot be used: %s", error->message);
    }
    ctsp__record(run, run->vetted);
    return CTSP_OK;
}

/*
 * Checks the rules, and makes a tour to fall back on before anything slow begins. That stays
 * marked as edited if edge rules, windows or the caller's rules make it infeasible.
 */
static ctsp_status solve_secure_tour(ctsp_search *search, ctsp_solution *fallback)
{
    const ctsp_instance *instance = search->run->instance;
    const ctsp_config *config = search->run->config;
    CTSP_TRY(ctsp__check_fixed_edges(instance, &search->error));
    if (ctsp__strategy_wants_fallback(instance->size, instance->source == COST_FROM_POINTS,
                                      config->time_limit, config->progress != NULL)) {
        CTSP_TRY(ctsp__fallback_order(search, fallback->order));
    }
    if (!ctsp__order_by_deadlines(instance, fallback->order)) {
        return search_fail_memory(search);
    }
    CTSP_TRY(ctsp__arrange(instance, fallback->order, &search->error));
    ctsp_status status = ctsp__solution_check(instance, fallback, NULL);
    if (status == CTSP_ERROR_INVALID) {
        status = ctsp__tie_fixed_edges(instance, fallback, NULL);
    }
    if (status == CTSP_ERROR_INVALID) {
        CTSP_TRY(ctsp__check_clashes(instance, &search->error));
        return ctsp__check_reach(instance, search_must_stop, search, &search->error);
    }
    return status == CTSP_OK ? CTSP_OK : search_fail_memory(search);
}

static ctsp_status solve_relink_at_end(ctsp_search *search)
{
    ctsp_solution *best = NULL;
    CTSP_TRY(ctsp_solution_copy(search->run->best, &best, &search->error));
    ctsp_status status = ctsp__run_relinkers(search, CTSP_AT_END, best);
    ctsp_solution_free(best);
    return status;
}

/* What stopped the latest phase, if anything did; else what stopped the earlier ones. */
static ctsp_stop_reason solve_reason(const struct run *run, ctsp_stop_reason earlier)
{
    ctsp_stop_reason latest = (ctsp_stop_reason)ctsp__flag_get(&run->interrupt);
    return latest == CTSP_STOP_NONE || (latest == CTSP_STOP_TIME && earlier == CTSP_STOP_TARGET)
               ? earlier
               : latest;
}

static ctsp_status solve_search(ctsp_search *search, ctsp_stop_reason *reason)
{
    struct run *run = search->run;
    double search_share = 1.0 - ctsp__proof_time_share(run, &run->problem->strategy.proofs);
    double relink_share = run->config->relinkers[CTSP_AT_END].count > 0
                              ? search_share * run->problem->strategy.loop.final_relinking
                              : 0.0;
    CTSP_TRY(ctsp__prove_at_start(search));
    CTSP_TRY(ctsp__prove_by_order(search, reason));
    if (*reason != CTSP_STOP_NONE) {
        return CTSP_OK;
    }
    ctsp__begin_phase(run, search_share - relink_share);
    CTSP_TRY(ctsp__iterate(search, reason));
    if (relink_share > 0.0 && run->has_best) {
        ctsp__begin_phase(run, relink_share / (1.0 - search_share + relink_share));
        CTSP_TRY(solve_relink_at_end(search));
        *reason = solve_reason(run, *reason);
    }
    return CTSP_OK;
}

/* Where another pipeline found no tour, the engine that auto would have used looks for one. */
static ctsp_status solve_insist(ctsp_search *search)
{
    struct run *run = search->run;
    if (run->has_best || !run->course || run->config->construct == ctsp_construct_cluster_first) {
        return CTSP_OK;
    }
    search->iteration = run->course->strategy->breeding.fruitless;
    search->random = random_stream(run->config->seed, UINT64_MAX - 1);
    ctsp_status status = ctsp__sequence_construct(search, run->vetted);
    if (status == CTSP_OK) {
        ctsp__record(run, run->vetted);
    }
    return status == CTSP_ERROR_NOT_FOUND ? CTSP_OK : status;
}

static ctsp_status solve_phases(ctsp_search *search, ctsp_solution *fallback)
{
    struct run *run = search->run;
    run->resumes = !run->config->construct;
    if (run->resumes && !run->config->initial && ctsp_elite_size(run->elite) == 0) {
        return CTSP_FAIL(&search->error, CTSP_ERROR_INVALID,
                         "the config has no construction callback, and no tour to start from");
    }
    CTSP_TRY(run->config->initial ? solve_take_initial(search)
                                  : solve_secure_tour(search, fallback));
    ctsp__record_pool(run);
    ctsp_stop_reason reason = CTSP_STOP_NONE;
    CTSP_TRY(ctsp__solve_reduced(search, &reason));
    bool pending = reason == CTSP_STOP_NONE;
    if (pending && !run->problem && !ctsp_search_should_stop(search)) {
        CTSP_TRY(ctsp__run_prepare(search));
    }
    if (pending && run->problem) {
        CTSP_TRY(solve_search(search, &reason));
    }
    reason = solve_reason(run, reason);
    CTSP_TRY(fallback->edited ? solve_insist(search) : CTSP_OK);
    bool interrupted = reason == CTSP_STOP_TIME || reason == CTSP_STOP_CANCELLED;
    if (!fallback->edited && (!run->has_best || interrupted)) {
        ctsp__record(run, fallback);
    }
    if (run->problem && ctsp__flag_get(&run->interrupt) != CTSP_STOP_CANCELLED) {
        if (reason == CTSP_STOP_TARGET) {
            ctsp__flag_set(&run->interrupt, CTSP_STOP_NONE);
        }
        ctsp__begin_phase(run, 1.0);
        CTSP_TRY(ctsp__prove_at_end(search));
    }
    ctsp__record_pool(run);
    if (!run->has_best) {
        return ctsp__fail_not_found(search, fallback);
    }
    run->best->stop_reason = solve_reason(run, reason);
    return ctsp__gather_best(search);
}

static ctsp_status solve_plain(const ctsp_instance *instance, const ctsp_config *config,
                               ctsp_solution **out, ctsp_error *error)
{
    ctsp_search *search = NULL;
    CTSP_TRY(ctsp__run_open(instance, config, &search, error));
    ctsp_solution *fallback = ctsp__solution_new(&instance->arena.allocator, instance->size);
    ctsp_status status = fallback ? solve_phases(search, fallback) : search_fail_memory(search);
    ctsp_solution_free(fallback);
    return ctsp__run_close(search, status, out, error);
}

ctsp_status ctsp_solve(const ctsp_instance *instance, const ctsp_config *config,
                       ctsp_solution **out, ctsp_error *error)
{
    if (!out) {
        return ctsp__fail_null(error, "the place for the solution");
    }
    *out = NULL;
    return instance_is_special(instance)
               ? ctsp__solve_special(instance, config, solve_plain, out, error)
               : solve_plain(instance, config, out, error);
}
