/* Builds k-d trees. */
#include "problem/kdtree.h"

#include "search/search.h"

enum {
    KDTREE_POLL_SIZE = 2048,
    KDTREE_TASKS = 16
};

static struct kdtree_box kdtree_enclose(const struct site *sites, int32_t count)
{
    struct kdtree_box box = {sites[0].place, sites[0].place, sites[0].cluster};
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
static void kdtree_halve(struct site *sites, int32_t count, int axis)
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

static bool kdtree_split(ctsp_search *search, struct kdtree_box *boxes, int32_t box,
                         struct site *sites, int32_t count)
{
    if (count > KDTREE_POLL_SIZE && ctsp_search_should_stop(search)) {
        return false;
    }
    const struct kdtree_box *bounds = &boxes[box - 1];
    boxes[box - 1] = kdtree_enclose(sites, count);
    if (count <= KDTREE_LEAF) {
        return true;
    }
    int widest = 0;
    for (int axis = 1; axis < 3; axis++) {
        if (bounds->high.at[axis] - bounds->low.at[axis] >
            bounds->high.at[widest] - bounds->low.at[widest]) {
            widest = axis;
        }
    }
    kdtree_halve(sites, count, widest);
    return kdtree_split(search, boxes, 2 * box, sites, count / 2) &&
           kdtree_split(search, boxes, 2 * box + 1, sites + count / 2, count - count / 2);
}

bool ctsp__kdtree_build(ctsp_search *search, const struct kdtree *kdtree)
{
    const struct problem *problem = kdtree->problem;
    bool points = problem->instance->source == COST_FROM_POINTS;
    for (int32_t i = 0; i < kdtree->count; i++) {
        struct site *site = &kdtree->sites[i];
        site->cluster = problem->cluster_of[site->node];
        if (points) {
            site->place = ctsp__place(problem->instance, problem->vertex_of[site->node]);
        }
    }
    return !points || kdtree->count <= KDTREE_LEAF ||
           kdtree_split(search, kdtree->boxes, 1, kdtree->sites, kdtree->count);
}

static int32_t forest_tree_count(const struct forest *forest)
{
    return forest->single ? 1 : forest->problem->cluster_count - (forest->problem->hub >= 0);
}

static int32_t forest_task_count(const struct forest *forest)
{
    return forest->single || forest->problem->size < 8 * KDTREE_TASKS ? 1 : KDTREE_TASKS;
}

static ctsp_status forest_grow_share(ctsp_search *search, int32_t task, void *context)
{
    const struct forest *forest = context;
    int64_t trees = forest_tree_count(forest);
    int64_t tasks = forest_task_count(forest);
    for (int64_t tree = trees * task / tasks; tree < trees * (task + 1) / tasks; tree++) {
        struct kdtree kdtree = forest_tree(forest, (int32_t)tree);
        for (int32_t i = 0; i < kdtree.count; i++) {
            kdtree.sites[i].node = (int32_t)(kdtree.sites - forest->sites) + i;
        }
        if (!ctsp__kdtree_build(search, &kdtree) ||
            (tree % 16 == 15 && ctsp_search_should_stop(search))) {
            break;
        }
    }
    return CTSP_OK;
}

ctsp_status ctsp__forest_grow(ctsp_search *search, const struct problem *problem, bool single,
                              struct forest *forest)
{
    struct arena arena = ctsp__arena(&problem->arena.allocator);
    struct site *sites = CTSP_NEW_RAW(&arena, struct site, problem->size);
    struct kdtree_box *boxes = CTSP_NEW_RAW(&arena, struct kdtree_box, problem->size / 2);
    *forest = (struct forest){arena, problem, sites, boxes, single, false};
    if (arena.failed) {
        return search_fail_memory(search);
    }
    CTSP_TRY(ctsp__parallel(search, forest_task_count(forest), forest_grow_share, forest));
    forest->complete = !ctsp_search_should_stop(search);
    return CTSP_OK;
}
