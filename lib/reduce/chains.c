#include "reduce/chains.h"

#include "model/solution.h"
#include "reduce/derive.h"

struct contraction {
    struct reduction *reduction;
    bool directed;  /* chains with a direction are to be contracted */
    bool two_ended; /* and those without one */
    bool *taken;    /* per vertex */
    int32_t *chain;
};

/* The fixed partner of `vertex` in its own cell other than `from`, or -1. */
static int32_t chains_step(const ctsp_instance *instance, int32_t vertex, int32_t from)
{
    for (int slot = 0; slot < 2; slot++) {
        int32_t partner = instance->fixed[vertex].partner[slot];
        if (partner >= 0 && partner != from &&
            reduction_cell(instance, partner) == reduction_cell(instance, vertex)) {
            return partner;
        }
    }
    return -1;
}

static void chains_add_run(struct reduction *reduction, const int32_t *vertices, int32_t count,
                           int32_t exit)
{
    for (int32_t i = 0; i < count; i++) {
        runs_add(&reduction->runs, vertices[i], i == 0);
    }
    reduction->exit[reduction->runs.count - 1] = exit;
    reduction->facing[reduction->runs.count - 1] = -1;
}

/* Whether a two-way fixed edge leaves the cell here: a single vertex would lose which end it is at.
 */
static bool chains_is_tied(const ctsp_instance *instance, int32_t end)
{
    const struct fixed_edges *edges = &instance->fixed[end];
    int outward = edges->partner[0] == chains_step(instance, end, -1);
    return edges->partner[outward] >= 0 && edges->heading[outward] == 0;
}

/* Makes runs of the chain that has `end` as one of its ends. */
static void chains_contract(const struct contraction *contraction, int32_t end)
{
    struct reduction *reduction = contraction->reduction;
    const ctsp_instance *whole = reduction->whole;
    int32_t *chain = contraction->chain;
    int32_t length = 0;
    bool forward = true;
    bool backward = true;
    for (int32_t at = end, from = -1; at >= 0;) {
        forward &= from < 0 || fixed_edges_lead_to(&whole->fixed[from], at);
        backward &= from < 0 || fixed_edges_lead_to(&whole->fixed[at], from);
        contraction->taken[at] = true;
        chain[length++] = at;
        int32_t next = chains_step(whole, at, from);
        from = at;
        at = next;
    }
    ctsp__order_reverse(chain, forward ? 0 : length);
    int32_t last = chain[length - 1];
    if (forward != backward && contraction->directed && !chains_is_tied(whole, chain[0]) &&
        !chains_is_tied(whole, last)) {
        chains_add_run(reduction, chain, length, last);
    } else if (forward && backward && length > 2 && contraction->two_ended &&
               ctsp__cost(whole, chain[0], last) < INFINITY) {
        chains_add_run(reduction, chain, length - 1, chain[0]);
        chains_add_run(reduction, &last, 1, last);
        reduction->facing[reduction->runs.count - 2] = reduction->runs.count - 1;
    } else {
        for (int32_t i = 0; i < length; i++) {
            chains_add_run(reduction, &chain[i], 1, chain[i]);
        }
    }
}

/* Returns whether any run is left by another vertex than it is entered by. */
static bool chains_contract_all(const struct contraction *contraction)
{
    struct reduction *reduction = contraction->reduction;
    const ctsp_instance *whole = reduction->whole;
    for (int32_t v = 0; v < whole->size; v++) {
        if (!contraction->taken[v] && chains_step(whole, v, chains_step(whole, v, -1)) < 0) {
            chains_contract(contraction, v);
        }
    }
    for (int32_t v = 0; v < whole->size; v++) {
        if (!contraction->taken[v]) { /* it is on a cycle */
            chains_add_run(reduction, &v, 1, v);
        }
    }
    bool lopsided = false;
    for (int32_t run = 0; run < reduction->runs.count; run++) {
        lopsided |= reduction->exit[run] != runs_first(&reduction->runs, run);
    }
    return lopsided;
}

bool ctsp__contract_chains(const struct reduction_strategy *strategy, bool directed,
                           struct reduction *reduction)
{
    const ctsp_instance *whole = reduction->whole;
    struct arena *arena = &reduction->arena;
    int32_t n = whole->size;
    if (whole->fixed_count == 0 || whole->fixed_count < strategy->chain_share * n) {
        return true;
    }
    bool points = whole->source == COST_FROM_POINTS;
    struct contraction contraction = {
        reduction, directed && (!points || n - whole->fixed_count <= strategy->most_strokes),
        ctsp_instance_is_symmetric(whole) && whole->forbidden.count == 0, CTSP_NEW(arena, bool, n),
        NULL};
    contraction.chain = CTSP_NEW_RAW(arena, int32_t, n);
    reduction->runs = ctsp__runs(arena, n);
    reduction->exit = CTSP_NEW_RAW(arena, int32_t, n);
    reduction->facing = CTSP_NEW_RAW(arena, int32_t, n);
    if (arena->failed) {
        return false;
    }
    if (!chains_contract_all(&contraction)) {
        reduction->exit = NULL;
    }
    reduction->exact = whole->integral;
    int32_t left = reduction->runs.count;
    if (left == n || n - left < strategy->chain_share * n ||
        (points && reduction->exit && left > strategy->most_strokes)) {
        reduction->runs.count = 0;
    }
    return true;
}
