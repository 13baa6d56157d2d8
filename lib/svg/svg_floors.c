/* A warehouse's floors, each in a panel at the same scale, with its racks and walkways. */
#include "svg/svg.h"

#include "base/sort.h"

#define FLOORS_PADDING 34.0
#define FLOORS_GAP 14.0
#define FLOORS_CAPTION 28.0
#define FLOORS_LEAST_HEIGHT 40.0
/* With more floors than this, only those that the walk touches are shown. */
#define FLOORS_ALL_SHOWN 4
/* Racks and walkways past this many would be specks, and are left out. */
#define FLOORS_MOST_SHAPES 100000
#define FLOORS_RACK_COLOUR "#dbe1e8"
#define FLOORS_WAY_COLOUR "#c3ccd6"

/* The panel of a floor, or -1. */
static int32_t floors_panel(const struct svg_floors *floors, int32_t level)
{
    int32_t low = 0;
    for (int32_t high = floors->count; low < high;) {
        int32_t middle = low + (high - low) / 2;
        if (floors->levels[middle] < level) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low < floors->count && floors->levels[low] == level ? low : -1;
}

bool ctsp__svg_floor_is_shown(const struct svg_floors *floors, int32_t floor)
{
    return floors_panel(floors, floor) >= 0;
}

static double floors_caption(const struct svg_floors *floors)
{
    return floors->count > 1 ? FLOORS_CAPTION : 0;
}

struct svg_point ctsp__svg_floor_point(const struct svg_floors *floors, struct plan_point point)
{
    int32_t panel = floors_panel(floors, point.floor);
    int32_t row = panel / floors->columns;
    double top = SVG_MAP_TOP + floors_caption(floors) + row * floors->pitch_y;
    double left = floors->left + (panel % floors->columns) * floors->pitch_x;
    return (struct svg_point){left + FLOORS_PADDING + (point.x - floors->world.x1) * floors->scale,
                              top + FLOORS_PADDING +
                                  fmax(0, floors->world.y2 - point.y) * floors->scale};
}

/* Lists the floors that the layout has, or else those that the walk touches. */
static bool floors_list(const struct floor_plan *plan, struct svg_floors *floors, bool all,
                        struct arena *arena)
{
    int32_t count = all ? plan->node_count : floors->step_count;
    struct keyed *sorted = ctsp__arena_alloc_raw(arena, (size_t)count, 2 * sizeof *sorted);
    floors->levels = CTSP_NEW_RAW(arena, int32_t, count);
    if (!sorted || !floors->levels) {
        return false;
    }
    for (int32_t i = 0; i < count; i++) {
        sorted[i] = (struct keyed){all ? plan->nodes[i].floor : floors->steps[i].told.floor, i, 0};
    }
    ctsp__sort(sorted, sorted + count, (size_t)count);
    floors->count = 0;
    for (int32_t i = 0; i < count; i++) {
        if (i == 0 || sorted[i].key != sorted[i - 1].key) {
            floors->levels[floors->count++] = (int32_t)sorted[i].key;
        }
    }
    return true;
}

/* Aisles that never end are cut off a little past the farthest pick. */
static struct svg_box floors_world(const struct floor_plan *plan, const struct svg_floors *floors)
{
    struct svg_box world = svg_empty_box();
    bool endless = false;
    for (int32_t i = 0; i < plan->node_count; i++) {
        endless = endless || plan->nodes[i].y == PLAN_ENDLESS;
        svg_box_add(&world, plan->nodes[i].x, endless ? 0 : plan->nodes[i].y);
    }
    for (int32_t i = 0; i < plan->rack_count; i++) {
        svg_box_add(&world, plan->racks[i].x1, plan->racks[i].y1);
        svg_box_add(&world, plan->racks[i].x2, endless ? 0 : plan->racks[i].y2);
    }
    for (int32_t i = 0; i < floors->step_count; i++) {
        svg_box_add(&world, floors->steps[i].told.x, floors->steps[i].told.y);
    }
    world.y2 += endless ? plan->spacing : 0;
    return world;
}

/* Takes the number of columns that draws the floors largest. */
static void floors_arrange(struct picture *picture, struct svg_floors *floors)
{
    double width = fmax(floors->world.x2 - floors->world.x1, 1e-100);
    double height = fmax(floors->world.y2 - floors->world.y1, 1e-100);
    double most_height = floors->count > 1 ? 1150 : 860;
    floors->scale = 0;
    for (int32_t columns = 1; columns <= floors->count && columns <= 4; columns++) {
        double rows = ceil((double)floors->count / columns);
        double room_x = (SVG_WIDTH - 2 * SVG_MARGIN + FLOORS_GAP) / columns - FLOORS_GAP;
        double room_y = fmax(most_height / rows, FLOORS_LEAST_HEIGHT);
        double scale = fmin((room_x - 2 * FLOORS_PADDING) / width, room_y / height);
        if (scale > floors->scale) {
            floors->scale = scale;
            floors->columns = columns;
        }
    }
    floors->pitch_x = width * floors->scale + 2 * FLOORS_PADDING + FLOORS_GAP;
    floors->pitch_y = height * floors->scale + 2 * FLOORS_PADDING + floors_caption(floors);
    floors->left = (SVG_WIDTH + FLOORS_GAP - floors->columns * floors->pitch_x) / 2;
    picture->map_bottom =
        SVG_MAP_TOP + ceil((double)floors->count / floors->columns) * floors->pitch_y;
}

bool ctsp__svg_fit_floors(struct picture *picture, struct svg_floors *floors)
{
    const ctsp_instance *instance = picture->instance;
    const struct floor_plan *plan = instance->picks->plan;
    struct arena *arena = &picture->sink->arena;
    floors->steps = instance->picks->trace(instance, picture->solution, arena, &floors->step_count);
    if (!floors->steps || !floors_list(plan, floors, true, arena) ||
        (floors->count > FLOORS_ALL_SHOWN && !floors_list(plan, floors, false, arena))) {
        return false;
    }
    floors->world = floors_world(plan, floors);
    floors_arrange(picture, floors);
    for (int32_t i = 0; i < floors->step_count; i++) {
        const struct plan_step *step = &floors->steps[i];
        if (step->told.stop != CTSP_NO_VERTEX) {
            picture->at[step->told.stop] = ctsp__svg_floor_point(floors, plan_step_point(step));
        }
    }
    for (int32_t vertex = 0; picture->unvisited && vertex < instance->size; vertex++) {
        struct plan_point point = instance->picks->lines[vertex].site.point;
        picture->unvisited[vertex] &=
            floors_panel(floors, point.floor) >= 0 && point.y <= floors->world.y2;
        if (picture->unvisited[vertex]) {
            picture->at[vertex] = ctsp__svg_floor_point(floors, point);
        }
    }
    return true;
}

/* The room that a rectangle of the layout takes in the picture, with a border. */
static struct svg_box floors_box(const struct svg_floors *floors, struct plan_rack rack,
                                 double border)
{
    struct svg_point a =
        ctsp__svg_floor_point(floors, (struct plan_point){rack.x1, rack.y2, rack.floor});
    struct svg_point b =
        ctsp__svg_floor_point(floors, (struct plan_point){rack.x2, rack.y1, rack.floor});
    return (struct svg_box){a.x - border, a.y - border, b.x + border, b.y + border};
}

static void floors_draw_box(struct sink *sink, struct svg_box box, const char *style)
{
    ctsp__sink_print(sink, "<rect x=\"%g\" y=\"%g\" width=\"%g\" height=\"%g\" %s/>\n",
                     svg_round(box.x1), svg_round(box.y1), svg_round(box.x2 - box.x1),
                     svg_round(box.y2 - box.y1), style);
}

static void floors_draw_panels(struct sink *sink, const struct svg_floors *floors)
{
    const struct svg_box *world = &floors->world;
    for (int32_t panel = 0; panel < floors->count; panel++) {
        int32_t level = floors->levels[panel];
        struct svg_box box = floors_box(
            floors, (struct plan_rack){world->x1, world->y1, world->x2, world->y2, level},
            FLOORS_PADDING);
        floors_draw_box(sink, box, "rx=\"8\" fill=\"#f8fafc\" stroke=\"#e2e7ed\"");
        if (floors->count > 1) {
            ctsp__sink_print(sink, "<text x=\"%g\" y=\"%g\" font-weight=\"bold\">Floor %d</text>\n",
                             svg_round(box.x1 + 2), svg_round(box.y1 - 6), (int)level);
        }
    }
}

/* Among aisles the racks show where one can walk, so only one-way walkways are drawn. */
static void floors_draw_walkways(struct sink *sink, const struct floor_plan *plan,
                                 const struct svg_floors *floors)
{
    for (int32_t i = 0; i < plan->walkway_count; i++) {
        const struct plan_walkway *way = &plan->walkways[i];
        int32_t level = plan->nodes[way->from].floor;
        if ((plan->aisles > 0 && !way->one_way) || level != plan->nodes[way->to].floor ||
            floors_panel(floors, level) < 0) {
            continue;
        }
        struct svg_point from = ctsp__svg_floor_point(floors, plan->nodes[way->from]);
        struct svg_point to = ctsp__svg_floor_point(floors, plan->nodes[way->to]);
        ctsp__sink_text(sink, "<path stroke=\"" FLOORS_WAY_COLOUR "\" d=\"");
        ctsp__svg_path_to(sink, "M", from);
        ctsp__svg_path_to(sink, " ", to);
        ctsp__sink_text(sink, "\"/>\n");
    }
}

void ctsp__svg_draw_floors(struct picture *picture, const struct svg_floors *floors)
{
    const struct floor_plan *plan = picture->instance->picks->plan;
    floors_draw_panels(picture->sink, floors);
    ctsp__sink_text(picture->sink, "<g class=\"racks\" fill=\"" FLOORS_RACK_COLOUR "\">\n");
    for (int32_t i = 0; plan->rack_count <= FLOORS_MOST_SHAPES && i < plan->rack_count; i++) {
        if (floors_panel(floors, plan->racks[i].floor) >= 0) {
            floors_draw_box(picture->sink, floors_box(floors, plan->racks[i], 0), "rx=\"2\"");
        }
    }
    ctsp__sink_text(picture->sink, "</g>\n");
    if (plan->walkway_count <= FLOORS_MOST_SHAPES) {
        floors_draw_walkways(picture->sink, plan, floors);
    }
}
