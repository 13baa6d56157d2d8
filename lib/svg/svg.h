/* What the parts of the SVG writer share. All lengths are in pixels, with y growing downward. */
#ifndef CTSP_SVG_SVG_H
#define CTSP_SVG_SVG_H

#include "model/floor_plan.h"
#include "model/solution.h"
#include "text/sink.h"

#include <math.h>
#include <string.h>

#define SVG_WIDTH 1000.0
#define SVG_MARGIN 28.0
#define SVG_MAP_TOP 78.0
#define SVG_DARK "#1f2933"
#define SVG_GREY "#66727f"
#define SVG_PALE "#a9b4c0"
#define SVG_ONE_WAY "#4a5a6e"
#define SVG_CLOSED "#d62828"

struct svg_point {
    double x, y;
};

struct svg_box {
    double x1, y1, x2, y2;
};

struct svg_cluster {
    const char *colour;
    int32_t size;            /* in stops; 0 for a place in a warehouse */
    int32_t rank;            /* in visiting order, from 0 */
    struct svg_point centre; /* of its stops */
};

/* What the numbers on the map count. */
enum svg_numbering {
    SVG_NUMBER_NOTHING,
    SVG_NUMBER_STOPS,
    SVG_NUMBER_CLUSTERS
};

struct picture {
    struct sink *sink;
    const ctsp_instance *instance;
    const ctsp_solution *solution;
    const int32_t *order;
    int32_t count, leg_count; /* of the solution, which may leave vertices out */
    bool *unvisited;          /* per vertex, if it does and they have a place; else NULL */

    struct svg_point *at; /* per vertex */
    double map_bottom;
    const char *remark; /* on how to read the map, or NULL */

    struct svg_cluster *clusters;
    int32_t *visited; /* the clusters that have stops, in visiting order */
    int32_t visited_count;
    bool clustered;     /* false if colours would tell nothing: one cluster, or a stop in each */
    int32_t stop_count; /* without the places that a pick list starts and ends at */
    enum svg_numbering numbering;
    bool has_one_way; /* a sign for it has been drawn */

    unsigned char *ink; /* how much is drawn in each cell of the map, so that labels avoid it */
};

ctsp_status ctsp__write_svg(struct sink *sink, const ctsp_instance *instance,
                            const ctsp_solution *solution);

/* svg_draw.c: marks and text. */

/* A length as it is written: to a tenth of a pixel. */
static inline double svg_round(double length)
{
    return floor(length * 10 + 0.5) / 10;
}

static inline struct svg_point svg_toward(struct svg_point from, struct svg_point to, double share)
{
    return (struct svg_point){from.x + (to.x - from.x) * share, from.y + (to.y - from.y) * share};
}

static inline double svg_distance(struct svg_point a, struct svg_point b)
{
    return sqrt((a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y));
}

static inline struct svg_box svg_empty_box(void)
{
    return (struct svg_box){INFINITY, INFINITY, -INFINITY, -INFINITY};
}

static inline void svg_box_add(struct svg_box *box, double x, double y)
{
    *box = (struct svg_box){fmin(box->x1, x), fmin(box->y1, y), fmax(box->x2, x), fmax(box->y2, y)};
}

static inline bool svg_is_number(const char *text)
{
    return text[strspn(text, "0123456789")] == '\0';
}

static inline const char *svg_colour(const struct picture *picture, int32_t vertex)
{
    return picture->clusters[picture->instance->cluster_of[vertex]].colour;
}

/* Users' text as character data, cut with an ellipsis after `most` characters. */
void ctsp__svg_escape(struct sink *sink, const char *text, int32_t most);

/* About how wide that text is. */
double ctsp__svg_text_width(const char *text, int32_t most, double size);

/* A command of a path, such as "M", and its point. */
void ctsp__svg_path_to(struct sink *sink, const char *command, struct svg_point point);

