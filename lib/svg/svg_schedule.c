/* Below the map, a row for each stop: its window, the wait, the service, and any lateness. */
#include "svg/svg.h"

#include "model/schedule.h"

enum {
    SVG_SCHEDULE_NAMED = 60, /* more stops get thin rows without names */
    SVG_SCHEDULE_ROWS = 600, /* and of more than these only some are shown */
    SVG_SCHEDULE_TICKS = 4
};

#define SVG_SCHEDULE_LEFT 150.0
#define SVG_SCHEDULE_RIGHT (SVG_WIDTH - SVG_MARGIN)
#define SVG_SCHEDULE_HEADING 48.0

struct timeline {
    struct sink *sink;
    double first, last;
    double y, pitch; /* of the row in hand */
};

static int32_t svg_schedule_stride(const struct picture *picture)
{
    return picture->count / SVG_SCHEDULE_ROWS + 1;
}

static double svg_schedule_pitch(const struct picture *picture)
{
    int32_t rows = picture->count / svg_schedule_stride(picture) + 1;
    return picture->count <= SVG_SCHEDULE_NAMED ? 16.0 : fmin(8.0, 900.0 / rows);
}

double ctsp__svg_schedule_height(const struct picture *picture)
{
    int32_t rows = picture->count / svg_schedule_stride(picture) + 1;
    return picture->instance->timing.is_set
               ? SVG_SCHEDULE_HEADING + rows * svg_schedule_pitch(picture) + SVG_MARGIN
               : 0.0;
}

static double svg_schedule_x(const struct timeline *line, double time)
{
    double share = fmin(fmax((time - line->first) / (line->last - line->first), 0.0), 1.0);
    return svg_round(SVG_SCHEDULE_LEFT + share * (SVG_SCHEDULE_RIGHT - SVG_SCHEDULE_LEFT));
}

/* `share` is of the row's height. */
static void svg_schedule_bar(const struct timeline *line, double from, double to, double share,
                             const char *colour)
{
    double x = svg_schedule_x(line, from);
    ctsp__sink_print(line->sink, "<rect x=\"%g\" y=\"%g\" width=\"%g\" height=\"%g\" fill=\"%s\"/>",
                     x, svg_round(line->y + line->pitch * (1 - share) / 2),
                     svg_round(fmax(svg_schedule_x(line, to) - x, 2.0)),
                     svg_round(line->pitch * share), colour);
}

static void svg_schedule_axis(const struct picture *picture, const struct timeline *line,
                              double bottom)
{
    ctsp__sink_print(
        line->sink,
        "<text x=\"%g\" y=\"%g\" font-weight=\"bold\">Schedule <tspan font-weight=\"normal\" "
        "fill=\"" SVG_GREY "\">&#183; pale: window &#183; thin: wait &#183; solid: service "
        "&#183; red: late</tspan></text>\n",
        SVG_MARGIN, svg_round(line->y - 32));
    for (int tick = 0; tick <= SVG_SCHEDULE_TICKS; tick++) {
        double time = line->first + (line->last - line->first) * tick / SVG_SCHEDULE_TICKS;
        double x = svg_schedule_x(line, time);
        const char *anchor = tick == SVG_SCHEDULE_TICKS ? "end" : "middle";
        ctsp__sink_print(
            line->sink,
            "<path d=\"M%g %gV%g\" stroke=\"" SVG_PALE "\" stroke-width=\"0.5\"/>"
            "<text x=\"%g\" y=\"%g\" font-size=\"11\" text-anchor=\"%s\" fill=\"" SVG_GREY "\">",
            x, svg_round(line->y - 4), svg_round(bottom), x, svg_round(line->y - 9), anchor);
        if (picture->instance->timing.style.form == TIME_AS_NUMBER) {
            ctsp__sink_number(line->sink, line->last - line->first > 4 ? svg_round(time) : time);
        } else {
            ctsp__sink_text(line->sink, instance_mention_time(picture->instance, time).text);
        }
        ctsp__sink_text(line->sink, "</text>\n");
    }
}

static void svg_schedule_row(const struct picture *picture, const struct timeline *line,
                             int32_t index, ctsp_visit visit)
{
    const ctsp_instance *instance = picture->instance;
    int32_t vertex = picture->order[index % picture->count];
    struct stop_time stop = instance_stop_time(instance, vertex);
    const char *id = names_at(&instance->vertex_ids, vertex);
    if (picture->count <= SVG_SCHEDULE_NAMED) {
        ctsp__sink_print(line->sink,
                         "<text x=\"%g\" y=\"%g\" font-size=\"11\" text-anchor=\"end\">",
                         SVG_SCHEDULE_LEFT - 8, svg_round(line->y + 12));
        if (id) {
            ctsp__svg_escape(line->sink, id, 16);
        } else {
            ctsp__sink_number(line->sink, vertex);
        }
        ctsp__sink_text(line->sink, "</text>");
    }
    if (stop.open > 0.0 || stop.close < INFINITY) {
        svg_schedule_bar(line, stop.open, stop.close, 0.8, "#e1e7ee");
    }
    if (visit.wait > 0.0) {
        svg_schedule_bar(line, visit.arrival, visit.start, 0.12, SVG_GREY);
    }
    if (visit.lateness > 0.0) {
        svg_schedule_bar(line, stop.close, visit.start, 0.3, SVG_CLOSED);
    }
    const char *colour = picture->clustered ? svg_colour(picture, vertex) : NULL;
    svg_schedule_bar(line, visit.start, visit.start + (index < picture->count ? stop.service : 0.0),
                     0.8, colour ? colour : SVG_DARK);
    ctsp__sink_text(line->sink, "\n");
}

bool ctsp__svg_draw_schedule(const struct picture *picture, double top)
{
    if (!picture->instance->timing.is_set) {
        return true;
    }
    ctsp_visit *visits = CTSP_NEW_RAW(&picture->sink->arena, ctsp_visit, picture->count + 1);
    if (!visits ||
        ctsp_solution_schedule(picture->instance, picture->solution, visits, NULL) != CTSP_OK) {
        return false;
    }
    struct timeline line = {picture->sink, visits[0].start, visits[picture->count].start,
                            top + SVG_SCHEDULE_HEADING, svg_schedule_pitch(picture)};
    line.last = line.last > line.first ? line.last : 2.0 * line.first + 1.0;
    svg_schedule_axis(picture, &line, top + ctsp__svg_schedule_height(picture) - SVG_MARGIN);
    for (int32_t i = 0; i <= picture->leg_count; i += svg_schedule_stride(picture)) {
        svg_schedule_row(picture, &line, i, visits[i]);
        line.y += line.pitch;
    }
    return true;
}
