/* Which proof is tried when, and with how much work. See docs/bounds.md. */
#include "solve/proof.h"

#include "base/clock.h"
#include "bound/ascent.h"
#include "bound/dynamic.h"
#include "bound/exact.h"
#include "bound/layered.h"
#include "solve/stop_proof.h"

/* Of work, in a second of a time limit: a method that has nothing until it ends must end. */
#define PROOF_SURE_STEPS 2e8

struct proof_history {
    bool bounded;
    bool resorted;
    int64_t last_turn; /* the iterations when branch and cut last had a turn */
};

static void *proof_create_history(ctsp_search *search)
{
    return CTSP_NEW(&search->arena, struct proof_history, 1);
}

static const struct proof_strategy *proof_strategy(const ctsp_search *search)
{
    return &search->problem->strategy.proofs;
}

static bool proof_wants_bound(const ctsp_config *config)
{
    return config->proof >= CTSP_PROOF_BOUND || config->gap >= 0;
}

static ctsp_status proof_branch_and_cut(ctsp_search *search, struct allowance allowance)
{
    double entry = ctsp__exact_entry_work(search->problem);
    return entry < INFINITY && entry <= allowance.work ? ctsp__exact_search(search, allowance)
                                                       : CTSP_OK;
}

/*
 * Branch and cut is usually the quicker, but only dynamic programming is sure to end. So where the
 * work allows for that, branch and cut gets no more than it would take.
 */
static ctsp_status proof_attempt(ctsp_search *search, double work)
{
    CTSP_TRY(ctsp__prove_by_labels(search, work));
    if (search->run->course && ctsp_search_should_stop(search)) {
        return CTSP_OK;
    }
    double dynamic = ctsp__dynamic_work(search->problem);
    bool affordable = dynamic <= work && dynamic <= proof_strategy(search)->short_work;
    CTSP_TRY(proof_branch_and_cut(
        search, (struct allowance){affordable ? dynamic : work, INFINITY, false}));
    return affordable && !ctsp_search_should_stop(search) ? ctsp__dynamic_solve(search) : CTSP_OK;
}

/* 1-trees give a bound sooner than the linear programme, in case that is cut short. */
static ctsp_status proof_first_bound(ctsp_search *search, const struct proof_history *history,
                                     double deadline)
{
    bool useful = !proof_strategy(search)->small || deadline < INFINITY;
    return useful && !history->bounded
               ? ctsp__ascend(search, proof_strategy(search)->first_steps, deadline)
               : CTSP_OK;
}

/* An `endless` bound goes on improving until the deadline. */
static ctsp_status proof_bound(ctsp_search *search, struct proof_history *history, double deadline,
                               bool endless)
{
    if ((history->bounded && !endless) || ctsp_search_should_stop(search)) {
        return CTSP_OK;
    }
    if (ctsp__exact_entry_work(search->problem) < INFINITY) {
        double work = endless ? INFINITY : proof_strategy(search)->bound_work;
        CTSP_TRY(proof_first_bound(search, history, deadline));
        CTSP_TRY(proof_branch_and_cut(search, (struct allowance){work, deadline, !endless}));
    } else {
        CTSP_TRY(
            ctsp__ascend(search, endless ? INT32_MAX : proof_strategy(search)->steps, deadline));
    }
    history->bounded = true;
    return CTSP_OK;
}

/* Where the search finds no tour, finds one or proves that there is none, if that is not dear. */
static ctsp_status proof_last_resort(ctsp_search *search, struct proof_history *history)
{
    if (history->resorted || search->run->has_best) {
        return CTSP_OK;
    }
    history->resorted = true;
    return proof_attempt(search, proof_strategy(search)->short_work);
}

/* Once the search has converged, proof and search take turns, each twice as long as its last. */
static ctsp_status proof_take_turn(ctsp_search *search, struct proof_history *history)
{
    const struct run *run = search->run;
    bool exact = run->config->proof == CTSP_PROOF_EXACT;
    if (run->iterations < 2 * history->last_turn || (!exact && !proof_strategy(search)->small)) {
        return CTSP_OK;
    }
    double work =
        proof_strategy(search)->iteration_work * (double)(run->iterations - history->last_turn);
    work *= exact ? proof_strategy(search)->exact_turn : 1;
    if (run->course) { /* an iteration is then a whole round */
        work = fmax(work, (exact ? 1.0 : 0.1) * proof_strategy(search)->bound_work);
    }
    history->last_turn = run->iterations;
    return proof_attempt(search, work);
}

ctsp_status ctsp__prove_at_start(ctsp_search *search)
{
    const struct problem *problem = search->problem;
    const ctsp_config *config = search->run->config;
    bool wanted = config->proof >= CTSP_PROOF_QUICK || proof_wants_bound(config);
    CTSP_TRY(wanted ? ctsp__prove_by_labels(search, proof_strategy(search)->tiny_work) : CTSP_OK);
    return wanted && !search->run->best->optimal &&
                   ctsp__dynamic_work(problem) <= proof_strategy(search)->tiny_work
               ? ctsp__dynamic_solve(search)
               : CTSP_OK;
}

