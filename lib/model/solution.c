#include "model/solution.h"

#include "base/error.h"
#include "model/cost.h"
#include "model/schedule.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

ctsp_solution *ctsp__solution_new(const ctsp_allocator *allocator, int32_t size)
{
    struct arena arena = ctsp__arena(allocator);
    ctsp_solution *solution =
        ctsp__arena_alloc_raw(&arena, 1, sizeof *solution + (size_t)size * sizeof(int32_t));
    if (!solution) {
        return NULL;
    }
    memset(solution, 0, sizeof *solution);
    solution->arena = arena;
    solution->size = size;
    solution->order = (int32_t *)(solution + 1);
    solution->edited = true;
    for (int32_t i = 0; i < size; i++) {
        solution->order[i] = i;
    }
    return solution;
}

void ctsp__solution_assign(ctsp_solution *to, const ctsp_solution *from)
{
    memmove(to->order, from->order, (size_t)from->size * sizeof *to->order);
    to->cost = from->cost;
    to->edited = from->edited;
    to->breached = from->breached;
}

/* The sum is compensated, so that it hardly depends on where the tour begins or its direction. */
double ctsp__travel_cost(const ctsp_instance *instance, int32_t n, const int32_t *order)
{
    int32_t edges = n == 1 || instance_is_path(instance) ? n - 1 : n;
    double sum = 0.0;
    double lost = 0.0;
    for (int32_t i = 0; i < edges; i++) {
        double cost = ctsp__cost(instance, order[i], order[i + 1 < n ? i + 1 : 0]);
        double next = sum + cost;
        lost += sum >= cost ? (sum - next) + cost : (cost - next) + sum;
        sum = next;
    }
    return isinf(sum) ? sum : sum + lost;
}

double ctsp__route_cost(const ctsp_instance *instance, int32_t count, const int32_t *order)
{
    double cost = ctsp__travel_cost(instance, count, order);
    return instance_prices_lateness(instance) && cost < INFINITY
               ? cost + instance->timing.late_cost * ctsp__lateness(instance, count, order)
               : cost;
}

double ctsp__order_cost(const ctsp_instance *instance, const int32_t *order)
{
    return ctsp__route_cost(instance, instance->size, order);
}

void ctsp__order_reverse(int32_t *order, int32_t count)
{
    for (int32_t i = 0, j = count - 1; i < j; i++, j--) {
        int32_t vertex = order[i];
        order[i] = order[j];
        order[j] = vertex;
    }
}

void ctsp__order_rotate(int32_t *order, int32_t count, int32_t first)
{
    if (first > 0) {
        ctsp__order_reverse(order, first);
        ctsp__order_reverse(order + first, count - first);
        ctsp__order_reverse(order, count);
    }
}

ctsp_status ctsp_solution_create(const ctsp_instance *instance, int32_t count, const int32_t *order,
                                 ctsp_solution **out, ctsp_error *error)
{
    if (!out) {
        return ctsp__fail_null(error, "the place for the solution");
    }
    *out = NULL;
    if (!instance || !order) {
        return ctsp__fail_null(error, instance ? "the order" : "the instance");
    }
    if (instance->choices ? count < 1 || count > instance->size : count != instance->size) {
        return CTSP_FAIL(error, CTSP_ERROR_INVALID,
                         "the tour lists %" PRId32 " vertices, but the instance has %" PRId32,
                         count, instance->size);
    }
    ctsp_solution *solution = ctsp__solution_new(&instance->arena.allocator, count);
    if (!solution) {
        return ctsp__fail_memory(error);
    }
    memcpy(solution->order, order, (size_t)count * sizeof *order);
    ctsp_status status = ctsp__solution_check(instance, solution, error);
    if (status != CTSP_OK) {
        ctsp_solution_free(solution);
        return status;
    }
    *out = solution;
    return CTSP_OK;
}

ctsp_status ctsp_solution_copy(const ctsp_solution *solution, ctsp_solution **out,
                               ctsp_error *error)
{
    if (!out) {
        return ctsp__fail_null(error, "the place for the copy");
    }
    *out = NULL;
    if (!solution) {
        return ctsp__fail_null(error, "the solution");
    }
    ctsp_solution *copy = ctsp__solution_new(&solution->arena.allocator, solution->size);
    if (!copy) {
        return ctsp__fail_memory(error);
    }
    ctsp_solution own = *copy;
    *copy = *solution;
    copy->arena = own.arena;
    copy->order = own.order;
    ctsp__solution_assign(copy, solution);
    *out = copy;
    return CTSP_OK;
}

void ctsp_solution_free(ctsp_solution *solution)
{
    if (solution) {
        ctsp__arena_clear(&solution->arena);
    }
}

int32_t ctsp_solution_size(const ctsp_solution *solution)
{
    return solution ? solution->size : 0;
}

const int32_t *ctsp_solution_order(const ctsp_solution *solution)
{
    return solution ? solution->order : NULL;
}

double ctsp_solution_cost(const ctsp_solution *solution)
{
    return solution ? solution->cost : INFINITY;
}

double ctsp_solution_lower_bound(const ctsp_solution *solution)
{
    return solution ? solution->lower_bound : 0.0;
}

bool ctsp_solution_is_optimal(const ctsp_solution *solution)
{
    /* The proof is of the cost that met the bound, and the tour may have been edited since. */
    return solution && solution->optimal && solution->cost <= solution->lower_bound;
}

ctsp_stop_reason ctsp_solution_stop_reason(const ctsp_solution *solution)
{
    return solution ? solution->stop_reason : CTSP_STOP_NONE;
}

int64_t ctsp_solution_iterations(const ctsp_solution *solution)
{
    return solution ? solution->iterations : 0;
}

double ctsp_solution_seconds(const ctsp_solution *solution)
{
    return solution ? solution->seconds : 0.0;
}

const char *ctsp_stop_reason_name(ctsp_stop_reason reason)
{
    static const char *const names[] = {"none",      "iterations", "time_limit", "target", "stall",
                                        "cancelled", "converged",  "optimal",    "gap"};
    return (size_t)reason < sizeof names / sizeof *names ? names[reason] : "unknown";
}
