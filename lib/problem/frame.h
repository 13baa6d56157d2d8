/* The square around an instance's points, and grids over it. */
#ifndef CTSP_PROBLEM_FRAME_H
#define CTSP_PROBLEM_FRAME_H

#include "model/instance.h"

enum {
    FRAME_CURVE_BITS = 16
};

struct frame {
    double left, bottom, side;
};

struct frame_cell {
    uint32_t x, y;
};

static inline struct frame frame_around(const ctsp_instance *instance)
{
    double left = instance->x[0];
    double bottom = instance->y[0];
    double right = left;
    double top = bottom;
    for (int32_t v = 1; v < instance->size; v++) {
        left = instance->x[v] < left ? instance->x[v] : left;
        right = instance->x[v] > right ? instance->x[v] : right;
        bottom = instance->y[v] < bottom ? instance->y[v] : bottom;
        top = instance->y[v] > top ? instance->y[v] : top;
    }
    double side = right > left || top > bottom ? fmax(right - left, top - bottom) : 1.0;
    return (struct frame){left, bottom, side};
}

/* On a grid whose cells count from 0 to `last` each way. */
static inline struct frame_cell frame_cell(const struct frame *frame, const ctsp_instance *instance,
                                           int32_t vertex, double last)
{
    return (struct frame_cell){
        (uint32_t)((instance->x[vertex] - frame->left) / frame->side * last),
        (uint32_t)((instance->y[vertex] - frame->bottom) / frame->side * last)};
}

/* How far along a Hilbert curve it lies. Each quadrant is turned so that it joins the next. */
static inline int64_t frame_curve_index(const struct frame *frame, const ctsp_instance *instance,
                                        int32_t vertex)
{
    struct frame_cell cell = frame_cell(frame, instance, vertex, (1 << FRAME_CURVE_BITS) - 1);
    int64_t index = 0;
    for (int bit = FRAME_CURVE_BITS - 1; bit >= 0; bit--) {
        uint32_t right = (cell.x >> bit) & 1;
        uint32_t upper = (cell.y >> bit) & 1;
        uint32_t lower_mask = upper - 1;
        uint32_t turn = (cell.x ^ cell.y ^ (0 - right)) & lower_mask;
        index = 4 * index + ((3 * right) ^ upper);
        cell.x ^= turn;
        cell.y ^= turn;
    }
    return index;
}

#endif
