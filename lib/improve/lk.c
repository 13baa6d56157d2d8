/*
 * A chain is a run of exchanges. The first exchange that gains is kept. If none does, the most
 * promising one is made for the time being, and the next begins by removing its closing edge.
 *
 * The usual test, that the gain so far is positive, is made on lengths alone: counting crossings
 * too would forbid every move that adds an edge between clusters before it removes one, and allow
 * anything after. A move may owe a crossing only until its next removal.
 */
#include "improve/lk.h"

#include "tour/exchange.h"
#include "tour/rules.h"

enum {
    LK_POLL = 64
};

struct lk_chain {
    struct exchange_search search;
    const struct problem *problem;
    struct lk_queue *queue;
    bool backward; /* an asymmetric problem is being read against its direction */
    const struct neighbour_table *candidates;
    struct exchange steps[LK_MAX_STEPS];
    int32_t step_count;
    struct exchange promising;
    weight promised; /* its gain, without the closing edge; 0 if there is none */
    weight promise;  /* the length gained that a step must beat to be the promising one */
};

static inline weight lk_weight(const struct lk_chain *chain, int32_t earlier, int32_t later)
{
    int32_t from = chain->backward ? later : earlier;
    return problem_weight(chain->problem, from, chain->backward ? earlier : later);
}

static bool lk_is_edge(int32_t a, int32_t b, int32_t c, int32_t d)
{
    return (a == c && b == d) || (a == d && b == c);
}

static bool lk_is_pinned(const struct lk_chain *chain, int32_t a, int32_t b)
{
    return lk_is_edge(a, b, chain->queue->pinned.first, chain->queue->pinned.second);
}

/* The edges between clusters that the steps so far cut, the trial included. */
static int32_t lk_crossings(const struct lk_chain *chain)
{
    const int32_t *cluster_of = chain->problem->clusters.of;
    int32_t crossings = cluster_of[chain->steps[0].t[0]] != cluster_of[chain->steps[0].t[1]];
    for (int32_t i = 0; i <= chain->step_count; i++) {
        const int32_t *t = chain->steps[i].t;
        crossings +=
            (cluster_of[t[2]] != cluster_of[t[3]]) + (cluster_of[t[4]] != cluster_of[t[5]]);
    }
    return crossings;
}

/* Makes the trial for good, unless it breaks a rule or takes out the pinned edge. */
static bool lk_conclude(struct lk_chain *chain, weight gain)
{
    struct tour *tour = chain->search.tour;
    struct lk_queue *queue = chain->queue;
    const struct exchange *trial = &chain->search.trial;
    chain->steps[chain->step_count] = *trial;
    if (rules_limit_order(chain->problem) &&
        rules_may_object(chain->problem, lk_crossings(chain)) &&
        !ctsp__exchange_allowed(tour, trial)) {
        return false;
    }
    int32_t mark = queue->journal.count;
    int32_t pin = queue->pinned.first;
    ctsp__exchange_make(tour, &queue->journal, trial);
    if (pin >= 0 && !lk_is_pinned(chain, pin, tour_next(tour, pin)) &&
        !lk_is_pinned(chain, pin, tour_previous(tour, pin))) {
        journal_rewind(&queue->journal, tour, mark);
        return false;
    }
    queue->gain += gain - lk_weight(chain, trial->t[0], trial->t[5]);
    chain->step_count++;
    return true;
}

static bool lk_has_added(const struct lk_chain *chain, int32_t a, int32_t b)
{
    for (int32_t i = 0; i < chain->step_count; i++) {
        const int32_t *t = chain->steps[i].t;
        if (lk_is_edge(a, b, t[1], t[2]) || lk_is_edge(a, b, t[3], t[4])) {
            return true;
        }
    }
    return false;
}

/* Takes up a trial that gains, or promises to. Returns whether it closed the chain. */
static bool lk_consider(struct lk_chain *chain, enum exchange_shape shape, weight gain)
{
    const int32_t *t = chain->search.trial.t;
    if (gain <= 0 || t[5] == t[0]) {
        return false;
    }
    chain->search.trial.shape = shape;
    if (gain > lk_weight(chain, t[0], t[5])) {
        return lk_conclude(chain, gain);
    }
    if (!lk_has_added(chain, t[4], t[5]) && !lk_has_added(chain, t[2], t[3])) {
        chain->promising = chain->search.trial;
        chain->promised = gain;
        chain->promise = problem_strip(chain->problem, gain);
    }
    return false;
}

/*
 * The candidates that leave some length to gain. Without a crossing in hand, one in another cluster
 * is of use only if it is a gate.
 */
EXCHANGE_INLINE int32_t lk_list(const struct exchange_search *search, int32_t node, weight gain,
                                struct pair except, struct neighbour *kept)
{
    const struct lk_chain *chain = (const struct lk_chain *)search;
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
        if (!affordable && problem->clusters.depth == 1) {
            break;
        }
        const int32_t *at = search->tour->order + search->tour->position[next->node];
        bool of_use = (next->weight < gain) |
                      (problem->clusters.of[at[-1]] != problem->clusters.of[*at]) |
                      (problem->clusters.of[at[1]] != problem->clusters.of[*at]);
        kept[count] = *next;
        count += affordable & of_use & (next->node != except.first) & (next->node != except.second);
    }
    return count;
}

