#include "cuts/arcs.h"

#include "base/sort.h"
#include "model/cost.h"

/* The node that a fixed edge with this heading ties to `node`, or -1. */
static int32_t arc_forced_partner(const struct problem *problem, int32_t node, int32_t heading)
{
    for (int slot = 0; problem->rules.fixed && slot < 2; slot++) {
        const struct fixed_edges *edges = &problem->rules.fixed[node];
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

/* A sum rounds to less than `cost` below the midpoint between it and the double before it. */
uint64_t ctsp__length_cutoff(double cost, int shift)
{
    if (cost == 0) {
        return 0;
    }
    double before = nextafter(cost, 0);
    double half_step = ldexp(cost - before, shift - 1);
    bool midpoint_rounds_up = half_step >= 1 && keyed_from_double(cost) % 2 == 0;
    return (uint64_t)fmod(ldexp(before, shift), 0x1p64) + (uint64_t)fmod(half_step, 0x1p64) +
           !midpoint_rounds_up;
}
