/*
 * Sequential 2-opt and 3-opt. An exchange removes the edge (t0,t1), adds (t1,t2), removes (t2,t3),
 * and either closes with (t3,t0) or goes on to add (t3,t4), remove (t4,t5) and close with (t5,t0).
 * Read from t0 through t1:
 *
 *     reverse     t0 [t1 t3] t2          ->  t0 [t3 t1] t2
 *     twice       the same, and then the same again from t0 and t3
 *     swap        t0 [t1 t4][t5 t2] t3   ->  t0 [t5 t2][t1 t4] t3
 *     turn both   t0 [t1 t5][t4 t2] t3   ->  t0 [t5 t1][t2 t4] t3
 *
 * Only the swap keeps every direction, so an asymmetric problem uses it alone.
 */
#ifndef CTSP_TOUR_EXCHANGE_H
#define CTSP_TOUR_EXCHANGE_H

#include "tour/journal.h"

enum exchange_shape {
    EXCHANGE_REVERSE,
    EXCHANGE_TWICE,
    EXCHANGE_SWAP,
    EXCHANGE_TURN_BOTH
};

enum {
    EXCHANGE_MOST_REVERSALS = 3
};

struct exchange {
    int32_t t[6]; /* in a plain reversal the last two repeat t[3] */
    enum exchange_shape shape;
};

/* Asks the rules about the tour that an exchange would give. */
bool ctsp__exchange_allowed(const struct tour *tour, const struct exchange *exchange);

void ctsp__exchange_make(struct tour *tour, struct journal *journal,
                         const struct exchange *exchange);

/* A search for an exchange. Its user's own state begins with this. */
struct exchange_search {
    struct tour *tour;
    int32_t stride; /* through tour->order, from t0 to t1 */
    struct exchange trial;
};

#define EXCHANGE_FUTILE INT64_MIN

/* What edges cost. The search is inlined, so that these calls are too. */
struct exchange_prices {
    /* Lists up to NEIGHBOURS_MAX nodes to join `node` to, but for two, and returns how many. */
    int32_t (*list)(const struct exchange_search *search, int32_t node, weight gain,
                    struct pair except, struct neighbour *listed);
    /* The gain after adding the edge to t[k], as listed, and removing the next; or futile. */
    weight (*step)(const struct exchange_search *search, int k, weight listed, weight gain);
    /* Makes the trial, and returns true, if it gains with its closing edge. */
    bool (*close)(struct exchange_search *search, enum exchange_shape shape, weight gain);
};

#ifdef __GNUC__
#define EXCHANGE_INLINE static inline __attribute__((always_inline))
#else
#define EXCHANGE_INLINE static inline
#endif

/* The node beside one: onward for a side of 1, and back for -1. */
static inline int32_t exchange_beside(const struct exchange_search *search, int32_t node,
                                      int32_t side)
{
    return search->tour->order[search->tour->position[node] + side * search->stride];
}

/* The steps onward from t1 to a node. */
static inline int32_t exchange_reach(const struct exchange_search *search, int32_t node)
{
    const int32_t *position = search->tour->position;
    int32_t steps = (position[node] - position[search->trial.t[1]]) * search->stride;
    return steps < 0 ? steps + search->tour->size : steps;
}

/* To be called whenever t0, t1 or the tour has changed. */
static inline void exchange_face(struct exchange_search *search)
{
    const struct tour *tour = search->tour;
    const int32_t *t = search->trial.t;
    search->stride = tour_next(tour, t[0]) == t[1] ? tour->step : -tour->step;
}

/* The analyser cannot follow lists that are counted without branches. */
/* NOLINTBEGIN(clang-analyzer-core.uninitialized.Assign,clang-analyzer-core.CallAndMessage) */

EXCHANGE_INLINE bool exchange_try_third(struct exchange_search *search,
                                        const struct exchange_prices *prices, weight gain,
                                        struct neighbour t4, int32_t side,
                                        enum exchange_shape shape)
{
    search->trial.t[4] = t4.node;
    search->trial.t[5] = exchange_beside(search, t4.node, side);
    gain = prices->step(search, 4, t4.weight, gain);
    return gain != EXCHANGE_FUTILE && prices->close(search, shape, gain);
}

/* t3 is before t2: a reversal, alone or followed by any other. */
EXCHANGE_INLINE bool exchange_try_reversal(struct exchange_search *search,
                                           const struct exchange_prices *prices, weight gain)
{
    int32_t *t = search->trial.t;
    t[4] = t[5] = t[3];
    if (prices->close(search, EXCHANGE_REVERSE, gain)) {
        return true;
    }
    struct neighbour listed[NEIGHBOURS_MAX];
    struct pair beside = {t[2], exchange_beside(search, t[3], -1)};
    int32_t reach = exchange_reach(search, t[2]);
    for (int32_t i = 0, count = prices->list(search, t[3], gain, beside, listed); i < count; i++) {
        int32_t side = 2 * (exchange_reach(search, listed[i].node) < reach) - 1;
        if (listed[i].node != t[0] &&
            exchange_try_third(search, prices, gain, listed[i], side, EXCHANGE_TWICE)) {
            return true;
        }
    }
    return false;
}

/* t3 is after t2, which cuts off a subtour from t1 to t2: t4 must lie on it. */
EXCHANGE_INLINE bool exchange_try_swap(struct exchange_search *search,
                                       const struct exchange_prices *prices, weight gain)
{
    const int32_t *t = search->trial.t;
    struct neighbour listed[NEIGHBOURS_MAX];
    struct pair beside = {t[2], exchange_beside(search, t[3], 1)};
    int32_t reach = exchange_reach(search, t[2]);
    int32_t inside = 0;
    for (int32_t i = 0, count = prices->list(search, t[3], gain, beside, listed); i < count; i++) {
        listed[inside] = listed[i];
        inside += exchange_reach(search, listed[i].node) < reach;
    }
    for (int32_t i = 0; i < inside; i++) {
        if (exchange_try_third(search, prices, gain, listed[i], 1, EXCHANGE_SWAP) ||
            (!search->tour->problem->asymmetric &&
             exchange_try_third(search, prices, gain, listed[i], -1, EXCHANGE_TURN_BOTH))) {
            return true;
        }
    }
    return false;
}

/* Tries each exchange from the trial's t0 and t1, whose edge gives `gain`, until one closes. */
EXCHANGE_INLINE bool exchange_find(struct exchange_search *search,
                                   const struct exchange_prices *prices, weight gain)
{
    int32_t *t = search->trial.t;
    bool asymmetric = search->tour->problem->asymmetric;
    exchange_face(search);
    struct neighbour listed[NEIGHBOURS_MAX];
    struct pair beside = {t[0], asymmetric ? -1 : exchange_beside(search, t[1], 1)};
    for (int32_t i = 0, count = prices->list(search, t[1], gain, beside, listed); i < count; i++) {
        t[2] = listed[i].node;
        t[3] = exchange_beside(search, t[2], -1);
        weight left =
            asymmetric ? EXCHANGE_FUTILE : prices->step(search, 2, listed[i].weight, gain);
        if (left != EXCHANGE_FUTILE && exchange_try_reversal(search, prices, left)) {
            return true;
        }
        t[3] = exchange_beside(search, t[2], 1);
        left = prices->step(search, 2, listed[i].weight, gain);
        if (left != EXCHANGE_FUTILE && exchange_try_swap(search, prices, left)) {
            return true;
        }
    }
    return false;
}

/* NOLINTEND(clang-analyzer-core.uninitialized.Assign,clang-analyzer-core.CallAndMessage) */

#endif
