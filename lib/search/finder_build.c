/* Builds the finders' k-d trees. */
#include "search/finder.h"

#include "search/search.h"

enum {
    FINDER_POLL_SIZE = 2048,
    FINDER_TASKS = 16
};

static struct finder_box finder_enclose(const struct site *sites, int32_t count)
{
    struct finder_box box = {sites[0].place, sites[0].place, sites[0].cluster};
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
static void finder_halve(struct site *sites, int32_t count, int axis)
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

static bool finder_split(ctsp_search *search, struct finder_box *boxes, int32_t box,
                         struct site *sites, int32_t count)
{
    if (count > FINDER_POLL_SIZE && ctsp_search_should_stop(search)) {
        return false;
    }
    const struct finder_box *bounds = &boxes[box - 1];
    boxes[box - 1] = finder_enclose(sites, count);
    if (count <= FINDER_LEAF) {
        return true;
    }
    int widest = 0;
    for (int axis = 1; axis < 3; axis++) {
        if (bounds->high.at[axis] - bounds->low.at[axis] >
            bounds->high.at[widest] - bounds->low.at[widest]) {
            widest = axis;
        }
    }
    finder_halve(sites, count, widest);
    return finder_split(search, boxes, 2 * box, sites, count / 2) &&
           finder_split(search, boxes, 2 * box + 1, sites + count / 2, count - count / 2);
}

bool ctsp__finder_build(ctsp_search *search, const struct finder *finder)
{
    const struct problem *problem = finder->problem;
    bool points = problem->instance->source == COST_FROM_POINTS;
    for (int32_t i = 0; i < finder->count; i++) {
        struct site *site = &finder->sites[i];
        site->cluster = problem->cluster_of[site->node];
        if (points) {
            site->place = ctsp__place(problem->instance, problem->vertex_of[site->node]);
        }
    }
    return !points || finder->count <= FINDER_LEAF ||
           finder_split(search, finder->boxes, 1, finder->sites, finder->count);
}

static int32_t forest_tree_count(const struct forest *forest)
{
    return forest->single ? 1 : forest->problem->cluster_count - (forest->problem->hub >= 0);
}

static int32_t forest_task_count(const struct forest *forest)
{
    return forest->single || forest->problem->size < 8 * FINDER_TASKS ? 1 : FINDER_TASKS;
}

static ctsp_status forest_grow_share(ctsp_search *search, int32_t task, void *context)
{
    const struct forest *forest = context;
    int64_t trees = forest_tree_count(forest);
    int64_t tasks = forest_task_count(forest);
    for (int64_t tree = trees * task / tasks; tree < trees * (task + 1) / tasks; tree++) {
        struct finder finder = forest_tree(forest, (int32_t)tree);
        for (int32_t i = 0; i < finder.count; i++) {
            finder.sites[i].node = (int32_t)(finder.sites - forest->sites) + i;
        }
        if (!ctsp__finder_build(search, &finder) ||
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
    struct finder_box *boxes = CTSP_NEW_RAW(&arena, struct finder_box, problem->size / 2);
    *forest = (struct forest){arena, problem, sites, boxes, single, false};
    if (arena.failed) {
        return search_fail_memory(search);
    }
    CTSP_TRY(ctsp__parallel(search, forest_task_count(forest), forest_grow_share, forest));
    forest->complete = !ctsp_search_should_stop(search);
    return CTSP_OK;
}
