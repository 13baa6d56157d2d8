/*
 * The reduced instance gets a solve of its own, which may reduce it further. Each tour that it
 * reports is lifted, checked against the caller's instance, and only then recorded.
 */
#include "solve/reduced.h"

#include "base/clock.h"
#include "reduce/chains.h"
#include "reduce/constants.h"
#include "reduce/derive.h"
#include "reduce/gather.h"
#include "reduce/relax.h"
#include "reduce/spots.h"
#include "relink/elite.h"
#include "solve/proof.h"
#include "solve/run.h"

#include <ctsp/solve.h>

/* Costs that differ by less than this share are taken to differ by rounding. */
#define REDUCED_ROUNDING 1e-13
/* A solve hears of a cancel only so often, with room to spare. */
#define REDUCED_CANCEL_SECONDS 0.2

enum reduced_kind {
    REDUCED_RULES,
    REDUCED_CHAINS,
    REDUCED_CONSTANTS,
    REDUCED_SPOTS,
    REDUCED_HAIRS,
    REDUCED_KINDS
};

/* What lasts until the end of the solve. */
struct reduced_findings {
    struct strategy strategy;
    struct spots spots;
    bool lifted; /* some tour may have come from a reduction */
};

struct reduced {
    ctsp_search *search;
    const struct reduction_strategy *strategy;
    enum reduced_kind kind;
    struct reduction reduction;
    ctsp_solution *lifted; /* marked as edited unless it is feasible */
    double cost;           /* of what it was lifted from */
    double patience;       /* on the clock: when to give up, if no tour has come */
    ctsp_status status;
};

static void *reduced_create_findings(ctsp_search *search)
{
    const ctsp_instance *instance = search->run->instance;
    struct reduced_findings *findings = CTSP_NEW(&search->arena, struct reduced_findings, 1);
    struct measures measures = {.vertices = instance->size,
                                .nodes = instance->size,
                                .clusters = 1,
                                .usual_cluster = instance->size,
                                .points = instance->source == COST_FROM_POINTS};
    if (findings) {
        findings->strategy = ctsp__strategy(&measures, search->run->config->retune);
    }
    return findings;
}

static double reduced_time_left(const struct run *run)
{
    return fmax(0.0, run->started + run->config->time_limit - ctsp__clock());
}

static ctsp_status reduced_fill_in(struct reduced *reduced, struct spots *spots)
{
    ctsp_search *search = reduced->search;
    struct reduction *reduction = &reduced->reduction;
    const ctsp_instance *whole = reduction->whole;
    const struct reduction_strategy *strategy = reduced->strategy;
    bool fed = true;
    if (reduced->kind == REDUCED_RULES) {
        fed = ctsp__relax_rules(reduction);
    } else if (instance_has_stop_rules(whole) || whole->specialist) {
        return CTSP_OK;
    } else if (reduced->kind == REDUCED_CHAINS) {
        bool affordable = whole->source != COST_FROM_POINTS ||
                          !ctsp__strategy_wants_fallback(whole->size - whole->fixed_count, false,
                                                         4 * reduced_time_left(search->run), false);
        fed = ctsp__contract_chains(strategy, affordable, reduction);
    } else if (reduced->kind == REDUCED_CONSTANTS) {
        bool contracted = search->run->config->reduced >> REDUCED_CHAINS & 1;
        return ctsp__subtract_constants(&search->worker, strategy, contracted, reduction);
    } else if (reduced->kind == REDUCED_SPOTS) {
        CTSP_TRY(ctsp__find_spots(&search->worker, strategy, whole, &search->arena, spots));
        fed = ctsp__merge_spots(strategy, &spots->exact, reduction);
    } else {
        fed = ctsp__merge_spots(strategy, &spots->near, reduction);
    }
    return fed ? CTSP_OK : search_fail_memory(search);
}

/* Leaves the first reduction that suits, or one without an instance. */
static ctsp_status reduced_choose(struct reduced *reduced, struct spots *spots)
{
    ctsp_search *search = reduced->search;
    struct reduction *reduction = &reduced->reduction;
    for (int kind = 0; kind < REDUCED_KINDS && !reduction->instance; kind++) {
        if ((search->run->config->reduced >> kind & 1) || ctsp_search_should_stop(search)) {
            continue;
        }
        ctsp__reduction_release(reduction);
        *reduction = ctsp__reduction(search->run->instance);
        reduced->kind = (enum reduced_kind)kind;
        CTSP_TRY(reduced_fill_in(reduced, spots));
        if (reduction->runs.count > 2) {
            CTSP_TRY(ctsp__reduction_derive(&search->worker, reduced->strategy, reduction));
        }
    }
    return CTSP_OK;
}

