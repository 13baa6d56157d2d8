#include "picking/steps.h"

/* Tangents of the angles up to which a move is ahead, and is a turn back. */
#define STEP_AHEAD 0.57735
#define STEP_AROUND 0.02
/* The tangent of half the angle between two points of the compass. */
#define STEP_DIAGONAL 0.41421

static ctsp_turn steps_turn(struct step_heading before, struct step_heading after)
{
    double along = step_dot(before, after);
    double aside = step_cross(before, after);
    if (fabs(aside) <= STEP_AHEAD * along) {
        return CTSP_TURN_AHEAD;
    }
    if (fabs(aside) <= STEP_AROUND * -along) {
        return CTSP_TURN_AROUND;
    }
    return aside > 0 ? CTSP_TURN_LEFT : CTSP_TURN_RIGHT;
}

/* The nearest of eight points of the compass. */
static const char *steps_direction(struct step_heading heading)
{
    static const char *const names[3][3] = {{"southwest", "south", "southeast"},
                                            {"west", NULL, "east"},
                                            {"northwest", "north", "northeast"}};
    double least = STEP_DIAGONAL * fmax(fabs(heading.dx), fabs(heading.dy));
    return names[1 + (heading.dy > least) - (heading.dy < -least)]
                [1 + (heading.dx > least) - (heading.dx < -least)];
}

/* Makes the last step arrive at a site. */
static void steps_arrive(struct step_list *list, const struct layout_site *site)
{
    const ctsp_layout *layout = list->layout;
    struct plan_step *step = &list->steps[list->count - 1];
    step->told.x = site->point.x;
    step->told.y = site->point.y;
    step->told.floor = site->point.floor;
    if (layout->plan.aisles > 0) {
        step->told.aisle = layout_aisle_of(&layout->plan, site) + 1;
        step->aisle_name = names_at(&layout->plan.aisle_names, step->told.aisle - 1);
        step->told.position = site->point.y;
    } else {
        step->told.node =
            names_at(&layout->names, site->node >= 0 ? layout->node_names[site->node] : site->name);
    }
}

void ctsp__steps_add(struct step_list *list, ctsp_turn turn, double length,
                     const struct layout_site *to)
{
    list->steps = list->count == INT32_MAX
                      ? NULL
                      : ctsp__arena_reserve(list->arena, list->steps, (size_t)list->count + 1,
                                            sizeof *list->steps);
    if (list->steps) {
        list->steps[list->count++] =
            (struct plan_step){.told = {.length = length, .stop = CTSP_NO_VERTEX, .turn = turn}};
        steps_arrive(list, to);
    }
}

void ctsp__steps_move(struct step_list *list, const struct layout_site *to, double length)
{
    if (!list->steps) {
        return;
    }
    struct plan_step *last = &list->steps[list->count - 1];
    struct plan_point from = plan_step_point(last);
    struct step_heading heading = step_heading(&from, &to->point);
    bool on_the_spot = heading.dx == 0 && heading.dy == 0;
    bool last_was_level = last->told.turn != CTSP_TURN_UP && last->told.turn != CTSP_TURN_DOWN;

    if (to->point.floor != from.floor) {
        ctsp__steps_add(list, to->point.floor > from.floor ? CTSP_TURN_UP : CTSP_TURN_DOWN, length,
                        to);
        list->heading = heading;
        return;
    }
    if (last->told.stop == CTSP_NO_VERTEX && last_was_level &&
        (on_the_spot || step_is_straight(list->heading, heading))) {
        last->told.length += length;
        steps_arrive(list, to);
    } else {
        ctsp__steps_add(list, steps_turn(list->heading, heading), length, to);
    }
    if (list->steps && list->heading.dx == 0 && list->heading.dy == 0) {
        list->steps[list->count - 1].direction = steps_direction(heading);
    }
    list->heading = on_the_spot ? list->heading : heading;
}
