/* Builds k-d trees. */
#include "problem/kdtree.h"

enum {
    KDTREE_TASKS = 16
};

bool ctsp__kdtree_build(struct worker *worker, const struct kdtree *kdtree)
{
    const struct problem *problem = kdtree->problem;
    bool points = problem->instance->source == COST_FROM_POINTS;
    for (int32_t i = 0; i < kdtree->tree.count; i++) {
        struct site *site = &kdtree->tree.sites[i];
        site->cluster = problem->clusters.of[site->node];
        if (points) {
            site->place = ctsp__place(problem->instance, problem->vertex_of[site->node]);
        }
    }
    return !points || kdtree->tree.count <= KDTREE_LEAF ||
           ctsp__box_tree_build(worker, &kdtree->tree, true);
}

static int32_t forest_tree_count(const struct forest *forest)
{
    return forest->single ? 1 : forest->problem->clusters.count - (forest->problem->hub >= 0);
}

static int32_t forest_task_count(const struct forest *forest)
{
    return forest->single || forest->problem->size < 8 * KDTREE_TASKS ? 1 : KDTREE_TASKS;
}

static ctsp_status forest_grow_share(struct worker *worker, int32_t task, void *context)
{
    const struct forest *forest = context;
    int64_t trees = forest_tree_count(forest);
    int64_t tasks = forest_task_count(forest);
    for (int64_t tree = trees * task / tasks; tree < trees * (task + 1) / tasks; tree++) {
        struct kdtree kdtree = forest_tree(forest, (int32_t)tree);
        for (int32_t i = 0; i < kdtree.tree.count; i++) {
            kdtree.tree.sites[i].node = (int32_t)(kdtree.tree.sites - forest->sites) + i;
        }
        if (!ctsp__kdtree_build(worker, &kdtree) ||
            (tree % 16 == 15 && worker_should_stop(worker))) {
            break;
        }
    }
    return CTSP_OK;
}

ctsp_status ctsp__forest_grow(struct worker *worker, const struct problem *problem, bool single,
                              struct forest *forest)
{
    struct arena arena = ctsp__arena(&problem->arena.allocator);
    struct site *sites = CTSP_NEW_RAW(&arena, struct site, problem->size);
    struct box *boxes = CTSP_NEW_RAW(&arena, struct box, problem->size / 2);
    *forest = (struct forest){arena, problem, sites, boxes, single, false};
    if (arena.failed) {
        return worker_fail_memory(worker);
    }
    CTSP_TRY(worker->share_out(worker, forest_task_count(forest), forest_grow_share, forest));
    forest->complete = !worker_should_stop(worker);
    return CTSP_OK;
}
