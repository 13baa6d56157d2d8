/* The legs of a route. A leg leads from a stop on to the next. */
#ifndef CTSP_INTERCHANGE_LEG_H
#define CTSP_INTERCHANGE_LEG_H

#include "model/solution.h"

#include <ctsp/roads.h>

/* The cost of the leg from a solution's stop. After the last stop of a path it is 0. */
static inline double leg_cost_of(const ctsp_instance *instance, const ctsp_solution *solution,
                                 int32_t index)
{
    int32_t next = (index + 1) % solution->size;
    return next == 0 && instance_is_path(instance)
               ? 0
               : ctsp_instance_cost(instance, solution->order[index], solution->order[next]);
}

/* The vertex that the leg at `index` passes after `at`, which may be its start; -1 at its end. */
static inline int32_t leg_next_via(const ctsp_instance *instance, const ctsp_solution *solution,
                                   int32_t index, int32_t at)
{
    int32_t next = (index + 1) % solution->size;
    int32_t hop = ctsp_instance_next_hop(instance, at, solution->order[next]);
    return hop == solution->order[next] || (next == 0 && instance_is_path(instance)) ? -1 : hop;
}

struct leg {
    double cost;
    double running; /* this leg included */
};

/* The leg at `index`, after `before`. The last running cost is the solution's, to the last bit,
 * but for any lateness. */
static inline struct leg leg_after(struct leg before, const ctsp_instance *instance,
                                   const ctsp_solution *solution, int32_t index)
{
    double cost = leg_cost_of(instance, solution, index);
    bool is_all = index + 1 == solution->size && !instance_prices_lateness(instance);
    return (struct leg){cost, is_all ? solution->cost : before.running + cost};
}

#endif
