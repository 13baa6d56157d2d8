#include "tour/rules.h"

#include "tour/precedence.h"
#include "tour/stop_rules.h"

bool ctsp__move_allowed(const struct tour *tour, const struct move *move)
{
    const ctsp_instance *instance = tour->problem->instance;
    if (!rules_limit_order(tour->problem)) {
        return true;
    }
    if (!rules_reach_inside(tour->problem) || !instance_has_stop_rules(instance)) {
        return ctsp__precedence_holds(tour, move);
    }
    struct tour_reading after = ctsp__tour_reading(tour, move);
    /* An operator sees only the weights, so its gain must not be paid for in lateness. */
    return after.allowed &&
           (!move || after.late == 0.0 || after.late <= ctsp__tour_priced_lateness(tour));
}

bool ctsp__tour_allowed(const struct tour *tour)
{
    return ctsp__move_allowed(tour, NULL);
}

double ctsp__tour_priced_lateness(const struct tour *tour)
{
    return instance_prices_lateness(tour->problem->instance) ? ctsp__tour_reading(tour, NULL).late
                                                             : 0.0;
}

int32_t ctsp__tour_breaches(const struct tour *tour)
{
    const struct problem *problem = tour->problem;
    int32_t breaches = problem->rules.fixed_count;
    for (int32_t i = 0; problem->scale.breach > 0 && tour->size > 1 && i < tour->size; i++) {
        int32_t from = tour->order[i];
        int32_t to = tour->order[i + tour->step];
        breaches += problem_is_forbidden(problem, from, to) - problem_is_fixed(problem, from, to);
    }
    return breaches;
}

bool ctsp__tour_accept(const struct tour *tour)
{
    CTSP_ASSERT(ctsp__tour_is_sound(tour));
    return ctsp__tour_breaches(tour) == 0 && ctsp__tour_allowed(tour);
}

static bool rules_read_forward(const struct tour *tour)
{
    const struct problem *problem = tour->problem;
    const ctsp_instance *instance = problem->instance;
    int32_t ahead = problem->vertex_of[tour_next(tour, problem->root)];
    int32_t behind = problem->vertex_of[tour_previous(tour, problem->root)];
    if (problem->asymmetric) {
        return true;
    }
    if (instance_has_stop_rules(instance)) {
        struct tour_reading reading = ctsp__tour_reading(tour, NULL);
        if (reading.in_order) {
            return reading.forward;
        }
    }
    if (problem->rules.precedence_count > 0) {
        return ctsp__precedence_runs_forward(tour);
    }
    if (problem->hub >= 0 && instance->start >= 0) {
        return ahead == instance->start;
    }
    if (problem->hub >= 0 && instance->end >= 0) {
        return behind == instance->end;
    }
    return ahead < behind;
}

void ctsp__tour_write(const struct tour *tour, int32_t *vertices)
{
    const struct problem *problem = tour->problem;
    int32_t size = tour->size;
    int32_t step = rules_read_forward(tour) == (tour->step > 0) ? 1 : size - 1;
    for (int32_t i = 0, at = tour->position[problem->root]; i < size; i++) {
        if (tour->order[at] != problem->hub) {
            *vertices++ = problem->vertex_of[tour->order[at]];
        }
        at += step;
        at -= at >= size ? size : 0;
    }
}
