#include "bound/onetree.h"

#include <string.h>

enum {
    ONETREE_INNER_NEIGHBOURS = 6,
    ONETREE_OUTER_NEIGHBOURS = 3
};

/* The number of levels that an edge crosses; one more if it joins the special nodes. */
static int32_t onetree_stage(const struct onetree *tree, int32_t a, int32_t b)
{
    return problem_levels_apart(tree->problem, a, b) +
           (onetree_is_special(tree, a) != onetree_is_special(tree, b));
}

/* The costs from a to b, and back. */
static void onetree_costs(const struct onetree *tree, int32_t a, int32_t b, double *costs)
{
    costs[0] = ctsp__order_arc_cost(&tree->order, a, b);
    costs[1] = tree->heads > 0 || costs[0] == INFINITY ? ctsp__order_arc_cost(&tree->order, b, a)
                                                       : costs[0];
}

static struct link onetree_cheaper(const struct onetree *tree, int32_t a, int32_t b, double there,
                                   double back)
{
    const double *tails = tree->multipliers;
    there += tails[a] + tails[tree->heads + b];
    back += tails[b] + tails[tree->heads + a];
    return back < there ? (struct link){b, a, back} : (struct link){a, b, there};
}

struct link ctsp__onetree_link(const struct onetree *tree, int32_t a, int32_t b)
{
    double costs[2];
    onetree_costs(tree, a, b, costs);
    return onetree_cheaper(tree, a, b, costs[0], costs[1]);
}

static float onetree_rough(const struct onetree *tree, double cost)
{
    return (float)(cost == INFINITY ? cost : fmin(cost / tree->unit, 1e30));
}

void ctsp__onetree_add_candidate(struct onetree *tree, int32_t a, int32_t b)
{
    int32_t low = a < b ? a : b;
    int32_t high = a < b ? b : a;
    for (int32_t i = tree->first_candidate[low]; i >= 0; i = tree->candidates[i].next) {
        if (tree->candidates[i].high == high) {
            return;
        }
    }
    double costs[2];
    onetree_costs(tree, low, high, costs);
    tree->effort->work += 50;
    if (CTSP_GROW(&tree->effort->arena, tree->candidates, tree->candidate_count + 1)) {
        tree->candidates[tree->candidate_count] = (struct candidate){low,
                                                                     high,
                                                                     onetree_rough(tree, costs[0]),
                                                                     onetree_rough(tree, costs[1]),
                                                                     onetree_stage(tree, a, b),
                                                                     tree->first_candidate[low]};
        tree->first_candidate[low] = tree->candidate_count++;
    }
}

static void onetree_seed_candidates(struct onetree *tree)
{
    const struct problem *problem = tree->problem;
    const struct run *run = tree->search->run;
    for (int32_t node = 0; node < problem->size && !ctsp__effort_spent(tree->effort); node++) {
        struct neighbour_list list = neighbours_of(&problem->out, node);
        for (int32_t i = 0; i < ONETREE_INNER_NEIGHBOURS && list.inner + i < list.outer; i++) {
            ctsp__onetree_add_candidate(tree, node, list.inner[i].node);
        }
        for (int32_t i = 0; i < ONETREE_OUTER_NEIGHBOURS && list.outer + i < list.end; i++) {
            ctsp__onetree_add_candidate(tree, node, list.outer[i].node);
        }
    }
    for (int32_t i = 1; run->has_best && i < run->best->size && !ctsp__effort_spent(tree->effort);
         i++) {
        ctsp__onetree_add_candidate(tree, problem->node_of[run->best->order[i - 1]],
                                    problem->node_of[run->best->order[i]]);
    }
}

/* The hub, or else the last outermost group. */
static struct pair onetree_choose_special(const struct problem *problem)
{
    struct pair range = {problem->size - 1, problem->size};
    while (problem_levels_apart(problem, range.first - 1, range.first) < problem->clusters.depth) {
        range.first--;
    }
    return range;
}

bool ctsp__onetree_init(struct onetree *tree, ctsp_search *search, struct effort *effort)
{
    const struct problem *problem = search->problem;
    struct arena *arena = &effort->arena;
    int32_t size = problem->size;
    *tree = (struct onetree){.problem = problem,
                             .search = search,
                             .effort = effort,
                             .order = {.problem = problem},
                             .special = onetree_choose_special(problem),
                             .unit = fmax(problem->instance->max_cost, 0x1p-1074)};
    if (problem->strategy.proofs.ordered_trees &&
        !ctsp__order_init(&tree->order, problem, effort)) {
        return false;
    }
    tree->heads = problem->asymmetric || tree->order.count > 0 ? size : 0;
    tree->multipliers = CTSP_NEW(arena, double, size + tree->heads);
    tree->excess = CTSP_NEW_RAW(arena, int32_t, size + tree->heads);
    tree->links = CTSP_NEW_RAW(arena, struct link, size + 2);
    tree->forest = CTSP_NEW_RAW(arena, int32_t, size);
    tree->offers = CTSP_NEW_RAW(arena, struct link, size);
    tree->offered = CTSP_NEW_RAW(arena, int32_t, size + 1);
    tree->first_candidate = CTSP_NEW_RAW(arena, int32_t, size);
    tree->candidates =
        CTSP_NEW_RAW(arena, struct candidate,
                     (size_t)size * (ONETREE_INNER_NEIGHBOURS + ONETREE_OUTER_NEIGHBOURS));
    if (arena->failed) {
        return false;
    }
    memset(tree->first_candidate, -1, (size_t)size * sizeof *tree->first_candidate);
    onetree_seed_candidates(tree);
    return !ctsp__effort_spent(effort);
}

