/* The best tour and bound so far, progress reports, and the reasons to stop at once. */
#include "base/clock.h"
#include "search/search.h"

#define STOP_REPORT_SECONDS 0.05

/* The first reason stands, except that any other replaces the end of a phase's time. */
static void stop_because(struct run *run, ctsp_stop_reason reason)
{
    int current = ctsp__flag_get(&run->interrupt);
    if (current == CTSP_STOP_NONE || current == CTSP_STOP_TIME) {
        ctsp__flag_set(&run->interrupt, (int)reason);
    }
}

static void stop_report(struct run *run)
{
    const ctsp_config *config = run->config;
    if (!config->progress || ctsp__flag_get(&run->interrupt) == CTSP_STOP_CANCELLED) {
        return;
    }
    double now = ctsp__clock();
    run->next_report = now + STOP_REPORT_SECONDS;
    run->best->seconds = now - run->started;
    run->best->iterations = run->iterations;
    if (!config->progress(run->has_best ? run->best : NULL, config->progress_user)) {
        stop_because(run, CTSP_STOP_CANCELLED);
    }
}

bool ctsp_search_should_stop(ctsp_search *search)
{
    if (!search) {
        return true;
    }
    struct run *run = search->run;
    if (ctsp__flag_get(&run->interrupt) != CTSP_STOP_NONE) {
        return true;
    }
    bool reports = run->config->progress && search->member == 0;
    if (!reports && run->deadline == INFINITY) {
        return false;
    }
    double now = ctsp__clock();
    if (now >= run->deadline) {
        /* Only the calling thread writes the reason, so that none is lost. */
        if (search->member == 0) {
            stop_because(run, CTSP_STOP_TIME);
        }
        return true;
    }
    if (reports && now >= run->next_report) {
        stop_report(run);
    }
    return ctsp__flag_get(&run->interrupt) != CTSP_STOP_NONE;
}

static void stop_if_bound_is_met(struct run *run)
{
    ctsp_solution *best = run->best;
    if (!run->has_best) {
        return;
    }
    if (best->optimal ||
        (run->config->proof != CTSP_PROOF_NONE && best->lower_bound >= best->cost)) {
        best->optimal = true;
        best->lower_bound = best->cost;
        stop_because(run, CTSP_STOP_OPTIMAL);
    } else if (run->config->gap >= 0.0 &&
               best->cost - best->lower_bound <= run->config->gap * best->cost) {
        stop_because(run, CTSP_STOP_GAP);
    }
}

void ctsp__record(struct run *run, const ctsp_solution *tour)
{
    if (tour->edited || (run->has_best && tour->cost >= run->best->cost)) {
        return;
    }
    ctsp__solution_assign(run->best, tour);
    run->has_best = true;
    run->best_iteration = run->iterations;
    stop_if_bound_is_met(run);
    if (tour->cost <= run->config->target) {
        stop_because(run, CTSP_STOP_TARGET);
    }
    stop_report(run);
}

void ctsp__record_pool(struct run *run)
{
    /* Each report may bring another offer. */
    for (const ctsp_solution *member; (member = ctsp_elite_member(run->elite, 0)) &&
                                      (!run->has_best || member->cost < run->best->cost);) {
        ctsp__record(run, member);
    }
}

void ctsp__record_bound(struct run *run, double bound, bool optimal)
{
    run->best->lower_bound = fmax(run->best->lower_bound, bound);
    run->best->optimal |= optimal && run->has_best;
    stop_if_bound_is_met(run);
}

void ctsp__begin_phase(struct run *run, double share)
{
    double end = run->started + run->config->time_limit;
    double now = ctsp__clock();
    run->deadline = share < 1.0 && now < end && end < INFINITY ? now + share * (end - now) : end;
    if (ctsp__flag_get(&run->interrupt) == CTSP_STOP_TIME) {
        ctsp__flag_set(&run->interrupt, CTSP_STOP_NONE);
    }
}

void ctsp_search_converged(ctsp_search *search)
{
    if (search && search->run->may_offer && !search->run->in_parallel) {
        search->run->converged = true;
    }
}
