/* The move that 1-Shift and DropCheap share. */
#ifndef CTSP_IMPROVE_ONE_SHIFT_H
#define CTSP_IMPROVE_ONE_SHIFT_H

#include "improve/descent.h"

const struct descent_neighbourhood *ctsp__one_shift(void);

/* The best shift of this node, or of another to just after it, among those that it can find. */
struct descent_move ctsp__shift_find(struct descent *descent, int32_t node);

/* Considers moving a node to just after another. */
static inline void shift_consider(struct descent *descent, int32_t node, int32_t after,
                                  struct descent_move *best)
{
    const struct problem *problem = descent->problem;
    int32_t before = tour_next(descent->tour, after);
    if (after != node && before != node) {
        weight gain = descent->links[node].saving + descent_edge(descent, after, before) -
                      problem_weight(problem, after, node) - problem_weight(problem, node, before);
        descent_consider(descent, best, (struct descent_move){DESCENT_SHIFT, node, after, gain});
    }
}

#endif
