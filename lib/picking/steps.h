/* Turning moves between neighbouring spots into steps: turn, go straight, arrive. */
#ifndef CTSP_PICKING_STEPS_H
#define CTSP_PICKING_STEPS_H

#include "warehouse/layout.h"

#include <math.h>

/* The tangent of the angle below which a bend is mere rounding. */
#define STEP_STRAIGHT 1e-9

struct step_heading {
    double dx, dy; /* both 0 if there is none */
};

static inline struct step_heading step_heading(const struct plan_point *from,
                                               const struct plan_point *to)
{
    return (struct step_heading){to->x - from->x, to->y - from->y};
}

static inline double step_dot(struct step_heading a, struct step_heading b)
{
    return a.dx * b.dx + a.dy * b.dy;
}

/* Positive if b points to the left of a. */
static inline double step_cross(struct step_heading a, struct step_heading b)
{
    return a.dx * b.dy - a.dy * b.dx;
}

static inline bool step_is_straight(struct step_heading a, struct step_heading b)
{
    return fabs(step_cross(a, b)) < STEP_STRAIGHT * step_dot(a, b);
}

struct step_list {
    const ctsp_layout *layout;
    struct arena *arena;
    struct plan_step *steps; /* NULL once memory has run out */
    int32_t count;
    struct step_heading heading;
};

void ctsp__steps_add(struct step_list *list, ctsp_turn turn, double length,
                     const struct layout_site *to);

/* Moves on to a neighbouring site: as more of the last step, if it goes straight on. */
void ctsp__steps_move(struct step_list *list, const struct layout_site *to, double length);

#endif
