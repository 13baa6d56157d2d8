/*
 * A step removes the edge (t1,t2), adds (t2,t3), removes (t3,t4), and either closes with (t4,t1)
 * or goes on to add (t4,t5), remove (t5,t6) and close with (t6,t1). With t2 after t1:
 *
 *     two reversals   t1 t2 ... t4 t3          (t4 before t3; t5 anywhere)
 *     swap            t1 [t2 t5][t6 t3] t4  ->  t1 [t6 t3][t2 t5] t4
 *     turn both       t1 [t2 t6][t5 t3] t4  ->  t1 [t6 t2][t3 t5] t4
 *
 * Only the swap keeps every direction, so a directed problem uses it alone. The first step that
 * gains is kept. If none does, the most promising one is made for the time being, and the next
 * step begins by removing its closing edge.
 *
 * The usual test, that the gain so far is positive, is made on lengths alone: counting crossings
 * too would forbid every move that adds an edge between clusters before it removes one, and allow
 * anything after. A move may owe a crossing only until its next removal.
 */
#include "improve/lk_find.h"

enum chain_shape {
    CHAIN_REVERSE,
    CHAIN_REVERSE_TWICE,
    CHAIN_SWAP,
    CHAIN_TURN_BOTH
};

struct chain_step {
    int32_t t2, t3, t4, t5, t6;
    enum chain_shape shape;
    weight gain; /* of the chain so far, without its closing edge */
};

struct chain {
    const struct problem *problem;
    struct tour *tour;
    struct chain_queue *queue;
    int32_t t1;
    int32_t stride; /* through tour->order, from t1 to t2 */
    bool backward;  /* a directed problem is being read against its direction */
    const struct neighbour_table *candidates;
    struct chain_step steps[CHAIN_MAX_STEPS];
    int32_t step_count;
    struct pair reversals[3 * CHAIN_MAX_STEPS];
    int32_t reversal_count;
    struct chain_step trial;
    struct chain_step promising;
    weight promise; /* the length gained that a step must beat to be the promising one */
};

static inline int32_t chain_after(const struct chain *chain, int32_t node)
{
    return chain->tour->order[chain->tour->position[node] + chain->stride];
}

static inline int32_t chain_before(const struct chain *chain, int32_t node)
{
    return chain->tour->order[chain->tour->position[node] - chain->stride];
}

static inline int32_t chain_distance(const struct chain *chain, int32_t from, int32_t to)
{
    int32_t steps = (chain->tour->position[to] - chain->tour->position[from]) * chain->stride;
    return steps < 0 ? steps + chain->tour->size : steps;
}

static inline weight chain_weight(const struct chain *chain, int32_t earlier, int32_t later)
{
    int32_t from = chain->backward ? later : earlier;
    return problem_weight(chain->problem, from, chain->backward ? earlier : later);
}

/* Reverses b..c, in a tour that reads a b ... c in one of its directions. */
static void chain_flip(struct chain *chain, int32_t a, int32_t b, int32_t c)
{
    struct pair stretch =
        tour_next(chain->tour, a) == b ? (struct pair){b, c} : (struct pair){c, b};
    ctsp__tour_reverse(chain->tour, stretch.first, stretch.second);
    chain->reversals[chain->reversal_count++] = stretch;
}

static void chain_make(struct chain *chain, const struct chain_step *step)
{
    int32_t t1 = chain->t1;
    if (step->shape == CHAIN_SWAP) {
        chain_flip(chain, t1, step->t2, step->t3);
        chain_flip(chain, t1, step->t3, step->t6);
        chain_flip(chain, step->t3, step->t5, step->t2);
    } else if (step->shape == CHAIN_TURN_BOTH) {
        chain_flip(chain, t1, step->t2, step->t6);
        chain_flip(chain, step->t2, step->t5, step->t3);
    } else {
        chain_flip(chain, t1, step->t2, step->t4);
        if (step->shape == CHAIN_REVERSE_TWICE) {
            chain_flip(chain, t1, step->t4, step->t6);
        }
    }
    chain->steps[chain->step_count++] = *step;
}

static void chain_undo_to(struct chain *chain, int32_t reversal_count)
{
    while (chain->reversal_count > reversal_count) {
        struct pair stretch = chain->reversals[--chain->reversal_count];
        ctsp__tour_reverse(chain->tour, stretch.second, stretch.first);
    }
}

static void chain_face(struct chain *chain, int32_t t2)
{
    const struct tour *tour = chain->tour;
    chain->stride = tour_next(tour, chain->t1) == t2 ? tour->step : -tour->step;
}

static bool chain_is_pinned(const struct chain *chain, int32_t a, int32_t b)
{
    struct pair pinned = chain->queue->pinned;
    return (a == pinned.first && b == pinned.second) || (a == pinned.second && b == pinned.first);
}

