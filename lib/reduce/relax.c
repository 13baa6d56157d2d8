#include "reduce/relax.h"

#include "model/solution.h"
#include "model/stop_order.h"

bool ctsp__relax_rules(struct reduction *reduction)
{
    const ctsp_instance *whole = reduction->whole;
    if (whole->rule_count == 0 || instance_orders_stops(whole) || instance_has_deadlines(whole)) {
        return true;
    }
    reduction->runs = ctsp__runs(&reduction->arena, whole->size);
    reduction->exact = true;
    for (int32_t vertex = 0; !reduction->arena.failed && vertex < whole->size; vertex++) {
        runs_add(&reduction->runs, vertex, true);
    }
    return !reduction->arena.failed;
}

void ctsp__relaxed_face(const ctsp_instance *instance, int32_t *order)
{
    bool path = instance_is_path(instance);
    if (instance_is_directed(instance) || instance->ordered || instance->precedence_count > 0 ||
        (path && (instance->start >= 0 || instance->end >= 0))) {
        return;
    }
    double excess = ctsp__rule_excess(instance, instance->size, order);
    if (excess > 0.0) {
        ctsp__order_reverse(order + !path, instance->size - !path);
        if (ctsp__rule_excess(instance, instance->size, order) >= excess) {
            ctsp__order_reverse(order + !path, instance->size - !path);
        }
    }
}