void ctsp__onetree_begin(struct onetree *tree)
{
    tree->link_count = 0;
    tree->offered_count = 0;
    tree->closing.value = INFINITY;
    for (int32_t node = 0; node < tree->problem->size; node++) {
        tree->forest[node] = node;
        tree->offers[node].value = INFINITY;
    }
}

void ctsp__onetree_begin_stage(struct onetree *tree, int32_t stage)
{
    const struct problem *problem = tree->problem;
    int32_t most = stage > problem->clusters.depth ? tree->link_count + 2 : problem->size;
    for (int32_t i = 0; problem->rules.fixed && i < 2 * problem->size && tree->link_count < most;
         i++) {
        int32_t node = i / 2;
        int32_t partner = problem->rules.fixed[node].partner[i % 2];
        if (partner > node && onetree_stage(tree, node, partner) == stage) {
            struct link link = ctsp__onetree_link(tree, node, partner);
            if (link.value < INFINITY &&
                (stage > problem->clusters.depth || disjoint_join(tree->forest, node, partner))) {
                tree->links[tree->link_count++] = link;
            }
        }
    }
}

bool ctsp__onetree_merge(struct onetree *tree)
{
    int32_t count = tree->offered_count;
    for (int32_t i = 0; i < count; i++) {
        struct link *offer = &tree->offers[tree->offered[i]];
        if (disjoint_join(tree->forest, offer->from, offer->to)) {
            tree->links[tree->link_count++] = *offer;
        }
        offer->value = INFINITY;
    }
    tree->offered_count = 0;
    tree->effort->work += 20.0 * count;
    return count > 0;
}

void ctsp__onetree_close(struct onetree *tree)
{
    int32_t end = tree->link_count + 2;
    ctsp__onetree_begin_stage(tree, tree->problem->clusters.depth + 1);
    while (tree->link_count < end && tree->closing.value < INFINITY) {
        tree->links[tree->link_count++] = tree->closing;
    }
}

/* Lists the candidates of a stage, and notes the cheapest at the special nodes. */
static int32_t onetree_list_pending(struct onetree *tree, int32_t stage)
{
    int32_t count = 0;
    for (int32_t i = 0; i < tree->candidate_count; i++) {
        const struct candidate *edge = &tree->candidates[i];
        if (edge->stage == stage) {
            tree->pending[count++] = onetree_cheaper(
                tree, edge->low, edge->high, edge->up * tree->unit, edge->down * tree->unit);
        }
    }
    tree->effort->work += tree->candidate_count + 4.0 * count;
    return count;
}

void ctsp__onetree_estimate(struct onetree *tree)
{
    int32_t depth = tree->problem->clusters.depth;
    if (!CTSP_GROW(&tree->effort->arena, tree->pending, tree->candidate_count)) {
        return;
    }
    ctsp__onetree_begin(tree);
    for (int32_t stage = 0; stage <= depth; stage++) {
        int32_t count = onetree_list_pending(tree, stage);
        ctsp__onetree_begin_stage(tree, stage);
        do {
            int32_t kept = 0;
            for (int32_t i = 0; i < count; i++) {
                struct link link = tree->pending[i];
                int32_t a = disjoint_find(tree->forest, link.from);
                int32_t b = disjoint_find(tree->forest, link.to);
                if (a != b) {
                    onetree_offer(tree, a, link);
                    onetree_offer(tree, b, link);
                    tree->pending[kept++] = link;
                }
            }
            tree->effort->work += 12.0 * count;
            count = kept;
        } while (ctsp__onetree_merge(tree) && !ctsp__effort_spent(tree->effort));
    }
    for (int32_t i = onetree_list_pending(tree, depth + 1) - 1; i >= 0; i--) {
        tree->closing =
            tree->pending[i].value < tree->closing.value ? tree->pending[i] : tree->closing;
    }
    ctsp__onetree_close(tree);
    for (int32_t i = 0; i < tree->problem->size + tree->heads; i++) {
        tree->excess[i] = tree->heads > 0 ? -1 : -2;
    }
    for (int32_t i = 0; i < tree->link_count; i++) {
        tree->excess[tree->links[i].from]++;
        tree->excess[tree->heads + tree->links[i].to]++;
    }
}
