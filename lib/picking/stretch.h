/*
 * The ways to walk one stretch of an aisle, from a cross aisle to the next or to a dead end.
 *
 *     low o--0--x--1--x--2--x--3--o high       spots 1 to 3, and pieces 0 to 3
 *
 * A piece is walked once or twice, which changes only at an end of the route. At most one piece
 * is left out, as the spots between two would be cut off.
 */
#ifndef CTSP_PICKING_STRETCH_H
#define CTSP_PICKING_STRETCH_H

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

/* Lists the cheapest option of each kind, and if the route is `open` of each that ends it here. */
int32_t ctsp__stretch_options(const struct stretch *stretch, const struct closures *closures,
                              bool open, struct stretch_option options[STRETCH_MOST_OPTIONS]);

/* How often an option walks a piece. */
int32_t ctsp__stretch_use(const struct stretch *stretch, const struct stretch_option *option,
                          int32_t piece);

#endif
