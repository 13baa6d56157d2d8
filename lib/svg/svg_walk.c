/* The walk through a warehouse. Where it comes the same way again, it takes a lane alongside. */
#include "svg/svg.h"

#include <stdio.h>

/* Choosing lanes and naming stairs take quadratic time, and help no longer walk than this. */
#define LANE_MOST_STROKES 4000
/* Past this many stops, a stroke runs on through the picks of a zone. */
#define LANE_DENSE 250
#define LANE_COUNT 5
#define LANE_ARROW_SPACING 110.0

/* A straight stretch of the walk as it is drawn. */
struct lane_stroke {
    struct svg_point from, to; /* on the centre line */
    struct svg_point aside;    /* a unit across that line, the same whichever way it is walked */
    double length; /* 0 for a change of floor, and before the first and after the last */
    int32_t lane;
    double offset;      /* from the centre line, along `aside` */
    const char *colour; /* of the stop that it leads to */
    int32_t pick;       /* the vertex that it ends at, if that is a pick; else CTSP_NO_VERTEX */
};

static double lane_across(const struct lane_stroke *stroke, struct svg_point point)
{
    return (point.x - stroke->from.x) * stroke->aside.x +
           (point.y - stroke->from.y) * stroke->aside.y;
}

static double lane_along(const struct lane_stroke *stroke, struct svg_point point)
{
    return ((point.x - stroke->from.x) * (stroke->to.x - stroke->from.x) +
            (point.y - stroke->from.y) * (stroke->to.y - stroke->from.y)) /
           stroke->length;
}

static bool lane_overlaps(const struct lane_stroke *stroke, const struct lane_stroke *other)
{
    double a = lane_along(stroke, other->from);
    double b = lane_along(stroke, other->to);
    return other->length > 0 && fabs(lane_across(stroke, other->from)) < 0.5 &&
           fabs(lane_across(stroke, other->to)) < 0.5 && fmax(a, b) > 0.5 &&
           fmin(a, b) < stroke->length - 0.5;
}

/* Whether a stroke goes straight on from the one before it. */
static bool lane_continues(const struct lane_stroke *stroke)
{
    const struct lane_stroke *before = stroke - 1;
    return before->length > 0 && fabs(lane_across(before, stroke->to)) < 0.01 &&
           lane_along(before, stroke->to) > before->length;
}

/* The lane of the stroke that this one continues, if it is free, or else the first free one. */
static int32_t lane_choose(const struct lane_stroke *strokes, int32_t index)
{
    unsigned taken = 0;
    for (int32_t other = 0; other < index; other++) {
        if (lane_overlaps(&strokes[index], &strokes[other])) {
            taken |= 1U << strokes[other].lane;
        }
    }
    if (lane_continues(&strokes[index]) && !(taken & 1U << strokes[index - 1].lane)) {
        return strokes[index - 1].lane;
    }
    int32_t lane = 0;
    while (lane < LANE_COUNT - 1 && taken & 1U << lane) {
        lane++;
    }
    return lane;
}

static void lane_measure(struct lane_stroke *stroke)
{
    double dx = stroke->to.x - stroke->from.x;
    double dy = stroke->to.y - stroke->from.y;
    double sign = dx + 0.3 * dy > 0 ? 1 : -1;
    stroke->length = svg_distance(stroke->from, stroke->to);
    stroke->aside = (struct svg_point){-sign * dy / stroke->length, sign * dx / stroke->length};
}

/* Turns the steps into strokes[1] to strokes[count - 1], and returns that count. */
static int32_t lane_lay_strokes(const struct picture *picture, const struct svg_floors *floors,
                                struct lane_stroke *strokes)
{
    const struct plan_step *next_stop = floors->steps;
    int32_t count = 1;
    for (const struct plan_step *step = floors->steps + 1;
         step < floors->steps + floors->step_count; step++) {
        while (next_stop < step || next_stop->told.stop == CTSP_NO_VERTEX) {
            next_stop++;
        }
        bool at_pick =
            step->told.stop != CTSP_NO_VERTEX && plan_is_pick(picture->instance, step->told.stop);
        struct lane_stroke *stroke = &strokes[count];
        *stroke =
            (struct lane_stroke){.from = ctsp__svg_floor_point(floors, plan_step_point(step - 1)),
                                 .to = ctsp__svg_floor_point(floors, plan_step_point(step)),
                                 .colour = svg_colour(picture, next_stop->told.stop),
                                 .pick = at_pick ? step->told.stop : CTSP_NO_VERTEX};
        if (step->told.floor != step[-1].told.floor) {
            count++;
        } else if (picture->count > LANE_DENSE && lane_continues(stroke) &&
                   stroke[-1].colour == stroke->colour) {
            stroke[-1].to = stroke->to;
            stroke[-1].pick = stroke->pick;
            lane_measure(stroke - 1);
        } else if (svg_distance(stroke->from, stroke->to) > 1e-6) {
            lane_measure(stroke);
            count++;
        }
    }
    strokes[count] = strokes[0];
    return count;
}

/* Where a stroke's lane passes a point of its centre line, or meets another's at an angle. */
static struct svg_point lane_meet(const struct lane_stroke *stroke, const struct lane_stroke *other,
                                  struct svg_point corner)
{
    struct svg_point a = stroke->aside;
    struct svg_point b = other->aside;
    double sine = a.x * b.y - a.y * b.x;
    if (fabs(sine) < 0.4) {
        return (struct svg_point){corner.x + a.x * stroke->offset, corner.y + a.y * stroke->offset};
    }
    return (struct svg_point){corner.x + (stroke->offset * b.y - other->offset * a.y) / sine,
                              corner.y + (other->offset * a.x - stroke->offset * b.x) / sine};
}

