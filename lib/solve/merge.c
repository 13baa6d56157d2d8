/* Recombines the tours of separate runs. */
#include "evolve/recombine.h"
#include "sequence/round.h"
#include "solve/run.h"
#include "solve/special.h"

#include <ctsp/solve.h>

#include <inttypes.h>

/* Checks the tours, and records the best, so that there is a result whenever the search stops. */
static ctsp_status merge_check(ctsp_search *search, int32_t count,
                               const ctsp_solution *const *tours)
{
    ctsp_error *error = &search->error;
    for (int32_t i = 0; i < count; i++) {
        ctsp_status status = ctsp__search_vet(search, tours[i]);
        if (status != CTSP_OK) {
            return CTSP_FAIL(error, status, "tour %" PRId32 ": %s", i + 1, error->message);
        }
        ctsp__record(search->run, search->run->vetted);
    }
    return CTSP_OK;
}

static ctsp_status merge_evolve(ctsp_search *search, int32_t count,
                                const ctsp_solution *const *tours)
{
    struct population *population = NULL;
    ctsp_status status = ctsp__recombine_begin(search, count, &population);
    for (int32_t i = 0; status == CTSP_OK && i < count; i++) {
        status = ctsp__recombine_add(search, population, tours[i]);
    }
    if (status == CTSP_OK) {
        status = ctsp__recombine_finish(search, population, NULL);
    }
    ctsp__recombine_end(population);
    return status;
}

static ctsp_status merge_record(ctsp_search *search, const ctsp_solution *tour)
{
    ctsp__record(search->run, tour);
    return CTSP_OK;
}

/* Under many rules of order, few children of edge assembly would keep them. */
static ctsp_status merge_breed(ctsp_search *search, int32_t count,
                               const ctsp_solution *const *tours)
{
    struct run *run = search->run;
    ctsp_solution **own = CTSP_NEW(&search->arena, ctsp_solution *, count);
    ctsp_status status = own ? CTSP_OK : search_fail_memory(search);
    for (int32_t i = 0; status == CTSP_OK && i < count; i++) {
        status = ctsp_solution_create(run->instance, tours[i]->size, tours[i]->order, &own[i],
                                      &search->error);
    }
    struct round round = {.work = run->course->strategy->breeding.trusted_work,
                          .deadline = INFINITY,
                          .tours = (const ctsp_solution *const *)own,
                          .tour_count = count,
                          .report = merge_record,
                          .best = run->vetted};
    status = status == CTSP_OK ? ctsp__round_run(search, &round) : status;
    for (int32_t i = 0; own && i < count; i++) {
        ctsp_solution_free(own[i]);
    }
    return status;
}

static ctsp_status merge_run(ctsp_search *search, int32_t count, const ctsp_solution *const *tours)
{
    struct run *run = search->run;
    CTSP_TRY(merge_check(search, count, tours));
    CTSP_TRY(ctsp__run_prepare(search));
    ctsp_status status = CTSP_OK;
    if (run->problem) {
        status =
            run->course ? merge_breed(search, count, tours) : merge_evolve(search, count, tours);
    }
    ctsp_stop_reason reason = (ctsp_stop_reason)ctsp__flag_get(&run->interrupt);
    run->best->stop_reason = reason != CTSP_STOP_NONE ? reason : CTSP_STOP_CONVERGED;
    return status;
}

ctsp_status ctsp_merge(const ctsp_instance *instance, const ctsp_config *config, int32_t count,
                       const ctsp_solution *const *tours, ctsp_solution **out, ctsp_error *error)
{
    if (!out) {
        return ctsp__fail_null(error, "the place for the solution");
    }
    *out = NULL;
    if (count < 1) {
        return CTSP_FAIL(error, CTSP_ERROR_INVALID, "a merge needs at least one tour");
    }
    for (int32_t i = 0; i < count; i++) {
        if (!tours || !tours[i]) {
            return ctsp__fail_null(error, "the tours");
        }
    }
    if (instance && instance->choices) {
        return ctsp__merge_choices(instance, config, count, tours, out, error);
    }
    ctsp_search *search = NULL;
    CTSP_TRY(ctsp__run_open(instance, config, &search, error));
    return ctsp__run_close(search, merge_run(search, count, tours), out, error);
}
