/* What an instance's maker can do for a solve, because it knows where the costs come from. */
#ifndef CTSP_MODEL_SPECIALIST_H
#define CTSP_MODEL_SPECIALIST_H

#include "model/instance.h"

/*
 * A specialist need not know the instance's rules, since whatever it proposes is checked against
 * them. Both calls fail only for memory.
 */
struct specialist {
    /*
     * Finds the cheapest tour as if the ends were the only rule, so that its cost is a lower bound
     * under any others. Sets *cost to INFINITY if it cannot, or if that is not worth the time;
     * `thorough` allows it more.
     */
    ctsp_status (*relax)(const ctsp_instance *instance, bool thorough, int32_t *order, double *cost,
                         ctsp_error *error);

    /* Rearranges a tour to read better, at no more cost. Its ends stay. */
    ctsp_status (*tidy)(const ctsp_instance *instance, int32_t count, int32_t *order,
                        ctsp_error *error);
};

#endif
