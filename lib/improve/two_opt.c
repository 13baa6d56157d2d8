/*
 * 2-opt replaces edges (a,b) and (c,d) with (a,c) and (b,d), reversing b..c:
 *
 *     a b ... c d   ->   a c ... b d
 *
 * With symmetric weights, a move that gains makes an edge lighter at a or at d. So it is enough
 * to try, from each node and in both directions, the nodes that are nearer than the next one.
 *
 * With one-way weights the reversed stretch changes weight too, and nearness proves nothing. Sums
 * along the tour price each move in O(1), and every move that keeps the clusters whole is tried.
 */
#include "improve/two_opt.h"

#include <ctsp/operators.h>

static void two_opt_toward(struct descent *descent, int32_t a, bool forward,
                           struct descent_move *best)
{
    const struct problem *problem = descent->problem;
    const struct tour *tour = descent->tour;
    int32_t b = forward ? tour_next(tour, a) : tour_previous(tour, a);
    weight removed = descent_edge(descent, a, b);
    struct nearby_nodes nearer = nearby_find(&descent->nearby, a, removed);
    for (const struct neighbour *other = nearer.first; other < nearer.end; other++) {
        int32_t c = other->node;
        int32_t d = forward ? tour_next(tour, c) : tour_previous(tour, c);
        weight gain =
            removed - other->weight + descent_edge(descent, c, d) - problem_weight(problem, b, d);
        struct descent_move move = {DESCENT_REVERSE, forward ? b : c, forward ? c : b, gain};
        descent_consider(descent, best, move);
    }
}

static struct descent_move two_opt_find(struct descent *descent, int32_t node)
{
    struct descent_move best = descent_no_move(descent);
    two_opt_toward(descent, node, true, &best);
    two_opt_toward(descent, node, false, &best);
    return best;
}

/* What turning round a run of edges would do. */
struct two_opt_turn {
    weight gain;
    int32_t edges;
    int32_t one_way; /* edges that a rule keeps from turning */
};

struct two_opt_turns {
    struct two_opt_turn *from_root; /* per node */
    struct two_opt_turn whole;
    int64_t version; /* of the tour that these describe */
};

static void *two_opt_create_turns(ctsp_search *search)
{
    struct two_opt_turns *turns = CTSP_NEW(&search->arena, struct two_opt_turns, 1);
    if (turns) {
        turns->from_root = CTSP_NEW_RAW(&search->arena, struct two_opt_turn, search->problem->size);
    }
    return turns;
}

static void two_opt_sum_turns(struct descent *descent, struct two_opt_turns *turns)
{
    const struct problem *problem = descent->problem;
    struct two_opt_turn sum = {0, 0, 0};
    for (int32_t node = problem->root; sum.edges < problem->size; sum.edges++) {
        int32_t next = tour_next(descent->tour, node);
        weight gain = descent_edge(descent, node, next) - problem_weight(problem, next, node);
        turns->from_root[node] = sum;
        sum.gain += gain;
        sum.one_way += gain < -problem->scale.longest;
        node = next;
    }
    turns->whole = sum;
    turns->version = descent->version;
    descent->nearby.work += 2 * (int64_t)problem->size;
}

static struct two_opt_turn two_opt_turn(const struct two_opt_turns *turns, int32_t first,
                                        int32_t last)
{
    struct two_opt_turn before = turns->from_root[first];
    struct two_opt_turn turn = turns->from_root[last];
    if (turn.edges < before.edges) {
        turn.gain += turns->whole.gain;
        turn.edges += turns->whole.edges;
        turn.one_way += turns->whole.one_way;
    }
    turn.gain -= before.gain;
    turn.edges -= before.edges;
    turn.one_way -= before.one_way;
    return turn;
}

/* A long stretch can gain more than a broken rule weighs, so the rules are judged apart. */
static void two_opt_try_directed(struct descent *descent, int32_t a, int32_t c,
                                 struct descent_move *best)
{
    const struct problem *problem = descent->problem;
    int32_t b = tour_next(descent->tour, a);
    int32_t d = tour_next(descent->tour, c);
    if (c == a || c == b) {
        return;
    }
    struct two_opt_turn turn = two_opt_turn(descent->state, b, c);
    weight exchange = descent_edge(descent, a, b) + descent_edge(descent, c, d) -
                      problem_weight(problem, a, c) - problem_weight(problem, b, d);
    if (turn.one_way == 0 && exchange >= -2 * problem->scale.longest) {
        weight gain = exchange + turn.gain - (problem->scale.exact ? 0 : turn.edges);
        descent_consider(descent, best, (struct descent_move){DESCENT_REVERSE, b, c, gain});
    }
}

static struct descent_move two_opt_find_directed(struct descent *descent, int32_t a)
{
    const struct problem *problem = descent->problem;
    struct two_opt_turns *turns = descent->state;
    if (turns->version != descent->version) {
        two_opt_sum_turns(descent, turns);
    }
    /* If (a,b) lies inside a cluster, then so must c or d. */
    int32_t cluster = problem->clusters.of[a];
    bool inside = problem->clusters.of[tour_next(descent->tour, a)] == cluster;
    int32_t first = inside ? problem->clusters.start[cluster] : 0;
    int32_t end = inside ? problem->clusters.start[cluster + 1] : problem->size;
    struct descent_move best = descent_no_move(descent);
    for (int32_t c = first; c < end; c++) {
        int32_t previous = tour_previous(descent->tour, c);
        two_opt_try_directed(descent, a, c, &best);
        if (previous < first || previous >= end) {
            two_opt_try_directed(descent, a, previous, &best);
        }
    }
    descent->nearby.work += 4 * (int64_t)(end - first);
    return best;
}

const struct descent_neighbourhood *ctsp__two_opt(const struct problem *problem)
{
    static const struct descent_neighbourhood symmetric = {DESCENT_REVERSE, two_opt_find, true,
                                                           NULL};
    static const struct descent_neighbourhood directed = {DESCENT_REVERSE, two_opt_find_directed,
                                                          true, two_opt_create_turns};
    return problem->asymmetric ? &directed : &symmetric;
}

ctsp_status ctsp_improve_two_opt(ctsp_search *search, ctsp_solution *tour, void *user)
{
    (void)user;
    CTSP_TRY(ctsp__search_check(search, tour));
    return ctsp__descend(search, tour, ctsp__two_opt(search->problem));
}
