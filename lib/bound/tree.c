#include "bound/tree.h"

#include "base/invariant.h"
#include "bound/branching.h"
#include "bound/pricing.h"
#include "bound/verdict.h"

enum {
    TREE_ROW_AGE = 3,
    TREE_COLUMN_AGE = 3,
    TREE_TRIMMED_ROUNDS = 200 /* after these nothing is dropped, so that a branch must end */
};

/* Cutting ends once a round, on average, closes less than this share of the gap. */
static const double TREE_ROOT_PROGRESS = 0.005;
static const double TREE_BRANCH_PROGRESS = 0.03;

/* In lengths: what the simplex method surely tells apart, with its rounding and perturbation. */
static const double TREE_RESOLUTION = 0x1p19;

/* The least difference between lengths that the simplex method is asked to see. */
static double tree_margin(const struct branch_tree *tree)
{
    const struct network *network = &tree->network;
    if (!network->had_tour) {
        return 1e-6 * network_scale(network, network->ceiling);
    }
    return ctsp__network_grain_decides(network, tree->solver->search->run->best->cost)
               ? (double)network->grain
               : TREE_RESOLUTION;
}

int64_t ctsp__tree_cutoff(const struct branch_tree *tree)
{
    const struct network *network = &tree->network;
    return network->had_tour ? ctsp__network_cutoff(network, tree->solver->search->run->best->cost)
                             : (int64_t)network_scale(network, network->ceiling);
}

static void tree_begin_branch(struct branch_tree *tree)
{
    tree->round = 0;
    tree->objective = 0;
    tree->progress = 1;
    tree->cut_enough = false;
    tree->undecided = false;
}

bool ctsp__tree_begin(struct branch_tree *tree, struct branch_solver *solver)
{
    *tree = (struct branch_tree){.solver = solver,
                                 .arena = ctsp__arena_within(&solver->effort.arena),
                                 .open_count = 1,
                                 .abandoned = INT64_MAX};
    tree_begin_branch(tree);
    return CTSP_GROW(&tree->arena, tree->open, 1);
}

static void tree_take_next(struct branch_tree *tree)
{
    int32_t last = tree->open_count - 1;
    int32_t next = last;
    bool best_first =
        tree->network.had_tour && last < tree->network.problem->strategy.proofs.best_first;
    for (int32_t i = 0; best_first && i < last; i++) {
        next = tree->open[i].bound < tree->open[next].bound ? i : next;
    }
    if (next != last) {
        struct relaxation relaxation = tree->open[next];
        tree->open[next] = tree->open[last];
        tree->open[last] = relaxation;
    }
    tree_begin_branch(tree);
}

void ctsp__tree_close_branch(struct branch_tree *tree)
{
    struct relaxation *relaxation = &tree->open[--tree->open_count];
    if (relaxation->bound < tree->abandoned && relaxation->bound < ctsp__tree_cutoff(tree)) {
        tree->abandoned = relaxation->bound;
    }
    ctsp__arena_clear(&relaxation->arena);
    tree_take_next(tree);
}

/* Whether only rounding may be what keeps a bound from the cutoff. */
static bool tree_is_too_close(const struct branch_tree *tree, int64_t bound)
{
    return tree->network.had_tour && (double)(ctsp__tree_cutoff(tree) - bound) < TREE_RESOLUTION &&
           !ctsp__network_grain_decides(&tree->network, tree->solver->search->run->best->cost);
}

static enum simplex_outcome tree_solve(struct branch_tree *tree, struct relaxation *relaxation)
{
    double margin = tree_margin(tree);
    double perturbation =
        fmin(margin / 8, 1e-5 * (double)ctsp__tree_cutoff(tree)) / tree->network.size;
    return ctsp__relaxation_solve(relaxation, &tree->solver->lp,
                                  (double)ctsp__tree_cutoff(tree) + margin / 2, perturbation);
}

static bool tree_is_whole(const struct relaxation *relaxation)
{
    for (int32_t j = 0; j < relaxation->graph.link_count; j++) {
        if (fmin(relaxation->graph.links[j].value, 1 - relaxation->graph.links[j].value) > 1e-5) {
            return false;
        }
    }
    return true;
}

/* No bound of a branch exceeds a better tour in it. */
static bool tree_bound_allows(const struct branch_tree *tree, const struct relaxation *relaxation)
{
    int64_t length = 0;
    for (int32_t j = 0; j < relaxation->graph.link_count; j++) {
        length +=
            relaxation->graph.links[j].value > 0.5 ? (int64_t)relaxation->columns[j].length : 0;
    }
    return length >= relaxation->bound || length >= ctsp__tree_cutoff(tree);
}

