/* A binary tree of bounding boxes over a list of points. Each box's halves split its sites. */
#ifndef CTSP_BASE_BOX_TREE_H
#define CTSP_BASE_BOX_TREE_H

#include "base/place.h"
#include "base/worker.h"

struct site {
    struct place place;
    int32_t node;
    int32_t cluster;
};

struct box {
    struct place low, high;
    int32_t cluster; /* -1 if its sites are of several */
};

struct box_tree {
    struct site *sites;
    struct box *boxes; /* by branch; see box_tree_room() */
    int32_t count;
    int32_t leaf; /* the most sites in a box that is not split */
};

/* Box `index`, which holds `count` sites from `first` on. */
struct branch {
    int32_t index, first, count;
};

static inline int32_t box_tree_room(int32_t count, int32_t leaf)
{
    return count > leaf ? 4 * (count / leaf + 1) : 1;
}

/*
 * Fits the boxes to the sites, of which there is at least one. If it may `sort` them, it makes a
 * k-d tree. The worker may be NULL; false if it must stop. O(count log count).
 */
bool ctsp__box_tree_build(struct worker *worker, const struct box_tree *tree, bool sort);

static inline struct branch branch_root(const struct box_tree *tree)
{
    return (struct branch){0, 0, tree->count};
}

static inline struct branch branch_half(struct branch branch, bool upper)
{
    int32_t lower = branch.count / 2;
    return (struct branch){2 * branch.index + 1 + upper, branch.first + (upper ? lower : 0),
                           upper ? branch.count - lower : lower};
}

/* How far a place lies outside a box, along one axis; negative if below. */
static inline double box_gap(const struct box *box, const struct place *place, int axis)
{
    double at = place->at[axis];
    double nearest = at > box->low.at[axis] ? at : box->low.at[axis];
    return at - (nearest < box->high.at[axis] ? nearest : box->high.at[axis]);
}

/* The squared distance to a box in the plane. */
static inline double box_distance2(const struct box *box, const struct place *place)
{
    double dx = box_gap(box, place, 0);
    double dy = box_gap(box, place, 1);
    return dx * dx + dy * dy;
}

#endif
