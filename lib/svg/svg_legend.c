/* The legend below the map. */
#include "svg/svg.h"

#include "interchange/labels.h"

#define LEGEND_ROW 22.0
#define LEGEND_MOST_ROWS 9
/* Of many more clusters than that, only the first few are listed. */
#define LEGEND_FEW_ROWS 2
#define LEGEND_MOST_CHARACTERS 28

/* A bare number needs a word before it, between its badge and its size. */
static const char *legend_prefix(const struct picture *picture, const char *name)
{
    if (!svg_is_number(name)) {
        return "";
    }
    return picture->instance->picks ? "zone " : "cluster ";
}

struct svg_legend ctsp__svg_plan_legend(const struct picture *picture)
{
    int32_t count = picture->clustered ? picture->visited_count : 0;
    double widest = 0;
    for (int32_t rank = 0; rank < count && rank < 100; rank++) {
        struct number_text room;
        const char *name = label_of_cluster(picture->instance, picture->visited[rank], &room);
        widest = fmax(widest, ctsp__svg_text_width(legend_prefix(picture, name), 10, 10) +
                                  ctsp__svg_text_width(name, LEGEND_MOST_CHARACTERS, 12));
    }
    struct svg_legend legend = {.column_width = fmax(widest + 72, 94)};
    legend.columns = (int32_t)((SVG_WIDTH - 2 * SVG_MARGIN) / legend.column_width);
    int32_t most_rows =
        count <= 2 * legend.columns * LEGEND_MOST_ROWS ? LEGEND_MOST_ROWS : LEGEND_FEW_ROWS;
    int32_t room = legend.columns * most_rows;
    legend.shown = count <= room ? count : room - 1;
    int32_t rows = count <= room ? (count + legend.columns - 1) / legend.columns : most_rows;
    legend.height = 54 + rows * LEGEND_ROW;
    return legend;
}

static void legend_open_caption(struct sink *sink, double x, double y)
{
    ctsp__sink_print(sink, "<text x=\"%g\" y=\"%g\">", svg_round(x), svg_round(y + 4));
}

/* Writes a caption beside a mark of some width, and moves on to where the next mark goes. */
static void legend_draw_key_caption(struct sink *sink, struct svg_point *at, double width,
                                    const char *text)
{
    legend_open_caption(sink, at->x + width + 6, at->y);
    ctsp__sink_print(sink, "%s</text>\n", text);
    at->x += width + 26 + ctsp__svg_text_width(text, 100, 11);
}

static void legend_draw_key_line(struct sink *sink, struct svg_point *at, bool between)
{
    struct svg_point end = {at->x + 34, at->y};
    ctsp__sink_print(sink, "<path stroke=\"" SVG_DARK "\" stroke-width=\"1.5\"%s d=\"",
                     between ? " stroke-dasharray=\"3.5\"" : "");
    ctsp__svg_path_to(sink, "M", *at);
    ctsp__sink_text(sink, "h34\"/>");
    ctsp__svg_arrow(sink, *at, end, 0.5, 9, SVG_DARK);
    legend_draw_key_caption(sink, at, 34, between ? "to the next cluster" : "direction");
}

static void legend_draw_key(const struct picture *picture, struct svg_point at)
{
    struct sink *sink = picture->sink;
    bool path = instance_is_path(picture->instance);
    ctsp__sink_print(sink, "<g fill=\"" SVG_GREY "\">");
    for (int end = 0; end <= path; end++) {
        ctsp__svg_terminal(sink, (struct svg_point){at.x + 9, at.y}, !end);
        legend_draw_key_caption(sink, &at, 19, end ? "end" : path ? "start" : "start and end");
    }
    legend_draw_key_line(sink, &at, false);
    if (picture->clustered && !picture->instance->picks) {
        legend_draw_key_line(sink, &at, true);
    }
    if (picture->numbering != SVG_NUMBER_NOTHING) {
        const char *clusters =
            picture->instance->picks ? "order of the zones" : "order of the clusters";
        ctsp__svg_badge(sink, (struct svg_point){at.x + 9, at.y}, 9, SVG_GREY, 1);
        legend_draw_key_caption(sink, &at, 18,
                                picture->numbering == SVG_NUMBER_STOPS ? "order of the stops"
                                                                       : clusters);
    }
    if (picture->unvisited) {
        ctsp__svg_dot(sink, (struct svg_point){at.x + 3, at.y}, 2.6, SVG_PALE);
        legend_draw_key_caption(sink, &at, 6, "not chosen");
    }
    if (picture->has_one_way) {
        ctsp__svg_one_way_sign(sink, (struct svg_point){at.x + 7, at.y},
                               (struct svg_point){at.x + 20, at.y}, 6.5);
        legend_draw_key_caption(sink, &at, 14, "one way");
    }
    if (picture->instance->picks && picture->instance->picks->block_count > 0) {
        ctsp__svg_closed_sign(sink, (struct svg_point){at.x + 8, at.y});
        legend_draw_key_caption(sink, &at, 16, "closed");
    }
    ctsp__sink_text(sink, "</g>\n");
}

void ctsp__svg_draw_legend(const struct picture *picture, struct svg_legend legend)
{
    struct sink *sink = picture->sink;
    double top = picture->map_bottom + 24;
    ctsp__sink_text(sink, "<g class=\"legend\">\n");
    legend_draw_key(picture, (struct svg_point){SVG_MARGIN, top});
    for (int32_t rank = 0; legend.shown > 0 && rank <= legend.shown; rank++) {
        int32_t row = 1 + rank / legend.columns;
        struct svg_point at = {SVG_MARGIN + 9 + (rank % legend.columns) * legend.column_width,
                               top + 6 + row * LEGEND_ROW};
        if (rank < legend.shown) {
            const struct svg_cluster *cluster = &picture->clusters[picture->visited[rank]];
            struct number_text room;
            if (picture->numbering == SVG_NUMBER_CLUSTERS) {
                ctsp__svg_badge(sink, at, 9, cluster->colour, rank + 1);
            } else {
                ctsp__svg_dot(sink, at, 6.5, cluster->colour);
            }
            legend_open_caption(sink, at.x + 14, at.y);
            const char *name = label_of_cluster(picture->instance, picture->visited[rank], &room);
            ctsp__sink_text(sink, legend_prefix(picture, name));
            ctsp__svg_escape(sink, name, LEGEND_MOST_CHARACTERS);
            ctsp__sink_print(sink, "<tspan fill=\"" SVG_GREY "\" dx=\"4\">(%d)</tspan></text>\n",
                             (int)cluster->size);
        } else if (rank < picture->visited_count) {
            legend_open_caption(sink, at.x - 7, at.y);
            ctsp__sink_print(sink, "and %d more</text>\n", (int)(picture->visited_count - rank));
        }
    }
    ctsp__sink_text(sink, "</g>\n");
}
