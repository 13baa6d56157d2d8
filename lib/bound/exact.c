#include "bound/exact.h"

#include "bound/branching.h"
#include "bound/pricing.h"
#include "bound/separation.h"
#include "bound/verdict.h"

enum {
    EXACT_MAX_NODES = 2500,
    EXACT_MAX_ARCS = 3200000,
    EXACT_ROW_AGE = 3,
    EXACT_COLUMN_AGE = 3,
    EXACT_TRIMMED_ROUNDS = 200,     /* after these nothing is dropped, so that a branch must end */
    EXACT_BEST_FIRST_NODES = 400000 /* times the open branches; beyond it the search goes deep */
};

/* Cutting ends once a round, on average, closes less than this share of the gap. */
static const double EXACT_ROOT_PROGRESS = 0.005;
static const double EXACT_BRANCH_PROGRESS = 0.03;

struct exact {
    struct effort effort;
    bool ready;
    struct network network;
    struct simplex lp;
    struct cut_pool pool;
    struct model *open; /* the last is being worked on */
    int32_t open_count;
    bool branched;
    int64_t abandoned; /* the least bound of a branch that rounding errors left undecided */

    /* Of the branch that is being worked on. */
    int32_t round;
    double objective, progress;
    bool cut_enough;
};

double ctsp__exact_entry_work(const struct problem *problem)
{
    double arcs = ctsp__network_arc_count(problem);
    bool fits = problem->size >= 3 && problem->size <= EXACT_MAX_NODES && arcs <= EXACT_MAX_ARCS;
    return fits ? 100 * arcs + 1e4 * problem->size : INFINITY;
}

static double exact_margin(const struct exact *exact)
{
    const struct run *run = exact->effort.search->run;
    const struct network *network = &exact->network;
    return network->had_tour ? ctsp__network_margin(network, run->best->cost)
                             : 1e-6 * network_scale(network, network->ceiling);
}

/* A branch whose bound reaches this holds no better tour. */
static int64_t exact_cutoff(const struct exact *exact)
{
    const struct run *run = exact->effort.search->run;
    const struct network *network = &exact->network;
    if (!network->had_tour) {
        return (int64_t)network_scale(network, network->ceiling);
    }
    double length = network_scale(network, run->best->cost);
    return length > 0 ? (int64_t)(length - exact_margin(exact)) + 1 : 0;
}

/* The scale suits the best tour of its day, and one that is far better needs a finer one. */
static bool exact_is_stale(const struct exact *exact)
{
    const struct run *run = exact->effort.search->run;
    return !exact->ready || (run->has_best && (!exact->network.had_tour ||
                                               run->best->cost < exact->network.ceiling / 2));
}

static void exact_begin_branch(struct exact *exact)
{
    exact->round = 0;
    exact->objective = 0;
    exact->progress = 1;
    exact->cut_enough = false;
}

static void exact_start(struct exact *exact)
{
    struct effort *effort = &exact->effort;
    ctsp__arena_clear(&effort->arena);
    *exact = (struct exact){.effort = *effort, .lp = {.effort = effort}, .abandoned = INT64_MAX};
    exact->ready = ctsp__network_init(&exact->network, effort) &&
                   CTSP_GROW(&effort->arena, exact->open, 1) &&
                   ctsp__model_init(exact->open, &exact->network, effort);
    exact->open_count = 1;
    exact_begin_branch(exact);
}

static void exact_take_next(struct exact *exact)
{
    int32_t last = exact->open_count - 1;
    int32_t next = last;
    bool best_first =
        exact->network.had_tour && last < EXACT_BEST_FIRST_NODES / exact->network.size;
    for (int32_t i = 0; best_first && i < last; i++) {
        next = exact->open[i].bound < exact->open[next].bound ? i : next;
    }
    if (next != last) {
        struct model model = exact->open[next];
        exact->open[next] = exact->open[last];
        exact->open[last] = model;
    }
    exact_begin_branch(exact);
}

static void exact_close_branch(struct exact *exact)
{
    struct model *model = &exact->open[--exact->open_count];
    if (model->bound < exact->abandoned && model->bound < exact_cutoff(exact)) {
        exact->abandoned = model->bound;
    }
    ctsp__arena_clear(&model->arena);
    exact_take_next(exact);
}

