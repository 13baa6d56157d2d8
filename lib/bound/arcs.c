#include "bound/arcs.h"

#include "model/cost.h"

#include <string.h>

/* The node that a fixed edge with this heading ties to `node`, or -1. */
static int32_t arc_forced_partner(const struct problem *problem, int32_t node, int32_t heading)
{
    for (int slot = 0; problem->fixed && slot < 2; slot++) {
        const struct fixed_edges *edges = &problem->fixed[node];
        if (edges->partner[slot] >= 0 && edges->heading[slot] == heading) {
            return edges->partner[slot];
        }
    }
    return -1;
}

double ctsp__arc_cost(const struct problem *problem, int32_t from, int32_t to)
{
    const ctsp_instance *instance = problem->instance;
    int32_t tail = problem->vertex_of[from];
    int32_t head = problem->vertex_of[to];
    int32_t next = arc_forced_partner(problem, from, 1);
    int32_t previous = arc_forced_partner(problem, to, -1);
    if ((next >= 0 && next != to) || (previous >= 0 && previous != from)) {
        return INFINITY;
    }
    if (problem->hub >= 0 && ((instance->start >= 0 && (head == instance->start) != (tail < 0)) ||
                              (instance->end >= 0 && (tail == instance->end) != (head < 0)))) {
        return INFINITY;
    }
    return tail < 0 || head < 0 ? 0 : ctsp__cost(instance, tail, head);
}

ctsp_status ctsp__record_cycle(ctsp_search *search, const int32_t *nodes)
{
    const struct problem *problem = search->problem;
    ctsp_solution *solution = ctsp__solution_new(&search->arena.allocator, problem->instance->size);
    if (!solution) {
        return search_fail_memory(search);
    }
    memcpy(search->tour.order, nodes, (size_t)problem->size * sizeof *nodes);
    ctsp__tour_adopt(&search->tour);
    ctsp__search_store(&search->tour, solution);
    ctsp__record(search->run, solution);
    ctsp_solution_free(solution);
    return CTSP_OK;
}

ctsp_status ctsp__record_exhausted(ctsp_search *search)
{
    struct run *run = search->run;
    if (!run->has_best) {
        return CTSP_FAIL(&search->error, CTSP_ERROR_INFEASIBLE,
                         "the forbidden and fixed edges allow no tour: a complete search found "
                         "none");
    }
    ctsp__record_bound(run, run->best->cost, true);
    return CTSP_OK;
}