static void reduced_take(struct reduced *reduced, const ctsp_solution *tour)
{
    struct run *run = reduced->search->run;
    reduced->cost = tour->cost;
    reduced->lifted->edited = true;
    ctsp__reduction_lift(&reduced->reduction, tour->order, tour->size, reduced->lifted->order);
    if (reduced->kind == REDUCED_RULES) {
        ctsp__relaxed_face(run->instance, reduced->lifted->order);
    }
    ctsp_status status = ctsp__solution_check(run->instance, reduced->lifted, NULL);
    if (status == CTSP_OK) {
        ctsp__record(run, reduced->lifted);
    } else if (status == CTSP_ERROR_MEMORY) {
        reduced->status = search_fail_memory(reduced->search);
    }
}

static bool reduced_report(const ctsp_solution *best, void *user)
{
    struct reduced *reduced = user;
    if (best) {
        reduced->search->run->iterations = best->iterations;
    }
    if (best && best->cost < reduced->cost) {
        reduced_take(reduced, best);
    }
    if (reduced->lifted->edited && reduced->patience < INFINITY &&
        ctsp__clock() > reduced->patience) {
        return false;
    }
    return reduced->status == CTSP_OK && !ctsp_search_should_stop(reduced->search);
}

/* The best tour so far, if there is one and it is feasible when projected. */
static ctsp_status reduced_project_initial(const struct reduced *reduced, ctsp_solution **out)
{
    const struct run *run = reduced->search->run;
    const ctsp_solution *initial = run->has_best ? run->best : NULL;
    const ctsp_instance *instance = reduced->reduction.instance;
    ctsp_status status = CTSP_ERROR_INVALID;
    *out = initial ? ctsp__solution_new(&instance->arena.allocator, instance->size) : NULL;
    if (*out) {
        ctsp__reduction_project(&reduced->reduction, initial->order, initial->size, (*out)->order);
        status = ctsp__solution_check(instance, *out, NULL);
    } else if (initial) {
        status = CTSP_ERROR_MEMORY;
    }
    if (status != CTSP_OK) {
        ctsp_solution_free(*out);
        *out = NULL;
    }
    return status == CTSP_ERROR_MEMORY ? search_fail_memory(reduced->search) : CTSP_OK;
}

static bool reduced_awaits_proof(const ctsp_config *config)
{
    return config->proof == CTSP_PROOF_EXACT || config->gap >= 0.0;
}

/*
 * One that `probes` need not go on once it has converged. *best stays NULL if the reduced instance
 * gave no tour.
 */
static ctsp_status reduced_search(struct reduced *reduced, double share, bool probes,
                                  ctsp_solution **best)
{
    struct run *run = reduced->search->run;
    ctsp_config config = *run->config;
    ctsp__begin_phase(run, share);
    config.time_limit = share * reduced_time_left(run);
    /* Merging takes tours away, and may have left none. */
    reduced->patience =
        reduced->kind >= REDUCED_SPOTS ? ctsp__clock() + 0.5 * config.time_limit : INFINITY;
    if ((probes || reduced_awaits_proof(&config)) && config.time_limit > REDUCED_CANCEL_SECONDS) {
        config.time_limit = INFINITY; /* so that it ends when it has converged */
    }
    config.proof = config.proof < CTSP_PROOF_QUICK ? config.proof : CTSP_PROOF_QUICK;
    config.gap = -1.0;
    config.target = -INFINITY;
    config.progress = reduced_report;
    config.progress_user = reduced;
    config.reduced |= 1U << reduced->kind;
    CTSP_TRY(reduced_project_initial(reduced, &config.initial));
    ctsp_error cause;
    ctsp_status status = ctsp_solve(reduced->reduction.instance, &config, best, &cause);
    ctsp_solution_free(config.initial);
    if (status == CTSP_OK) {
        run->iterations = (*best)->iterations;
        reduced_take(reduced, *best);
    }
    /* Its stops may have been gathered since it was reported. */
    if (!reduced->lifted->edited && reduced->lifted->cost == run->best->cost) {
        ctsp__solution_assign(run->best, reduced->lifted);
    }
    ctsp__begin_phase(run, 1.0);
    return status == CTSP_ERROR_MEMORY ? search_fail_memory(reduced->search) : reduced->status;
}

/* What lifting added, as a share, beyond the way through each run of stops at one very spot. */
static double reduced_drift(const struct reduced *reduced)
{
    const struct runs *runs = &reduced->reduction.runs;
    double expected = reduced->cost;
    for (int32_t run = 0; reduced->kind == REDUCED_SPOTS && run < runs->count; run++) {
        const int32_t *members = runs->members + runs->start[run];
        for (int32_t i = 1; i < runs_size(runs, run); i++) {
            expected += ctsp__cost(reduced->reduction.whole, members[i - 1], members[i]);
        }
    }
    return reduced->kind >= REDUCED_SPOTS && reduced->lifted->cost > expected
               ? 1.0 - expected / reduced->lifted->cost
               : 0.0;
}

