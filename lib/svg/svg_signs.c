/* What a picker must heed: the aisles' names, one-way signs, and the stretches that are closed. */
#include "svg/svg.h"

#include "text/number.h"

#define SIGNS_MOST 20000
#define SIGNS_NAME_LENGTH 8

void ctsp__svg_one_way_sign(struct sink *sink, struct svg_point at, struct svg_point toward,
                            double radius)
{
    ctsp__sink_text(sink, "<g class=\"one-way\">");
    ctsp__svg_dot(sink, at, radius, SVG_ONE_WAY);
    struct svg_point behind = svg_toward(at, toward, -1);
    ctsp__svg_arrow(sink, behind, toward, 0.5, 1.3 * radius, "#fff");
    ctsp__sink_text(sink, "</g>\n");
}

void ctsp__svg_closed_sign(struct sink *sink, struct svg_point at)
{
    ctsp__sink_print(sink,
                     "<g transform=\"translate(%g %g)\"><circle r=\"7.5\" fill=\"" SVG_CLOSED
                     "\" stroke=\"#fff\"/><path stroke=\"#fff\" stroke-width=\"2.6\" "
                     "d=\"M-4 0h8\"/></g>\n",
                     svg_round(at.x), svg_round(at.y));
}

/* Every aisle's name, or every fifth, tenth and so on if they would touch. */
static void signs_name_aisles(struct picture *picture, const struct floor_plan *plan,
                              const struct svg_floors *floors)
{
    double width = 12;
    for (int32_t i = 0; i < plan->aisle_names.count; i++) {
        width = fmax(width,
                     ctsp__svg_text_width(names_at(&plan->aisle_names, i), SIGNS_NAME_LENGTH, 11));
    }
    int32_t stride = 1;
    for (int i = 0; stride < plan->aisles && stride * plan->spacing * floors->scale < width + 8;
         i++) {
        stride *= i % 2 ? 2 : 5;
    }
    for (int32_t aisle = stride; aisle <= plan->aisles; aisle += stride) {
        struct plan_point end = {(aisle - 1) * plan->spacing, floors->world.y2, 0};
        struct svg_point at = ctsp__svg_floor_point(floors, end);
        struct number_text number = ctsp__number_text(aisle);
        const char *name = names_at(&plan->aisle_names, aisle - 1);
        at.y -= 21;
        ctsp__svg_ink_mark(picture, at, width, 8);
        ctsp__sink_print(
            picture->sink,
            "<text x=\"%g\" y=\"%g\" font-size=\"11\" font-weight=\"bold\" fill=\"" SVG_GREY
            "\" text-anchor=\"middle\">",
            svg_round(at.x), svg_round(at.y + 4));
        ctsp__svg_escape(picture->sink, name ? name : number.text, SIGNS_NAME_LENGTH);
        ctsp__sink_text(picture->sink, "</text>\n");
    }
}

/* False unless a walkway lies on one floor that is shown. */
static bool signs_place(const struct svg_floors *floors, struct plan_point a, struct plan_point b,
                        struct svg_point ends[2])
{
    if (a.floor != b.floor || !ctsp__svg_floor_is_shown(floors, a.floor)) {
        return false;
    }
    ends[0] = ctsp__svg_floor_point(floors, a);
    ends[1] = ctsp__svg_floor_point(floors, b);
    return true;
}

/* A sign stands where one enters, clear of the crossing; a run of short walkways has only some. */
static void signs_draw_one_way(struct picture *picture, const struct floor_plan *plan,
                               const struct svg_floors *floors)
{
    double radius = plan->aisles > 0 ? fmin(6.5, plan->spacing * floors->scale / 3) : 6.5;
    double passed = INFINITY;
    for (int32_t i = 0, count = 0; i < plan->walkway_count && radius >= 2 && count < SIGNS_MOST;
         i++) {
        const struct plan_walkway *way = &plan->walkways[i];
        struct svg_point ends[2];
        if (!way->one_way ||
            !signs_place(floors, plan->nodes[way->from], plan->nodes[way->to], ends)) {
            continue;
        }
        double length = svg_distance(ends[0], ends[1]);
        passed = i > 0 && way[-1].one_way && way[-1].to == way->from ? passed + length : INFINITY;
        if (length >= 1 && passed >= 20 * radius) {
            struct svg_point at = svg_toward(ends[0], ends[1], fmin(0.5, 3 * radius / length));
            ctsp__svg_one_way_sign(picture->sink, at, ends[1], radius);
            ctsp__svg_ink_mark(picture, at, 2 * radius, 2 * radius);
            picture->has_one_way = true;
            passed = 0;
            count++;
        }
    }
}

/* Stairs that are closed get a sign at each end. */
static void signs_draw_block(struct picture *picture, const struct floor_plan *plan,
                             const struct svg_floors *floors, const struct plan_block *block)
{
    struct plan_point points[2] = {plan->nodes[plan->walkways[block->walkway].from],
                                   plan->nodes[plan->walkways[block->walkway].to]};
    struct svg_point ends[2];
    if (block->low > -INFINITY) {
        points[0].y = fmin(block->low, floors->world.y2);
        points[1].y = fmin(block->high, floors->world.y2);
    }
    bool level = signs_place(floors, points[0], points[1], ends);
    if (level) {
        ctsp__sink_text(
            picture->sink,
            "<path class=\"closed\" stroke=\"" SVG_CLOSED "\" stroke-width=\"9\" "
            "stroke-opacity=\"0.4\" stroke-linecap=\"butt\" stroke-dasharray=\"6 3\" d=\"");
        ctsp__svg_path_to(picture->sink, "M", ends[0]);
        ctsp__svg_path_to(picture->sink, " ", ends[1]);
        ctsp__sink_text(picture->sink, "\"/>\n");
        ctsp__svg_ink_line(picture, ends[0], ends[1]);
    }
    for (int end = 0; end < (level ? 1 : 2); end++) {
        if (level || signs_place(floors, points[end], points[end], ends)) {
            struct svg_point at = svg_toward(ends[0], ends[1], 0.5);
            ctsp__svg_closed_sign(picture->sink, at);
            ctsp__svg_ink_mark(picture, at, 15, 15);
        }
    }
}

void ctsp__svg_draw_signs(struct picture *picture, const struct svg_floors *floors)
{
    const struct pick_sites *picks = picture->instance->picks;
    signs_name_aisles(picture, picks->plan, floors);
    signs_draw_one_way(picture, picks->plan, floors);
    for (int32_t i = 0; i < picks->block_count && i < SIGNS_MOST; i++) {
        signs_draw_block(picture, picks->plan, floors, &picks->blocks[i]);
    }
}
