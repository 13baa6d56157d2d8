/* The legs of a route. A leg leads from a stop on to the next. */
#ifndef CTSP_INTERCHANGE_LEG_H
#define CTSP_INTERCHANGE_LEG_H

#include "model/solution.h"

/* The cost of the leg from order[index]. After the last stop of a path it is 0. */
static inline double leg_cost(const ctsp_instance *instance, const int32_t *order, int32_t index)
{
    bool last = index + 1 == instance->size;
    return last && instance_is_path(instance)
               ? 0
               : ctsp_instance_cost(instance, order[index], order[last ? 0 : index + 1]);
}

struct leg {
    double cost;
    double running; /* this leg included */
};

/* The leg at `index`, after `before`. The last running cost is the solution's, to the last bit. */
static inline struct leg leg_after(struct leg before, const ctsp_instance *instance,
                                   const ctsp_solution *solution, int32_t index)
{
    double cost = leg_cost(instance, solution->order, index);
    return (struct leg){cost, index + 1 == instance->size ? solution->cost : before.running + cost};
}

#endif
