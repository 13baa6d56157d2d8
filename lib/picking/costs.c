/* The costs of a pick list: asked of the layout's table one by one, or else in a matrix. */
#include "picking/picks.h"

#include "warehouse/closures.h"

#include <math.h>

struct pick_costs {
    const struct way_network *network;
    const struct corridor_spot *spots;
};

static double picks_cost(int32_t from, int32_t to, void *user)
{
    const struct pick_costs *costs = user;
    /* One order of summing for both directions, or they could differ in their last bit. */
    bool swap = costs->network->symmetric && to < from;
    return ctsp__network_distance(costs->network, &costs->spots[swap ? to : from],
                                  &costs->spots[swap ? from : to]);
}

static bool picks_is_whole(double length)
{
    return length == (double)(int64_t)length;
}

/*
 * If walks lead from the start to every vertex and back, no cost is more than the way through the
 * start. Knowing that spares the instance a look at every pair.
 */
static void picks_survey(ctsp_instance *instance, struct pick_costs *costs)
{
    double out = 0;
    double back = 0;
    bool integral = costs->network->integral;
    for (int32_t vertex = 0; vertex < instance->size; vertex++) {
        double there = picks_cost(0, vertex, costs);
        double home = costs->network->symmetric ? there : picks_cost(vertex, 0, costs);
        out = there > out ? there : out;
        back = home > back ? home : back;
        integral = integral && picks_is_whole(costs->spots[vertex].from_tail);
    }
    instance->max_cost = (out + back) * (integral ? 1 : 1 + 1e-9);
    instance->integral = integral;
    instance->symmetric = costs->network->symmetric;
    instance->surveyed = instance->max_cost < INFINITY;
}

static bool picks_fill_matrix(ctsp_instance *instance, const struct corridor_spot *spots)
{
    const struct pick_sites *picks = instance->picks;
    const struct way_network *network = &picks->layout->network;
    struct arena scratch = ctsp__arena(&instance->arena.allocator);
    size_t size = (size_t)instance->size;
    instance->source = COST_FROM_MATRIX;
    instance->matrix = CTSP_NEW_RAW(&instance->arena, double, size *size);
    bool filled =
        instance->matrix &&
        (picks->closures
             ? ctsp__closures_matrix(picks, network->symmetric, instance->size, instance->matrix,
                                     &scratch)
             : ctsp__network_matrix(network, spots, instance->size, instance->matrix, &scratch));
    ctsp__arena_clear(&scratch);
    return filled;
}

ctsp_status ctsp__picks_set_costs(struct pick_builder *builder)
{
    ctsp_instance *instance = builder->instance;
    const struct pick_sites *picks = instance->picks;
    const struct way_network *network = &picks->layout->network;
    struct pick_costs *costs = CTSP_NEW(&instance->arena, struct pick_costs, 1);
    struct corridor_spot *spots =
        CTSP_NEW_RAW(&instance->arena, struct corridor_spot, instance->size);
    instance->x = CTSP_NEW_RAW(&instance->arena, double, instance->size);
    instance->y = CTSP_NEW_RAW(&instance->arena, double, instance->size);
    if (instance->arena.failed) {
        return ctsp__fail_memory(builder->error);
    }
    for (int32_t vertex = 0; vertex < instance->size; vertex++) {
        const struct layout_site *site = &picks->lines[vertex].site;
        spots[vertex] = ctsp__network_spot(network, picks->plan, site);
        instance->x[vertex] = site->point.x;
        instance->y[vertex] = site->point.y;
    }
    if (!network->table || picks->closures) {
        return picks_fill_matrix(instance, spots) ? CTSP_OK : ctsp__fail_memory(builder->error);
    }
    *costs = (struct pick_costs){network, spots};
    instance->source = COST_FROM_FUNCTION;
    instance->function = picks_cost;
    instance->function_user = costs;
    picks_survey(instance, costs);
    return CTSP_OK;
}
