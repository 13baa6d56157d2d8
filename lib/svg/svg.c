/* A picture of a solution: its heading, its colours and its legend, around the map. */
#include "svg/svg.h"

#include "interchange/globe.h"
#include "model/choices.h"

/* Up to this many clusters, each gets a colour that its neighbours lack, in quadratic time. */
#define SVG_SPREAD_LIMIT 3000
/* In a larger instance, the vertices that are not chosen are not drawn. */
#define SVG_MOST_UNVISITED 30000

/* Distinct from each other and from the racks, and dark enough to carry white numbers. */
static const char *const svg_palette[] = {"#2b6cc4", "#dd6b12", "#1f9158", "#cf3347",
                                          "#8351c2", "#0e96a8", "#a8830a", "#d1499b",
                                          "#85573a", "#6b8f1c", "#33407f", "#8f2160"};

#define SVG_COLOURS ((int32_t)(sizeof svg_palette / sizeof *svg_palette))

static void svg_survey_clusters(struct picture *picture)
{
    const ctsp_instance *instance = picture->instance;
    int32_t stops = 0;
    for (int32_t index = 0; index < picture->count; index++) {
        int32_t vertex = picture->order[index];
        struct svg_cluster *cluster = &picture->clusters[instance->cluster_of[vertex]];
        if (instance->picks && !plan_is_pick(instance, vertex)) {
            continue;
        }
        if (cluster->size++ == 0) {
            cluster->rank = picture->visited_count;
            picture->visited[picture->visited_count++] = instance->cluster_of[vertex];
        }
        cluster->centre = svg_toward(cluster->centre, picture->at[vertex], 1.0 / cluster->size);
        stops++;
    }
    bool named_few = instance->cluster_ids.count > 0 && stops <= SVG_COLOURS;
    picture->clustered =
        picture->visited_count > 1 && (picture->visited_count < stops || named_few);
    picture->stop_count = stops;
}

/* The colour whose nearest use among the clusters before this one is farthest away. */
static int32_t svg_spare_colour(const struct svg_cluster *clusters, const unsigned char *colours,
                                int32_t index)
{
    double nearest[SVG_COLOURS];
    for (int32_t colour = 0; colour < SVG_COLOURS; colour++) {
        nearest[colour] = INFINITY;
    }
    for (int32_t other = 0; other < index; other++) {
        if (clusters[other].size > 0) {
            double distance = svg_distance(clusters[other].centre, clusters[index].centre);
            nearest[colours[other]] = fmin(nearest[colours[other]], distance);
        }
    }
    int32_t best = 0;
    for (int32_t colour = 1; colour < SVG_COLOURS; colour++) {
        best = nearest[colour] > nearest[best] ? colour : best;
    }
    return best;
}

/* Colours go by label and not by the tour, so that two tours of an instance can be compared. */
static void svg_choose_colours(struct picture *picture)
{
    int32_t count = picture->instance->levels[0].count;
    unsigned char colours[SVG_SPREAD_LIMIT] = {0};
    for (int32_t index = 0; index < count; index++) {
        int32_t colour = picture->clustered ? index % SVG_COLOURS : 0;
        if (picture->clustered && count <= SVG_SPREAD_LIMIT) {
            colour = svg_spare_colour(picture->clusters, colours, index);
            colours[index] = (unsigned char)colour;
        }
        picture->clusters[index].colour =
            picture->clusters[index].size > 0 ? svg_palette[colour] : SVG_GREY;
    }
}

/* To six digits, but with every whole unit. */
static double svg_shown_cost(double cost)
{
    double scale = 1;
    while (cost > 0 && cost * scale < 1e5 && scale < 1e15) {
        scale *= 10;
    }
    return scale < 1e15 ? round(cost * scale) / scale : cost;
}

static const char *svg_cost_unit(const ctsp_instance *instance)
{
    if (instance->source != COST_FROM_POINTS || !globe_has_points(instance)) {
        return "";
    }
    return instance->metric == CTSP_METRIC_TSPLIB_GEO ? " km" : " m";
}

static void svg_write_summary(const struct picture *picture)
{
    const ctsp_instance *instance = picture->instance;
    ctsp__sink_print(picture->sink, "%d %s%s", (int)picture->stop_count,
                     instance->picks ? "pick" : "stop", picture->stop_count == 1 ? "" : "s");
    if (picture->clustered) {
        ctsp__sink_print(picture->sink, " in %d %s", (int)picture->visited_count,
                         instance->picks ? "zones" : "clusters");
    }
    ctsp__sink_print(picture->sink, " &#183; %s",
                     instance_is_path(instance) ? "path" : "closed tour");
    if (picture->remark) {
        ctsp__sink_print(picture->sink, " &#183; %s", picture->remark);
    }
}