/* Whether the steps so far could have broken a precedence: see ctsp__tour_keeps_order(). */
static bool chain_may_reorder(const struct chain *chain)
{
    const struct problem *problem = chain->problem;
    const int32_t *cluster_of = problem->cluster_of;
    int32_t crossings = cluster_of[chain->t1] != cluster_of[chain->steps[0].t2];
    for (int32_t i = 0; problem->precedence_count > 0 && i < chain->step_count; i++) {
        const struct chain_step *step = &chain->steps[i];
        crossings += (cluster_of[step->t3] != cluster_of[step->t4]) +
                     (cluster_of[step->t5] != cluster_of[step->t6]);
    }
    return problem->order_inside || crossings > 1;
}

/* Makes the trial step for good, unless it breaks precedence or takes out the pinned edge. */
static bool chain_conclude(struct chain *chain)
{
    int32_t before = chain->reversal_count;
    chain_make(chain, &chain->trial);
    int32_t pin = chain->queue->pinned.first;
    if ((pin < 0 || chain_is_pinned(chain, pin, tour_next(chain->tour, pin)) ||
         chain_is_pinned(chain, pin, tour_previous(chain->tour, pin))) &&
        (!chain_may_reorder(chain) || ctsp__tour_keeps_order(chain->tour))) {
        chain->queue->gain += chain->trial.gain - chain_weight(chain, chain->t1, chain->trial.t6);
        return true;
    }
    chain->step_count--;
    chain_undo_to(chain, before);
    chain_face(chain, chain->trial.t2);
    return false;
}

static bool chain_has_added(const struct chain *chain, int32_t a, int32_t b)
{
    for (const struct chain_step *step = chain->steps; step < chain->steps + chain->step_count;
         step++) {
        if ((step->t2 == a && step->t3 == b) || (step->t2 == b && step->t3 == a) ||
            (step->t4 == a && step->t5 == b) || (step->t4 == b && step->t5 == a)) {
            return true;
        }
    }
    return false;
}

/* Takes up a third exchange that gains, or promises to. Returns whether it closed the chain. */
static bool chain_consider(struct chain *chain, struct pair removed, enum chain_shape shape,
                           weight gain)
{
    const struct problem *problem = chain->problem;
    struct chain_step *trial = &chain->trial;
    if (gain <= 0 || removed.second == chain->t1) {
        return false;
    }
    trial->t5 = removed.first;
    trial->t6 = removed.second;
    trial->shape = shape;
    trial->gain = gain;
    if (gain > chain_weight(chain, chain->t1, trial->t6)) {
        return chain_conclude(chain);
    }
    if (problem_strip(problem, gain) > chain->promise &&
        !chain_has_added(chain, trial->t5, trial->t6) &&
        !chain_has_added(chain, trial->t3, trial->t4)) {
        chain->promising = *trial;
        chain->promise = problem_strip(problem, gain);
    }
    return false;
}

/* `gain` counts the edge to t5. This is the innermost loop: it has one branch, seldom taken. */
static inline bool chain_try_third(struct chain *chain, weight gain, int32_t t5, int32_t t6,
                                   enum chain_shape shape)
{
    gain += chain_weight(chain, t5, t6);
    bool closes = gain > chain_weight(chain, chain->t1, t6);
    bool promises = problem_strip(chain->problem, gain) > chain->promise;
    return (closes | promises) && chain_consider(chain, (struct pair){t5, t6}, shape, gain);
}

/*
 * Copies the candidates of a node that leave some length to gain, other than `except`, and returns
 * how many. Without a crossing in hand, one in another cluster is of use only if it is a gate.
 */
static inline int32_t chain_affordable(const struct chain *chain, int32_t node, weight gain,
                                       struct pair except, struct neighbour *kept)
{
    const struct problem *problem = chain->problem;
    struct neighbour_list list = neighbours_of(chain->candidates, node);
    weight length = problem_strip(problem, gain);
    int32_t count = 0;
    for (const struct neighbour *next = list.inner; next < list.outer && next->weight < length;
         next++) {
        kept[count] = *next;
        count += (next->node != except.first) & (next->node != except.second);
    }
    for (const struct neighbour *next = list.outer; next < list.end; next++) {
        bool affordable = problem_strip(problem, next->weight) < length;
        if (!affordable && problem->depth == 1) {
            break;
        }
        const int32_t *at = chain->tour->order + chain->tour->position[next->node];
        bool of_use = (next->weight < gain) |
                      (problem->cluster_of[at[-1]] != problem->cluster_of[*at]) |
                      (problem->cluster_of[at[1]] != problem->cluster_of[*at]);
        kept[count] = *next;
        count += affordable & of_use & (next->node != except.first) & (next->node != except.second);
    }
    return count;
}

/* The analyser cannot follow chain_affordable(), which counts without branches. */
/* NOLINTBEGIN(clang-analyzer-core.uninitialized.Assign,clang-analyzer-core.CallAndMessage) */

