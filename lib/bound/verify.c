#include "bound/verify.h"

#include "problem/kdtree.h"

#include <float.h>

enum {
    VERIFY_MIXED = -1,
    VERIFY_EMPTY = -2
};

/* What a box of a k-d tree holds now. */
struct box_summary {
    double tail, head; /* the least multipliers */
    int32_t component;
};

struct verifier {
    struct onetree *tree;
    int32_t stage;
    struct site *sites;
    struct box *boxes;
    struct box_summary *summaries;
    struct link *nearest; /* per node: no link that leaves its component there is cheaper */

    /* The group whose components are being joined, and the query in it. */
    struct kdtree kdtree;
    struct box_summary *group_summaries;
    int32_t node, component;
    struct place origin;
    struct link best;
};

/* The special nodes take no part in the outermost stage. */
static int32_t verify_component(const struct verifier *v, int32_t node)
{
    return v->stage == v->tree->problem->clusters.depth && onetree_is_special(v->tree, node)
               ? VERIFY_EMPTY
               : disjoint_find(v->tree->forest, node);
}

static struct box_summary verify_combine(struct box_summary a, struct box_summary b)
{
    if (a.component == VERIFY_EMPTY || b.component == VERIFY_EMPTY) {
        return a.component == VERIFY_EMPTY ? b : a;
    }
    struct box_summary both = {a.tail < b.tail ? a.tail : b.tail, a.head < b.head ? a.head : b.head,
                               a.component == b.component ? a.component : VERIFY_MIXED};
    return both;
}

static bool verify_is_leaf(const struct verifier *v, int32_t count)
{
    return count <= KDTREE_LEAF || v->tree->problem->instance->source != COST_FROM_POINTS;
}

/* Also notes each site's component, in the place of its cluster. */
static struct box_summary verify_summarise(struct verifier *v, struct branch branch)
{
    int32_t count = branch.count;
    struct box_summary summary = {INFINITY, INFINITY, VERIFY_EMPTY};
    if (verify_is_leaf(v, count)) {
        for (struct site *site = v->kdtree.tree.sites + branch.first; count-- > 0; site++) {
            const double *multiplier = v->tree->multipliers + site->node;
            site->cluster = verify_component(v, site->node);
            summary = verify_combine(
                summary,
                (struct box_summary){*multiplier, multiplier[v->tree->heads], site->cluster});
        }
    } else {
        summary = verify_summarise(v, branch_half(branch, false));
        summary = verify_combine(summary, verify_summarise(v, branch_half(branch, true)));
    }
    if (branch.index > 0) {
        v->group_summaries[branch.index] = summary;
    }
    return summary;
}

/* No two points cost less whose places differ by at least this much along each axis. */
static double verify_least_cost(ctsp_metric metric, const double *gap)
{
    double cost = sqrt(gap[0] * gap[0] + gap[1] * gap[1] + gap[2] * gap[2]);
    if (metric == CTSP_METRIC_MANHATTAN || metric == CTSP_METRIC_TSPLIB_MAN) {
        cost = gap[0] + gap[1] + gap[2];
    } else if (metric == CTSP_METRIC_CHEBYSHEV || metric == CTSP_METRIC_TSPLIB_MAX) {
        cost = fmax(gap[0], fmax(gap[1], gap[2]));
    } else if (metric == CTSP_METRIC_GREAT_CIRCLE || metric == CTSP_METRIC_TSPLIB_GEO) {
        /* A chord is shorter than its arc, here by more than any rounding of the places. */
        cost = fmax(cost - 1e-14, 0) * (metric == CTSP_METRIC_GREAT_CIRCLE ? 6371000 : 6378);
    } else if (metric == CTSP_METRIC_TSPLIB_GEOM) {
        cost = fmax(cost - 1e-14, 0) * 6378000;
    } else if (metric == CTSP_METRIC_TSPLIB_FLOOR) {
        return floor(cost);
    } else if (metric == CTSP_METRIC_TSPLIB_ATT) {
        cost *= 0.3162;
    }
    return metric >= CTSP_METRIC_TSPLIB_EUC ? floor(cost + 0.5) : cost;
}

static double verify_least_value(const struct verifier *v, int32_t box)
{
    const struct box_summary *summary = &v->group_summaries[box];
    const struct box *bounds = &v->kdtree.tree.boxes[box];
    const struct onetree *tree = v->tree;
    if (summary->component == v->component || summary->component == VERIFY_EMPTY) {
        return INFINITY;
    }
    double gap[3] = {0, 0, 0};
    for (int axis = 0; axis < 3 && v->node != tree->problem->hub; axis++) {
        gap[axis] = fabs(box_gap(bounds, &v->origin, axis));
    }
    double there = tree->multipliers[v->node] + summary->head;
    double back = tree->multipliers[tree->heads + v->node] + summary->tail;
    double least =
        verify_least_cost(tree->problem->instance->metric, gap) / tree->problem->scale.lift;
    return least + (there < back ? there : back);
}

static void verify_search(struct verifier *v, struct branch branch)
{
    int32_t count = branch.count;
    if (verify_is_leaf(v, count)) {
        v->tree->effort->work += 15.0 * count;
        for (const struct site *site = v->kdtree.tree.sites + branch.first; count-- > 0; site++) {
            if (site->cluster != v->component && site->cluster != VERIFY_EMPTY) {
                struct link link = ctsp__onetree_link(v->tree, v->node, site->node);
                v->best = link.value < v->best.value ? link : v->best;
            }
        }
        return;
    }
    double least[2] = {verify_least_value(v, branch_half(branch, false).index),
                       verify_least_value(v, branch_half(branch, true).index)};
    v->tree->effort->work += 25;
    for (int turn = 0, half = least[1] < least[0]; turn < 2; turn++, half = !half) {
        if (least[half] < v->best.value) {
            verify_search(v, branch_half(branch, half));
        }
    }
}