ctsp_status ctsp__prove_on_the_way(ctsp_search *search)
{
    const struct run *run = search->run;
    const ctsp_config *config = run->config;
    bool timed = config->time_limit < INFINITY;
    /* A round of evolution has just ended if the iterations are a power of two. */
    if (run->has_best && config->proof >= CTSP_PROOF_QUICK &&
        (run->iterations & (run->iterations - 1)) == 0) {
        CTSP_TRY(ctsp__layered_improve(search, proof_strategy(search)->layered_size));
    }
    if (!timed && config->gap < 0) {
        return CTSP_OK;
    }
    struct proof_history *history = ctsp__thread_state(search, proof_create_history);
    if (!history) {
        return search_fail_memory(search);
    }
    if (!run->has_best) {
        return run->iterations >= proof_strategy(search)->fruitless
                   ? proof_last_resort(search, history)
                   : CTSP_OK;
    }
    if (config->gap >= 0 && !history->bounded) {
        double deadline = ctsp__clock() + proof_strategy(search)->bound_time * config->time_limit;
        CTSP_TRY(proof_bound(search, history, fmin(deadline, run->deadline), false));
    }
    return timed && run->converged && config->proof >= CTSP_PROOF_QUICK
               ? proof_take_turn(search, history)
               : CTSP_OK;
}

double ctsp__proof_time_share(const struct run *run, const struct proof_strategy *proofs)
{
    const ctsp_config *config = run->config;
    if (config->proof == CTSP_PROOF_EXACT) {
        return proofs->exact_time;
    }
    return proof_wants_bound(config) ? proofs->bound_time : 0;
}

ctsp_status ctsp__prove_by_order(ctsp_search *search, ctsp_stop_reason *reason)
{
    const ctsp_config *config = search->run->config;
    double work = fmin(proof_strategy(search)->layered_work, PROOF_SURE_STEPS * config->time_limit);
    bool solved = false;
    if (config->proof >= CTSP_PROOF_QUICK && !ctsp_search_should_stop(search)) {
        CTSP_TRY(ctsp__layered_solve(search, work, &solved));
    }
    *reason = solved ? CTSP_STOP_CONVERGED : CTSP_STOP_NONE;
    return CTSP_OK;
}

/* Small populations agree on a wrong answer where few moves are open to them, or no plans. */
static bool proof_doubts_search(const ctsp_search *search)
{
    const struct run *run = search->run;
    const struct problem *problem = search->problem;
    const ctsp_instance *instance = run->instance;
    double no_road = problem->strategy.reductions.outlier * problem->size *
                     problem_unscale(problem, (double)problem->scale.spacing);
    bool hampered =
        problem->asymmetric || instance_has_edge_rules(instance) || instance->max_cost > no_road;
    bool unplanned =
        problem->strategy.measures.usual_cluster > proof_strategy(search)->doubt_cluster;
    return (hampered || unplanned || run->doubtful) && run->converged && run->has_best &&
           run->config->proof >= CTSP_PROOF_QUICK && run->best->cost > run->config->target &&
           !instance_has_stop_rules(instance);
}

ctsp_status ctsp__prove_at_end(ctsp_search *search)
{
    const struct run *run = search->run;
    const ctsp_config *config = run->config;
    if (proof_doubts_search(search) && !ctsp_search_should_stop(search)) {
        CTSP_TRY(proof_attempt(search, proof_strategy(search)->doubt_work));
    }
    if ((run->has_best && !proof_wants_bound(config)) || ctsp_search_should_stop(search)) {
        return CTSP_OK;
    }
    struct proof_history *history = ctsp__thread_state(search, proof_create_history);
    if (!history) {
        return search_fail_memory(search);
    }
    CTSP_TRY(proof_last_resort(search, history));
    bool on_target = run->has_best && run->best->cost <= config->target;
    bool exact = config->proof == CTSP_PROOF_EXACT && !on_target;
    if (!exact && !(run->has_best && proof_wants_bound(config))) {
        return CTSP_OK;
    }
    if (exact && ctsp__exact_entry_work(search->problem) < INFINITY) {
        CTSP_TRY(proof_first_bound(search, history, run->deadline));
        return proof_attempt(search, INFINITY);
    }
    CTSP_TRY(exact ? ctsp__prove_by_labels(search, INFINITY) : CTSP_OK);
    bool had_its_time =
        ctsp__clock() - run->started >=
        (1 - ctsp__proof_time_share(run, proof_strategy(search))) * config->time_limit;
    return proof_bound(search, history, run->deadline, had_its_time);
}