static void lane_draw_lines(struct picture *picture, const struct lane_stroke *strokes,
                            int32_t count, double width)
{
    struct sink *sink = picture->sink;
    ctsp__sink_print(sink, "<g class=\"walk\" fill=\"none\" stroke-width=\"%g\">\n",
                     svg_round(width));
    for (int32_t i = 1; i < count && sink->status == CTSP_OK; i++) {
        const struct lane_stroke *stroke = &strokes[i];
        if (stroke->length == 0) {
            continue;
        }
        struct svg_point from = lane_meet(stroke, stroke - 1, stroke->from);
        struct svg_point to = lane_meet(stroke, stroke + 1, stroke->to);
        ctsp__sink_print(sink, "<path stroke=\"%s\" d=\"", stroke->colour);
        ctsp__svg_path_to(
            sink, "M", stroke[-1].length > 0 ? lane_meet(stroke - 1, stroke, stroke->from) : from);
        ctsp__svg_path_to(sink, " ", from);
        ctsp__svg_path_to(sink, " ", to);
        ctsp__sink_text(sink, "\"/>\n");
        ctsp__svg_ink_line(picture, from, to);
        if (stroke->pick != CTSP_NO_VERTEX) {
            picture->at[stroke->pick] = to;
        }
    }
    ctsp__sink_text(sink, "</g>\n");
}

static void lane_draw_arrows(struct sink *sink, const struct lane_stroke *strokes, int32_t count,
                             double size)
{
    double since = LANE_ARROW_SPACING;
    for (int32_t i = 1; i < count; i++) {
        const struct lane_stroke *stroke = &strokes[i];
        since += stroke->length;
        if (stroke->length < 2.6 * size || since < LANE_ARROW_SPACING) {
            continue;
        }
        since = 0;
        struct svg_point from = lane_meet(stroke, stroke, stroke->from);
        struct svg_point to = lane_meet(stroke, stroke, stroke->to);
        int32_t arrows = 1 + (int32_t)(stroke->length / (2 * LANE_ARROW_SPACING));
        /* Past the middle, so that those of a way there and back do not touch. */
        double shift = stroke->length > 5 * size ? size / stroke->length : 0;
        for (int32_t arrow = 0; arrow < arrows; arrow++) {
            ctsp__svg_arrow(sink, from, to, (arrow + 0.5) / arrows + shift, size, stroke->colour);
        }
    }
}

/* Whether the walk changed floor from the same spot toward the same floor before step `index`. */
static bool lane_stairs_seen(const struct svg_floors *floors, int32_t index)
{
    const struct plan_step *steps = floors->steps;
    for (int32_t i = 1; i < index; i++) {
        if (steps[i].told.floor == steps[index].told.floor &&
            steps[i - 1].told.node == steps[index - 1].told.node) {
            return true;
        }
    }
    return false;
}

/* A ring at both ends of each stair or lift that is taken, and a label where the walk leaves. */
static void lane_draw_stairs(struct picture *picture, const struct svg_floors *floors)
{
    for (int32_t i = 1; i < floors->step_count; i++) {
        const struct plan_step *step = &floors->steps[i];
        if (step->told.floor == step[-1].told.floor) {
            continue;
        }
        struct svg_point at = {0, 0};
        for (int back = 0; back < 2; back++) {
            at = ctsp__svg_floor_point(floors, plan_step_point(step - back));
            ctsp__svg_ink_mark(picture, at, 16, 16);
            ctsp__sink_print(picture->sink,
                             "<g transform=\"translate(%g %g)\" fill=\"#fff\" stroke=\"" SVG_DARK
                             "\" stroke-width=\"1.4\"><circle r=\"8.5\"/><path fill=\"none\" "
                             "d=\"M-5 4h3v-4h4v-4h3\"/></g>\n",
                             svg_round(at.x), svg_round(at.y));
        }
        if (floors->step_count <= LANE_MOST_STROKES && !lane_stairs_seen(floors, i)) {
            char text[32];
            (void)snprintf(text, sizeof text, "to floor %ld", (long)step->told.floor);
            ctsp__svg_label(picture, at, 12, text, false);
        }
    }
}

bool ctsp__svg_draw_walk(struct picture *picture, const struct svg_floors *floors)
{
    /* An empty stroke lies before the first and after the last. */
    struct lane_stroke *strokes =
        CTSP_NEW(&picture->sink->arena, struct lane_stroke, (size_t)floors->step_count + 1);
    if (!strokes) {
        return false;
    }
    const struct floor_plan *plan = picture->instance->picks->plan;
    double width = picture->count <= 60 ? 2.2 : 1.6;
    if (plan->aisles > 0) {
        width = fmin(width, fmax(0.8, plan->spacing * floors->scale / 10));
    }
    int32_t count = lane_lay_strokes(picture, floors, strokes);
    for (int32_t i = 1; i < count && count <= LANE_MOST_STROKES; i++) {
        strokes[i].lane = strokes[i].length > 0 ? lane_choose(strokes, i) : 0;
        int32_t lanes_out = (strokes[i].lane + 1) / 2;
        strokes[i].offset = lanes_out * (strokes[i].lane % 2 ? 2 : -2) * width;
    }
    lane_draw_lines(picture, strokes, count, width);
    lane_draw_arrows(picture->sink, strokes, count, 4 + 3 * width);
    lane_draw_stairs(picture, floors);
    return true;
}
