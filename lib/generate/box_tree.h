/* Points in an order that keeps near ones together, under a binary tree of bounding boxes. */
#ifndef CTSP_GENERATE_BOX_TREE_H
#define CTSP_GENERATE_BOX_TREE_H

#include "base/memory.h"

struct spot {
    double x, y;
};

struct spot_box {
    struct spot low, high;
};

struct box_tree {
    int32_t size;
    int32_t height;         /* the most levels of nodes */
    struct spot *spots;     /* in the tree's order */
    int32_t *vertex;        /* per spot: its index in the caller's array */
    struct spot_box *boxes; /* per node; fewer than 1 << height */
};

/* Node i covers spots[begin .. end - 1]. Its children, 2i and 2i + 1, take half each. */
struct box_node {
    int32_t index, begin, end;
};

/* The bounding box of at least one spot. */
struct spot_box ctsp__spot_box(const struct spot *spots, int32_t count);

/* O(count). False if memory ran out. */
bool ctsp__box_tree_build(struct box_tree *tree, struct arena *arena, const struct spot *spots,
                          int32_t count);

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

static inline struct box_node box_root(const struct box_tree *tree)
{
    return (struct box_node){1, 0, tree->size};
}

static inline bool box_is_leaf(struct box_node node)
{
    return node.end - node.begin <= 32;
}

static inline struct box_node box_left(struct box_node node)
{
    return (struct box_node){2 * node.index, node.begin, (node.begin + node.end) / 2};
}

static inline struct box_node box_right(struct box_node node)
{
    return (struct box_node){2 * node.index + 1, (node.begin + node.end) / 2, node.end};
}

#endif