/* Records a whole solution that breaks no cut. */
static ctsp_status tree_record_tour(struct branch_tree *tree, const struct relaxation *relaxation)
{
    const struct network *network = &tree->network;
    const struct graph *graph = &relaxation->graph;
    CTSP_ASSERT(tree_bound_allows(tree, relaxation));
    int32_t *nodes = CTSP_NEW_RAW(&tree->solver->effort.arena, int32_t, network->size);
    if (!nodes) {
        return CTSP_OK;
    }
    for (int32_t i = 0, place = 0, previous = -1; i < network->size; i++) {
        const struct half_link *half = graph->halves + graph->start[place];
        while (graph->links[half->arc / 2].value < 0.5 ||
               (network->directed ? half->arc % 2 == 1 : half->node == previous)) {
            half++;
        }
        nodes[i] = network->node_at[place];
        previous = place;
        place = half->node;
    }
    ctsp_status status = ctsp__record_cycle(tree->solver->search, nodes);
    ctsp__arena_drop(&tree->solver->effort.arena, nodes);
    return status;
}

static bool tree_is_tailing_off(struct branch_tree *tree)
{
    double gap = fmin((double)ctsp__tree_cutoff(tree) - tree->solver->lp.objective,
                      0.01 * tree->solver->lp.objective);
    double gain = fmax(tree->solver->lp.objective - tree->objective, 0);
    tree->progress = 0.5 * tree->progress + 0.5 * fmin(gain / fmax(gap, 1), 0.2);
    tree->objective = tree->solver->lp.objective;
    return tree->progress < (tree->branched ? TREE_BRANCH_PROGRESS : TREE_ROOT_PROGRESS);
}

/* Solves, prices and cuts once. */
static ctsp_status tree_tighten(struct branch_tree *tree, struct relaxation *relaxation)
{
    struct effort *effort = &tree->solver->effort;
    enum simplex_outcome outcome = tree_solve(tree, relaxation);
    struct prices prices = {0, 0};
    int32_t cuts = 0;
    bool solved = outcome == SIMPLEX_OPTIMAL || outcome == SIMPLEX_CUT_OFF;
    if (solved) {
        ctsp__pool_collect(&tree->solver->pool, relaxation, effort);
        prices = ctsp__price(&tree->network, relaxation, &tree->solver->lp,
                             tree->branched ? INT64_MAX : ctsp__tree_cutoff(tree));
        tree->dual_bound = prices.bound;
    }
    if (relaxation->bound >= ctsp__tree_cutoff(tree) || ctsp__effort_spent(effort)) {
        return CTSP_OK;
    }
    bool whole = outcome == SIMPLEX_OPTIMAL && tree_is_whole(relaxation);
    if (solved && !whole && tree_is_too_close(tree, prices.bound)) {
        tree->undecided = true;
        return CTSP_OK;
    }
    if (outcome == SIMPLEX_OPTIMAL && (!tree_is_tailing_off(tree) || whole)) {
        cuts = ctsp__separate(&tree->network, relaxation, &tree->solver->pool, effort);
    }
    if (ctsp__effort_spent(effort)) {
        return CTSP_OK;
    }
    if (whole && cuts == 0) {
        CTSP_TRY(tree_record_tour(tree, relaxation));
    }
    if (prices.columns + cuts > 0) {
        if (tree->round++ < TREE_TRIMMED_ROUNDS) {
            ctsp__relaxation_trim(relaxation, TREE_ROW_AGE, TREE_COLUMN_AGE);
        }
    } else if (outcome == SIMPLEX_OPTIMAL && !whole) {
        tree->cut_enough = true;
    } else if (solved) {
        tree->undecided = true;
    } else {
        ctsp__tree_close_branch(tree);
    }
    return CTSP_OK;
}

static void tree_branch(struct branch_tree *tree)
{
    struct effort *effort = &tree->solver->effort;
    if (!CTSP_GROW(&tree->arena, tree->open, tree->open_count + 1)) {
        return;
    }
    struct relaxation *relaxation = &tree->open[tree->open_count - 1];
    ctsp__relaxation_trim(relaxation, 1, 1);
    int32_t count = ctsp__branching_propose(&tree->network, relaxation, effort);
    enum simplex_outcome outcome = count > 0 ? tree_solve(tree, relaxation) : SIMPLEX_STALLED;
    if (outcome == SIMPLEX_STALLED) {
        ctsp__tree_close_branch(tree);
        return;
    }
    if (outcome != SIMPLEX_OPTIMAL) {
        for (int32_t i = 1; i <= count; i++) {
            relaxation->rows.cuts[relaxation->rows.count - i].dropped = true;
        }
        ctsp__cuts_compact(&relaxation->rows);
        tree->cut_enough = false;
        return;
    }
    bool lower_first = ctsp__branching_choose(&tree->network, relaxation, &tree->solver->lp, count,
                                              (double)ctsp__tree_cutoff(tree));
    if (ctsp__relaxation_copy(relaxation + 1, relaxation, effort)) {
        ctsp__branching_decide(&tree->network, relaxation, !lower_first);
        ctsp__branching_decide(&tree->network, relaxation + 1, lower_first);
        tree->open_count++;
        tree->branched = true;
        tree_take_next(tree);
    }
}

ctsp_status ctsp__tree_step(struct branch_tree *tree)
{
    struct relaxation *relaxation = tree_branch_in_hand(tree);
    if (relaxation->bound >= ctsp__tree_cutoff(tree)) {
        ctsp__tree_close_branch(tree);
    } else if (tree->cut_enough) {
        tree_branch(tree);
    } else {
        return tree_tighten(tree, relaxation);
    }
    return CTSP_OK;
}
