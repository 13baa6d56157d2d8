#include "generate/box_tree.h"

#include "base/sort.h"

static void spot_box_include(struct spot_box *box, struct spot spot)
{
    box->low.x = spot.x < box->low.x ? spot.x : box->low.x;
    box->low.y = spot.y < box->low.y ? spot.y : box->low.y;
    box->high.x = spot.x > box->high.x ? spot.x : box->high.x;
    box->high.y = spot.y > box->high.y ? spot.y : box->high.y;
}

struct spot_box ctsp__spot_box(const struct spot *spots, int32_t count)
{
    struct spot_box box = {spots[0], spots[0]};
    for (int32_t i = 1; i < count; i++) {
        spot_box_include(&box, spots[i]);
    }
    return box;
}

/* The position on the Z-order curve: the bits of the column and of the row, interleaved. */
static int64_t box_curve_key(struct spot spot, struct spot_box all)
{
    double width = all.high.x - all.low.x;
    double height = all.high.y - all.low.y;
    double side = width > height ? width : height;
    int64_t column = slice_holding(spot.x - all.low.x, 0, side, INT32_MAX);
    int64_t row = slice_holding(spot.y - all.low.y, 0, side, INT32_MAX);
    int64_t key = 0;
    for (int bit = 0; bit < 31; bit++) {
        key |= ((column >> bit & 1) << 1 | (row >> bit & 1)) << 2 * bit;
    }
    return key;
}

static struct spot_box box_tree_fit(struct box_tree *tree, struct box_node node)
{
    struct spot_box box;
    if (box_is_leaf(node)) {
        box = ctsp__spot_box(tree->spots + node.begin, node.end - node.begin);
    } else {
        struct spot_box right = box_tree_fit(tree, box_right(node));
        box = box_tree_fit(tree, box_left(node));
        spot_box_include(&box, right.low);
        spot_box_include(&box, right.high);
    }
    tree->boxes[node.index] = box;
    return box;
}

bool ctsp__box_tree_build(struct box_tree *tree, struct arena *arena, const struct spot *spots,
                          int32_t count)
{
    tree->size = count;
    tree->height = 1;
    for (struct box_node node = box_root(tree); !box_is_leaf(node); node = box_right(node)) {
        tree->height++; /* the right half is never the smaller */
    }
    tree->spots = CTSP_NEW_RAW(arena, struct spot, count);
    tree->vertex = CTSP_NEW_RAW(arena, int32_t, count);
    tree->boxes = CTSP_NEW_RAW(arena, struct spot_box, (size_t)1 << tree->height);
    struct keyed *order = CTSP_NEW_RAW(arena, struct keyed, 2 * (size_t)count);
    if (arena->failed) {
        return false;
    }

    struct spot_box all = ctsp__spot_box(spots, count);
    for (int32_t vertex = 0; vertex < count; vertex++) {
        order[vertex] = (struct keyed){box_curve_key(spots[vertex], all), vertex, 0};
    }
    ctsp__sort(order, order + count, (size_t)count);
    for (int32_t i = 0; i < count; i++) {
        tree->vertex[i] = order[i].item;
        tree->spots[i] = spots[order[i].item];
    }
    ctsp__arena_drop(arena, order);
    box_tree_fit(tree, box_root(tree));
    return true;
}
