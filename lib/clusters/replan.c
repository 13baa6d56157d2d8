/*
 * A kick cuts some bridges that lie near each other, and joins the stretches between them in
 * reverse order. With four cuts it is the double bridge:
 *
 *     a [1][2][3] b   ->   a [3][2][1] b
 *
 * With two, the one stretch is turned round, which on one-way edges no other move does.
 */
#include "clusters/replan.h"

#include "clusters/reorder.h"

#include <string.h>

enum {
    REPLAN_MOST_CUTS = 4,
    REPLAN_POLL = 4
};

/* Picks different exits, in the order of the tour. */
static bool replan_pick_cuts(const struct cluster_tour *plan, struct random *random, int32_t *cuts,
                             int count)
{
    const struct path_cache *cache = plan->cache;
    const struct plan_strategy *strategy = &cache->problem->strategy.plans;
    int32_t cluster = random_below(random, cache->count);
    int found = 0;
    for (int tries = 0; found < count && tries < strategy->cut_tries; tries++) {
        int32_t port = 2 * cluster + random_below(random, 2);
        int32_t exit = cluster_tour_is_exit(plan, port) ? port : plan->ports[port].across;
        bool is_new = true;
        for (int i = 0; i < found; i++) {
            is_new &= cuts[i] != exit;
        }
        if (is_new) {
            int at = found++;
            for (; at > 1 && tour_between(&plan->tour, cuts[0], exit, cuts[at - 1]); at--) {
                cuts[at] = cuts[at - 1];
            }
            cuts[at] = exit;
        }
        for (int hop = 0; hop < strategy->cut_hops; hop++) {
            int32_t rank = random_below(random, cache->near_count);
            cluster = cache_near(cache, true, cluster)[rank].cluster;
        }
    }
    return found == count;
}

/* Leaves the new bridges stale. False if the kick came to nothing, and must be rewound. */
static bool replan_kick(struct planner *planner, struct random *random)
{
    struct cluster_tour *plan = &planner->plan;
    const struct plan_strategy *strategy = &plan->cache->problem->strategy.plans;
    int count = 2;
    if (strategy->two_cuts == 0.0 || random_unit(random) >= strategy->two_cuts) {
        count = random_unit(random) < strategy->three_cuts ? 3 : REPLAN_MOST_CUTS;
    }
    int32_t ends[2 * REPLAN_MOST_CUTS] = {0};
    int32_t *exits = ends;
    int32_t *entries = ends + count;
    if (!replan_pick_cuts(plan, random, exits, count)) {
        return false;
    }
    for (int i = 0; i < count; i++) {
        entries[i] = plan->ports[exits[i]].across;
    }
    journal_reverse(&plan->journal, &plan->tour, entries[0], exits[count - 1]);
    for (int i = 1; count > 2 && i < count; i++) {
        journal_reverse(&plan->journal, &plan->tour, exits[i], entries[i - 1]);
    }
    if (!ctsp__cluster_tour_rejoin(plan, ends, 2 * count) ||
        (count == 2 && !ctsp__cluster_tour_measure(plan))) {
        return false;
    }
    planner_mark_stale(planner, ends, 2 * count);
    for (int32_t exit = exits[1] ^ 1; count == 2 && exit != entries[0];
         exit = plan->ports[exit].across ^ 1) {
        port_set_add(&planner->stale, exit);
    }
    return true;
}

/* Chooses among all bridges where the plan differs from its mark, or everywhere if that is NULL. */
static void replan_choose_widely(struct planner *planner, const struct cluster_mark *mark)
{
    const struct cluster_tour *plan = &planner->plan;
    for (int32_t i = 0, count = mark ? mark->changed.count : plan->tour.size; i < count; i++) {
        int32_t port = mark ? mark->changed.ports[i] : i;
        if (!mark || memcmp(&mark->ports[port], &plan->ports[port], sizeof *plan->ports) != 0) {
            planner_mark_stale(planner, &port, 1);
        }
    }
    ctsp__choose_gates(planner, CACHE_BRIDGES);
}

static void replan_search(ctsp_search *search, struct planner *planner, int64_t kicks)
{
    struct cluster_tour *plan = &planner->plan;
    const struct cluster_mark *kept = &plan->marks[MARK_KICK];
    weight margin =
        plan->cache->problem->strategy.plans.margin * plan->cache->problem->scale.spacing;
    for (int32_t port = 0; port < plan->tour.size; port++) {
        planner_mark_stale(planner, &port, 1);
    }
    ctsp__choose_gates(planner, planner->few_bridges);
    ctsp__reorder(planner, &search->random, false);
    replan_choose_widely(planner, NULL);
    for (; kicks > 0 && (kicks % REPLAN_POLL != 0 || !ctsp_search_should_stop(search)); kicks--) {
        ctsp__cluster_tour_mark(plan, MARK_KICK);
        bool kicked = replan_kick(planner, &search->random);
        if (kicked) {
            ctsp__choose_gates(planner, planner->few_bridges);
            ctsp__reorder(planner, &search->random, true);
        }
        if (kicked && plan->total != kept->total && plan->total < kept->total + margin) {
            replan_choose_widely(planner, kept);
        }
        if (!kicked || plan->total > kept->total) {
            ctsp__cluster_tour_rewind(plan, MARK_KICK);
        }
    }
}

ctsp_status ctsp__replan(ctsp_search *search, const struct path_cache *cache, struct tour *tour,
                         int64_t kicks)
{
    if (ctsp_search_should_stop(search)) {
        return CTSP_OK;
    }
    struct arena arena = ctsp__arena(&search->arena.allocator);
    struct planner planner;
    ctsp__planner_init(&planner, &arena, cache);
    ctsp_status status = arena.failed ? search_fail_memory(search) : CTSP_OK;
    if (status == CTSP_OK) {
        ctsp__cluster_tour_read(&planner.plan, tour);
        replan_search(search, &planner, kicks);
        ctsp__cluster_tour_write(&planner.plan, cluster_tour_is_exit(&planner.plan, 0), tour);
        CTSP_ASSERT(ctsp__tour_is_sound(tour) && ctsp__tour_allowed(tour));
        CTSP_ASSERT(ctsp__tour_weight(tour) == cluster_tour_weight(&planner.plan));
    }
    ctsp__arena_clear(&arena);
    return status;
}