EXCHANGE_INLINE weight lk_step(const struct exchange_search *search, int k, weight listed,
                               weight gain)
{
    const int32_t *t = search->trial.t;
    gain += lk_weight((const struct lk_chain *)search, t[k], t[k + 1]) - listed;
    return k == 2 && gain <= 0 ? EXCHANGE_FUTILE : gain;
}

/* This is the innermost loop: it has one branch, seldom taken. */
EXCHANGE_INLINE bool lk_close(struct exchange_search *search, enum exchange_shape shape,
                              weight gain)
{
    struct lk_chain *chain = (struct lk_chain *)search;
    bool closes = gain > lk_weight(chain, search->trial.t[0], search->trial.t[5]);
    bool promises =
        shape != EXCHANGE_REVERSE && problem_strip(chain->problem, gain) > chain->promise;
    return (closes | promises) && lk_consider(chain, shape, gain);
}

/* Looks for a chain that begins by removing the edge on one side of t0. */
static bool lk_improve(struct lk_chain *chain, bool forward)
{
    static const struct exchange_prices prices = {lk_list, lk_step, lk_close};
    struct tour *tour = chain->search.tour;
    struct journal *journal = &chain->queue->journal;
    int32_t *t = chain->search.trial.t;
    t[1] = forward ? tour_next(tour, t[0]) : tour_previous(tour, t[0]);
    if (lk_is_pinned(chain, t[0], t[1])) {
        return false;
    }
    chain->backward = chain->problem->asymmetric && !forward;
    chain->candidates = forward ? &chain->problem->in : &chain->problem->out;
    chain->step_count = 0;
    int32_t mark = journal->count;
    for (weight gain = lk_weight(chain, t[0], t[1]);;) {
        chain->promised = 0;
        chain->promise = chain->step_count + 1 < chain->queue->steps ? 0 : INT64_MAX;
        if (exchange_find(&chain->search, &prices, gain)) {
            return true;
        }
        gain = chain->promised;
        if (gain == 0) {
            break;
        }
        ctsp__exchange_make(tour, journal, &chain->promising);
        chain->steps[chain->step_count++] = chain->promising;
        t[1] = chain->promising.t[5];
    }
    journal_rewind(journal, tour, mark);
    return false;
}

/* If a chain from t0 gains, makes it, and wakes the nodes that it touched. */
static void lk_find(struct lk_queue *queue, struct tour *tour, int32_t t0)
{
    struct lk_chain chain;
    chain.search.tour = tour;
    chain.search.trial.t[0] = t0;
    chain.problem = tour->problem;
    chain.queue = queue;
    if (lk_improve(&chain, true) || lk_improve(&chain, false)) {
        for (int32_t i = 0; i < 6 * chain.step_count; i++) {
            lk_queue_wake(queue, chain.steps[i / 6].t[i % 6]);
        }
    }
}

void ctsp__lk_queue_init(struct lk_queue *queue, struct arena *arena, const struct problem *problem)
{
    int32_t size = problem->size;
    queue->nodes = CTSP_NEW_RAW(arena, int32_t, size);
    queue->waiting = CTSP_NEW(arena, bool, size);
    queue->size = size;
    queue->head = 0;
    queue->count = 0;
    queue->steps = problem->strategy.lk.steps;
    queue->pinned = (struct pair){-1, -1};
    queue->gain = 0;
    queue->undoable = false;
    queue->journal.count = 0;
}

void ctsp__lk_descend(ctsp_search *search, struct lk_queue *queue, struct tour *tour)
{
    bool stopped = tour->size < 3;
    for (uint32_t turn = 1; queue->count > 0; turn++) {
        int32_t t0 = queue->nodes[queue->head];
        queue->head = queue->head + 1 < queue->size ? queue->head + 1 : 0;
        queue->count--;
        queue->waiting[t0] = false;
        queue->journal.count = queue->undoable ? queue->journal.count : 0;
        stopped = stopped ||
                  !journal_has_room(&queue->journal, EXCHANGE_MOST_REVERSALS * LK_MAX_STEPS) ||
                  ((turn % LK_POLL == 0 || rules_limit_order(tour->problem)) &&
                   ctsp_search_should_stop(search));
        if (!stopped) {
            lk_find(queue, tour, t0);
        }
    }
}

void ctsp__lk_descend_all(ctsp_search *search, struct lk_queue *queue, struct tour *tour)
{
    weight promised = CTSP_ASSERTING ? ctsp__tour_weight(tour) + queue->gain : 0;
    queue->head = 0;
    for (int32_t node = 0; node < tour->size; node++) {
        lk_queue_wake(queue, node);
    }
    random_shuffle(&search->random, queue->nodes, queue->size);
    ctsp__lk_descend(search, queue, tour);
    CTSP_ASSERT(ctsp__tour_weight(tour) + queue->gain == promised);
}
