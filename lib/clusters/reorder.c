/*
 * Sequential 2-opt and 3-opt on the bridges, by their prices. A move removes (t0,t1), (t2,t3) and
 * (t4,t5), and adds (t1,t2), (t3,t4) and (t5,t0). Read from t0 through t1, the tour is one of:
 *
 *     two     t0 [t1 .. t3] t2               ->   t0 [t3 .. t1] t2
 *     three   the same, and then the same again from t0 and t3
 *     swap    t0 [t1 .. t4][t5 .. t2] t3     ->   t0 [t5 .. t2][t1 .. t4] t3
 *     turn    t0 [t1 .. t5][t4 .. t2] t3     ->   t0 [t5 .. t1][t2 .. t4] t3
 *
 * Only a swap keeps every direction. A price assumes that the far gates of its two clusters stay,
 * so it only nominates a move, which is then made, given gates, and kept if it gains.
 */
#include "clusters/planner.h"

enum reorder_shape {
    REORDER_TWO,
    REORDER_THREE,
    REORDER_SWAP,
    REORDER_TURN
};

struct reorder_move {
    struct planner *planner;
    bool forward; /* t0 is an exit */
    int32_t t[6];
};

static inline weight reorder_bases(const struct cluster_tour *now, int32_t exit, int32_t entry)
{
    return now->cache->base[false][cluster_tour_node(now, exit ^ 1)] +
           now->cache->base[true][cluster_tour_node(now, entry ^ 1)];
}

/* What the bridge from t[even] to the next port of the move is priced at. */
static inline weight reorder_refund(const struct reorder_move *move, int even)
{
    const struct cluster_tour *now = &move->planner->now;
    int32_t exit = move->t[even + !move->forward];
    int32_t entry = move->t[even + move->forward];
    return cluster_tour_paths(now, true, exit)[now->ports[exit].gate] + now->ports[exit].length +
           cluster_tour_paths(now, false, entry)[now->ports[entry].gate] -
           reorder_bases(now, exit, entry);
}

/* What is left of a gain after paying for the best bridge between two ports, or 0. */
static inline weight reorder_pay(const struct reorder_move *move, int even, int odd, weight gain)
{
    const struct cluster_tour *now = &move->planner->now;
    int32_t exit = move->t[move->forward ? even : odd];
    int32_t entry = move->t[move->forward ? odd : even];
    const struct bridge_list *list = cache_bridges(now->cache, exit >> 1, entry >> 1);
    if (list->promise >= gain) {
        return 0;
    }
    const weight *before = cluster_tour_paths(now, true, exit);
    const weight *after = cluster_tour_paths(now, false, entry);
    weight limit = gain + reorder_bases(now, exit, entry);
    weight least = limit;
    for (int32_t i = 0; i < list->count && i < PLANNER_FEW_BRIDGES; i++) {
        const struct bridge *bridge = &list->bridges[i];
        weight sum = before[bridge->from] + bridge->length + after[bridge->to];
        least = sum < least ? sum : least;
    }
    return limit - least;
}

/* Reverses from b, which is next to a, onward to c. */
static void reorder_flip(struct tour *tour, int32_t a, int32_t b, int32_t c)
{
    bool forward = tour_next(tour, a) == b;
    ctsp__tour_reverse(tour, forward ? b : c, forward ? c : b);
}

static void reorder_make(struct tour *tour, const int32_t *t, enum reorder_shape shape)
{
    if (shape == REORDER_SWAP) {
        reorder_flip(tour, t[0], t[1], t[2]);
        reorder_flip(tour, t[0], t[2], t[5]);
        reorder_flip(tour, t[2], t[4], t[1]);
    } else if (shape == REORDER_TURN) {
        reorder_flip(tour, t[0], t[1], t[5]);
        reorder_flip(tour, t[1], t[4], t[2]);
    } else {
        reorder_flip(tour, t[0], t[1], t[3]);
        if (shape == REORDER_THREE) {
            reorder_flip(tour, t[0], t[3], t[5]);
        }
    }
}

