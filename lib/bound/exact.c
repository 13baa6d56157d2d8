#include "bound/exact.h"

#include "bound/branching.h"
#include "bound/pricing.h"
#include "bound/refine.h"
#include "bound/separation.h"
#include "bound/verdict.h"

enum {
    EXACT_MAX_NODES = 2500,
    EXACT_MAX_ARCS = 3200000,
    EXACT_REFINEMENTS = 7,
    EXACT_ROW_AGE = 3,
    EXACT_COLUMN_AGE = 3,
    EXACT_TRIMMED_ROUNDS = 200,     /* after these nothing is dropped, so that a branch must end */
    EXACT_BEST_FIRST_NODES = 400000 /* times the open branches; beyond it the search goes deep */
};

/* Cutting ends once a round, on average, closes less than this share of the gap. */
static const double EXACT_ROOT_PROGRESS = 0.005;
static const double EXACT_BRANCH_PROGRESS = 0.03;

/* In lengths: what the simplex method surely tells apart, with its rounding and perturbation. */
static const double EXACT_RESOLUTION = 0x1p19;

/* The branches that share one network. */
struct branch_tree {
    struct arena arena;
    struct network network;
    struct model *open; /* the last is being worked on */
    int32_t open_count;
    bool branched;
    int64_t abandoned; /* the least bound of a branch that rounding errors left undecided */

    /* Of the branch that is being worked on. */
    int32_t round;
    double objective, progress;
    bool cut_enough;
};

struct exact {
    struct effort effort;
    bool ready;
    struct simplex lp;
    struct cut_pool pool;
    struct branch_tree
        trees[1 + EXACT_REFINEMENTS]; /* each refines the last branch of the former */
    struct branch_tree *tree;         /* the finest, which is being worked on */
};

double ctsp__exact_entry_work(const struct problem *problem)
{
    double arcs = ctsp__network_arc_count(problem);
    bool fits = problem->size >= 3 && problem->size <= EXACT_MAX_NODES && arcs <= EXACT_MAX_ARCS;
    return fits ? 100 * arcs + 1e4 * problem->size : INFINITY;
}

/* The least difference between lengths that the simplex method is asked to see. */
static double exact_margin(const struct exact *exact, const struct branch_tree *tree)
{
    const struct network *network = &tree->network;
    if (!network->had_tour) {
        return 1e-6 * network_scale(network, network->ceiling);
    }
    return ctsp__network_grain_decides(network, exact->effort.search->run->best->cost)
               ? (double)network->grain
               : EXACT_RESOLUTION;
}

/* A branch whose bound reaches this holds no better tour. */
static int64_t exact_cutoff(const struct exact *exact, const struct branch_tree *tree)
{
    const struct network *network = &tree->network;
    return network->had_tour ? ctsp__network_cutoff(network, exact->effort.search->run->best->cost)
                             : (int64_t)network_scale(network, network->ceiling);
}

/* The scale suits the best tour of its day, and one that is far better needs a finer one. */
static bool exact_is_stale(const struct exact *exact)
{
    const struct run *run = exact->effort.search->run;
    const struct network *network = &exact->trees[0].network;
    return !exact->ready ||
           (run->has_best && (!network->had_tour || run->best->cost < network->ceiling / 2));
}

static void exact_begin_branch(struct branch_tree *tree)
{
    tree->round = 0;
    tree->objective = 0;
    tree->progress = 1;
    tree->cut_enough = false;
}

/* Makes room for the root. False if memory ran out. */
static bool exact_begin_tree(struct branch_tree *tree, struct effort *effort)
{
    *tree = (struct branch_tree){
        .arena = ctsp__arena_within(&effort->arena), .open_count = 1, .abandoned = INT64_MAX};
    exact_begin_branch(tree);
    return CTSP_GROW(&tree->arena, tree->open, 1);
}

static void exact_start(struct exact *exact)
{
    struct effort *effort = &exact->effort;
    struct branch_tree *tree = exact->trees;
    ctsp__arena_clear(&effort->arena);
    *exact = (struct exact){.effort = *effort, .lp = {.effort = effort}, .tree = tree};
    exact->ready = exact_begin_tree(tree, effort) && ctsp__network_init(&tree->network, effort) &&
                   ctsp__model_init(tree->open, &tree->network, effort);
}

static void exact_take_next(struct branch_tree *tree)
{
    int32_t last = tree->open_count - 1;
    int32_t next = last;
    bool best_first = tree->network.had_tour && last < EXACT_BEST_FIRST_NODES / tree->network.size;
    for (int32_t i = 0; best_first && i < last; i++) {
        next = tree->open[i].bound < tree->open[next].bound ? i : next;
    }
    if (next != last) {
        struct model model = tree->open[next];
        tree->open[next] = tree->open[last];
        tree->open[last] = model;
    }
    exact_begin_branch(tree);
}