/* Whether merging has forced the tour onto an edge that stands for "no road". */
static bool reduced_lacks_road(const struct reduced *reduced, const ctsp_solution *tour)
{
    const ctsp_instance *instance = reduced->reduction.instance;
    double most = reduced->reduction.whole->max_cost;
    int32_t huge = 0;
    int32_t roads = 0;
    double length = 0.0;
    for (int32_t i = instance_is_path(instance); i < tour->size; i++) {
        double cost =
            ctsp__cost(instance, tour->order[(i > 0 ? i : tour->size) - 1], tour->order[i]);
        huge += 2.0 * cost > most;
        roads += 2.0 * cost <= most;
        length += 2.0 * cost > most ? 0.0 : cost;
    }
    return instance->source != COST_FROM_POINTS && huge > 0 &&
           length * reduced->strategy->outlier * instance->size < most * roads;
}

static ctsp_status reduced_polish(const struct reduced *reduced)
{
    ctsp_search *search = reduced->search;
    if (!ctsp_search_should_stop(search)) {
        CTSP_TRY(ctsp__run_prepare(search));
    }
    if (search->run->problem) {
        CTSP_TRY(ctsp_search_improve(search, reduced->lifted));
        ctsp__record(search->run, reduced->lifted);
    }
    return CTSP_OK;
}

/* Decides what the reduced instance's best tour says of the caller's, and what is left to do. */
static ctsp_status reduced_conclude(struct reduced *reduced, const struct proof_strategy *proofs,
                                    const ctsp_solution *best, ctsp_stop_reason *reason)
{
    struct run *run = reduced->search->run;
    const struct reduction *reduction = &reduced->reduction;
    double drift = reduced_drift(reduced);
    bool exact = reduction->exact && reduced->lifted->cost < 0x1p53;
    if (reduced->kind >= REDUCED_SPOTS && proofs->doubt_work > 0.0) {
        double shortcut = reduced->kind == REDUCED_SPOTS ? ctsp__spots_shortcut(reduction) : 1.0;
        exact = shortcut == 0.0;
        run->doubtful = shortcut > REDUCED_ROUNDING;
    }
    if (exact && best->optimal) {
        ctsp__record_bound(run, run->best->cost, true);
    } else if (drift > reduced->strategy->drift) {
        CTSP_TRY(reduced_polish(reduced));
    }
    ctsp__elite_admit(run->elite, reduced->lifted);
    /* A true cancel has left its mark on this run; any other came from this run's clock. */
    ctsp_stop_reason ended =
        best->stop_reason == CTSP_STOP_CANCELLED ? CTSP_STOP_TIME : best->stop_reason;
    bool has_time = run->config->time_limit < INFINITY &&
                    (ended == CTSP_STOP_TIME ? run->config->proof != CTSP_PROOF_BOUND
                                             : reduced_awaits_proof(run->config) || proofs->small);
    bool misled = drift > 2 * reduced->strategy->hair_length ||
                  (reduced->kind >= REDUCED_SPOTS && reduced_lacks_road(reduced, best));
    if (has_time || misled) {
        return CTSP_OK;
    }
    *reason = best->optimal ? CTSP_STOP_CONVERGED : ended;
    run->converged = *reason == CTSP_STOP_CONVERGED;
    bool provable = run->doubtful || (best->optimal && proofs->doubt_work > 0.0);
    if ((provable || ctsp__proof_time_share(run, proofs) > 0.0) && !run->problem &&
        !ctsp_search_should_stop(reduced->search)) {
        CTSP_TRY(ctsp__run_prepare(reduced->search));
    }
    return run->problem ? ctsp__prove_at_start(reduced->search) : CTSP_OK;
}

/* Under a time limit, a search without the caller's rules goes on only if its tour keeps them. */
static ctsp_status reduced_search_relaxed(struct reduced *reduced, double share,
                                          ctsp_solution **best)
{
    struct run *run = reduced->search->run;
    CTSP_TRY(reduced_search(reduced, reduced->strategy->relaxed_time * share, true, best));
    ctsp_stop_reason ended = *best ? (*best)->stop_reason : CTSP_STOP_NONE;
    bool cut_short =
        run->config->time_limit < INFINITY &&
        (ended == CTSP_STOP_TIME || ended == CTSP_STOP_CANCELLED || ended == CTSP_STOP_CONVERGED);
    if (cut_short && !reduced->lifted->edited && !ctsp_search_should_stop(reduced->search)) {
        ctsp_solution_free(*best);
        *best = NULL;
        CTSP_TRY(reduced_search(reduced, share, false, best));
    }
    if (*best && reduced->lifted->edited) {
        run->draft = reduced->lifted;
        reduced->lifted = NULL;
    }
    if (!*best || run->draft) {
        run->iterations = run->best_iteration = 0;
    }
    return CTSP_OK;
}

