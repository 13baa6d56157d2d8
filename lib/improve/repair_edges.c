/*
 * Breaches weigh so much that Lin-Kernighan search removes those that it can reach. The others
 * are shaken loose by kicks: two neighbouring stretches swap places, and the search runs again.
 */
#include "improve/repair_edges.h"

#include "improve/lk.h"
#include "sequence/phases.h"

struct edge_repair {
    ctsp_search *search;
    struct tour *tour;
    struct lk_queue queue;
    int32_t *troubled; /* nodes at a breach */
    int32_t troubled_count;
    int32_t *exits; /* nodes whose next is in another cluster */
    int32_t exit_count;
};

static bool edge_repair_is_troubled(const struct tour *tour, int32_t node)
{
    const struct problem *problem = tour->problem;
    int32_t next = tour_next(tour, node);
    int32_t previous = tour_previous(tour, node);
    int32_t lacking = 0;
    if (problem->rules.fixed) {
        lacking = (problem->rules.fixed[node].partner[0] >= 0) +
                  (problem->rules.fixed[node].partner[1] >= 0) -
                  problem_is_fixed(problem, node, next) - problem_is_fixed(problem, previous, node);
    }
    return lacking > 0 || problem_is_forbidden(problem, node, next) ||
           problem_is_forbidden(problem, previous, node);
}

static void edge_repair_survey(struct edge_repair *repair)
{
    const struct tour *tour = repair->tour;
    const int32_t *cluster_of = tour->problem->clusters.of;
    repair->troubled_count = 0;
    repair->exit_count = 0;
    for (int32_t node = 0; node < tour->size; node++) {
        if (edge_repair_is_troubled(tour, node)) {
            repair->troubled[repair->troubled_count++] = node;
        }
        if (cluster_of[node] != cluster_of[tour_next(tour, node)]) {
            repair->exits[repair->exit_count++] = node;
        }
    }
}

/* A node after which to cut: the end of any cluster, or a few hops from a troubled node. */
static int32_t edge_repair_pick_cut(struct edge_repair *repair, int32_t troubled,
                                    bool between_clusters)
{
    struct random *random = &repair->search->random;
    if (between_clusters) {
        return repair->exits[random_below(random, repair->exit_count)];
    }
    int32_t node = troubled;
    for (int32_t hops = random_below(random, 4); hops > 0; hops--) {
        struct neighbour_list list = neighbours_of(&repair->tour->problem->out, node);
        if (list.outer > list.inner) {
            node = list.inner[random_below(random, (int32_t)(list.outer - list.inner))].node;
        }
        node = random_below(random, 2) ? node : tour_previous(repair->tour, node);
    }
    return node;
}

/* Returns whether the tour changed. It may then break precedence. */
static bool edge_repair_kick(struct edge_repair *repair, int32_t troubled)
{
    struct tour *tour = repair->tour;
    const struct problem *problem = tour->problem;
    struct random *random = &repair->search->random;
    bool between_clusters = repair->exit_count > 2 && random_below(random, 3) == 0;
    int32_t cuts[3];
    for (int i = 0; i < 3; i++) {
        cuts[i] = edge_repair_pick_cut(repair, troubled, between_clusters);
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
        int32_t next = tour_next(tour, cuts[i]);
        repair->queue.gain += problem_weight(problem, cuts[i], next) -
                              problem_weight(problem, cuts[(i + 2) % 3], next);
        lk_queue_wake(&repair->queue, cuts[i]);
        lk_queue_wake(&repair->queue, next);
    }
    journal_shift(&repair->queue.journal, tour, tour_next(tour, cuts[0]), cuts[1], cuts[2]);
    return true;
}

static void edge_repair_descend(struct edge_repair *repair)
{
    for (int32_t i = 0; i < repair->troubled_count; i++) {
        lk_queue_wake(&repair->queue, repair->troubled[i]);
    }
    ctsp__lk_descend(repair->search, &repair->queue, repair->tour);
}

/* A kick stays unless it adds a breach, so breaches wander. The lists are renewed when they have.
 */
static void edge_repair_shake(struct edge_repair *repair)
{
    struct tour *tour = repair->tour;
    struct lk_queue *queue = &repair->queue;
    edge_repair_survey(repair);
    queue->undoable = true;
    for (int32_t kicks = tour->problem->strategy.kicks.for_repair;
         kicks > 0 && repair->troubled_count > 0 && !ctsp_search_should_stop(repair->search);
         kicks--) {
        int32_t troubled =
            repair->troubled[random_below(&repair->search->random, repair->troubled_count)];
        if (!edge_repair_is_troubled(tour, troubled)) {
            edge_repair_survey(repair);
            continue;
        }
        queue->journal.count = 0;
        queue->gain = 0;
        if (!edge_repair_kick(repair, troubled)) {
            continue;
        }
        bool allowed = ctsp__tour_allowed(tour);
        if (allowed) {
            ctsp__lk_descend(repair->search, queue, tour);
        }
        if (!allowed || queue->gain < -tour->problem->scale.breach / 2) {
            lk_queue_clear(queue);
            journal_rewind(&queue->journal, tour, 0);
        }
    }
}

ctsp_status ctsp__repair_edges(ctsp_search *search, ctsp_solution *solution, bool kicks)
{
    if (search->run->course) {
        return ctsp__sequence_mend(search, solution);
    }
    struct arena arena = ctsp__arena(&search->arena.allocator);
    struct edge_repair repair = {.search = search, .tour = &search->tour};
    int32_t size = search->problem->size;
    ctsp__lk_queue_init(&repair.queue, &arena, search->problem);
    repair.troubled = CTSP_NEW_RAW(&arena, int32_t, size);
    repair.exits = CTSP_NEW_RAW(&arena, int32_t, size);
    ctsp_status status = arena.failed ? search_fail_memory(search) : CTSP_OK;
    if (status == CTSP_OK) {
        ctsp__tour_read(&search->tour, solution->order);
        if (size > 2) {
            edge_repair_survey(&repair);
            edge_repair_descend(&repair);
        }
        if (size > 3 && kicks) {
            edge_repair_shake(&repair);
        }
        ctsp__search_store(&search->tour, solution);
    }
    ctsp__arena_clear(&arena);
    return status;
}