static void exact_close_branch(struct exact *exact)
{
    struct branch_tree *tree = exact->tree;
    struct model *model = &tree->open[--tree->open_count];
    if (model->bound < tree->abandoned && model->bound < exact_cutoff(exact, tree)) {
        tree->abandoned = model->bound;
    }
    ctsp__arena_clear(&model->arena);
    exact_take_next(tree);
}

/* Whether only rounding may be what keeps a bound from the cutoff. */
static bool exact_is_too_close(const struct exact *exact, int64_t bound)
{
    const struct branch_tree *tree = exact->tree;
    return tree->network.had_tour &&
           (double)(exact_cutoff(exact, tree) - bound) < EXACT_RESOLUTION &&
           !ctsp__network_grain_decides(&tree->network, exact->effort.search->run->best->cost);
}

/* Hands the branch to a finer tree, or else closes it undecided. The duals gave it `bound`. */
static void exact_refine(struct exact *exact, struct model *model, int64_t bound)
{
    struct branch_tree *tree = exact->tree;
    struct branch_tree *finer = tree + 1;
    if (tree->network.had_tour && model->bound < exact_cutoff(exact, tree) &&
        tree < exact->trees + EXACT_REFINEMENTS && exact_begin_tree(finer, &exact->effort)) {
        if (ctsp__refine((struct subproblem){&tree->network, model},
                         (struct subproblem){&finer->network, finer->open}, &exact->lp, bound,
                         exact->effort.search->run->best->cost, &finer->arena)) {
            exact->tree = finer;
            return;
        }
        ctsp__arena_clear(&finer->arena);
    }
    exact_close_branch(exact);
}

/* Whether the finest tree is done, or a better tour has closed a branch that it lies in. */
static bool exact_refinement_is_over(const struct exact *exact)
{
    for (const struct branch_tree *tree = exact->trees; tree < exact->tree; tree++) {
        if (tree->open[tree->open_count - 1].bound >= exact_cutoff(exact, tree)) {
            return true;
        }
    }
    return exact->tree > exact->trees && exact->tree->open_count == 0;
}

static void exact_end_refinement(struct exact *exact)
{
    struct branch_tree *finer = exact->tree--;
    if (finer->open_count == 0 && finer->abandoned >= exact_cutoff(exact, finer)) {
        exact->tree->open[exact->tree->open_count - 1].bound = INT64_MAX;
    }
    for (int32_t i = 0; i < finer->open_count; i++) {
        ctsp__arena_clear(&finer->open[i].arena);
    }
    ctsp__arena_clear(&finer->arena);
    exact_close_branch(exact);
}

static enum simplex_outcome exact_solve(struct exact *exact, struct model *model)
{
    struct branch_tree *tree = exact->tree;
    double margin = exact_margin(exact, tree);
    double blur = fmin(margin / 8, 1e-5 * (double)exact_cutoff(exact, tree)) / tree->network.size;
    return ctsp__model_solve(model, &exact->lp, (double)exact_cutoff(exact, tree) + margin / 2,
                             blur);
}

static bool exact_is_whole(const struct model *model)
{
    for (int32_t j = 0; j < model->graph.link_count; j++) {
        if (fmin(model->graph.links[j].value, 1 - model->graph.links[j].value) > 1e-5) {
            return false;
        }
    }
    return true;
}

/* Records a whole solution that breaks no cut. */
static ctsp_status exact_record_tour(struct exact *exact, const struct model *model)
{
    struct branch_tree *tree = exact->tree;
    const struct network *network = &tree->network;
    const struct graph *graph = &model->graph;
    int32_t *nodes = CTSP_NEW_RAW(&exact->effort.arena, int32_t, network->size);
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
    ctsp_status status = ctsp__record_cycle(exact->effort.search, nodes);
    ctsp__arena_drop(&exact->effort.arena, nodes);
    return status;
}

static bool exact_is_tailing_off(struct exact *exact)
{
    struct branch_tree *tree = exact->tree;
    double gap =
        fmin((double)exact_cutoff(exact, tree) - exact->lp.objective, 0.01 * exact->lp.objective);
    double gain = fmax(exact->lp.objective - tree->objective, 0);
    tree->progress = 0.5 * tree->progress + 0.5 * fmin(gain / fmax(gap, 1), 0.2);
    tree->objective = exact->lp.objective;
    return tree->progress < (tree->branched ? EXACT_BRANCH_PROGRESS : EXACT_ROOT_PROGRESS);
}

