/* Joins bins that are given by their coordinates to the nearest point of a walkway. */
#include "warehouse/layout.h"

#include "base/box_tree.h"

#include <math.h>

#define BINS_LEAF 8

/* A tree of the level walkways by their middles, whose boxes are widened to hold them whole. */
struct bin_joiner {
    const struct floor_plan *plan;
    struct box_tree tree;
    struct plan_point bin;
    struct layout_site nearest;
    double least; /* its squared distance */
};

static void bins_widen(struct box *box, double x, double y)
{
    box->low = (struct place){{fmin(box->low.at[0], x), fmin(box->low.at[1], y), 0}};
    box->high = (struct place){{fmax(box->high.at[0], x), fmax(box->high.at[1], y), 0}};
}

static const struct box *bins_fit(const struct bin_joiner *joiner, struct branch branch)
{
    struct box *box = &joiner->tree.boxes[branch.index];
    for (int upper = 0; branch.count > BINS_LEAF && upper < 2; upper++) {
        const struct box *half = bins_fit(joiner, branch_half(branch, upper));
        bins_widen(box, half->low.at[0], half->low.at[1]);
        bins_widen(box, half->high.at[0], half->high.at[1]);
    }
    for (int32_t i = 0; branch.count <= BINS_LEAF && i < branch.count; i++) {
        const struct plan_walkway *way =
            &joiner->plan->walkways[joiner->tree.sites[branch.first + i].node];
        bins_widen(box, joiner->plan->nodes[way->from].x, joiner->plan->nodes[way->from].y);
        bins_widen(box, joiner->plan->nodes[way->to].x, joiner->plan->nodes[way->to].y);
    }
    return box;
}

/* Along an axis the foot keeps the bin's own coordinate, so that whole numbers stay whole. */
static struct layout_site bins_foot(const struct floor_plan *plan, int32_t walkway,
                                    struct plan_point bin)
{
    const struct plan_walkway *way = &plan->walkways[walkway];
    struct plan_point a = plan->nodes[way->from];
    double dx = plan->nodes[way->to].x - a.x;
    double dy = plan->nodes[way->to].y - a.y;
    double along = (bin.x - a.x) * dx + (bin.y - a.y) * dy;
    double whole = dx * dx + dy * dy;
    if (along <= 0 || along >= whole) {
        return layout_node_site(plan, along <= 0 ? way->from : way->to);
    }
    struct plan_point foot = {dy == 0 ? bin.x : a.x + dx * (along / whole),
                              dx == 0 ? bin.y : a.y + dy * (along / whole), a.floor};
    return (struct layout_site){foot, -1, walkway, -1, 0};
}

/* Of walkways that are equally near, it takes the first. */
static void bins_search(struct bin_joiner *joiner, struct branch branch, int32_t *walkway)
{
    struct place place = {{joiner->bin.x, joiner->bin.y, 0}};
    const struct box *boxes = joiner->tree.boxes;
    if (box_distance2(&boxes[branch.index], &place) > joiner->least) {
        return;
    }
    if (branch.count > BINS_LEAF) {
        bool upper = box_distance2(&boxes[branch_half(branch, true).index], &place) <
                     box_distance2(&boxes[branch_half(branch, false).index], &place);
        bins_search(joiner, branch_half(branch, upper), walkway);
        bins_search(joiner, branch_half(branch, !upper), walkway);
        return;
    }
    for (int32_t i = branch.first; i < branch.first + branch.count; i++) {
        int32_t other = joiner->tree.sites[i].node;
        struct layout_site foot = bins_foot(joiner->plan, other, joiner->bin);
        double dx = foot.point.x - joiner->bin.x;
        double dy = foot.point.y - joiner->bin.y;
        double distance = dx * dx + dy * dy;
        if (foot.point.floor == joiner->bin.floor &&
            (distance < joiner->least || (distance == joiner->least && other < *walkway))) {
            joiner->least = distance;
            joiner->nearest = foot;
            *walkway = other;
        }
    }
}

