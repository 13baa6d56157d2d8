/* Labels go where a coarse grid of what is already drawn shows the least ink. */
#include "svg/svg.h"

#define INK_CELL 2.0
#define INK_COLUMNS ((int32_t)(SVG_WIDTH / INK_CELL))
#define INK_BORDER ((int32_t)(SVG_MARGIN / INK_CELL) + 1)
#define INK_LINE 3
#define INK_MARK 12
#define LABEL_SIZE 12.0
#define LABEL_MOST 24

static int32_t ink_rows(const struct picture *picture)
{
    return (int32_t)(picture->map_bottom / INK_CELL);
}

bool ctsp__svg_ink_init(struct picture *picture)
{
    picture->ink = ctsp__arena_alloc(&picture->sink->arena, (size_t)ink_rows(picture), INK_COLUMNS);
    return picture->ink != NULL;
}

/* Raises the cells of a box to `level`, and returns the ink that they held. Off the map is full. */
static int32_t ink_cover(struct picture *picture, struct svg_point centre, double width,
                         double height, unsigned char level)
{
    int32_t left = (int32_t)floor((centre.x - width / 2) / INK_CELL);
    int32_t top = (int32_t)floor((centre.y - height / 2) / INK_CELL);
    int32_t right = left + (int32_t)(width / INK_CELL);
    int32_t bottom = top + (int32_t)(height / INK_CELL);
    int32_t total = 0;
    for (int32_t row = top; row <= bottom; row++) {
        bool inside = row >= SVG_MAP_TOP / INK_CELL && row < ink_rows(picture);
        for (int32_t column = left; column <= right; column++) {
            if (!inside || column < INK_BORDER || column >= INK_COLUMNS - INK_BORDER) {
                total += 4 * INK_MARK;
                continue;
            }
            unsigned char *cell = &picture->ink[row * INK_COLUMNS + column];
            total += *cell;
            *cell = *cell > level ? *cell : level;
        }
    }
    return total;
}

void ctsp__svg_ink_line(struct picture *picture, struct svg_point from, struct svg_point to)
{
    int32_t count = 1 + (int32_t)(svg_distance(from, to) / INK_CELL);
    for (int32_t i = 0; i < count; i++) {
        ink_cover(picture, svg_toward(from, to, (double)i / count), 0, 0, INK_LINE);
    }
}

void ctsp__svg_ink_mark(struct picture *picture, struct svg_point centre, double width,
                        double height)
{
    ink_cover(picture, centre, width, height, INK_MARK);
}

struct svg_point ctsp__svg_find_room(struct picture *picture, struct svg_point near, double gap,
                                     double width, double height)
{
    static const struct svg_point sides[] = {{1, 0},  {-1, 0},  {0, 1}, {0, -1},
                                             {1, -1}, {-1, -1}, {1, 1}, {-1, 1}};
    struct svg_point best = near;
    int32_t least = INT32_MAX;
    for (int32_t i = 0; i < 24 && least > 0; i++) {
        struct svg_point side = sides[i % 8];
        int32_t ring = i / 8;
        double reach = (gap + ring * 0.7 * height) * (i % 8 < 4 ? 1 : 0.6);
        struct svg_point centre = {near.x + side.x * (reach + width / 2),
                                   near.y + side.y * (reach + height / 2)};
        /* A label far from its point could be taken for another's. */
        int32_t ink = ink_cover(picture, centre, width, height, 0) + ring * 16 * INK_LINE;
        if (ink < least) {
            least = ink;
            best = centre;
        }
    }
    ctsp__svg_ink_mark(picture, best, width, height);
    return best;
}

struct label_style {
    double size;
    const char *attributes, *suffix;
};

static void label_draw(struct picture *picture, struct svg_point near, double gap, const char *text,
                       struct label_style style)
{
    double width = ctsp__svg_text_width(text, LABEL_MOST, style.size) +
                   ctsp__svg_text_width(style.suffix, LABEL_MOST, style.size);
    struct svg_point at =
        ctsp__svg_find_room(picture, near, gap, width, fmin(style.size, LABEL_SIZE));
    /* The width is a guess, so the end that faces the point is the one to hold in place. */
    const char *anchor = "middle";
    if (fabs(at.x - near.x) > 1) {
        anchor = at.x > near.x ? "start" : "end";
        at.x += at.x > near.x ? -width / 2 : width / 2;
    }
    /* First a white outline, which keeps the text readable on top of lines. */
    for (int pass = 0; pass < 2; pass++) {
        ctsp__sink_print(picture->sink, "<text x=\"%g\" y=\"%g\" text-anchor=\"%s\"%s%s>",
                         svg_round(at.x), svg_round(at.y + 0.35 * fmin(style.size, LABEL_SIZE)),
                         anchor, style.attributes,
                         pass ? "" : " stroke=\"#fff\" stroke-width=\"4\" aria-hidden=\"true\"");
        ctsp__svg_escape(picture->sink, text, LABEL_MOST);
        ctsp__sink_print(picture->sink, "%s</text>\n", style.suffix);
    }
}

void ctsp__svg_label(struct picture *picture, struct svg_point near, double gap, const char *text,
                     bool bold)
{
    label_draw(picture, near, gap, text,
               (struct label_style){bold ? 1.08 * LABEL_SIZE : LABEL_SIZE,
                                    bold ? " font-weight=\"bold\"" : "", ""});
}

void ctsp__svg_small_label(struct picture *picture, struct svg_point near, double gap,
                           const char *text, const char *suffix)
{
    label_draw(picture, near, gap, text, (struct label_style){10, " font-size=\"10\"", suffix});
}
