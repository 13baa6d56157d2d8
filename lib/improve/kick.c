/*
 * Lin-Kernighan search seldom changes the order of the clusters or their gates, because the paths
 * inside must change with them. A kick makes such a change by force. Its edge is pinned while the
 * search repairs the rest, so that the search cannot simply undo it.
 */
#include "improve/kick.h"

void ctsp__kick_init(struct lk_queue *queue, struct arena *arena, const struct problem *problem)
{
    ctsp__lk_queue_init(queue, arena, problem);
    queue->undoable = true;
    queue->steps = problem->strategy.lk.kick_steps;
}

/* The length of the longer of a node's two edges. */
static weight kick_slack(const struct tour *tour, int32_t node)
{
    const struct problem *problem = tour->problem;
    weight in = problem_length(problem, tour_previous(tour, node), node);
    weight out = problem_length(problem, node, tour_next(tour, node));
    return in > out ? in : out;
}

/* An edge between clusters that the tour has, with one end moved to a node nearby. */
static struct pair kick_pick_other_gate(const struct tour *tour, struct random *random)
{
    const struct problem *problem = tour->problem;
    int32_t cluster = random_below(random, problem->clusters.count);
    struct pair edge = {ctsp__tour_gates(tour, problem->clusters.start[cluster]).second, 0};
    edge.second = tour_next(tour, edge.first);
    int32_t *end = random_below(random, 2) ? &edge.first : &edge.second;
    for (int32_t hops = 1 + random_below(random, 2); hops > 0; hops--) {
        struct neighbour_list list = neighbours_of(&problem->out, *end);
        if (list.outer > list.inner) {
            *end = list.inner[random_below(random, (int32_t)(list.outer - list.inner))].node;
        }
    }
    return edge;
}

/* Of a few edges between clusters from the lists, the shortest beside those it could replace. */
static struct pair kick_pick_listed(const struct tour *tour, struct random *random)
{
    const struct problem *problem = tour->problem;
    struct pair best = {-1, -1};
    weight least = INT64_MAX;
    for (int32_t draws = problem->strategy.kicks.draws; draws > 0; draws--) {
        int32_t node = random_below(random, tour->size);
        struct neighbour_list list = neighbours_of(&problem->out, node);
        if (list.end == list.outer) {
            continue;
        }
        struct neighbour other = list.outer[random_below(random, (int32_t)(list.end - list.outer))];
        weight excess = 2 * problem_strip(problem, other.weight) - kick_slack(tour, node) -
                        kick_slack(tour, other.node);
        if (excess < least && other.node != tour_next(tour, node) &&
            other.node != tour_previous(tour, node)) {
            least = excess;
            best = (struct pair){node, other.node};
        }
    }
    return best;
}

/* Reverses a stretch, and counts the change in the two edges at its ends. */
static void kick_reverse(struct lk_queue *queue, struct tour *tour, int32_t first, int32_t last)
{
    const struct problem *problem = tour->problem;
    int32_t before = tour_previous(tour, first);
    int32_t after = tour_next(tour, last);
    if (first == last || before == last) {
        return;
    }
    queue->gain += problem_weight(problem, before, first) + problem_weight(problem, last, after) -
                   problem_weight(problem, before, last) - problem_weight(problem, first, after);
    journal_reverse(&queue->journal, tour, first, last);
    lk_queue_wake(queue, before);
    lk_queue_wake(queue, first);
    lk_queue_wake(queue, last);
    lk_queue_wake(queue, after);
}

/* As journal_shift(). The weights of the edges in between cancel, whatever their direction. */
static void kick_move(struct lk_queue *queue, struct tour *tour, int32_t first, int32_t last,
                      int32_t after)
{
    const struct problem *problem = tour->problem;
    int32_t before = tour_previous(tour, first);
    int32_t second = tour_next(tour, last);
    int32_t beyond = tour_next(tour, after);
    if (beyond == first || tour_between(tour, first, after, last)) {
        return;
    }
    weight gain = queue->gain + problem_weight(problem, before, first) +
                  problem_weight(problem, last, second) + problem_weight(problem, after, beyond) -
                  problem_weight(problem, before, second) - problem_weight(problem, after, first) -
                  problem_weight(problem, last, beyond);
    kick_reverse(queue, tour, first, after);
    kick_reverse(queue, tour, after, second);
    kick_reverse(queue, tour, last, first);
    queue->gain = gain;
}

