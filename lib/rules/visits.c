/* The schedule of a solution. */
#include "base/error.h"
#include "model/choices.h"
#include "model/schedule.h"

ctsp_status ctsp_solution_schedule(const ctsp_instance *instance, const ctsp_solution *solution,
                                   ctsp_visit *visits, ctsp_error *error)
{
    if (!instance || !solution) {
        return ctsp__fail_null(error, instance ? "the solution" : "the instance");
    }
    if (!visits) {
        return ctsp__fail_null(error, "the place for the visits");
    }
    int32_t count = ctsp_solution_size(solution);
    const int32_t *order = ctsp_solution_order(solution);
    CTSP_TRY(ctsp__check_vertices(instance, count, order, error));
    ctsp_instance ended = ctsp__instance_as_ended(instance, solution);
    ctsp_visit visit = {0.0, 0.0, 0.0, 0.0};
    for (int32_t i = 0; i <= count; i++) {
        visits[i] = visit = ctsp__visit(&ended, count, order, i, visit);
    }
    return CTSP_OK;
}
