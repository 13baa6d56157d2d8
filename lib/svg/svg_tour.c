/* A tour of points: fitting it to the map, and its legs. */
#include "svg/svg.h"

#include "interchange/globe.h"
#include "interchange/leg.h"

#define TOUR_PADDING 34.0
#define TOUR_MOST_HEIGHT 860.0
#define TOUR_LEAST_HEIGHT 120.0
#define TOUR_RING_HEIGHT 620.0
#define TOUR_PI 3.14159265358979323846
/* Renderers refuse very long attributes. */
#define TOUR_PATH_POINTS 20000

/* Degrees, squeezed as at the middle latitude, and cut at the date line only if that is shorter. */
static void tour_project_globe(struct picture *picture)
{
    struct svg_point *at = picture->at;
    struct svg_box plain = svg_empty_box();
    struct svg_box turned = svg_empty_box();
    for (int32_t vertex = 0; vertex < picture->instance->size; vertex++) {
        globe_point(picture->instance, vertex, &at[vertex].x, &at[vertex].y);
        svg_box_add(&plain, at[vertex].x, at[vertex].y);
        svg_box_add(&turned, at[vertex].x + (at[vertex].x < 0 ? 360 : 0), 0);
    }
    double turn = turned.x2 - turned.x1 < plain.x2 - plain.x1 - 1 ? 360 : 0;
    double squeeze = fmax(0.05, cos((plain.y1 + plain.y2) / 2 * TOUR_PI / 180));
    for (int32_t vertex = 0; vertex < picture->instance->size; vertex++) {
        at[vertex].x = (at[vertex].x + (at[vertex].x < 0 ? turn : 0)) * squeeze;
    }
}

/* Half of the ring is shared out evenly, which keeps the stops apart, and half by cost. */
static void tour_lay_on_ring(struct picture *picture)
{
    int32_t size = picture->count;
    double total = 0;
    for (int32_t leg = 0; leg < size; leg++) {
        total += leg_cost_of(picture->instance, picture->solution, leg);
    }
    double sweep = picture->leg_count < size ? 1.85 * TOUR_PI : 2 * TOUR_PI;
    double angle = 0;
    for (int32_t leg = 0; leg < size; leg++) {
        picture->at[picture->order[leg]] = (struct svg_point){sin(angle), cos(angle)};
        angle += sweep / 2 *
                 (1.0 / size + (total > 0
                                    ? leg_cost_of(picture->instance, picture->solution, leg) / total
                                    : 1.0 / size));
    }
    picture->remark = "no coordinates: a ring in visiting order, with dearer legs longer";
}

void ctsp__svg_fit_tour(struct picture *picture)
{
    const ctsp_instance *instance = picture->instance;
    struct svg_point *at = picture->at;
    if (!instance->x) {
        tour_lay_on_ring(picture);
    } else if (globe_has_points(instance)) {
        tour_project_globe(picture);
    } else {
        for (int32_t vertex = 0; vertex < instance->size; vertex++) {
            at[vertex] = (struct svg_point){instance->x[vertex], instance->y[vertex]};
        }
        picture->remark = instance->z ? "seen from above" : NULL;
    }
    struct svg_box box = svg_empty_box();
    for (int32_t vertex = 0; vertex < instance->size; vertex++) {
        svg_box_add(&box, at[vertex].x, at[vertex].y);
    }
    double per_pixel =
        fmax((box.x2 - box.x1) / (SVG_WIDTH - 2 * (SVG_MARGIN + TOUR_PADDING)),
             (box.y2 - box.y1) / (instance->x ? TOUR_MOST_HEIGHT : TOUR_RING_HEIGHT));
    per_pixel = fmax(per_pixel, 1e-300);
    double width = (box.x2 - box.x1) / per_pixel;
    double height = (box.y2 - box.y1) / per_pixel;
    double room = fmax(height, TOUR_LEAST_HEIGHT) + 2 * TOUR_PADDING;
    for (int32_t vertex = 0; vertex < instance->size; vertex++) {
        at[vertex].x = (SVG_WIDTH - width) / 2 + (at[vertex].x - box.x1) / per_pixel;
        at[vertex].y = SVG_MAP_TOP + (room - height) / 2 + (box.y2 - at[vertex].y) / per_pixel;
    }
    picture->map_bottom = SVG_MAP_TOP + room;
}