static enum simplex_outcome exact_solve(struct exact *exact, struct model *model)
{
    double margin = exact_margin(exact);
    double blur = fmin(margin / 8, 1e-5 * (double)exact_cutoff(exact)) / exact->network.size;
    return ctsp__model_solve(model, &exact->lp, (double)exact_cutoff(exact) + margin / 2, blur);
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
    const struct network *network = &exact->network;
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
    double gap =
        fmin((double)exact_cutoff(exact) - exact->lp.objective, 0.01 * exact->lp.objective);
    double gain = fmax(exact->lp.objective - exact->objective, 0);
    exact->progress = 0.5 * exact->progress + 0.5 * fmin(gain / fmax(gap, 1), 0.2);
    exact->objective = exact->lp.objective;
    return exact->progress < (exact->branched ? EXACT_BRANCH_PROGRESS : EXACT_ROOT_PROGRESS);
}

/* Solves, prices and cuts once. */
static ctsp_status exact_tighten(struct exact *exact, struct model *model)
{
    struct effort *effort = &exact->effort;
    enum simplex_outcome outcome = exact_solve(exact, model);
    int32_t columns = 0;
    int32_t cuts = 0;
    if (outcome == SIMPLEX_OPTIMAL || outcome == SIMPLEX_CUT_OFF) {
        ctsp__pool_collect(&exact->pool, model, effort);
        columns = ctsp__price(&exact->network, model, &exact->lp,
                              exact->branched ? INT64_MAX : exact_cutoff(exact));
    }
    if (model->bound >= exact_cutoff(exact) || ctsp__effort_spent(effort)) {
        return CTSP_OK;
    }
    bool whole = exact_is_whole(model);
    if (outcome == SIMPLEX_OPTIMAL && (!exact_is_tailing_off(exact) || whole)) {
        cuts = ctsp__separate(&exact->network, model, &exact->pool, effort);
    }
    if (ctsp__effort_spent(effort)) {
        return CTSP_OK;
    }
    if (outcome == SIMPLEX_OPTIMAL && whole && cuts == 0) {
        CTSP_TRY(exact_record_tour(exact, model));
    }
    if (columns + cuts > 0) {
        if (exact->round++ < EXACT_TRIMMED_ROUNDS) {
            ctsp__model_trim(model, EXACT_ROW_AGE, EXACT_COLUMN_AGE);
        }
    } else if (outcome == SIMPLEX_OPTIMAL && !whole) {
        exact->cut_enough = true;
    } else {
        exact_close_branch(exact);
    }
    return CTSP_OK;
}

static void exact_branch(struct exact *exact)
{
    struct effort *effort = &exact->effort;
    if (!CTSP_GROW(&effort->arena, exact->open, exact->open_count + 1)) {
        return;
    }
    struct model *model = &exact->open[exact->open_count - 1];
    ctsp__model_trim(model, 1, 1);
    int32_t count = ctsp__branching_propose(&exact->network, model, effort);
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
        exact->cut_enough = false;
        return;
    }
    bool lower_first = ctsp__branching_choose(&exact->network, model, &exact->lp, count,
                                              (double)exact_cutoff(exact));
    if (ctsp__model_copy(model + 1, model, effort)) {
        ctsp__branching_decide(&exact->network, model, !lower_first);
        ctsp__branching_decide(&exact->network, model + 1, lower_first);
        exact->open_count++;
        exact->branched = true;
        exact_take_next(exact);
    }
}

static ctsp_status exact_report(struct exact *exact)
{
    ctsp_search *search = exact->effort.search;
    int64_t bound = exact->abandoned;
    for (int32_t i = 0; i < exact->open_count; i++) {
        bound = exact->open[i].bound < bound ? exact->open[i].bound : bound;
    }
    if (bound >= exact_cutoff(exact)) {
        exact->open_count = 0;
        return ctsp__record_exhausted(search);
    }
    ctsp__record_bound(search->run, ctsp__network_cost(&exact->network, bound), false);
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
        if (exact->open_count == 0 || (exact->cut_enough && allowance.root_only)) {
            break;
        }
        struct model *model = &exact->open[exact->open_count - 1];
        if (model->bound >= exact_cutoff(exact)) {
            exact_close_branch(exact);
        } else if (exact->cut_enough) {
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
