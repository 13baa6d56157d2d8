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

enum lk_shape {
    LK_REVERSE,
    LK_REVERSE_TWICE,
    LK_SWAP,
    LK_TURN_BOTH
};

struct lk_step {
    int32_t t2, t3, t4, t5, t6;
    enum lk_shape shape;
    weight gain; /* of the chain so far, without its closing edge */
};

struct lk {
    const struct problem *problem;
    struct tour *tour;
    struct lk_queue *queue;
    int32_t t1;
    int32_t stride; /* through tour->order, from t1 to t2 */
    bool backward;  /* a directed problem is being read against its direction */
    const struct neighbour_table *candidates;
    struct lk_step steps[LK_MAX_STEPS];
    int32_t step_count;
    struct pair reversals[3 * LK_MAX_STEPS];
    int32_t reversal_count;
    struct lk_step trial;
    struct lk_step promising;
    weight promise; /* the length gained that a step must beat to be the promising one */
};

static inline int32_t lk_after(const struct lk *lk, int32_t node)
{
    return lk->tour->order[lk->tour->position[node] + lk->stride];
}

static inline int32_t lk_before(const struct lk *lk, int32_t node)
{
    return lk->tour->order[lk->tour->position[node] - lk->stride];
}

static inline int32_t lk_distance(const struct lk *lk, int32_t from, int32_t to)
{
    int32_t steps = (lk->tour->position[to] - lk->tour->position[from]) * lk->stride;
    return steps < 0 ? steps + lk->tour->size : steps;
}

static inline weight lk_weight(const struct lk *lk, int32_t earlier, int32_t later)
{
    int32_t from = lk->backward ? later : earlier;
    return problem_weight(lk->problem, from, lk->backward ? earlier : later);
}

/* Reverses b..c, in a tour that reads a b ... c in one of its directions. */
static void lk_flip(struct lk *lk, int32_t a, int32_t b, int32_t c)
{
    struct pair stretch = tour_next(lk->tour, a) == b ? (struct pair){b, c} : (struct pair){c, b};
    ctsp__tour_reverse(lk->tour, stretch.first, stretch.second);
    lk->reversals[lk->reversal_count++] = stretch;
}

static void lk_make(struct lk *lk, const struct lk_step *step)
{
    int32_t t1 = lk->t1;
    if (step->shape == LK_SWAP) {
        lk_flip(lk, t1, step->t2, step->t3);
        lk_flip(lk, t1, step->t3, step->t6);
        lk_flip(lk, step->t3, step->t5, step->t2);
    } else if (step->shape == LK_TURN_BOTH) {
        lk_flip(lk, t1, step->t2, step->t6);
        lk_flip(lk, step->t2, step->t5, step->t3);
    } else {
        lk_flip(lk, t1, step->t2, step->t4);
        if (step->shape == LK_REVERSE_TWICE) {
            lk_flip(lk, t1, step->t4, step->t6);
        }
    }
    lk->steps[lk->step_count++] = *step;
}

static void lk_undo_to(struct lk *lk, int32_t reversal_count)
{
    while (lk->reversal_count > reversal_count) {
        struct pair stretch = lk->reversals[--lk->reversal_count];
        ctsp__tour_reverse(lk->tour, stretch.second, stretch.first);
    }
}

static void lk_face(struct lk *lk, int32_t t2)
{
    const struct tour *tour = lk->tour;
    lk->stride = tour_next(tour, lk->t1) == t2 ? tour->step : -tour->step;
}

static bool lk_is_pinned(const struct lk *lk, int32_t a, int32_t b)
{
    struct pair pinned = lk->queue->pinned;
    return (a == pinned.first && b == pinned.second) || (a == pinned.second && b == pinned.first);
}

/* Whether the steps so far could have broken a precedence: see ctsp__tour_keeps_order(). */
static bool lk_may_reorder(const struct lk *lk)
{
    const struct problem *problem = lk->problem;
    const int32_t *cluster_of = problem->cluster_of;
    int32_t crossings = cluster_of[lk->t1] != cluster_of[lk->steps[0].t2];
    for (int32_t i = 0; problem->precedence_count > 0 && i < lk->step_count; i++) {
        const struct lk_step *step = &lk->steps[i];
        crossings += (cluster_of[step->t3] != cluster_of[step->t4]) +
                     (cluster_of[step->t5] != cluster_of[step->t6]);
    }
    return problem->order_inside || crossings > 1;
}

