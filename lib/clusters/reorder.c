/* Exchanges of bridges, by their prices. */
#include "clusters/reorder.h"

#include "clusters/prices.h"
#include "tour/exchange.h"

struct reorder {
    struct exchange_search search;
    struct planner *planner;
    const struct cluster_tour *plan;
    bool forward; /* t0 is an exit */
};

/* What the bridge from t[even] to the next port of the exchange is priced at. */
static inline weight reorder_refund(const struct reorder *reorder, int even)
{
    return price_refund(reorder->plan, reorder->search.trial.t[even + !reorder->forward]);
}

static inline weight reorder_pay(const struct reorder *reorder, int even, int odd, int32_t list,
                                 weight gain)
{
    const int32_t *t = reorder->search.trial.t;
    return price_pay(reorder->planner, t[reorder->forward ? even : odd],
                     t[reorder->forward ? odd : even], list, gain);
}

/* In the place of a weight, each port comes with its list of bridges. */
EXCHANGE_INLINE int32_t reorder_list(const struct exchange_search *search, int32_t port,
                                     weight gain, struct pair except, struct neighbour *listed)
{
    const struct reorder *reorder = (const struct reorder *)search;
    const struct path_cache *cache = reorder->plan->cache;
    const struct near_cluster *near = cache_near(cache, !reorder->forward, port >> 1);
    int32_t count = 0;
    for (int32_t i = 0; i < 2 * CACHE_NEAR && near[i >> 1].promise < gain; i++) {
        listed[count] = (struct neighbour){near[i >> 1].list, 2 * near[i >> 1].cluster + (i & 1)};
        count += listed[count].node != except.first;
    }
    return count;
}

EXCHANGE_INLINE weight reorder_step(const struct exchange_search *search, int k, weight listed,
                                    weight gain)
{
    const struct reorder *reorder = (const struct reorder *)search;
    const int32_t *t = search->trial.t;
    bool is_bridge = t[k + 1] != (t[k] ^ 1) && t[k + 1] != t[0];
    gain = is_bridge ? reorder_pay(reorder, k, k - 1, (int32_t)listed, gain) : 0;
    return gain > 0 ? gain + reorder_refund(reorder, k) : EXCHANGE_FUTILE;
}

static bool reorder_try(struct planner *planner, const struct exchange *exchange)
{
    struct cluster_tour *plan = &planner->plan;
    int count = exchange->shape == EXCHANGE_REVERSE ? 4 : 6;
    ctsp__cluster_tour_mark(plan, MARK_MOVE);
    ctsp__exchange_make(&plan->tour, &plan->journal, exchange);
    if (ctsp__cluster_tour_rejoin(plan, exchange->t, count)) {
        planner_mark_stale(planner, exchange->t, count);
        ctsp__choose_gates(planner, planner->few_bridges);
        if (plan->total < plan->marks[MARK_MOVE].total) {
            return true;
        }
    }
    ctsp__cluster_tour_rewind(plan, MARK_MOVE);
    return false;
}

EXCHANGE_INLINE bool reorder_close(struct exchange_search *search, enum exchange_shape shape,
                                   weight gain)
{
    const struct reorder *reorder = (const struct reorder *)search;
    search->trial.shape = shape;
    const int32_t *t = search->trial.t;
    int32_t list = cache_list(reorder->plan->cache, t[0] >> 1, t[5] >> 1) ^ !reorder->forward;
    return reorder_pay(reorder, 0, 5, list, gain) > 0 &&
           reorder_try(reorder->planner, &search->trial);
}

static bool reorder_find(struct planner *planner, int32_t port)
{
    static const struct exchange_prices prices = {reorder_list, reorder_step, reorder_close};
    struct cluster_tour *plan = &planner->plan;
    struct reorder reorder = {{&plan->tour, 0, {{port, plan->ports[port].across}, EXCHANGE_SWAP}},
                              planner,
                              plan,
                              cluster_tour_is_exit(plan, port)};
    return exchange_find(&reorder.search, &prices, reorder_refund(&reorder, 0));
}

static void reorder_wake_chosen(struct planner *planner)
{
    for (int32_t i = 0; i < planner->chosen.count; i++) {
        port_set_add(&planner->awake, planner->chosen.ports[i]);
        port_set_add(&planner->awake, planner->plan.ports[planner->chosen.ports[i]].across);
    }
}

void ctsp__reorder(struct planner *planner, struct random *random, bool undoable)
{
    struct port_set *awake = &planner->awake;
    struct journal *journal = &planner->plan.journal;
    reorder_wake_chosen(planner);
    while (awake->count > 0) {
        int32_t port = port_set_take(awake, random_below(random, awake->count));
        journal->count = undoable ? journal->count : 0;
        if (journal_has_room(journal, EXCHANGE_MOST_REVERSALS) && reorder_find(planner, port)) {
            reorder_wake_chosen(planner);
        }
    }
}