/* An arrowhead about `size` long, `share` of the way along a line of some length. */
void ctsp__svg_arrow(struct sink *sink, struct svg_point from, struct svg_point to, double share,
                     double size, const char *colour);

void ctsp__svg_dot(struct sink *sink, struct svg_point at, double radius, const char *colour);

/* A disc with a number in it. */
void ctsp__svg_badge(struct sink *sink, struct svg_point at, double radius, const char *colour,
                     int32_t number);

/* The mark of the start or of the end. */
void ctsp__svg_terminal(struct sink *sink, struct svg_point at, bool start);

/* svg_label.c: putting labels where they hide least. */

bool ctsp__svg_ink_init(struct picture *picture);
void ctsp__svg_ink_line(struct picture *picture, struct svg_point from, struct svg_point to);
void ctsp__svg_ink_mark(struct picture *picture, struct svg_point centre, double width,
                        double height);

/* Takes the clearest room for a box at least `gap` from a point, and returns its centre. */
struct svg_point ctsp__svg_find_room(struct picture *picture, struct svg_point near, double gap,
                                     double width, double height);

void ctsp__svg_label(struct picture *picture, struct svg_point near, double gap, const char *text,
                     bool bold);

/* The same in small letters, with a `suffix` that needs no escaping. */
void ctsp__svg_small_label(struct picture *picture, struct svg_point near, double gap,
                           const char *text, const char *suffix);

/* svg_picks.c: a badge for each spot of a pick list. False, drawing none, if there are too many. */
bool ctsp__svg_draw_picks(struct picture *picture);

/* svg_stops.c: the stops' marks, from numbered discs for a few to specks for many. */
void ctsp__svg_draw_stops(struct picture *picture);

/* svg_legend.c: the key to the marks, and below it a grid of the clusters in visiting order. */

struct svg_legend {
    int32_t shown, columns;
    double column_width, height;
};

struct svg_legend ctsp__svg_plan_legend(const struct picture *picture);
void ctsp__svg_draw_legend(const struct picture *picture, struct svg_legend legend);

/* svg_schedule.c: a timeline below the legend, if there is a schedule. False if memory ran out. */
double ctsp__svg_schedule_height(const struct picture *picture);
bool ctsp__svg_draw_schedule(const struct picture *picture, double top);

/* svg_tour.c and svg_hull.c: a tour of points. A fit sets `at` and `map_bottom`. */
void ctsp__svg_fit_tour(struct picture *picture);
bool ctsp__svg_draw_hulls(struct picture *picture);
void ctsp__svg_draw_tour(struct picture *picture);

/* svg_floors.c and svg_walk.c: a warehouse, as a panel for each floor. */

struct svg_floors {
    int32_t *levels; /* the floors that are shown, rising */
    int32_t count, columns;
    struct svg_box world; /* what each panel shows, in the layout's coordinates */
    double scale;
    double left, pitch_x, pitch_y;

    const struct plan_step *steps;
    int32_t step_count;
};

/* These return false if memory ran out. */
bool ctsp__svg_fit_floors(struct picture *picture, struct svg_floors *floors);
bool ctsp__svg_draw_walk(struct picture *picture, const struct svg_floors *floors);

void ctsp__svg_draw_floors(struct picture *picture, const struct svg_floors *floors);

/* svg_signs.c: the aisles' names, one-way signs and blocks. */
void ctsp__svg_draw_signs(struct picture *picture, const struct svg_floors *floors);
void ctsp__svg_one_way_sign(struct sink *sink, struct svg_point at, struct svg_point toward,
                            double radius);
void ctsp__svg_closed_sign(struct sink *sink, struct svg_point at);

bool ctsp__svg_floor_is_shown(const struct svg_floors *floors, int32_t floor);

/* Where a point of a floor that is shown lies in the picture. */
struct svg_point ctsp__svg_floor_point(const struct svg_floors *floors, struct plan_point point);

#endif