static ctsp_status reduced_solve(struct reduced *reduced, const struct strategy *strategy,
                                 ctsp_stop_reason *reason)
{
    struct run *run = reduced->search->run;
    reduced->lifted = ctsp__solution_new(&run->arena.allocator, run->instance->size);
    if (!reduced->lifted) {
        return search_fail_memory(reduced->search);
    }
    double share = 1.0 - ctsp__proof_time_share(run, &strategy->proofs);
    share *= reduced->kind == REDUCED_HAIRS ? 1.0 - strategy->loop.final_relinking : 1.0;
    ctsp_solution *best = NULL;
    ctsp_status status = reduced->kind == REDUCED_RULES
                             ? reduced_search_relaxed(reduced, share, &best)
                             : reduced_search(reduced, share, false, &best);
    if (status == CTSP_OK && best && reduced->lifted && !reduced->lifted->edited) {
        status = reduced_conclude(reduced, &strategy->proofs, best, reason);
    }
    ctsp_solution_free(best);
    ctsp_solution_free(reduced->lifted);
    return status;
}

/* The caller's callbacks and pool are about the caller's instance. */
static bool reduced_may_look(const struct run *run)
{
    return run->automatic && !run->config->elite && !run->instance->choices;
}

ctsp_status ctsp__solve_reduced(ctsp_search *search, ctsp_stop_reason *reason)
{
    struct run *run = search->run;
    const ctsp_instance *instance = run->instance;
    *reason = CTSP_STOP_NONE;
    if (!reduced_may_look(run) || ctsp_search_should_stop(search)) {
        return CTSP_OK;
    }
    struct reduced_findings *findings = ctsp__thread_state(search, reduced_create_findings);
    if (!findings) {
        return search_fail_memory(search);
    }
    const struct reduction_strategy *strategy = &findings->strategy.reductions;
    if (!strategy->used) {
        return CTSP_OK;
    }
    if (instance_has_stop_rules(instance) || instance->specialist) {
        CTSP_TRY(ctsp__find_spots(&search->worker, strategy, instance, &search->arena,
                                  &findings->spots));
    }
    struct reduced reduced = {.search = search, .strategy = strategy, .cost = INFINITY};
    reduced.reduction = ctsp__reduction(instance);
    ctsp_status status = reduced_choose(&reduced, &findings->spots);
    if (status == CTSP_OK && reduced.reduction.instance) {
        findings->lifted = true;
        status = reduced_solve(&reduced, &findings->strategy, reason);
    }
    ctsp__reduction_release(&reduced.reduction);
    return status;
}

/* Where both directions are as good, takes the one that a problem's tour would be written in. */
static bool reduced_face_forward(struct run *run)
{
    const ctsp_instance *instance = run->instance;
    ctsp_solution *turned = run->vetted;
    int32_t first = !instance_is_path(instance);
    if (instance_is_directed(instance) ||
        run->best->order[first] < run->best->order[instance->size - 1]) {
        return true;
    }
    ctsp__solution_assign(turned, run->best);
    ctsp__order_reverse(turned->order + first, instance->size - first);
    ctsp_status status = ctsp__solution_check(instance, turned, NULL);
    if (status == CTSP_OK) {
        turned->cost = run->best->cost;
        ctsp__solution_assign(run->best, turned);
    }
    return status != CTSP_ERROR_MEMORY;
}

ctsp_status ctsp__gather_best(ctsp_search *search)
{
    struct run *run = search->run;
    ctsp_solution *best = run->best;
    if (!reduced_may_look(run)) {
        return CTSP_OK;
    }
    const struct reduced_findings *findings = ctsp__thread_state(search, reduced_create_findings);
    /* Not even rounding may undo a promise: no worse than the initial tour, or than the target. */
    bool promised = run->config->initial || best->cost <= run->config->target;
    if (!findings ||
        !ctsp__gather_spots(&findings->strategy.reductions, run->instance, &findings->spots.exact,
                            promised ? 0.0 : REDUCED_ROUNDING, best) ||
        (findings->lifted && !reduced_face_forward(run))) {
        return search_fail_memory(search);
    }
    best->lower_bound = best->optimal ? best->cost : fmin(best->lower_bound, best->cost);
    return CTSP_OK;
}
