/*
 * A kick cuts some bridges that lie near each other, and joins the stretches between them in
 * reverse order. With four cuts it is the double bridge:
 *
 *     a [1][2][3] b   ->   a [3][2][1] b
 *
 * With two, the one stretch is turned round, which on one-way edges no other move does.
 */
#include "clusters/replan.h"

#include "clusters/planner.h"

/* The shares of kicks with two cuts, on a directed problem, and of the rest with three. */
#define REPLAN_TWO_CUTS 0.3
#define REPLAN_THREE_CUTS 0.2

enum {
    REPLAN_MOST_CUTS = 4,
    REPLAN_CUT_TRIES = 20,
    REPLAN_HOPS = 2,   /* from one cut's cluster to the next one's */
    REPLAN_MARGIN = 2, /* in spacings: what all of the bridges may yet gain on the first few */
    REPLAN_POLL = 4
};

/* Picks different exits, in the order of the tour. */
static bool replan_pick_cuts(const struct cluster_tour *now, struct random *random, int32_t *cuts,
                             int count)
{
    const struct path_cache *cache = now->cache;
    int32_t cluster = random_below(random, cache->count);
    int found = 0;
    for (int tries = 0; found < count && tries < REPLAN_CUT_TRIES; tries++) {
        int32_t port = 2 * cluster + random_below(random, 2);
        int32_t exit = cluster_tour_is_exit(now, port) ? port : cluster_tour_across(now, port);
        bool is_new = true;
        for (int i = 0; i < found; i++) {
            is_new &= cuts[i] != exit;
        }
        if (is_new) {
            int at = found++;
            for (; at > 1 && tour_between(&now->tour, cuts[0], exit, cuts[at - 1]); at--) {
                cuts[at] = cuts[at - 1];
            }
            cuts[at] = exit;
        }
        for (int hop = 0; hop < REPLAN_HOPS; hop++) {
            int32_t rank = random_below(random, cache->near_count);
            cluster = cache_near(cache, true, cluster)[rank].cluster;
        }
    }
    return found == count;
}

/* Kicks a copy of `kept`, and leaves the new bridges stale. False if that came to nothing. */
static bool replan_kick(struct planner *planner, const struct cluster_tour *kept,
                        struct random *random)
{
    struct cluster_tour *now = &planner->now;
    int count = 2;
    if (!now->tour.problem->directed || random_unit(random) >= REPLAN_TWO_CUTS) {
        count = random_unit(random) < REPLAN_THREE_CUTS ? 3 : REPLAN_MOST_CUTS;
    }
    int32_t ends[2 * REPLAN_MOST_CUTS] = {0};
    int32_t *exits = ends;
    int32_t *entries = ends + count;
    if (!replan_pick_cuts(now, random, exits, count)) {
        return false;
    }
    for (int i = 0; i < count; i++) {
        entries[i] = cluster_tour_across(now, exits[i]);
    }
    ctsp__tour_reverse(&now->tour, entries[0], exits[count - 1]);
    for (int i = 1; count > 2 && i < count; i++) {
        ctsp__tour_reverse(&now->tour, exits[i], entries[i - 1]);
    }
    if (!ctsp__cluster_tour_rejoin(now, kept, ends, 2 * count) ||
        (count == 2 && !ctsp__cluster_tour_measure(now))) {
        return false;
    }
    planner_mark_stale(planner, ends, 2 * count);
    for (int32_t exit = exits[1] ^ 1; count == 2 && exit != entries[0];
         exit = cluster_tour_across(now, exit) ^ 1) {
        port_set_add(&planner->stale, exit);
    }
    return true;
}

/* Marks as stale the bridges that differ from those of `other`, or all if that is NULL. */
static void replan_mark_changes(struct planner *planner, const struct cluster_tour *other)
{
    const struct cluster_tour *now = &planner->now;
    for (int32_t port = 0; port < now->tour.size; port++) {
        if (!other || other->ports[port].gate != now->ports[port].gate ||
            other->ports[port].length != now->ports[port].length ||
            cluster_tour_across(other, port) != cluster_tour_across(now, port)) {
            planner_mark_stale(planner, &port, 1);
        }
    }
}

static void replan_search(ctsp_search *search, struct planner *planner, struct cluster_tour *kept,
                          int64_t kicks)
{
    struct cluster_tour *now = &planner->now;
    weight margin = REPLAN_MARGIN * search->problem->spacing;
    replan_mark_changes(planner, NULL);
    ctsp__choose_gates(planner, PLANNER_FEW_BRIDGES);
    ctsp__planner_reorder(planner, &search->random);
    replan_mark_changes(planner, NULL);
    ctsp__choose_gates(planner, CACHE_BRIDGES);
    ctsp__cluster_tour_copy(kept, now);
    for (; kicks > 0 && (kicks % REPLAN_POLL != 0 || !ctsp_search_should_stop(search)); kicks--) {
        bool kicked = replan_kick(planner, kept, &search->random);
        if (kicked) {
            ctsp__choose_gates(planner, PLANNER_FEW_BRIDGES);
            ctsp__planner_reorder(planner, &search->random);
        }
        if (kicked && now->total != kept->total && now->total < kept->total + margin) {
            replan_mark_changes(planner, kept);
            ctsp__choose_gates(planner, CACHE_BRIDGES);
        }
        if (kicked && now->total <= kept->total) {
            ctsp__cluster_tour_copy(kept, now);
        } else {
            ctsp__cluster_tour_copy(now, kept);
        }
    }
}

static struct port_set replan_new_set(struct arena *arena, int32_t size)
{
    struct port_set set = {CTSP_NEW_RAW(arena, int32_t, size), NULL, 0};
    set.has = CTSP_NEW(arena, bool, size);
    return set;
}

ctsp_status ctsp__replan(ctsp_search *search, const struct path_cache *cache, struct tour *tour,
                         int64_t kicks)
{
    if (ctsp_search_should_stop(search)) {
        return CTSP_OK;
    }
    struct arena arena = ctsp__arena(&search->arena.allocator);
    struct planner planner;
    struct cluster_tour kept;
    ctsp__cluster_tour_init(&planner.now, &arena, cache);
    ctsp__cluster_tour_init(&planner.before, &arena, cache);
    ctsp__cluster_tour_init(&kept, &arena, cache);
    planner.stale = replan_new_set(&arena, cache->outline.size);
    planner.chosen = replan_new_set(&arena, cache->outline.size);
    planner.awake = replan_new_set(&arena, cache->outline.size);
    ctsp_status status = arena.failed ? search_fail_memory(search) : CTSP_OK;
    if (status == CTSP_OK) {
        ctsp__cluster_tour_read(&planner.now, tour);
        replan_search(search, &planner, &kept, kicks);
        ctsp__cluster_tour_write(&kept, tour);
    }
    ctsp__arena_clear(&arena);
    return status;
}
