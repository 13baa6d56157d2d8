/* Recombines the tours of separate runs. */
#include "relink/breed.h"
#include "solve/run.h"

#include <ctsp/solve.h>

#include <inttypes.h>

static ctsp_status merge_gather(ctsp_search *search, int32_t count,
                                const ctsp_solution *const *tours, struct population *population)
{
    ctsp_error *error = &search->error;
    for (int32_t i = 0; i < count; i++) {
        ctsp_solution *checked = NULL;
        ctsp_status status =
            ctsp_solution_create(search->run->instance, ctsp_solution_size(tours[i]),
                                 ctsp_solution_order(tours[i]), &checked, error);
        if (status != CTSP_OK) {
            return CTSP_FAIL(error, status, "tour %" PRId32 ": %s", i + 1, error->message);
        }
        ctsp__record(search->run, checked);
        if (population) {
            ctsp__tour_read(&search->tour, checked->order);
            status = ctsp__population_add(search, population, &search->tour);
        }
        ctsp_solution_free(checked);
        CTSP_TRY(status);
    }
    return CTSP_OK;
}

static ctsp_status merge_run(ctsp_search *search, int32_t count, const ctsp_solution *const *tours)
{
    struct run *run = search->run;
    struct population *population = NULL;
    CTSP_TRY(merge_gather(search, count, tours, NULL));
    CTSP_TRY(ctsp__run_prepare(search));
    ctsp_status status = CTSP_OK;
    if (run->problem) {
        CTSP_TRY(ctsp__population_create(search, run->problem, count, &population));
        status = merge_gather(search, count, tours, population);
    }
    if (population && status == CTSP_OK) {
        status = ctsp__breed_and_offer(search, population);
    }
    ctsp__population_free(population);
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
    ctsp_search *search = NULL;
    CTSP_TRY(ctsp__run_open(instance, config, &search, error));
    return ctsp__run_close(search, merge_run(search, count, tours), out, error);
}
