#include "solve/selection.h"

#include "base/clock.h"
#include "base/error.h"
#include "model/choices.h"

#include <ctsp/solve.h>

#include <string.h>

#define SELECTION_REPORT_SECONDS 0.05
/* Under a time limit a pipeline would go on, although the time is better spent on choosing. */
#define SELECTION_POLISH_STALL 30

static void selector_report(struct selector *selector)
{
    const ctsp_config *config = selector->config;
    if (!config->progress || selector->interrupt == CTSP_STOP_CANCELLED) {
        return;
    }
    double now = ctsp__clock();
    selector->next_report = now + SELECTION_REPORT_SECONDS;
    if (selector->best) {
        selector->best->seconds = now - selector->started;
        selector->best->iterations = selector->iterations;
    }
    if (!config->progress(selector->best, config->progress_user)) {
        selector->interrupt = CTSP_STOP_CANCELLED;
    }
}

bool ctsp__selector_should_stop(void *selector)
{
    struct selector *self = selector;
    if (self->interrupt != CTSP_STOP_NONE ||
        (!self->config->progress && self->deadline == INFINITY)) {
        return self->interrupt != CTSP_STOP_NONE;
    }
    double now = ctsp__clock();
    if (now >= self->next_report) {
        selector_report(self);
    }
    return now >= self->deadline || self->interrupt != CTSP_STOP_NONE;
}

ctsp_status ctsp__selector_record(struct selector *selector, int32_t count, const int32_t *vertices)
{
    ctsp_solution *tour = NULL;
    if (ctsp_solution_create(selector->instance, count, vertices, &tour, NULL) ==
        CTSP_ERROR_MEMORY) {
        return ctsp__fail_memory(selector->error);
    }
    if (!tour || (selector->best && !cost_beats(tour->cost, selector->best->cost))) {
        ctsp_solution_free(tour);
        return CTSP_OK;
    }
    ctsp_solution_free(selector->best);
    selector->best = tour;
    if (tour->cost <= selector->config->target && selector->interrupt == CTSP_STOP_NONE) {
        selector->interrupt = CTSP_STOP_TARGET;
    }
    selector_report(selector);
    return CTSP_OK;
}

static ctsp_status selection_lift(struct selector *selector, const ctsp_solution *tour)
{
    memcpy(selector->vertices, tour->order, (size_t)tour->size * sizeof *tour->order);
    subset_renumber(selector->subset->origin, selector->vertices, tour->size);
    return !selector->best || tour->cost < selector->best->cost
               ? ctsp__selector_record(selector, tour->size, selector->vertices)
               : CTSP_OK;
}

/* The caller's callback sees routes of the whole instance. */
static bool selection_progress(const ctsp_solution *best, void *user)
{
    struct selector *selector = user;
    if (best && selector->reported == CTSP_OK) {
        selector->reported = selection_lift(selector, best);
    }
    (void)ctsp__selector_should_stop(selector);
    return selector->interrupt != CTSP_STOP_CANCELLED && selector->reported == CTSP_OK;
}

/* The best route as a tour of the subset, or NULL if it is none. Fails only for memory. */
static ctsp_status selection_project(const struct selector *selector, ctsp_solution **out)
{
    const ctsp_solution *best = selector->best;
    if (!best || best->size != selector->subset->instance->size) {
        return CTSP_OK;
    }
    memcpy(selector->vertices, best->order, (size_t)best->size * sizeof *best->order);
    subset_renumber(selector->subset->number, selector->vertices, best->size);
    return ctsp_solution_create(selector->subset->instance, best->size, selector->vertices, out,
                                NULL) == CTSP_ERROR_MEMORY
               ? ctsp__fail_memory(selector->error)
               : CTSP_OK;
}

static ctsp_config selection_config(struct selector *selector, struct selection_effort effort)
{
    ctsp_config config = *selector->config;
    config.time_limit = fmax(0, effort.seconds);
    config.initial = NULL;
    config.progress = config.progress ? selection_progress : NULL;
    config.progress_user = selector;
    if (effort.polishes) {
        config.gap = -1;
        config.proof = config.proof < CTSP_PROOF_QUICK ? config.proof : CTSP_PROOF_QUICK;
        if (config.time_limit < INFINITY && config.stall == 0) {
            config.stall = SELECTION_POLISH_STALL;
        }
    }
    return config;
}

/* A selection without a tour is no failure of the solve. */
static ctsp_status selection_judge(struct selector *selector, ctsp_status status,
                                   const ctsp_error *cause)
{
    if (status != CTSP_ERROR_INFEASIBLE && status != CTSP_ERROR_NOT_FOUND) {
        return CTSP_FAIL(selector->error, status, "%s", cause->message);
    }
    if (selector->failure.status != CTSP_ERROR_NOT_FOUND) {
        selector->failure = *cause;
    }
    selector->complete = selector->complete && status == CTSP_ERROR_INFEASIBLE;
    selector->bound = status == CTSP_ERROR_INFEASIBLE ? selector->bound : 0;
    return CTSP_OK;
}

static ctsp_status selection_run(struct selector *selector, struct selection_effort effort,
                                 int32_t *found)
{
    ctsp_config config = selection_config(selector, effort);
    CTSP_TRY(selection_project(selector, &config.initial));
    ctsp_solution *tour = NULL;
    ctsp_error cause;
    ctsp_status status = ctsp_solve(selector->subset->instance, &config, &tour, &cause);
    ctsp_solution_free(config.initial);
    if (status != CTSP_OK) {
        return selector->reported != CTSP_OK ? selector->reported
                                             : selection_judge(selector, status, &cause);
    }
    selector->iterations += tour->iterations;
    selector->reason = tour->stop_reason;
    if (!effort.polishes) {
        selector->bound = fmin(selector->bound, tour->lower_bound);
    }
    *found = tour->size;
    status = selector->reported != CTSP_OK ? selector->reported : selection_lift(selector, tour);
    ctsp_solution_free(tour);
    return status;
}

ctsp_status ctsp__selection_solve(struct selector *selector, int32_t end,
                                  struct selection_effort effort, int32_t *found)
{
    struct subset subset = {0};
    ctsp_error cause;
    int32_t count = 0;
    ctsp_status status =
        ctsp__subset_make(&subset, selector->instance, selector->visited, end, &cause);
    selector->subset = &subset;
    status = status == CTSP_OK ? selection_run(selector, effort, &count)
                               : selection_judge(selector, status, &cause);
    selector->subset = NULL;
    ctsp_instance_free(subset.instance);
    if (found) {
        *found = count;
    }
    return status;
}
