/* The stops of a pick list: one badge for each spot, however many lines are picked there. */
#include "svg/svg.h"

#include "interchange/labels.h"

#include <stdio.h>

/* The most spots that get a large badge and the name of their bin, and that get a badge at all. */
#define PICKS_NAMED 60
#define PICKS_NUMBERED 250
/* The most lines that a tooltip lists. */
#define PICKS_LISTED 20

/* The end of the lines that are picked at one spot, from `index` on. */
static int32_t picks_past_spot(const struct picture *picture, int32_t index)
{
    const struct pick_line *lines = picture->instance->picks->lines;
    const struct pick_line *first = &lines[picture->order[index]];
    int32_t past = index + 1;
    while (past < picture->count && !first->is_place && !lines[picture->order[past]].is_place &&
           site_is_same(&lines[picture->order[past]].site, &first->site)) {
        past++;
    }
    return past;
}

static void picks_write_tooltip(const struct picture *picture, int32_t index, int32_t past,
                                int32_t number)
{
    struct sink *sink = picture->sink;
    const ctsp_instance *instance = picture->instance;
    ctsp__sink_print(sink, "<g><title>%d: ", (int)number);
    for (int32_t i = index; i < past && i < index + PICKS_LISTED; i++) {
        struct number_text room;
        int32_t vertex = picture->order[i];
        const char *id = label_of_vertex(instance, vertex, &room);
        const char *bin = plan_bin(instance, vertex);
        ctsp__sink_text(sink, i > index ? ", " : "");
        ctsp__svg_escape(sink, id, 200);
        if (bin && strcmp(bin, id) != 0) {
            ctsp__sink_text(sink, " at ");
            ctsp__svg_escape(sink, bin, 200);
        }
        if (picture->clustered) {
            ctsp__sink_text(sink, " (");
            ctsp__svg_escape(sink, label_of_cluster(instance, instance->cluster_of[vertex], &room),
                             200);
            ctsp__sink_text(sink, ")");
        }
    }
    ctsp__sink_print(sink, "%s</title>", past > index + PICKS_LISTED ? ", &#8230;" : "");
}

/* The badge stands beside its dot, on the rack, so that it does not hide the walk. */
static struct svg_point picks_draw_badge(struct picture *picture, int32_t vertex, int32_t number,
                                         double radius)
{
    struct svg_point at = picture->at[vertex];
    const char *colour = svg_colour(picture, vertex);
    struct svg_point beside = ctsp__svg_find_room(picture, at, 7, 2 * radius - 2, 2 * radius - 2);
    ctsp__sink_print(picture->sink, "<path stroke=\"%s\" stroke-width=\"1.2\" d=\"", colour);
    ctsp__svg_path_to(picture->sink, "M", at);
    ctsp__svg_path_to(picture->sink, "L", beside);
    ctsp__sink_text(picture->sink, "\"/>");
    ctsp__svg_dot(picture->sink, at, radius * 0.4, colour);
    ctsp__svg_badge(picture->sink, beside, radius, colour, number);
    return beside;
}

/* The first bin of a spot, and how many others it has. */
static void picks_name_spot(struct picture *picture, int32_t index, int32_t past,
                            struct svg_point badge)
{
    const ctsp_instance *instance = picture->instance;
    const char *bin = plan_bin(instance, picture->order[index]);
    char more[16] = "";
    int32_t others = 0;
    for (int32_t i = index + 1; i < past; i++) {
        others += instance->picks->lines[picture->order[i]].bin !=
                  instance->picks->lines[picture->order[i - 1]].bin;
    }
    if (others > 0) {
        (void)snprintf(more, sizeof more, " +%ld", (long)others);
    }
    if (bin) {
        ctsp__svg_small_label(picture, badge, 11, bin, more);
    }
}

bool ctsp__svg_draw_picks(struct picture *picture)
{
    const ctsp_instance *instance = picture->instance;
    struct svg_point badges[PICKS_NUMBERED];
    int32_t firsts[PICKS_NUMBERED];
    int32_t count = 0;
    for (int32_t index = 0; index < picture->count; index = picks_past_spot(picture, index)) {
        if (plan_is_pick(instance, picture->order[index])) {
            if (count == PICKS_NUMBERED) {
                return false;
            }
            firsts[count++] = index;
        }
    }
    for (int32_t i = 0; i < count; i++) {
        picks_write_tooltip(picture, firsts[i], picks_past_spot(picture, firsts[i]), i + 1);
        badges[i] = picks_draw_badge(picture, picture->order[firsts[i]], i + 1,
                                     count <= PICKS_NAMED ? 9.5 : 7.5);
        ctsp__sink_text(picture->sink, "</g>\n");
    }
    for (int32_t i = 0; count <= PICKS_NAMED && i < count; i++) {
        picks_name_spot(picture, firsts[i], picks_past_spot(picture, firsts[i]), badges[i]);
    }
    picture->numbering = count > 0 ? SVG_NUMBER_STOPS : SVG_NUMBER_NOTHING;
    return true;
}