static bool bins_build_tree(struct bin_joiner *joiner, struct arena *arena)
{
    const struct floor_plan *plan = joiner->plan;
    struct box_tree *tree = &joiner->tree;
    tree->leaf = BINS_LEAF;
    tree->sites = CTSP_NEW_RAW(arena, struct site, plan->walkway_count);
    tree->boxes = CTSP_NEW(arena, struct box, box_tree_room(plan->walkway_count, BINS_LEAF));
    for (int32_t i = 0; !arena->failed && i < plan->walkway_count; i++) {
        struct plan_point a = plan->nodes[plan->walkways[i].from];
        struct plan_point b = plan->nodes[plan->walkways[i].to];
        if (a.floor == b.floor) {
            tree->sites[tree->count++] =
                (struct site){{{(a.x + b.x) / 2, (a.y + b.y) / 2, 0}}, i, 0};
        }
    }
    if (tree->count > 0 && ctsp__box_tree_build(NULL, tree, true)) {
        (void)bins_fit(joiner, branch_root(tree));
    }
    return tree->boxes && !arena->failed;
}

/* A bin that is farther off than the layout is wide has other units, or another origin. */
static ctsp_status bins_join_walkway(struct bin_joiner *joiner, struct layout_site *site,
                                     ctsp_error *error)
{
    const struct box *all = &joiner->tree.boxes[0];
    double width = all->high.at[0] - all->low.at[0];
    double height = all->high.at[1] - all->low.at[1];
    int32_t walkway = INT32_MAX;
    joiner->bin = site->point;
    joiner->least = width * width + height * height;
    if (joiner->tree.count > 0) {
        bins_search(joiner, branch_root(&joiner->tree), &walkway);
    }
    if (walkway == INT32_MAX) {
        return CTSP_FAIL(error, CTSP_ERROR_INVALID,
                         "no walkway on floor %ld is near it; are its coordinates the layout's?",
                         (long)site->point.floor);
    }
    *site = joiner->nearest;
    return CTSP_OK;
}

static ctsp_status bins_join_aisle(const ctsp_layout *layout, struct layout_site *site,
                                   ctsp_error *error)
{
    double last = layout->plan.aisles - 1;
    double aisle = site->point.x / layout->plan.spacing;
    double position = fmin(layout->rows[layout->row_count - 1], fmax(0, site->point.y));
    if (aisle < -1 || aisle > last + 1 || fabs(position - site->point.y) > layout->plan.spacing ||
        site->point.floor != 0) {
        return CTSP_FAIL(
            error, CTSP_ERROR_INVALID,
            "no aisle is near it; they are on floor 0, and the first begins at (0, 0)");
    }
    aisle = fmin(last, fmax(0, ceil(aisle - 0.5)));
    return ctsp__aisle_locate(layout, (int32_t)aisle + 1, position, site, error);
}

static ctsp_status bins_join_all(ctsp_layout *layout, struct arena *scratch, ctsp_error *error)
{
    bool in_graph = layout->plan.aisles == 0;
    struct bin_joiner joiner = {.plan = &layout->plan};
    struct layout_site *joined =
        ctsp__arena_copy(scratch, layout->named, (size_t)layout->names.count, sizeof *joined);
    if (!joined || (in_graph && !bins_build_tree(&joiner, scratch))) {
        return ctsp__fail_memory(error);
    }
    for (int32_t i = 0; i < layout->names.count; i++) {
        struct layout_site *site = &joined[i];
        ctsp_error cause;
        if (site->node >= 0 || site->walkway >= 0) {
            continue;
        }
        if ((!in_graph ? bins_join_aisle(layout, site, &cause)
                       : bins_join_walkway(&joiner, site, &cause)) != CTSP_OK) {
            return CTSP_FAIL(error, CTSP_ERROR_INVALID, "bin \"%.64s\": %s",
                             names_at(&layout->names, i), cause.message);
        }
        site->name = i;
        site->level = layout->named[i].level;
    }
    memcpy(layout->named, joined, (size_t)layout->names.count * sizeof *joined);
    layout->loose_bins = 0;
    return CTSP_OK;
}

ctsp_status ctsp__layout_join_bins(ctsp_layout *layout, ctsp_error *error)
{
    struct arena scratch = ctsp__arena(&layout->arena.allocator);
    ctsp_status status = layout->loose_bins > 0 ? bins_join_all(layout, &scratch, error) : CTSP_OK;
    ctsp__arena_clear(&scratch);
    return status;
}
