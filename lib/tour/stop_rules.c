#include "tour/stop_rules.h"

#include "model/schedule.h"
#include "model/stop_order.h"

/* A tour after a move, as seen from the root in one direction. */
struct view {
    const struct tour *tour;
    const struct move *move;
    int32_t origin; /* the root's position */
    bool forward;
};

static inline int32_t view_position(const struct view *view, int32_t node)
{
    const struct tour *tour = view->tour;
    int32_t steps = view->move ? move_position(view->move, tour, node) - view->origin
                               : tour_steps(tour, tour->problem->root, node);
    steps = view->forward ? steps : -steps;
    return steps < 0 ? steps + tour->size : steps;
}

/* A fixed end has a heavy reward for being next to the hub, and only its side is in question. */
static bool view_keeps_ends(const struct view *view)
{
    const struct problem *problem = view->tour->problem;
    const ctsp_instance *instance = problem->instance;
    return problem->hub < 0 ||
           ((instance->start < 0 || view_position(view, problem->node_of[instance->start]) == 1) &&
            (instance->end < 0 ||
             view_position(view, problem->node_of[instance->end]) == problem->size - 1));
}

static bool view_keeps_precedence(const struct view *view)
{
    const struct problem *problem = view->tour->problem;
    const ctsp_instance *instance = problem->instance;
    for (int32_t i = 0; i < problem->rules.precedence_count; i++) {
        struct pair pair = problem->rules.precedences[i];
        if (view_position(view, pair.first) > view_position(view, pair.second)) {
            return false;
        }
    }
    for (int32_t i = 0; i < instance->stop_precedence_count; i++) {
        struct pair pair = instance->stop_precedences[i];
        if (view_position(view, problem->node_of[pair.first]) >
            view_position(view, problem->node_of[pair.second])) {
            return false;
        }
    }
    return true;
}

static void view_list(const struct view *view, int32_t *vertices)
{
    const struct problem *problem = view->tour->problem;
    for (int32_t vertex = 0; vertex < problem->instance->size; vertex++) {
        vertices[view_position(view, problem->node_of[vertex]) - (problem->hub >= 0)] = vertex;
    }
}

static struct tour_reading view_read(const struct view *view)
{
    const ctsp_instance *instance = view->tour->problem->instance;
    int32_t *vertices = view->tour->spare;
    struct tour_reading reading = {
        view->forward, view_keeps_ends(view) && view_keeps_precedence(view), false, 0.0};
    bool timed = instance_has_deadlines(instance);
    if (reading.in_order && (instance->ranks || timed || instance->rule_count > 0)) {
        view_list(view, vertices);
        reading.in_order =
            ctsp__check_ranks(instance, vertices, vertices + instance->size, NULL) == CTSP_OK;
    }
    reading.late =
        reading.in_order && timed ? ctsp__lateness(instance, instance->size, vertices) : 0.0;
    reading.allowed = reading.in_order &&
                      (reading.late == 0.0 || instance_prices_lateness(instance)) &&
                      ctsp__rule_excess(instance, instance->size, vertices) == 0.0;
    return reading;
}

static struct view view_forward(const struct tour *tour, const struct move *move)
{
    return (struct view){tour, move, move ? move_position(move, tour, tour->problem->root) : 0,
                         true};
}

struct tour_reading ctsp__tour_reading_forward(const struct tour *tour, const struct move *move)
{
    struct view view = view_forward(tour, move);
    return view_read(&view);
}

struct tour_reading ctsp__tour_reading(const struct tour *tour, const struct move *move)
{
    const struct problem *problem = tour->problem;
    struct view view = view_forward(tour, move);
    struct tour_reading ahead = view_read(&view);
    if (problem->asymmetric || (ahead.allowed && ahead.late == 0.0)) {
        return ahead;
    }
    view.forward = false;
    struct tour_reading back = view_read(&view);
    if (ahead.allowed != back.allowed || ahead.in_order != back.in_order) {
        return back.allowed || !ahead.in_order ? back : ahead;
    }
    return back.late < ahead.late ? back : ahead;
}
