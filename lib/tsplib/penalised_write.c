/*
 * An instance as a plain TSP for other solvers: each edge costs a penalty more for every level
 * on which it leaves a cluster.
 *
 * A tour that splits a cluster can move one piece next to another. That changes three edges and
 * saves a penalty, so with ten times the largest cost the best tour splits none. Where edges are
 * fixed the move may not be open, and the penalty has to outweigh a whole tour.
 */
#include "tsplib/write.h"

#include "interchange/refuse.h"
#include "model/cost.h"

#include <math.h>

#define PENALISED_FORMAT "a penalised .tsp file"

/* TSPLIB's weights are whole numbers, and solvers that multiply them by 100 keep 32 bits. */
#define PENALISED_LARGEST_WEIGHT 2e7

struct penalised_costs {
    const ctsp_instance *instance;
    double scale;
    double penalty;
    int32_t levels; /* those above hold one cluster each */
};

static double penalised_round(const struct penalised_costs *costs, double cost)
{
    return costs->scale == 1 && cost == floor(cost) ? cost : floor(cost * costs->scale + 0.5);
}

static double penalised_weight(int32_t from, int32_t to, const void *user)
{
    const struct penalised_costs *costs = user;
    const ctsp_instance *instance = costs->instance;
    double weight = penalised_round(costs, ctsp__cost(instance, from, to));
    for (int32_t level = 0; level < costs->levels; level++) {
        if (instance_group(instance, level, from) != instance_group(instance, level, to)) {
            weight += costs->penalty;
        }
    }
    return weight;
}

static ctsp_status penalised_choose(const struct sink *sink, struct penalised_costs *costs)
{
    const ctsp_instance *instance = costs->instance;
    double largest = 0;
    bool whole = true;
    for (int32_t from = 0; from < instance->size; from++) {
        for (int32_t to = 0; to < instance->size; to++) {
            double cost = ctsp_instance_cost(instance, from, to);
            largest = cost > largest ? cost : largest;
            whole = whole && cost == floor(cost);
        }
    }
    if (isinf(largest)) {
        return ctsp__refuse_rule(sink, PENALISED_FORMAT, "forbidden edges");
    }
    double factor = instance->fixed_count > 0 && instance->size >= 10 ? instance->size + 1 : 10;
    double heaviest = largest * (1 + factor * costs->levels);
    while (!whole && heaviest * costs->scale * 10 <= PENALISED_LARGEST_WEIGHT) {
        costs->scale *= 10;
    }
    if (isinf(costs->scale)) {
        return ctsp__refuse_rule(sink, PENALISED_FORMAT,
                                 "costs so small that no scale makes them whole");
    }
    costs->penalty = factor * fmax(1, penalised_round(costs, largest));
    if (costs->levels > 0 && heaviest * costs->scale > 0x1p53) {
        return ctsp__refuse_rule(sink, PENALISED_FORMAT,
                                 "costs so large that a penalty rounds them");
    }
    return CTSP_OK;
}

/* A FIXED_EDGES_SECTION has directions exactly if the file is an ATSP. */
static ctsp_status penalised_check_fixed(const struct sink *sink, const ctsp_instance *instance,
                                         bool asymmetric)
{
    for (int32_t vertex = 0; asymmetric && instance->fixed && vertex < instance->size; vertex++) {
        for (int slot = 0; slot < 2; slot++) {
            const struct fixed_edges *fixed = &instance->fixed[vertex];
            if (fixed->partner[slot] >= 0 && fixed->heading[slot] == 0) {
                return ctsp__refuse_rule(sink, PENALISED_FORMAT,
                                         "a fixed edge without a direction in a one-way problem");
            }
        }
    }
    return CTSP_OK;
}

static void penalised_write_comment(struct sink *sink, const struct penalised_costs *costs)
{
    const ctsp_instance *instance = costs->instance;
    double crossings = 0;
    for (int32_t level = 0; level < costs->levels; level++) {
        crossings += instance->levels[level].count;
    }
    ctsp__sink_print(sink, "COMMENT : cost = (length - %g) / %g; the penalty is %g\n",
                     crossings * costs->penalty, costs->scale, crossings > 0 ? costs->penalty : 0);
}

ctsp_status ctsp__write_penalised(struct sink *sink, const ctsp_instance *instance)
{
    CTSP_TRY(ctsp__refuse_rules(sink, instance, PENALISED_FORMAT, HOLDS_DEPOT | HOLDS_FIXED_EDGES));
    bool asymmetric = !instance->symmetric || instance->fixed_one_way;
    CTSP_TRY(penalised_check_fixed(sink, instance, asymmetric));
    struct penalised_costs costs = {instance, 1, 0, instance->level_count};
    while (costs.levels > 0 && instance->levels[costs.levels - 1].count == 1) {
        costs.levels--;
    }
    if (costs.levels > 0 && instance->levels[costs.levels - 1].count == instance->size) {
        costs.levels = 0;
    }
    bool points = costs.levels == 0 && !asymmetric && instance->source == COST_FROM_POINTS &&
                  instance->metric >= CTSP_METRIC_TSPLIB_EUC;
    if (!points) {
        CTSP_TRY(ctsp__refuse_size(sink, instance, "a matrix", CTSP_MAX_MATRIX_VERTICES));
        CTSP_TRY(penalised_choose(sink, &costs));
    }
    ctsp__tsplib_write_name(sink, instance);
    penalised_write_comment(sink, &costs);
    if (instance->start >= 0) {
        ctsp__sink_print(sink, "COMMENT : begin the tour at vertex %d\n", instance->start + 1);
    }
    ctsp__sink_print(sink, "TYPE : %s\nDIMENSION : %d\n", asymmetric ? "ATSP" : "TSP",
                     instance->size);
    if (points) {
        ctsp__tsplib_write_points(sink, instance);
    } else {
        ctsp__tsplib_write_matrix(sink, instance, penalised_weight, &costs);
    }
    ctsp__tsplib_write_fixed(sink, instance, asymmetric, TSPLIB_FIXED);
    ctsp__sink_text(sink, "EOF\n");
    return CTSP_OK;
}