static void svg_write_heading(const struct picture *picture, const ctsp_solution *solution,
                              double height)
{
    struct sink *sink = picture->sink;
    const ctsp_instance *instance = picture->instance;
    const char *name = instance->name && instance->name[0] ? instance->name : "Route";
    ctsp__sink_print(
        sink,
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%g\" height=\"%g\" "
        "viewBox=\"0 0 %g %g\" role=\"img\" font-family=\"Helvetica,Arial,sans-serif\" "
        "font-size=\"12\" fill=\"" SVG_DARK "\" stroke-linecap=\"round\" "
        "stroke-linejoin=\"round\">\n<title>",
        SVG_WIDTH, height, SVG_WIDTH, height);
    ctsp__svg_escape(sink, name, 200);
    ctsp__sink_print(sink,
                     "</title>\n<rect width=\"100%%\" height=\"100%%\" fill=\"#fff\"/>\n"
                     "<text x=\"%g\" y=\"40\" font-size=\"20\" font-weight=\"bold\">",
                     SVG_MARGIN);
    ctsp__svg_escape(sink, name, ctsp__svg_text_width(name, 50, 22) < 660 ? 50 : 30);
    ctsp__sink_print(sink,
                     "</text>\n<text x=\"%g\" y=\"61\" font-size=\"13\" fill=\"" SVG_GREY "\">",
                     SVG_MARGIN);
    svg_write_summary(picture);

    ctsp__sink_print(
        sink,
        "</text>\n<g text-anchor=\"end\"><text x=\"%g\" y=\"40\" font-size=\"20\" "
        "font-weight=\"bold\">%s %g%s</text>\n<text x=\"%g\" y=\"61\" font-size=\"13\" "
        "fill=\"" SVG_GREY "\">",
        SVG_WIDTH - SVG_MARGIN, instance->picks ? "walk" : "cost", svg_shown_cost(solution->cost),
        svg_cost_unit(instance), SVG_WIDTH - SVG_MARGIN);
    if (ctsp_solution_is_optimal(solution)) {
        ctsp__sink_text(sink, "proved optimal");
    } else if (solution->lower_bound > 0) {
        ctsp__sink_print(sink, "lower bound %g", svg_shown_cost(solution->lower_bound));
    }
    ctsp__sink_text(sink, "</text></g>\n");
}

/* The alternatives that the route passes over, where there is a map to show them on. */
static void svg_find_unvisited(struct picture *picture)
{
    const ctsp_instance *instance = picture->instance;
    if (picture->count == instance->size || !instance->x || instance->size > SVG_MOST_UNVISITED) {
        return;
    }
    picture->unvisited = CTSP_NEW(&picture->sink->arena, bool, instance->size);
    for (int32_t vertex = 0; picture->unvisited && vertex < instance->size; vertex++) {
        picture->unvisited[vertex] = choices_role(instance->choices, vertex) != ROLE_SKIPPED;
    }
    for (int32_t i = 0; picture->unvisited && i < picture->count; i++) {
        picture->unvisited[picture->order[i]] = false;
    }
}

static void svg_draw_unvisited(const struct picture *picture)
{
    for (int32_t vertex = 0; picture->unvisited && vertex < picture->instance->size; vertex++) {
        if (picture->unvisited[vertex]) {
            ctsp__svg_dot(picture->sink, picture->at[vertex],
                          picture->instance->size <= 2000 ? 2.2 : 1, SVG_PALE);
        }
    }
}

static bool svg_draw_map(struct picture *picture, const struct svg_floors *floors)
{
    if (picture->instance->picks) {
        ctsp__svg_draw_floors(picture, floors);
        svg_draw_unvisited(picture);
        if (!ctsp__svg_draw_walk(picture, floors)) {
            return false;
        }
        ctsp__svg_draw_signs(picture, floors);
    } else {
        if (!ctsp__svg_draw_hulls(picture)) {
            return false;
        }
        svg_draw_unvisited(picture);
        ctsp__svg_draw_tour(picture);
    }
    ctsp__svg_draw_stops(picture);
    return true;
}

ctsp_status ctsp__write_svg(struct sink *sink, const ctsp_instance *instance,
                            const ctsp_solution *solution)
{
    struct picture picture = {.sink = sink,
                              .instance = instance,
                              .solution = solution,
                              .order = solution->order,
                              .count = solution->size};
    picture.leg_count = picture.count - (instance_is_path(instance) || picture.count == 1);
    svg_find_unvisited(&picture);
    picture.at = CTSP_NEW(&sink->arena, struct svg_point, instance->size);
    picture.clusters = CTSP_NEW(&sink->arena, struct svg_cluster, instance->levels[0].count);
    picture.visited = CTSP_NEW(&sink->arena, int32_t, instance->levels[0].count);
    struct svg_floors floors = {0};
    if (sink->arena.failed || (instance->picks && !ctsp__svg_fit_floors(&picture, &floors))) {
        return ctsp__fail_memory(sink->error);
    }
    if (!instance->picks) {
        ctsp__svg_fit_tour(&picture);
    }
    if (!ctsp__svg_ink_init(&picture)) {
        return ctsp__fail_memory(sink->error);
    }
    svg_survey_clusters(&picture);
    svg_choose_colours(&picture);
    struct svg_legend legend = ctsp__svg_plan_legend(&picture);
    double bottom = picture.map_bottom + legend.height;

    svg_write_heading(&picture, solution, ceil(bottom + ctsp__svg_schedule_height(&picture)));
    if (!svg_draw_map(&picture, &floors) || !ctsp__svg_draw_schedule(&picture, bottom)) {
        return ctsp__fail_memory(sink->error);
    }
    ctsp__svg_draw_legend(&picture, legend);
    ctsp__sink_text(sink, "</svg>\n");
    return CTSP_OK;
}