/* Makes a node the entry or the exit of its cluster. */
static void kick_make_gate(struct lk_queue *queue, struct tour *tour, int32_t node, bool as_exit)
{
    struct pair gates = ctsp__tour_gates(tour, node);
    if (node == (as_exit ? gates.second : gates.first)) {
        return;
    }
    if (!tour->problem->asymmetric) {
        kick_reverse(queue, tour, as_exit ? node : gates.first, as_exit ? gates.second : node);
    } else {
        kick_move(queue, tour, gates.first, as_exit ? node : tour_previous(tour, node),
                  gates.second);
    }
}

/* Moves the cluster at one end of the edge, and maybe a few behind it, to the other end. */
static void kick_move_clusters(struct lk_queue *queue, struct tour *tour, struct pair edge,
                               struct random *random)
{
    bool moves_tail = random_below(random, 2);
    int32_t far = moves_tail ? edge.first : edge.second;
    for (int32_t count = 1;; count++) {
        struct pair gates = ctsp__tour_gates(tour, far);
        far = moves_tail ? gates.first : gates.second;
        if (count == tour->problem->strategy.kicks.most_clusters || random_below(random, 3) > 0) {
            break;
        }
        far = moves_tail ? tour_previous(tour, far) : tour_next(tour, far);
    }
    if (moves_tail) {
        kick_move(queue, tour, far, edge.first, tour_previous(tour, edge.second));
    } else {
        kick_move(queue, tour, edge.second, far, edge.first);
    }
}

/* Makes both ends of the edge gates, and then their clusters neighbours. */
static void kick_force(struct lk_queue *queue, struct tour *tour, struct pair edge,
                       struct random *random)
{
    const struct problem *problem = tour->problem;
    struct pair gates = ctsp__tour_gates(tour, edge.second);
    int32_t cluster = problem->clusters.of[edge.first];
    bool follows = problem->clusters.of[tour_previous(tour, gates.first)] == cluster;
    bool precedes = problem->clusters.of[tour_next(tour, gates.second)] == cluster;
    if (!problem->asymmetric && !follows && (precedes || random_below(random, 2))) {
        edge = (struct pair){edge.second, edge.first};
        follows = precedes;
    }
    bool by_reversal = !problem->asymmetric && !follows && random_below(random, 5) < 2;
    bool as_exits = by_reversal && random_below(random, 2);
    kick_make_gate(queue, tour, edge.first, !by_reversal || as_exits);
    kick_make_gate(queue, tour, edge.second, as_exits);
    if (by_reversal) {
        kick_reverse(queue, tour, as_exits ? tour_next(tour, edge.first) : edge.first,
                     as_exits ? edge.second : tour_previous(tour, edge.second));
    } else if (!follows) {
        kick_move_clusters(queue, tour, edge, random);
    }
}

weight ctsp__kick(ctsp_search *search, struct lk_queue *queue, struct tour *tour)
{
    const struct problem *problem = tour->problem;
    struct random *random = &search->random;
    struct pair edge = random_unit(random) < problem->strategy.kicks.other_gate
                           ? kick_pick_other_gate(tour, random)
                           : kick_pick_listed(tour, random);
    if (edge.first < 0) {
        return 0;
    }
    queue->gain = 0;
    queue->journal.count = 0;
    kick_force(queue, tour, edge, random);
    bool joined = tour_next(tour, edge.first) == edge.second ||
                  tour_previous(tour, edge.first) == edge.second;
    bool sound =
        joined && problem_strip(problem, queue->gain) == queue->gain && ctsp__tour_allowed(tour);
    if (sound) {
        queue->pinned = edge;
        ctsp__lk_descend(search, queue, tour);
        queue->pinned = (struct pair){-1, -1};
    }
    if (sound && queue->gain > 0) {
        lk_queue_wake(queue, edge.first);
        lk_queue_wake(queue, edge.second);
        ctsp__lk_descend(search, queue, tour);
        return queue->gain;
    }
    lk_queue_clear(queue);
    journal_rewind(&queue->journal, tour, 0);
    return 0;
}
