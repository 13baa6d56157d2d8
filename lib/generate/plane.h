/* Points and rectangles in the plane. */
#ifndef CTSP_GENERATE_PLANE_H
#define CTSP_GENERATE_PLANE_H

#include "base/place.h"

#include <math.h>
#include <stdint.h>

struct spot {
    double x, y;
};

struct spot_box {
    struct spot low, high;
};

static inline struct spot spot_of(const struct place *place)
{
    return (struct spot){place->at[0], place->at[1]};
}

/* The bounding box of at least one spot. */
static inline struct spot_box spot_box_around(const struct spot *spots, int32_t count)
{
    struct spot_box box = {spots[0], spots[0]};
    for (int32_t i = 1; i < count; i++) {
        box.low = (struct spot){fmin(box.low.x, spots[i].x), fmin(box.low.y, spots[i].y)};
        box.high = (struct spot){fmax(box.high.x, spots[i].x), fmax(box.high.y, spots[i].y)};
    }
    return box;
}

/* Which of `slices` equal slices of [low, high] holds a value. */
static inline int32_t slice_holding(double value, double low, double high, int32_t slices)
{
    return value < high && (value - low) / (high - low) < 1
               ? (int32_t)((value - low) / (high - low) * slices)
               : slices - 1;
}

static inline double spot_distance2(struct spot a, struct spot b)
{
    return (a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y);
}

#endif
