/*
 * 2-Swap exchanges two vertices of one cluster:
 *
 *     p u n ... q v m   ->   p v n ... q u m
 *
 * Each of p, u, q and v gets a new successor, and if the move gains then one of these is nearer
 * than the old. So for each c that is nearer to a node than its successor is, it is enough to swap
 * c with that successor, and the node with c's predecessor. Adjacent vertices are tried apart.
 */
#include "improve/two_swap.h"

#include <ctsp/operators.h>

/* The gain from putting `newcomer` in the place of a node that is not next to it. */
static inline weight two_swap_replace(const struct descent *descent, int32_t node, int32_t newcomer)
{
    const struct problem *problem = descent->problem;
    int32_t previous = tour_previous(descent->tour, node);
    int32_t next = tour_next(descent->tour, node);
    return descent->links[node].inward + descent->links[node].onward -
           problem_weight(problem, previous, newcomer) - problem_weight(problem, newcomer, next);
}

/* `known` is the weight of one of the four new edges; often it alone outweighs the old four. */
static inline void two_swap_try_apart(struct descent *descent, int32_t u, int32_t v, weight known,
                                      struct descent_move *best)
{
    const struct problem *problem = descent->problem;
    const struct descent_links *links = descent->links;
    if (problem->clusters.of[u] != problem->clusters.of[v] || u == v) {
        return;
    }
    weight old = links[u].inward + links[u].onward + links[v].inward + links[v].onward;
    if (problem_strip(problem, old - known) + 3 * problem->scale.breach > 0 &&
        tour_next(descent->tour, u) != v && tour_next(descent->tour, v) != u) {
        weight gain = two_swap_replace(descent, u, v) + two_swap_replace(descent, v, u);
        descent_consider(descent, best, (struct descent_move){DESCENT_SWAP, u, v, gain});
    }
}

static void two_swap_try_adjacent(struct descent *descent, int32_t u, int32_t v,
                                  struct descent_move *best)
{
    const struct problem *problem = descent->problem;
    if (problem->clusters.of[u] == problem->clusters.of[v]) {
        int32_t previous = tour_previous(descent->tour, u);
        int32_t next = tour_next(descent->tour, v);
        weight gain = descent_edge(descent, previous, u) - problem_weight(problem, previous, v) +
                      descent_edge(descent, v, next) - problem_weight(problem, u, next);
        if (problem->asymmetric) {
            gain += descent_edge(descent, u, v) - problem_weight(problem, v, u);
        }
        descent_consider(descent, best, (struct descent_move){DESCENT_SWAP, u, v, gain});
    }
}

static struct descent_move two_swap_find(struct descent *descent, int32_t node)
{
    struct descent_move best = descent_no_move(descent);
    int32_t next = tour_next(descent->tour, node);
    two_swap_try_adjacent(descent, node, next, &best);
    struct nearby_nodes nearer =
        nearby_find(&descent->nearby, node, descent_edge(descent, node, next));
    for (const struct neighbour *other = nearer.first; other < nearer.end; other++) {
        two_swap_try_apart(descent, next, other->node, other->weight, &best);
        two_swap_try_apart(descent, node, tour_previous(descent->tour, other->node), other->weight,
                           &best);
    }
    return best;
}

const struct descent_neighbourhood *ctsp__two_swap(void)
{
    static const struct descent_neighbourhood swaps = {DESCENT_SWAP, two_swap_find, false, NULL};
    return &swaps;
}

ctsp_status ctsp_improve_two_swap(ctsp_search *search, ctsp_solution *tour, void *user)
{
    (void)user;
    return ctsp__descend(search, tour, ctsp__two_swap());
}
