/*
 * DropCheap makes 1-Shift's moves in another order. Of the vertices that are known to have a
 * better place, it drops the one whose removal saves most, and puts it where it costs least.
 */
#include "improve/one_shift.h"

#include <ctsp/operators.h>

static struct descent_move drop_cheap_find(struct descent *descent, int32_t node)
{
    const struct problem *problem = descent->problem;
    struct descent_move best = ctsp__shift_find(descent, node);
    if (best.action == DESCENT_NONE) {
        return best;
    }
    /* A vertex must stay beside another of its cluster, if there is one. */
    int32_t dropped = best.a;
    const int32_t *own = &problem->cluster_start[problem->cluster_of[dropped]];
    bool alone = own[1] - own[0] == 1;
    int32_t first = alone ? 0 : own[0];
    int32_t end = alone ? problem->size : own[1];
    for (int32_t other = first; other < end; other++) {
        int32_t previous = tour_previous(descent->tour, other);
        shift_consider(descent, dropped, other, &best);
        if (previous < first || previous >= end) {
            shift_consider(descent, dropped, previous, &best);
        }
    }
    descent->nearby.work += 3 * (int64_t)(end - first);
    best.merit = problem_strip(problem, descent->links[dropped].saving);
    return best;
}

ctsp_status ctsp_improve_drop_cheap(ctsp_search *search, ctsp_solution *tour, void *user)
{
    static const struct descent_neighbourhood drops = {DESCENT_SHIFT, drop_cheap_find, true, NULL};
    (void)user;
    return ctsp__descend(search, tour, &drops);
}
