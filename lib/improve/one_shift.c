/*
 * 1-Shift takes v from between p and n, and puts it between c and d:
 *
 *     p v n ... c d   ->   p n ... c v d
 *
 * Its gain is (saving - weight(v,d)) + (weight(c,d) - weight(c,v)), and if it gains then one of
 * the two terms is positive. So either d is nearer to v than the saving, or v is nearer to c than
 * d is. No edge turns round, so this holds for one-way weights too.
 */
#include "improve/one_shift.h"

#include <ctsp/operators.h>

struct descent_move ctsp__shift_find(struct descent *descent, int32_t node)
{
    const struct problem *problem = descent->problem;
    const struct tour *tour = descent->tour;
    struct descent_move best = descent_no_move(descent);
    weight saving = descent->links[node].saving;
    weight onward = descent_edge(descent, node, tour_next(tour, node));
    /* At a gate the whole cluster is nearer than the next node, but few can gain by length. */
    weight reach = problem_strip(problem, onward) + problem->scale.breach;
    struct nearby_nodes nearer =
        nearby_find(&descent->nearby, node, saving > onward ? saving : onward);
    for (const struct neighbour *other = nearer.first; other < nearer.end; other++) {
        if (other->weight < saving) {
            shift_consider(descent, node, tour_previous(tour, other->node), &best);
        }
        if (other->weight < onward &&
            problem_strip(problem, other->weight - descent->links[other->node].saving) < reach) {
            shift_consider(descent, other->node, node, &best);
        }
    }
    return best;
}

const struct descent_neighbourhood *ctsp__one_shift(void)
{
    static const struct descent_neighbourhood shifts = {DESCENT_SHIFT, ctsp__shift_find, false,
                                                        NULL};
    return &shifts;
}

ctsp_status ctsp_improve_one_shift(ctsp_search *search, ctsp_solution *tour, void *user)
{
    (void)user;
    return ctsp__descend(search, tour, ctsp__one_shift());
}
