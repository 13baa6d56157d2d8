#include "bound/exact.h"

#include "bound/refine.h"
#include "bound/search_effort.h"
#include "bound/tree.h"
#include "bound/verdict.h"

enum {
    EXACT_REFINEMENTS = 7
};

struct exact {
    struct branch_solver solver;
    bool ready;
    /* Each tree refines the branch that the one before it has in hand. */
    struct branch_tree trees[1 + EXACT_REFINEMENTS];
    struct branch_tree *tree; /* the finest, which is being worked on */
};

double ctsp__exact_entry_work(const struct problem *problem)
{
    double arcs = ctsp__network_arc_count(problem);
    CTSP_ASSERT(problem->strategy.proofs.most_nodes < ORDER_MAX_CLUSTERS);
    bool fits = problem->size >= 3 && problem->size <= problem->strategy.proofs.most_nodes &&
                arcs <= problem->strategy.proofs.most_arcs;
    return fits ? 100 * arcs + 1e4 * problem->size : INFINITY;
}

/* The scale suits the best tour of its day, and one that is far better needs a finer one. */
static bool exact_is_stale(const struct exact *exact)
{
    const struct run *run = exact->solver.search->run;
    const struct network *network = &exact->trees[0].network;
    return !exact->ready ||
           (run->has_best && (!network->had_tour || run->best->cost < network->ceiling / 2));
}

static void exact_start(struct exact *exact)
{
    ctsp_search *search = exact->solver.search;
    struct effort *effort = &exact->solver.effort;
    struct branch_tree *tree = exact->trees;
    ctsp__arena_clear(&effort->arena);
    *exact = (struct exact){
        .solver = {.search = search, .effort = *effort, .lp = {.effort = effort}}, .tree = tree};
    exact->ready = ctsp__tree_begin(tree, &exact->solver) &&
                   ctsp__network_init(&tree->network, search->run, effort) &&
                   ctsp__relaxation_init(tree->open, &tree->network, effort);
}

/* Hands the branch to a finer tree, or else closes it undecided. */
static void exact_refine(struct exact *exact)
{
    struct branch_tree *tree = exact->tree;
    struct branch_tree *finer = tree + 1;
    struct relaxation *relaxation = tree_branch_in_hand(tree);
    if (tree->network.had_tour && relaxation->bound < ctsp__tree_cutoff(tree) &&
        tree < exact->trees + EXACT_REFINEMENTS && ctsp__tree_begin(finer, &exact->solver)) {
        if (ctsp__refine((struct subproblem){&tree->network, relaxation},
                         (struct subproblem){&finer->network, finer->open}, &exact->solver.lp,
                         tree->dual_bound, exact->solver.search->run->best->cost, &finer->arena)) {
            exact->tree = finer;
            return;
        }
        ctsp__arena_clear(&finer->arena);
    }
    ctsp__tree_close_branch(exact->tree);
}

/* Whether the finest tree is done, or a better tour has closed a branch that it lies in. */
static bool exact_refinement_is_over(const struct exact *exact)
{
    for (const struct branch_tree *tree = exact->trees; tree < exact->tree; tree++) {
        if (tree_branch_in_hand(tree)->bound >= ctsp__tree_cutoff(tree)) {
            return true;
        }
    }
    return exact->tree > exact->trees && exact->tree->open_count == 0;
}

static void exact_end_refinement(struct exact *exact)
{
    struct branch_tree *finer = exact->tree--;
    if (finer->open_count == 0 && finer->abandoned >= ctsp__tree_cutoff(finer)) {
        tree_branch_in_hand(exact->tree)->bound = INT64_MAX;
    }
    for (int32_t i = 0; i < finer->open_count; i++) {
        ctsp__arena_clear(&finer->open[i].arena);
    }
    ctsp__arena_clear(&finer->arena);
    ctsp__tree_close_branch(exact->tree);
}

static ctsp_status exact_report(struct exact *exact)
{
    ctsp_search *search = exact->solver.search;
    const struct branch_tree *tree = exact->trees;
    int64_t bound = tree->abandoned;
    for (int32_t i = 0; i < tree->open_count; i++) {
        bound = tree->open[i].bound < bound ? tree->open[i].bound : bound;
    }
    if (bound >= ctsp__tree_cutoff(tree)) {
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
        exact->solver.search = search;
        exact->solver.effort = search_effort(search, ctsp__arena_within(&search->arena));
    }
    return exact;
}

ctsp_status ctsp__exact_search(ctsp_search *search, struct allowance allowance)
{
    struct exact *exact = ctsp__thread_state(search, exact_create);
    if (!exact) {
        return search_fail_memory(search);
    }
    /* The work is weighed only between steps, since a step that is cut short may be lost. */
    double limit = exact->solver.effort.work + allowance.work;
    ctsp__effort_grant(&exact->solver.effort, INFINITY, allowance.deadline);
    while (exact->solver.effort.work < limit && !ctsp__effort_spent(&exact->solver.effort)) {
        if (exact_is_stale(exact)) {
            exact_start(exact);
            continue;
        }
        struct branch_tree *tree = exact->tree;
        if (exact_refinement_is_over(exact)) {
            exact_end_refinement(exact);
        } else if (tree->open_count == 0 || (tree->cut_enough && allowance.root_only)) {
            break;
        } else {
            CTSP_TRY(ctsp__tree_step(tree));
            if (tree->undecided) {
                exact_refine(exact);
            }
        }
        if (!exact->solver.effort.arena.failed && !exact_is_stale(exact)) {
            CTSP_TRY(exact_report(exact));
        }
    }
    return exact->solver.effort.arena.failed ? search_fail_memory(search) : CTSP_OK;
}