/* t4 is before t3: a reversal, alone or followed by any other. `gain` counts the edge to t3. */
static bool chain_try_reversal(struct chain *chain, weight gain)
{
    struct chain_step *trial = &chain->trial;
    int32_t t4 = chain_before(chain, trial->t3);
    gain += chain_weight(chain, t4, trial->t3);
    if (gain <= 0) {
        return false;
    }
    trial->t4 = t4;
    if (gain > chain_weight(chain, chain->t1, t4) &&
        chain_consider(chain, (struct pair){t4, t4}, CHAIN_REVERSE, gain)) {
        return true;
    }
    struct neighbour fifths[NEIGHBOURS_MAX];
    struct pair beside = {trial->t3, chain_before(chain, t4)};
    int32_t reach = chain_distance(chain, trial->t2, trial->t3);
    for (int32_t i = 0, count = chain_affordable(chain, t4, gain, beside, fifths); i < count; i++) {
        int32_t t5 = fifths[i].node;
        int32_t side = 2 * (chain_distance(chain, trial->t2, t5) < reach) - 1;
        int32_t t6 = chain->tour->order[chain->tour->position[t5] + side * chain->stride];
        if (t5 != chain->t1 &&
            chain_try_third(chain, gain - fifths[i].weight, t5, t6, CHAIN_REVERSE_TWICE)) {
            return true;
        }
    }
    return false;
}

/* t4 is after t3, which cuts off a subtour from t2 to t3: t5 must lie on it. */
static bool chain_try_swap(struct chain *chain, weight gain)
{
    struct chain_step *trial = &chain->trial;
    int32_t t4 = chain_after(chain, trial->t3);
    gain += chain_weight(chain, trial->t3, t4);
    if (gain <= 0) {
        return false;
    }
    trial->t4 = t4;
    struct neighbour fifths[NEIGHBOURS_MAX];
    struct pair beside = {trial->t3, chain_after(chain, t4)};
    int32_t reach = chain_distance(chain, trial->t2, trial->t3);
    int32_t inside = 0;
    for (int32_t i = 0, count = chain_affordable(chain, t4, gain, beside, fifths); i < count; i++) {
        fifths[inside] = fifths[i];
        inside += chain_distance(chain, trial->t2, fifths[i].node) < reach;
    }
    for (int32_t i = 0; i < inside; i++) {
        int32_t t5 = fifths[i].node;
        weight left = gain - fifths[i].weight;
        if (chain_try_third(chain, left, t5, chain_after(chain, t5), CHAIN_SWAP) ||
            (!chain->problem->directed &&
             chain_try_third(chain, left, t5, chain_before(chain, t5), CHAIN_TURN_BOTH))) {
            return true;
        }
    }
    return false;
}

static bool chain_try_step(struct chain *chain, int32_t t2, weight gain)
{
    bool directed = chain->problem->directed;
    chain_face(chain, t2);
    chain->trial.t2 = t2;
    chain->promising.gain = 0;
    chain->promise = chain->step_count + 1 < chain->queue->steps ? 0 : INT64_MAX;
    struct neighbour thirds[NEIGHBOURS_MAX];
    struct pair beside = {chain->t1, directed ? -1 : chain_after(chain, t2)};
    for (int32_t i = 0, count = chain_affordable(chain, t2, gain, beside, thirds); i < count; i++) {
        chain->trial.t3 = thirds[i].node;
        if ((!directed && chain_try_reversal(chain, gain - thirds[i].weight)) ||
            chain_try_swap(chain, gain - thirds[i].weight)) {
            return true;
        }
    }
    return false;
}

/* NOLINTEND(clang-analyzer-core.uninitialized.Assign,clang-analyzer-core.CallAndMessage) */

/* Looks for a chain that begins by removing the edge on one side of t1. */
static bool chain_improve(struct chain *chain, bool forward)
{
    const struct problem *problem = chain->problem;
    int32_t t2 =
        forward ? tour_next(chain->tour, chain->t1) : tour_previous(chain->tour, chain->t1);
    chain->backward = problem->directed && !forward;
    chain->candidates = forward ? &problem->in : &problem->out;
    chain->step_count = 0;
    chain->reversal_count = 0;
    weight gain = chain_weight(chain, chain->t1, t2);
    if (chain_is_pinned(chain, chain->t1, t2)) {
        return false;
    }
    while (!chain_try_step(chain, t2, gain)) {
        if (chain->promising.gain == 0) {
            chain_undo_to(chain, 0);
            return false;
        }
        chain_make(chain, &chain->promising);
        t2 = chain->promising.t6;
        gain = chain->promising.gain;
    }
    return true;
}

void ctsp__chain_find(struct chain_queue *queue, struct tour *tour, int32_t t1)
{
    struct chain chain;
    chain.problem = tour->problem;
    chain.tour = tour;
    chain.queue = queue;
    chain.t1 = t1;
    if (!chain_improve(&chain, true) && !chain_improve(&chain, false)) {
        return;
    }
    for (int32_t i = 0; queue->journal && i < chain.reversal_count; i++) {
        queue->journal[queue->journal_count++] = chain.reversals[i];
    }
    chain_queue_wake(queue, chain.t1);
    for (const struct chain_step *step = chain.steps; step < chain.steps + chain.step_count;
         step++) {
        chain_queue_wake(queue, step->t2);
        chain_queue_wake(queue, step->t3);
        chain_queue_wake(queue, step->t4);
        chain_queue_wake(queue, step->t5);
        chain_queue_wake(queue, step->t6);
    }
}
