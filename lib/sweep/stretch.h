/*
 * The ways to walk one stretch of an aisle, from a cross aisle to the next or to a dead end.
 *
 *     low o--0--x--1--x--2--x--3--o high       spots 1 to 3, and pieces 0 to 3
 *
 * A piece is walked once or twice, which changes only at an end of the route. At most one piece
 * is left out, as the spots between two would be cut off.
 */
#ifndef CTSP_SWEEP_STRETCH_H
#define CTSP_SWEEP_STRETCH_H

#include "warehouse/closures.h"
#include "warehouse/frontier.h"

struct stretch {
    const double *at; /* of its spots, rising */
    int32_t count;
    double low, high;   /* at a dead end: the position of the last spot */
    int32_t dead_piece; /* the piece toward a dead end, or -1 */
    int32_t ends[2];    /* the spots at which the route starts or ends, or count + 1 */
    int32_t walkway;
};

struct stretch_option {
    double cost;
    int32_t kind; /* see frontier_kind() */
    int32_t gap;  /* the piece that is left out, or -1 */
    int32_t last; /* the spot at which an open route ends, or 0 */
    bool odd;     /* piece 0 is walked once */
};

enum {
    STRETCH_MOST_OPTIONS = 2 * FRONTIER_KINDS
};

static inline double stretch_position(const struct stretch *stretch, int32_t spot)
{
    if (spot > stretch->count) {
        return stretch->high;
    }
    return spot > 0 ? stretch->at[spot - 1] : stretch->low;
}

/* The spots between which the pieces are walked otherwise than piece 0. */
static inline struct pair stretch_flipped(const struct stretch *stretch, int32_t last)
{
    int32_t a = stretch->ends[0];
    int32_t b = last > 0 ? last : stretch->ends[1];
    return a < b ? (struct pair){a, b} : (struct pair){b, a};
}

/*
 * The option that leaves out what lies between two spots, or with -1 for both walks right through,
 * once at first if `odd`. Only what would be walked twice can be left out, which settles the rest.
 */
static inline struct stretch_option stretch_option_of(const struct stretch *stretch, int32_t low,
                                                      int32_t high, int32_t last, bool odd)
{
    struct pair flipped = stretch_flipped(stretch, last);
    double length = stretch->high - stretch->low;
    double inside =
        stretch_position(stretch, flipped.second) - stretch_position(stretch, flipped.first);
    double left_out = stretch_position(stretch, high) - stretch_position(stretch, low);
    odd = odd || (flipped.first <= low && low < flipped.second);
    bool odd_above = odd != (flipped.first <= stretch->count && stretch->count < flipped.second);
    int32_t below = low == 0 ? FRONTIER_NONE : FRONTIER_EVEN - odd;
    int32_t above = high > stretch->count ? FRONTIER_NONE : FRONTIER_EVEN - odd_above;
    return (struct stretch_option){2 * (length - left_out) - (odd ? length - inside : inside),
                                   frontier_kind(below, above, low < 0), low, last, odd};
}

/* Whether a piece leads to a dead end, or has a block. */
bool ctsp__stretch_is_closed(const struct stretch *stretch, const struct closures *closures,
                             int32_t piece);

/* Lists the cheapest option of each kind, and if the route is `open` of each that ends it here. */
int32_t ctsp__stretch_options(const struct stretch *stretch, const struct closures *closures,
                              bool open, struct stretch_option options[STRETCH_MOST_OPTIONS]);

/* How often an option walks a piece. */
int32_t ctsp__stretch_use(const struct stretch *stretch, const struct stretch_option *option,
                          int32_t piece);

#endif