struct tour_leg {
    struct svg_point from, to;
    const char *colour; /* NULL between clusters */
};

static struct tour_leg tour_leg(const struct picture *picture, int32_t index)
{
    const ctsp_instance *instance = picture->instance;
    int32_t from = picture->order[index];
    int32_t to = picture->order[(index + 1) % picture->count];
    bool crosses = picture->clustered && instance->cluster_of[from] != instance->cluster_of[to];
    return (struct tour_leg){picture->at[from], picture->at[to],
                             crosses ? NULL : svg_colour(picture, from)};
}

/* Draws the legs between clusters, or else those inside them: one path for each run. */
static void tour_draw_legs(struct picture *picture, bool between, double width)
{
    struct sink *sink = picture->sink;
    ctsp__sink_print(sink, "<g fill=\"none\" stroke-width=\"%g\"", svg_round(width));
    if (between) {
        ctsp__sink_print(sink, " stroke-dasharray=\"%g\"", svg_round(2 + width));
    }
    ctsp__sink_text(sink, ">\n");
    int32_t run = 0;
    for (int32_t index = 0; index < picture->leg_count && sink->status == CTSP_OK; index++) {
        struct tour_leg leg = tour_leg(picture, index);
        if (between != !leg.colour) {
            continue;
        }
        if (run++ == 0) {
            ctsp__sink_print(sink, "<path stroke=\"%s\" d=\"", between ? SVG_DARK : leg.colour);
            ctsp__svg_path_to(sink, "M", leg.from);
        }
        ctsp__svg_path_to(sink, " ", leg.to);
        ctsp__svg_ink_line(picture, leg.from, leg.to);
        if (index + 1 == picture->leg_count || run == TOUR_PATH_POINTS ||
            tour_leg(picture, index + 1).colour != leg.colour) {
            ctsp__sink_text(sink, "\"/>\n");
            run = 0;
        }
    }
    ctsp__sink_text(sink, "</g>\n");
}

/* An arrow on each leg between clusters, and inside them now and then, where one fits. */
static void tour_draw_arrows(const struct picture *picture, double width)
{
    int32_t size = picture->count;
    double arrow = 4 + 3.4 * width;
    double shortest = size <= 60 ? 3.2 * arrow : 1.6 * arrow;
    double spacing = size <= 60 ? 0 : 8 * sqrt(size);
    double since = spacing;
    for (int32_t index = 0; index < picture->leg_count; index++) {
        struct tour_leg leg = tour_leg(picture, index);
        double length = svg_distance(leg.from, leg.to);
        since += length;
        if (!leg.colour && length >= (size <= 2000 ? shortest : 1) &&
            picture->visited_count <= 400) {
            ctsp__svg_arrow(picture->sink, leg.from, leg.to, 0.5, fmax(arrow, 9), SVG_DARK);
            since = 0;
        } else if (length >= shortest && since >= spacing) {
            ctsp__svg_arrow(picture->sink, leg.from, leg.to, 0.5, arrow,
                            leg.colour && size <= 2000 ? leg.colour : SVG_DARK);
            since = 0;
        }
    }
}

void ctsp__svg_draw_tour(struct picture *picture)
{
    double width = fmin(2.4, fmax(0.3, 7 / sqrt(sqrt(picture->count)) + 0.15));
    tour_draw_legs(picture, false, width);
    tour_draw_legs(picture, true, fmin(1.5, fmax(width, 0.9)));
    tour_draw_arrows(picture, width);
}