/* Makes the trial step for good, unless it breaks precedence or takes out the pinned edge. */
static bool lk_conclude(struct lk *lk)
{
    int32_t before = lk->reversal_count;
    lk_make(lk, &lk->trial);
    int32_t pin = lk->queue->pinned.first;
    if ((pin < 0 || lk_is_pinned(lk, pin, tour_next(lk->tour, pin)) ||
         lk_is_pinned(lk, pin, tour_previous(lk->tour, pin))) &&
        (!lk_may_reorder(lk) || ctsp__tour_keeps_order(lk->tour))) {
        lk->queue->gain += lk->trial.gain - lk_weight(lk, lk->t1, lk->trial.t6);
        return true;
    }
    lk->step_count--;
    lk_undo_to(lk, before);
    lk_face(lk, lk->trial.t2);
    return false;
}

static bool lk_has_added(const struct lk *lk, int32_t a, int32_t b)
{
    for (const struct lk_step *step = lk->steps; step < lk->steps + lk->step_count; step++) {
        if ((step->t2 == a && step->t3 == b) || (step->t2 == b && step->t3 == a) ||
            (step->t4 == a && step->t5 == b) || (step->t4 == b && step->t5 == a)) {
            return true;
        }
    }
    return false;
}

/* Takes up a third exchange that gains, or promises to. Returns whether it closed the chain. */
static bool lk_consider(struct lk *lk, struct pair removed, enum lk_shape shape, weight gain)
{
    const struct problem *problem = lk->problem;
    struct lk_step *trial = &lk->trial;
    if (gain <= 0 || removed.second == lk->t1) {
        return false;
    }
    trial->t5 = removed.first;
    trial->t6 = removed.second;
    trial->shape = shape;
    trial->gain = gain;
    if (gain > lk_weight(lk, lk->t1, trial->t6)) {
        return lk_conclude(lk);
    }
    if (problem_strip(problem, gain) > lk->promise && !lk_has_added(lk, trial->t5, trial->t6) &&
        !lk_has_added(lk, trial->t3, trial->t4)) {
        lk->promising = *trial;
        lk->promise = problem_strip(problem, gain);
    }
    return false;
}

/* `gain` counts the edge to t5. This is the innermost loop: it has one branch, seldom taken. */
static inline bool lk_try_third(struct lk *lk, weight gain, int32_t t5, int32_t t6,
                                enum lk_shape shape)
{
    gain += lk_weight(lk, t5, t6);
    bool closes = gain > lk_weight(lk, lk->t1, t6);
    bool promises = problem_strip(lk->problem, gain) > lk->promise;
    return (closes | promises) && lk_consider(lk, (struct pair){t5, t6}, shape, gain);
}

/*
 * Copies the candidates of a node that leave some length to gain, other than `except`, and returns
 * how many. Without a crossing in hand, one in another cluster is of use only if it is a gate.
 */
static inline int32_t lk_affordable(const struct lk *lk, int32_t node, weight gain,
                                    struct pair except, struct neighbour *kept)
{
    const struct problem *problem = lk->problem;
    struct neighbour_list list = neighbours_of(lk->candidates, node);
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
        const int32_t *at = lk->tour->order + lk->tour->position[next->node];
        bool of_use = (next->weight < gain) |
                      (problem->cluster_of[at[-1]] != problem->cluster_of[*at]) |
                      (problem->cluster_of[at[1]] != problem->cluster_of[*at]);
        kept[count] = *next;
        count += affordable & of_use & (next->node != except.first) & (next->node != except.second);
    }
    return count;
}

/* The analyser cannot follow lk_affordable(), which counts without branches. */
/* NOLINTBEGIN(clang-analyzer-core.uninitialized.Assign,clang-analyzer-core.CallAndMessage) */

/* t4 is before t3: a reversal, alone or followed by any other. `gain` counts the edge to t3. */
static bool lk_try_reversal(struct lk *lk, weight gain)
{
    struct lk_step *trial = &lk->trial;
    int32_t t4 = lk_before(lk, trial->t3);
    gain += lk_weight(lk, t4, trial->t3);
    if (gain <= 0) {
        return false;
    }
    trial->t4 = t4;
    if (gain > lk_weight(lk, lk->t1, t4) &&
        lk_consider(lk, (struct pair){t4, t4}, LK_REVERSE, gain)) {
        return true;
    }
    struct neighbour fifths[NEIGHBOURS_MAX];
    struct pair beside = {trial->t3, lk_before(lk, t4)};
    int32_t reach = lk_distance(lk, trial->t2, trial->t3);
    for (int32_t i = 0, count = lk_affordable(lk, t4, gain, beside, fifths); i < count; i++) {
        int32_t t5 = fifths[i].node;
        int32_t side = 2 * (lk_distance(lk, trial->t2, t5) < reach) - 1;
        int32_t t6 = lk->tour->order[lk->tour->position[t5] + side * lk->stride];
        if (t5 != lk->t1 && lk_try_third(lk, gain - fifths[i].weight, t5, t6, LK_REVERSE_TWICE)) {
            return true;
        }
    }
    return false;
}

