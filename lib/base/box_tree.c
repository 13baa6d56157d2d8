#include "base/box_tree.h"

#include "base/random.h"

enum {
    BOX_POLL_SIZE = 2048
};

static struct box box_enclose(const struct site *sites, int32_t count)
{
    struct box box = {sites[0].place, sites[0].place, sites[0].cluster};
    for (int32_t i = 1; i < count; i++) {
        for (int axis = 0; axis < 3; axis++) {
            double at = sites[i].place.at[axis];
            box.low.at[axis] = at < box.low.at[axis] ? at : box.low.at[axis];
            box.high.at[axis] = at > box.high.at[axis] ? at : box.high.at[axis];
        }
        box.cluster = sites[i].cluster == box.cluster ? box.cluster : -1;
    }
    return box;
}

/* Quickselect: leaves the lower half of the sites, along the axis, in front. */
static void box_halve(struct site *sites, int32_t count, int axis)
{
    struct random random = {(uint64_t)count};
    for (int32_t low = 0, high = count - 1; low < high;) {
        double pivot = sites[low + random_below(&random, high - low + 1)].place.at[axis];
        int32_t i = low;
        int32_t j = high;
        while (i <= j) {
            while (sites[i].place.at[axis] < pivot) {
                i++;
            }
            while (sites[j].place.at[axis] > pivot) {
                j--;
            }
            if (i <= j) {
                struct site site = sites[i];
                sites[i++] = sites[j];
                sites[j--] = site;
            }
        }
        low = j < count / 2 ? i : low;
        high = count / 2 < i ? j : high;
    }
}

static bool box_split(struct worker *worker, const struct box_tree *tree, struct branch branch,
                      bool sort)
{
    if (worker && branch.count > BOX_POLL_SIZE && worker_should_stop(worker)) {
        return false;
    }
    struct box *box = &tree->boxes[branch.index];
    *box = box_enclose(tree->sites + branch.first, branch.count);
    if (branch.count <= tree->leaf) {
        return true;
    }
    int widest = 0;
    for (int axis = 1; axis < 3; axis++) {
        if (box->high.at[axis] - box->low.at[axis] > box->high.at[widest] - box->low.at[widest]) {
            widest = axis;
        }
    }
    box_halve(tree->sites + branch.first, sort ? branch.count : 0, widest);
    return box_split(worker, tree, branch_half(branch, false), sort) &&
           box_split(worker, tree, branch_half(branch, true), sort);
}

bool ctsp__box_tree_build(struct worker *worker, const struct box_tree *tree, bool sort)
{
    return box_split(worker, tree, branch_root(tree), sort);
}