/* Solves, prices and cuts once. */
static ctsp_status exact_tighten(struct exact *exact, struct model *model)
{
    struct branch_tree *tree = exact->tree;
    struct effort *effort = &exact->effort;
    enum simplex_outcome outcome = exact_solve(exact, model);
    struct prices prices = {0, 0};
    int32_t cuts = 0;
    bool solved = outcome == SIMPLEX_OPTIMAL || outcome == SIMPLEX_CUT_OFF;
    if (solved) {
        ctsp__pool_collect(&exact->pool, model, effort);
        prices = ctsp__price(&tree->network, model, &exact->lp,
                             tree->branched ? INT64_MAX : exact_cutoff(exact, tree));
    }
    if (model->bound >= exact_cutoff(exact, tree) || ctsp__effort_spent(effort)) {
        return CTSP_OK;
    }
    bool whole = outcome == SIMPLEX_OPTIMAL && exact_is_whole(model);
    if (solved && !whole && exact_is_too_close(exact, prices.bound)) {
        exact_refine(exact, model, prices.bound);
        return CTSP_OK;
    }
    if (outcome == SIMPLEX_OPTIMAL && (!exact_is_tailing_off(exact) || whole)) {
        cuts = ctsp__separate(&tree->network, model, &exact->pool, effort);
    }
    if (ctsp__effort_spent(effort)) {
        return CTSP_OK;
    }
    if (whole && cuts == 0) {
        CTSP_TRY(exact_record_tour(exact, model));
    }
    if (prices.columns + cuts > 0) {
        if (tree->round++ < EXACT_TRIMMED_ROUNDS) {
            ctsp__model_trim(model, EXACT_ROW_AGE, EXACT_COLUMN_AGE);
        }
    } else if (outcome == SIMPLEX_OPTIMAL && !whole) {
        tree->cut_enough = true;
    } else if (solved) {
        exact_refine(exact, model, prices.bound);
    } else {
        exact_close_branch(exact);
    }
    return CTSP_OK;
}

static void exact_branch(struct exact *exact)
{
    struct branch_tree *tree = exact->tree;
    struct effort *effort = &exact->effort;
    if (!CTSP_GROW(&tree->arena, tree->open, tree->open_count + 1)) {
        return;
    }
    struct model *model = &tree->open[tree->open_count - 1];
    ctsp__model_trim(model, 1, 1);
    int32_t count = ctsp__branching_propose(&tree->network, model, effort);
    enum simplex_outcome outcome = count > 0 ? exact_solve(exact, model) : SIMPLEX_STALLED;
    if (outcome == SIMPLEX_STALLED) {
        exact_close_branch(exact);
        return;
    }
    if (outcome != SIMPLEX_OPTIMAL) {
        for (int32_t i = 1; i <= count; i++) {
            model->rows.cuts[model->rows.count - i].dropped = true;
        }
        ctsp__cuts_compact(&model->rows);
        tree->cut_enough = false;
        return;
    }
    bool lower_first = ctsp__branching_choose(&tree->network, model, &exact->lp, count,
                                              (double)exact_cutoff(exact, tree));
    if (ctsp__model_copy(model + 1, model, effort)) {
        ctsp__branching_decide(&tree->network, model, !lower_first);
        ctsp__branching_decide(&tree->network, model + 1, lower_first);
        tree->open_count++;
        tree->branched = true;
        exact_take_next(tree);
    }
}

static ctsp_status exact_report(struct exact *exact)
{
    ctsp_search *search = exact->effort.search;
    const struct branch_tree *tree = exact->trees;
    int64_t bound = tree->abandoned;
    for (int32_t i = 0; i < tree->open_count; i++) {
        bound = tree->open[i].bound < bound ? tree->open[i].bound : bound;
    }
    if (bound >= exact_cutoff(exact, tree)) {
        exact->tree = exact->trees;
        exact->tree->open_count = 0;
        return ctsp__record_exhausted(search);
    }
    ctsp__record_least_cost(search, ctsp__network_cost(&tree->network, bound));
    return CTSP_OK;
}

static void *exact_create(ctsp_search *search)
{
    struct exact *exact = CTSP_NEW(&search->arena, struct exact, 1);
    if (exact) {
        exact->effort =
            (struct effort){.search = search, .arena = ctsp__arena_within(&search->arena)};
    }
    return exact;
}

ctsp_status ctsp__exact_search(ctsp_search *search, struct allowance allowance)
{
    struct exact *exact = ctsp__workspace(search, exact_create);
    if (!exact) {
        return search_fail_memory(search);
    }
    /* The work is weighed only between steps, since a step that is cut short may be lost. */
    double limit = exact->effort.work + allowance.work;
    ctsp__effort_grant(&exact->effort, INFINITY, allowance.deadline);
    while (exact->effort.work < limit && !ctsp__effort_spent(&exact->effort)) {
        if (exact_is_stale(exact)) {
            exact_start(exact);
            continue;
        }
        struct branch_tree *tree = exact->tree;
        struct model *model = tree->open + (tree->open_count > 0 ? tree->open_count - 1 : 0);
        if (exact_refinement_is_over(exact)) {
            exact_end_refinement(exact);
        } else if (tree->open_count == 0 || (tree->cut_enough && allowance.root_only)) {
            break;
        } else if (model->bound >= exact_cutoff(exact, tree)) {
            exact_close_branch(exact);
        } else if (tree->cut_enough) {
            exact_branch(exact);
        } else {
            CTSP_TRY(exact_tighten(exact, model));
        }
        if (!exact->effort.arena.failed && !exact_is_stale(exact)) {
            CTSP_TRY(exact_report(exact));
        }
    }
    return exact->effort.arena.failed ? search_fail_memory(search) : CTSP_OK;
}
