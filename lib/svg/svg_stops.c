/* The marks of the stops. The more there are, the less is said of each. */
#include "svg/svg.h"

#include "interchange/labels.h"

/* The most stops that get their ID, their number, a tooltip, and a dot. */
#define STOPS_NAMED 30
#define STOPS_NUMBERED 60
#define STOPS_TITLED 2000
#define STOPS_DOTTED 30000
/* The most clusters that get their number on the map. */
#define STOPS_NUMBERED_CLUSTERS 60

static bool stops_is_terminal(const struct picture *picture, int32_t index)
{
    return index == 0 || index == picture->leg_count;
}

static double stops_dot_radius(const struct picture *picture)
{
    return fmin(3.4, fmax(0.8, 60 / sqrt(picture->count + 60.0) + 0.45));
}

static void stops_open_tooltip(const struct picture *picture, int32_t index)
{
    struct sink *sink = picture->sink;
    int32_t vertex = picture->order[index];
    struct number_text room;
    ctsp__sink_text(sink, "<g><title>");
    if (!picture->instance->picks) {
        ctsp__sink_print(sink, "%d: ", (int)index + 1);
    }
    ctsp__svg_escape(sink, label_of_vertex(picture->instance, vertex, &room), 200);
    if (picture->clustered) {
        ctsp__sink_text(sink, " (");
        ctsp__svg_escape(
            sink, label_of_cluster(picture->instance, picture->instance->cluster_of[vertex], &room),
            200);
        ctsp__sink_text(sink, ")");
    }
    ctsp__sink_text(sink, "</title>");
}

static void stops_draw_one(struct picture *picture, int32_t index)
{
    int32_t size = picture->count;
    int32_t vertex = picture->order[index];
    if (size <= STOPS_TITLED) {
        stops_open_tooltip(picture, index);
    }
    if (stops_is_terminal(picture, index)) {
        ctsp__svg_terminal(picture->sink, picture->at[vertex], index == 0);
    } else if (size <= STOPS_NUMBERED) {
        ctsp__svg_badge(picture->sink, picture->at[vertex], size <= STOPS_NAMED ? 10.5 : 8.5,
                        svg_colour(picture, vertex), index + 1);
    } else if (size <= STOPS_DOTTED) {
        ctsp__svg_dot(picture->sink, picture->at[vertex], stops_dot_radius(picture),
                      svg_colour(picture, vertex));
    }
    ctsp__sink_text(picture->sink, size <= STOPS_TITLED ? "</g>\n" : "");
}

/* Where the stops have no numbers, each cluster gets one: at its first stop, or if the stops are
 * too dense to follow, at its middle one. */
static void stops_number_clusters(struct picture *picture)
{
    const ctsp_instance *instance = picture->instance;
    struct svg_point near[STOPS_NUMBERED_CLUSTERS];
    for (int32_t rank = 0; rank < STOPS_NUMBERED_CLUSTERS; rank++) {
        near[rank] = (struct svg_point){INFINITY, 0};
    }
    for (int32_t index = 0; index < picture->count; index++) {
        struct svg_point at = picture->at[picture->order[index]];
        const struct svg_cluster *cluster =
            &picture->clusters[instance->cluster_of[picture->order[index]]];
        struct svg_point *best = &near[cluster->rank];
        if (cluster->size > 0 && (isinf(best->x) || (picture->count > STOPS_TITLED &&
                                                     svg_distance(at, cluster->centre) <
                                                         svg_distance(*best, cluster->centre)))) {
            *best = at;
        }
    }
    for (int32_t rank = 0; rank < picture->visited_count; rank++) {
        bool beside = picture->count <= STOPS_TITLED || instance->picks;
        struct svg_point at =
            beside ? ctsp__svg_find_room(picture, near[rank], 5, 18, 18) : near[rank];
        ctsp__svg_badge(picture->sink, at, 9.5, picture->clusters[picture->visited[rank]].colour,
                        rank + 1);
    }
}

static void stops_name(struct picture *picture, int32_t index)
{
    int32_t vertex = picture->order[index];
    struct number_text room;
    const char *text = label_of_vertex(picture->instance, vertex, &room);
    char numbered[32];
    if (picture->instance->picks && picture->instance->vertex_ids.count == 0) {
        text = index == 0 ? "start" : "end";
    } else if (svg_is_number(text) && strlen(text) < sizeof numbered - 1) {
        /* An ID must not be taken for a place in the order. */
        numbered[0] = '#';
        memcpy(numbered + 1, text, strlen(text) + 1);
        text = numbered;
    }
    ctsp__svg_label(picture, picture->at[vertex], 14, text, stops_is_terminal(picture, index));
}

void ctsp__svg_draw_stops(struct picture *picture)
{
    const ctsp_instance *instance = picture->instance;
    int32_t size = picture->count;
    bool path = picture->leg_count > 0 && picture->leg_count < size;
    bool discs = !instance->picks && size <= STOPS_NUMBERED;
    for (int32_t index = 0; index < size; index++) {
        double width = discs || stops_is_terminal(picture, index) ? 20 : stops_dot_radius(picture);
        ctsp__svg_ink_mark(picture, picture->at[picture->order[index]], width, width);
    }
    bool badged = instance->picks && ctsp__svg_draw_picks(picture);
    /* The start comes last, so that nothing hides it. */
    for (int32_t index = 1; index <= size && picture->sink->status == CTSP_OK; index++) {
        if (!badged || stops_is_terminal(picture, index % size)) {
            stops_draw_one(picture, index % size);
        }
    }
    if (discs) {
        picture->numbering = SVG_NUMBER_STOPS;
    } else if (!badged && picture->clustered && picture->visited_count <= STOPS_NUMBERED_CLUSTERS) {
        picture->numbering = SVG_NUMBER_CLUSTERS;
        stops_number_clusters(picture);
    }
    stops_name(picture, 0);
    if (path) {
        stops_name(picture, size - 1);
    }
    for (int32_t index = 1; discs && size <= STOPS_NAMED && index < picture->leg_count; index++) {
        stops_name(picture, index);
    }
}
