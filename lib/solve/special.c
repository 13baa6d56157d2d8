#include "solve/special.h"

#include "base/clock.h"
#include "base/error.h"
#include "model/specialist.h"
#include "solve/choices.h"
#include "solve/selection.h"

#include <ctsp/solve.h>

#include <string.h>

/* The specialist's sum and the check's add the same lengths in different orders. */
#define SPECIAL_ROUNDING 1e-9
/* A specialist does not watch the clock, so it is thorough only with at least this much time. */
#define SPECIAL_THOROUGH_SECONDS 10

/* Where both directions of a closed tour will do, takes the one with the smaller second vertex. */
static ctsp_status special_check(const ctsp_instance *instance, ctsp_solution *tour, double bound,
                                 ctsp_error *error)
{
    int32_t size = tour->size;
    int turns = !instance_is_path(instance) && size > 2 ? 2 : 1;
    for (int turn = 0; turn < turns; turn++) {
        if (turn > 0 || (turns > 1 && tour->order[1] > tour->order[size - 1])) {
            ctsp__order_reverse(tour->order + 1, size - 1);
        }
        ctsp_status status = ctsp__solution_check(instance, tour, NULL);
        if (status == CTSP_ERROR_MEMORY) {
            return ctsp__fail_memory(error);
        }
        if (status == CTSP_OK && tour->cost <= bound * (1 + SPECIAL_ROUNDING)) {
            tour->optimal = true;
            break;
        }
    }
    return CTSP_OK;
}

/* Keeps the tour that the solve was given, if that is as good. A faulty one is the plain solve's.
 */
static ctsp_status special_prefer_initial(const ctsp_instance *instance,
                                          const ctsp_solution *initial, ctsp_solution *tour,
                                          ctsp_error *error)
{
    ctsp_solution *given = NULL;
    ctsp_status status =
        ctsp_solution_create(instance, initial->size, initial->order, &given, NULL);
    if (given && !cost_beats(tour->cost, given->cost)) {
        ctsp__solution_assign(tour, given);
    }
    tour->optimal = given != NULL;
    ctsp_solution_free(given);
    return status == CTSP_ERROR_MEMORY ? ctsp__fail_memory(error) : CTSP_OK;
}

/* Gives a tour only if the specialist's, which no tour can beat, keeps every rule. */
static ctsp_status special_prove(const ctsp_instance *instance, const ctsp_config *config,
                                 ctsp_solution **out, ctsp_error *error)
{
    ctsp_solution *tour = ctsp__solution_new(&instance->arena.allocator, instance->size);
    if (!tour) {
        return ctsp__fail_memory(error);
    }
    bool thorough = config && config->proof == CTSP_PROOF_EXACT &&
                    config->time_limit >= SPECIAL_THOROUGH_SECONDS;
    double bound = INFINITY;
    ctsp_status status =
        instance->specialist->relax(instance, thorough, tour->order, &bound, error);
    if (status == CTSP_OK && bound < INFINITY) {
        status = special_check(instance, tour, bound, error);
    }
    if (status == CTSP_OK && tour->optimal && config && config->initial) {
        status = special_prefer_initial(instance, config->initial, tour, error);
    }
    if (status != CTSP_OK || !tour->optimal) {
        ctsp_solution_free(tour);
        return status;
    }
    tour->lower_bound = tour->cost;
    tour->stop_reason = CTSP_STOP_OPTIMAL;
    *out = tour;
    return CTSP_OK;
}

/* The tour stays as it is if tidying would break a rule. */
static ctsp_status special_tidy(const ctsp_instance *instance, ctsp_solution *tour,
                                ctsp_error *error)
{
    ctsp_solution *tidied = NULL;
    CTSP_TRY(ctsp_solution_copy(tour, &tidied, error));
    ctsp_status status = instance->specialist->tidy(instance, tidied->size, tidied->order, error);
    if (status == CTSP_OK &&
        memcmp(tidied->order, tour->order, (size_t)tour->size * sizeof *tour->order) != 0) {
        ctsp_status checked = ctsp__solution_check(instance, tidied, NULL);
        status = checked == CTSP_ERROR_MEMORY ? ctsp__fail_memory(error) : CTSP_OK;
        if (checked == CTSP_OK && !cost_beats(tour->cost, tidied->cost)) {
            bool optimal = ctsp_solution_is_optimal(tour);
            ctsp__solution_assign(tour, tidied);
            tour->lower_bound = optimal ? tour->cost : fmin(tour->lower_bound, tour->cost);
        }
    }
    ctsp_solution_free(tidied);
    return status;
}

ctsp_status ctsp__solve_special(const ctsp_instance *instance, const ctsp_config *config,
                                plain_solve_fn solve, ctsp_solution **out, ctsp_error *error)
{
    double started = ctsp__clock();
    /* A pipeline that proves nothing runs as it was composed, and a caller's pool must be filled.
     */
    bool proves = !config || (config->proof != CTSP_PROOF_NONE && !config->elite);
    if (instance->choices) {
        CTSP_TRY(ctsp__solve_choices(instance, config, out, error));
    } else if (proves) {
        CTSP_TRY(special_prove(instance, config, out, error));
    }
    bool unreported = *out && !instance->choices;
    CTSP_TRY(*out ? CTSP_OK : solve(instance, config, out, error));
    ctsp_status status = instance->specialist ? special_tidy(instance, *out, error) : CTSP_OK;
    if (status != CTSP_OK) {
        ctsp_solution_free(*out);
        *out = NULL;
        return status;
    }
    (*out)->seconds = ctsp__clock() - started;
    if (unreported && config && config->progress) {
        (void)config->progress(*out, config->progress_user);
    }
    return CTSP_OK;
}