/* The cheapest link from a node to another component, or a loop if none is below `limit`. */
static struct link verify_query(struct verifier *v, int32_t node, double limit)
{
    const struct problem *problem = v->tree->problem;
    v->node = node;
    v->component = disjoint_find(v->tree->forest, node);
    v->best = (struct link){node, node, limit};
    if (node != problem->hub && problem->instance->source == COST_FROM_POINTS) {
        v->origin = ctsp__place(problem->instance, problem->vertex_of[node]);
    }
    verify_search(v, branch_root(&v->kdtree.tree));
    return v->best;
}

/* Links from earlier rounds go first, so that most nodes need not search again. */
static void verify_make_offers(struct verifier *v)
{
    struct onetree *tree = v->tree;
    const struct site *end = v->kdtree.tree.sites + v->kdtree.tree.count;
    for (const struct site *site = v->kdtree.tree.sites; site < end; site++) {
        struct link link = v->nearest[site->node];
        if (disjoint_find(tree->forest, link.from) != disjoint_find(tree->forest, link.to)) {
            onetree_offer(tree, site->cluster, link);
        }
    }
    for (const struct site *site = v->kdtree.tree.sites; site < end; site++) {
        struct link *link = &v->nearest[site->node];
        if (site->cluster != VERIFY_EMPTY && link->value < tree->offers[site->cluster].value) {
            *link = verify_query(v, site->node, tree->offers[site->cluster].value);
            onetree_offer(tree, site->cluster, *link);
            if (ctsp__effort_spent(tree->effort)) {
                return;
            }
        }
    }
    tree->effort->work += 20.0 * v->kdtree.tree.count;
}

static void verify_group(struct verifier *v, int32_t first, int32_t end)
{
    struct onetree *tree = v->tree;
    v->kdtree = kdtree_over(tree->problem, v->sites + first, v->boxes + first / 2, end - first);
    v->group_summaries = v->summaries + first / 2;
    for (int32_t node = first; node < end; node++) {
        v->sites[node].node = node;
        v->nearest[node] = (struct link){node, node, -INFINITY};
    }
    tree->effort->work += 200.0 * (end - first);
    tree->effort->stopped |= !ctsp__kdtree_build(&tree->search->worker, &v->kdtree);
    while (!ctsp__effort_spent(tree->effort) &&
           verify_summarise(v, branch_root(&v->kdtree.tree)).component == VERIFY_MIXED) {
        verify_make_offers(v);
        if (!ctsp__onetree_merge(tree)) {
            break;
        }
    }
}

static void verify_stages(struct verifier *v)
{
    struct onetree *tree = v->tree;
    const struct problem *problem = tree->problem;
    int32_t vertices = problem->instance->size;
    ctsp__onetree_begin(tree);
    for (v->stage = 0; v->stage <= problem->clusters.depth; v->stage++) {
        ctsp__onetree_begin_stage(tree, v->stage);
        for (int32_t first = 0, end = 1; end <= vertices && !tree->effort->stopped; end++) {
            if (end == vertices || problem_levels_apart(problem, end - 1, end) > v->stage) {
                verify_group(v, first, end);
                first = end;
            }
        }
    }
    for (int32_t node = tree->special.first;
         node < tree->special.second && !ctsp__effort_spent(tree->effort); node++) {
        struct link link = verify_query(v, node, tree->closing.value);
        tree->closing = link.value < tree->closing.value ? link : tree->closing;
    }
    ctsp__onetree_close(tree);
}

/* The tree's value, less what a tour pays in multipliers, less all that rounding can have added. */
static double verify_bound(const struct onetree *tree)
{
    int32_t size = tree->problem->size;
    double sum = 0;
    double magnitude = 0;
    double largest = 0;
    for (int32_t i = 0; i < tree->link_count; i++) {
        sum += tree->links[i].value;
        magnitude += fabs(tree->links[i].value);
    }
    for (int32_t node = 0; node < size; node++) {
        double tail = tree->multipliers[node];
        double head = tree->multipliers[tree->heads + node];
        sum -= tail + head;
        magnitude += fabs(tail) + fabs(head);
        largest = fmax(largest, fabs(tail) + fabs(head));
    }
    return sum - 4 * DBL_EPSILON * (size + 4) * (magnitude + largest);
}

double ctsp__onetree_verify_work(const struct problem *problem)
{
    bool points = problem->instance->source == COST_FROM_POINTS;
    return problem->size * (points ? 2500 : 40.0 * problem->size);
}

double ctsp__onetree_verify(struct onetree *tree)
{
    struct arena arena = ctsp__arena_within(&tree->effort->arena);
    int32_t size = tree->problem->size;
    struct verifier v = {.tree = tree};
    v.sites = CTSP_NEW_RAW(&arena, struct site, size);
    v.boxes = CTSP_NEW_RAW(&arena, struct box, size / 2);
    v.summaries = CTSP_NEW_RAW(&arena, struct box_summary, size / 2);
    v.nearest = CTSP_NEW_RAW(&arena, struct link, size);
    if (!arena.failed) {
        verify_stages(&v);
    }
    ctsp__arena_clear(&arena);
    if (ctsp__effort_spent(tree->effort)) {
        return 0;
    }
    for (int32_t i = 0; i < tree->link_count && !ctsp__effort_spent(tree->effort); i++) {
        ctsp__onetree_add_candidate(tree, tree->links[i].from, tree->links[i].to);
    }
    return verify_bound(tree);
}
