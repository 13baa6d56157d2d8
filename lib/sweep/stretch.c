#include "sweep/stretch.h"

struct stretch_list {
    struct stretch_option *options;
    int32_t count;
    signed char places[STRETCH_MOST_OPTIONS]; /* per kind, without and with the end: index + 1 */
};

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

bool ctsp__stretch_is_closed(const struct stretch *stretch, const struct closures *closures,
                             int32_t piece)
{
    double from = stretch_position(stretch, piece);
    double to = stretch_position(stretch, piece + 1);
    return piece == stretch->dead_piece ||
           (from < to && ctsp__closures_cut(closures, stretch->walkway, from, to));
}

static void stretch_offer(struct stretch_option option, struct stretch_list *list)
{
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
    stretch_offer(stretch_option_of(stretch, gap, gap + 1, 0, false), list);
    for (int32_t last = gap; open && last <= gap + 1; last++) {
        if (last >= 1 && last <= stretch->count) {
            stretch_offer(stretch_option_of(stretch, gap, gap + 1, last, false), list);
        }
    }
}

int32_t ctsp__stretch_options(const struct stretch *stretch, const struct closures *closures,
                              bool open, struct stretch_option options[STRETCH_MOST_OPTIONS])
{
    struct stretch_list list = {options, 0, {0}};
    int32_t closed = stretch->dead_piece;
    for (int32_t piece = 0; closures && piece <= stretch->count; piece++) {
        if (piece != closed && ctsp__stretch_is_closed(stretch, closures, piece)) {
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
    stretch_offer(stretch_option_of(stretch, -1, -1, 0, true), &list);
    stretch_offer(stretch_option_of(stretch, -1, -1, 0, false), &list);
    return list.count;
}