static bool reorder_try(const struct reorder_move *move, enum reorder_shape shape)
{
    struct planner *planner = move->planner;
    int count = shape == REORDER_TWO ? 4 : 6;
    ctsp__cluster_tour_copy(&planner->before, &planner->now);
    reorder_make(&planner->now.tour, move->t, shape);
    if (ctsp__cluster_tour_rejoin(&planner->now, &planner->before, move->t, count)) {
        planner_mark_stale(planner, move->t, count);
        ctsp__choose_gates(planner, PLANNER_FEW_BRIDGES);
        if (planner->now.total < planner->before.total) {
            return true;
        }
    }
    struct cluster_tour tried = planner->now;
    planner->now = planner->before;
    planner->before = tried;
    return false;
}

/* The steps from t1 to a port, away from t0. They are odd if the port's bridge leads onward. */
static inline int32_t reorder_reach(const struct reorder_move *move, int32_t port)
{
    const struct tour *tour = &move->planner->now.tour;
    return move->forward ? tour_steps(tour, move->t[1], port) : tour_steps(tour, port, move->t[1]);
}

/* Whether t4 can follow a t2 that has this reach, and in which shape. */
static inline bool reorder_fits(const struct reorder_move *move, int32_t reach,
                                enum reorder_shape *shape)
{
    int32_t at = reorder_reach(move, move->t[4]);
    bool onward = at & 1;
    if (reach & 1) {
        *shape = onward ? REORDER_SWAP : REORDER_TURN;
        return at > 0 && at < reach && (onward || !move->planner->now.tour.problem->directed);
    }
    *shape = REORDER_THREE;
    return at > 0 && at != reach && move->t[4] != move->t[0] && onward == (at < reach);
}

static bool reorder_find_third(struct reorder_move *move, int32_t reach, weight gain)
{
    const struct cluster_tour *now = &move->planner->now;
    const struct near_cluster *near = cache_near(now->cache, !move->forward, move->t[3] >> 1);
    for (int32_t i = 0; i < 2 * now->cache->near_count && near[i >> 1].promise < gain; i++) {
        enum reorder_shape shape = REORDER_THREE;
        move->t[4] = 2 * near[i >> 1].cluster + (i & 1);
        weight left = reorder_fits(move, reach, &shape) ? reorder_pay(move, 4, 3, gain) : 0;
        if (left > 0) {
            move->t[5] = cluster_tour_across(now, move->t[4]);
            if (reorder_pay(move, 0, 5, left + reorder_refund(move, 4)) > 0 &&
                reorder_try(move, shape)) {
                return true;
            }
        }
    }
    return false;
}

static bool reorder_find(struct planner *planner, int32_t port)
{
    const struct cluster_tour *now = &planner->now;
    struct reorder_move move = {planner, cluster_tour_is_exit(now, port), {port}};
    move.t[1] = cluster_tour_across(now, port);
    weight gain = reorder_refund(&move, 0);
    const struct near_cluster *near = cache_near(now->cache, !move.forward, move.t[1] >> 1);
    for (int32_t i = 0; i < 2 * now->cache->near_count && near[i >> 1].promise < gain; i++) {
        move.t[2] = 2 * near[i >> 1].cluster + (i & 1);
        int32_t reach = reorder_reach(&move, move.t[2]);
        bool reverses = !(reach & 1);
        bool fits = move.t[2] != port && !(reverses && now->tour.problem->directed);
        weight left = fits ? reorder_pay(&move, 2, 1, gain) : 0;
        if (left > 0) {
            move.t[3] = cluster_tour_across(now, move.t[2]);
            left += reorder_refund(&move, 2);
            if ((reverses && reorder_pay(&move, 0, 3, left) > 0 &&
                 reorder_try(&move, REORDER_TWO)) ||
                reorder_find_third(&move, reach, left)) {
                return true;
            }
        }
    }
    return false;
}

static void reorder_wake_chosen(struct planner *planner)
{
    for (int32_t i = 0; i < planner->chosen.count; i++) {
        port_set_add(&planner->awake, planner->chosen.ports[i]);
        port_set_add(&planner->awake, cluster_tour_across(&planner->now, planner->chosen.ports[i]));
    }
}

void ctsp__planner_reorder(struct planner *planner, struct random *random)
{
    struct port_set *awake = &planner->awake;
    reorder_wake_chosen(planner);
    while (awake->count > 0) {
        if (reorder_find(planner, port_set_take(awake, random_below(random, awake->count)))) {
            reorder_wake_chosen(planner);
        }
    }
}
