/*
 * Breaches weigh so much that Lin-Kernighan search removes those that it can reach. The others
 * are shaken loose by kicks: two neighbouring stretches swap places, and the search runs again.
 */
#include "improve/repair_edges.h"

#include "improve/lk.h"

enum {
    MEND_KICKS_PER_NODE = 10,
    MEND_WORK = 20000000 /* nodes visited: a kick takes time in proportion to the tour */
};

struct mender {
    ctsp_search *search;
    struct tour *tour;
    struct tour kept;
    struct chain_queue queue;
    int32_t *troubled; /* nodes at a breach */
    int32_t troubled_count;
    int32_t *exits; /* nodes whose next is in another cluster */
    int32_t exit_count;
};

static void mend_survey(struct mender *mender)
{
    const struct tour *tour = mender->tour;
    const struct problem *problem = tour->problem;
    mender->troubled_count = 0;
    mender->exit_count = 0;
    for (int32_t node = 0; node < tour->size; node++) {
        int32_t next = tour_next(tour, node);
        int32_t previous = tour_previous(tour, node);
        int32_t lacking = 0;
        if (problem->fixed) {
            lacking =
                (problem->fixed[node].partner[0] >= 0) + (problem->fixed[node].partner[1] >= 0) -
                problem_is_fixed(problem, node, next) - problem_is_fixed(problem, previous, node);
        }
        if (lacking > 0 || problem_is_forbidden(problem, node, next) ||
            problem_is_forbidden(problem, previous, node)) {
            mender->troubled[mender->troubled_count++] = node;
        }
        if (problem->cluster_of[node] != problem->cluster_of[next]) {
            mender->exits[mender->exit_count++] = node;
        }
    }
}

/* A node after which to cut: the end of any cluster, or a few hops from a troubled node. */
static int32_t mend_pick_cut(struct mender *mender, int32_t troubled, bool between_clusters)
{
    struct random *random = &mender->search->random;
    if (between_clusters) {
        return mender->exits[random_below(random, mender->exit_count)];
    }
    int32_t node = troubled;
    for (int32_t hops = random_below(random, 4); hops > 0; hops--) {
        struct neighbour_list list = neighbours_of(&mender->tour->problem->out, node);
        if (list.outer > list.inner) {
            node = list.inner[random_below(random, (int32_t)(list.outer - list.inner))].node;
        }
        node = random_below(random, 2) ? node : tour_previous(mender->tour, node);
    }
    return node;
}

/* Returns whether the tour changed. It may then break precedence. */
static bool mend_kick(struct mender *mender)
{
    struct tour *tour = mender->tour;
    const struct problem *problem = tour->problem;
    struct random *random = &mender->search->random;
    int32_t troubled = mender->troubled[random_below(random, mender->troubled_count)];
    bool between_clusters = mender->exit_count > 2 && random_below(random, 3) == 0;
    int32_t cuts[3];
    for (int i = 0; i < 3; i++) {
        cuts[i] = mend_pick_cut(mender, troubled, between_clusters);
    }
    if (cuts[0] == cuts[1] || cuts[1] == cuts[2] || cuts[0] == cuts[2]) {
        return false;
    }
    if (!tour_between(tour, cuts[0], cuts[1], cuts[2])) {
        ctsp__order_reverse(cuts, 3);
    }
    int32_t crossings = 0;
    for (int i = 0; i < 3; i++) {
        int32_t next = tour_next(tour, cuts[i]);
        crossings += problem_levels_apart(problem, cuts[(i + 2) % 3], next) -
                     problem_levels_apart(problem, cuts[i], next);
    }
    if (crossings != 0) {
        return false;
    }
    for (int i = 0; i < 3; i++) {
        chain_queue_wake(&mender->queue, cuts[i]);
        chain_queue_wake(&mender->queue, tour_next(tour, cuts[i]));
    }
    ctsp__tour_move(tour, tour_next(tour, cuts[0]), cuts[1], cuts[2]);
    return true;
}

static void mend_descend(struct mender *mender)
{
    for (int32_t i = 0; i < mender->troubled_count; i++) {
        chain_queue_wake(&mender->queue, mender->troubled[i]);
    }
    ctsp__chain_descend(mender->search, &mender->queue, mender->tour);
}

static void mend_run(struct mender *mender)
{
    struct tour *tour = mender->tour;
    mend_survey(mender);
    mend_descend(mender);
    mend_survey(mender);
    int32_t breaches = ctsp__tour_breaches(tour);
    int32_t kicks = MEND_KICKS_PER_NODE * tour->size;
    kicks = kicks < MEND_WORK / tour->size ? kicks : MEND_WORK / tour->size;
    ctsp__tour_copy(&mender->kept, tour);
    for (; kicks > 0 && mender->troubled_count > 0 && !ctsp_search_should_stop(mender->search);
         kicks--) {
        if (!mend_kick(mender)) {
            continue;
        }
        int32_t after = INT32_MAX;
        if (ctsp__tour_keeps_order(tour)) {
            ctsp__chain_descend(mender->search, &mender->queue, tour);
            after = ctsp__tour_breaches(tour);
        }
        if (after <= breaches) {
            breaches = after;
            ctsp__tour_copy(&mender->kept, tour);
            mend_survey(mender);
        } else {
            ctsp__tour_copy(tour, &mender->kept);
        }
    }
}

ctsp_status ctsp__mend(ctsp_search *search, ctsp_solution *solution)
{
    struct arena arena = ctsp__arena(&search->arena.allocator);
    struct mender mender = {.search = search, .tour = &search->tour};
    int32_t size = search->problem->size;
    ctsp__tour_init(&mender.kept, &arena, search->problem);
    ctsp__chain_queue_init(&mender.queue, &arena, search->problem);
    mender.troubled = CTSP_NEW_RAW(&arena, int32_t, size);
    mender.exits = CTSP_NEW_RAW(&arena, int32_t, size);
    ctsp_status status = arena.failed ? search_fail_memory(search) : CTSP_OK;
    if (status == CTSP_OK) {
        ctsp__tour_read(&search->tour, solution->order);
        if (size > 2) {
            mend_run(&mender);
        }
        ctsp__search_store(&search->tour, solution);
    }
    ctsp__arena_clear(&arena);
    return status;
}
