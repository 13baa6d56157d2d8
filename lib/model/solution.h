/* What a solution holds, and the check of a tour against the rules. */
#ifndef CTSP_MODEL_SOLUTION_H
#define CTSP_MODEL_SOLUTION_H

#include "model/instance.h"

#include <ctsp/solution.h>

struct ctsp_solution {
    struct arena arena; /* owns the solution */
    int32_t size;
    int32_t *order; /* unless `edited`: feasible, and a closed tour begins at its anchor */
    double cost;
    bool edited;   /* a callback may have changed `order` since it was checked */
    bool breached; /* a built-in callback left forbidden edges in it, or fixed ones out */

    double lower_bound;
    bool optimal;
    ctsp_stop_reason stop_reason;
    int64_t iterations;
    double seconds;
};

/* A solution in the order 0, 1, 2 ..., marked as edited; NULL if memory ran out. */
ctsp_solution *ctsp__solution_new(const ctsp_allocator *allocator, int32_t size);

/* Copies the tour and its cost between solutions of one size. */
void ctsp__solution_assign(ctsp_solution *to, const ctsp_solution *from);

/* The sum of the costs along n vertices, with the closing edge unless the instance is a path. */
double ctsp__travel_cost(const ctsp_instance *instance, int32_t n, const int32_t *order);

/* That, and the price of any lateness; so the order must begin where the route does. */
double ctsp__route_cost(const ctsp_instance *instance, int32_t count, const int32_t *order);

/* ctsp__route_cost() of a complete order. */
double ctsp__order_cost(const ctsp_instance *instance, const int32_t *order);

/*
 * Checks a solution against every rule, rotates a closed tour to its anchor, and updates the
 * cost. Fails with CTSP_ERROR_INVALID, naming the broken rule, or CTSP_ERROR_MEMORY.
 */
ctsp_status ctsp__solution_check(const ctsp_instance *instance, ctsp_solution *solution,
                                 ctsp_error *error);

/* Rotates `count` vertices so that the one at index `first` leads. */
void ctsp__order_rotate(int32_t *order, int32_t count, int32_t first);

void ctsp__order_reverse(int32_t *order, int32_t count);

#endif