/* t4 is after t3, which cuts off a subtour from t2 to t3: t5 must lie on it. */
static bool lk_try_swap(struct lk *lk, weight gain)
{
    struct lk_step *trial = &lk->trial;
    int32_t t4 = lk_after(lk, trial->t3);
    gain += lk_weight(lk, trial->t3, t4);
    if (gain <= 0) {
        return false;
    }
    trial->t4 = t4;
    struct neighbour fifths[NEIGHBOURS_MAX];
    struct pair beside = {trial->t3, lk_after(lk, t4)};
    int32_t reach = lk_distance(lk, trial->t2, trial->t3);
    int32_t inside = 0;
    for (int32_t i = 0, count = lk_affordable(lk, t4, gain, beside, fifths); i < count; i++) {
        fifths[inside] = fifths[i];
        inside += lk_distance(lk, trial->t2, fifths[i].node) < reach;
    }
    for (int32_t i = 0; i < inside; i++) {
        int32_t t5 = fifths[i].node;
        weight left = gain - fifths[i].weight;
        if (lk_try_third(lk, left, t5, lk_after(lk, t5), LK_SWAP) ||
            (!lk->problem->directed &&
             lk_try_third(lk, left, t5, lk_before(lk, t5), LK_TURN_BOTH))) {
            return true;
        }
    }
    return false;
}

static bool lk_try_step(struct lk *lk, int32_t t2, weight gain)
{
    bool directed = lk->problem->directed;
    lk_face(lk, t2);
    lk->trial.t2 = t2;
    lk->promising.gain = 0;
    lk->promise = lk->step_count + 1 < lk->queue->steps ? 0 : INT64_MAX;
    struct neighbour thirds[NEIGHBOURS_MAX];
    struct pair beside = {lk->t1, directed ? -1 : lk_after(lk, t2)};
    for (int32_t i = 0, count = lk_affordable(lk, t2, gain, beside, thirds); i < count; i++) {
        lk->trial.t3 = thirds[i].node;
        if ((!directed && lk_try_reversal(lk, gain - thirds[i].weight)) ||
            lk_try_swap(lk, gain - thirds[i].weight)) {
            return true;
        }
    }
    return false;
}

/* NOLINTEND(clang-analyzer-core.uninitialized.Assign,clang-analyzer-core.CallAndMessage) */

/* Looks for a chain that begins by removing the edge on one side of t1. */
static bool lk_improve(struct lk *lk, bool forward)
{
    const struct problem *problem = lk->problem;
    int32_t t2 = forward ? tour_next(lk->tour, lk->t1) : tour_previous(lk->tour, lk->t1);
    lk->backward = problem->directed && !forward;
    lk->candidates = forward ? &problem->in : &problem->out;
    lk->step_count = 0;
    lk->reversal_count = 0;
    weight gain = lk_weight(lk, lk->t1, t2);
    if (lk_is_pinned(lk, lk->t1, t2)) {
        return false;
    }
    while (!lk_try_step(lk, t2, gain)) {
        if (lk->promising.gain == 0) {
            lk_undo_to(lk, 0);
            return false;
        }
        lk_make(lk, &lk->promising);
        t2 = lk->promising.t6;
        gain = lk->promising.gain;
    }
    return true;
}

void ctsp__lk_find(struct lk_queue *queue, struct tour *tour, int32_t t1)
{
    struct lk lk;
    lk.problem = tour->problem;
    lk.tour = tour;
    lk.queue = queue;
    lk.t1 = t1;
    if (!lk_improve(&lk, true) && !lk_improve(&lk, false)) {
        return;
    }
    for (int32_t i = 0; queue->journal && i < lk.reversal_count; i++) {
        queue->journal[queue->journal_count++] = lk.reversals[i];
    }
    lk_queue_wake(queue, lk.t1);
    for (const struct lk_step *step = lk.steps; step < lk.steps + lk.step_count; step++) {
        lk_queue_wake(queue, step->t2);
        lk_queue_wake(queue, step->t3);
        lk_queue_wake(queue, step->t4);
        lk_queue_wake(queue, step->t5);
        lk_queue_wake(queue, step->t6);
    }
}
