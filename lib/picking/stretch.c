#include "picking/stretch.h"

struct stretch_list {
    struct stretch_option *options;
    int32_t count;
    signed char places[STRETCH_MOST_OPTIONS]; /* per kind, without and with the end: index + 1 */
};

static double stretch_position(const struct stretch *stretch, int32_t spot)
{
    if (spot > stretch->count) {
        return stretch->high;
    }
    return spot > 0 ? stretch->at[spot - 1] : stretch->low;
}

/* The spots between which the pieces are walked otherwise than piece 0. */
static struct pair stretch_flipped(const struct stretch *stretch, int32_t last)
{
    int32_t a = stretch->ends[0];
    int32_t b = last > 0 ? last : stretch->ends[1];
    return a < b ? (struct pair){a, b} : (struct pair){b, a};
}

int32_t ctsp__stretch_use(const struct stretch *stretch, const struct stretch_option *option,
                          int32_t piece)
{
    struct pair flipped = stretch_flipped(stretch, option->last);
    if (piece == option->gap) {
        return FRONTIER_NONE;
    }
    return option->odd != (flipped.first <= piece && piece < flipped.second) ? FRONTIER_ODD
                                                                             : FRONTIER_EVEN;
}

/* Only a piece that would be walked twice can be left out, so that settles all the others. */
static void stretch_offer(const struct stretch *stretch, struct stretch_option option,
                          struct stretch_list *list)
{
    struct pair flipped = stretch_flipped(stretch, option.last);
    double length = stretch->high - stretch->low;
    double inside =
        stretch_position(stretch, flipped.second) - stretch_position(stretch, flipped.first);
    option.cost = 2 * length;
    if (option.gap >= 0) {
        option.odd = flipped.first <= option.gap && option.gap < flipped.second;
        option.cost -=
            2 * (stretch_position(stretch, option.gap + 1) - stretch_position(stretch, option.gap));
    }
    option.cost -= option.odd ? length - inside : inside;
    option.kind =
        frontier_kind(ctsp__stretch_use(stretch, &option, 0),
                      ctsp__stretch_use(stretch, &option, stretch->count), option.gap < 0);
    signed char *place = &list->places[2 * option.kind + (option.last > 0)];
    if (*place == 0) {
        *place = (signed char)++list->count;
    } else if (list->options[*place - 1].cost <= option.cost) {
        return;
    }
    list->options[*place - 1] = option;
}

/* An open route ends where it would otherwise turn back: beside the piece that it leaves out. */
static void stretch_offer_gap(const struct stretch *stretch, int32_t gap, bool open,
                              struct stretch_list *list)
{
    stretch_offer(stretch, (struct stretch_option){.gap = gap}, list);
    for (int32_t last = gap; open && last <= gap + 1; last++) {
        if (last >= 1 && last <= stretch->count) {
            stretch_offer(stretch, (struct stretch_option){.gap = gap, .last = last}, list);
        }
    }
}

int32_t ctsp__stretch_options(const struct stretch *stretch, const struct closures *closures,
                              bool open, struct stretch_option options[STRETCH_MOST_OPTIONS])
{
    struct stretch_list list = {options, 0, {0}};
    int32_t closed = stretch->dead_piece;
    for (int32_t piece = 0; closures && piece <= stretch->count; piece++) {
        double from = stretch_position(stretch, piece);
        double to = stretch_position(stretch, piece + 1);
        if (from < to && ctsp__closures_cut(closures, stretch->walkway, from, to)) {
            if (closed >= 0) {
                return 0;
            }
            closed = piece;
        }
    }
    if (closed >= 0) {
        stretch_offer_gap(stretch, closed, open, &list);
        return list.count;
    }
    for (int32_t gap = 0; gap <= stretch->count; gap++) {
        stretch_offer_gap(stretch, gap, open, &list);
    }
    stretch_offer(stretch, (struct stretch_option){.gap = -1, .odd = true}, &list);
    stretch_offer(stretch, (struct stretch_option){.gap = -1, .odd = false}, &list);
    return list.count;
}
