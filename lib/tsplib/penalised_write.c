/*
 * An instance as a plain TSP for other solvers: each edge costs a penalty more for every level
 * on which it leaves a cluster.
 */
#include "tsplib/write.h"

#include "interchange/refuse.h"
#include "tsplib/penalty.h"

#include <math.h>

#define PENALISED_FORMAT "a penalised .tsp file"

#define PENALISED_32_BITS 2147483647.0

/* Without clusters to keep, points whose metric TSPLIB has stay points. */
static bool penalised_keeps_points(const struct penalised_costs *costs)
{
    const ctsp_instance *instance = costs->instance;
    return costs->levels == 0 && !instance->fixed_one_way && instance->source == COST_FROM_POINTS &&
           instance->metric >= CTSP_METRIC_TSPLIB_EUC;
}

static ctsp_status penalised_choose(const struct sink *sink, struct penalised_costs *costs)
{
    *costs = ctsp__penalty_begin(costs->instance);
    if (penalised_keeps_points(costs)) {
        return CTSP_OK;
    }
    CTSP_TRY(ctsp__refuse_size(sink, costs->instance, "a matrix", CTSP_MAX_MATRIX_VERTICES));
    ctsp__penalty_choose(costs);
    const char *fault = NULL;
    if (isinf(costs->scale)) {
        fault = "costs so small that no scale makes them whole";
    } else if (isinf(costs->heaviest)) {
        fault = "forbidden edges";
    } else if (costs->levels > 0 && costs->heaviest > 0x1p53) {
        fault = "costs so large that a penalty rounds them";
    }
    return fault ? ctsp__refuse_rule(sink, PENALISED_FORMAT, fault) : CTSP_OK;
}

/* Says, in lines that begin with `prefix`, which solvers have no room for the weights. */
static void penalised_write_warnings(struct sink *sink, const struct penalised_costs *costs,
                                     const char *prefix)
{
    if (costs->heaviest > PENALISED_32_BITS) {
        ctsp__sink_print(sink,
                         "%sweights of up to %g do not fit 32 bits, so LKH and Concorde cannot "
                         "read them; give the costs in a larger unit\n",
                         prefix, costs->heaviest);
        return;
    }
    if (costs->heaviest > PENALTY_LKH_WEIGHT) {
        ctsp__sink_print(
            sink,
            "%sweights of up to %g are above the %g that LKH takes at its default precision; %s\n",
            prefix, costs->heaviest, PENALTY_LKH_WEIGHT,
            costs->heaviest <= 100 * PENALTY_LKH_WEIGHT ? "give it PRECISION = 1"
                                                        : "give the costs in a larger unit");
    }
    if (ctsp__penalty_of_tour(costs) > PENALISED_32_BITS) {
        ctsp__sink_print(
            sink, "%sthe length of a tour does not fit 32 bits; a solver must add in 64\n", prefix);
    }
}

ctsp_status ctsp__write_penalised_notes(struct sink *sink, const ctsp_instance *instance)
{
    struct penalised_costs costs = {.instance = instance};
    CTSP_TRY(penalised_choose(sink, &costs));
    penalised_write_warnings(sink, &costs, "");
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

ctsp_status ctsp__write_penalised(struct sink *sink, const ctsp_instance *instance)
{
    CTSP_TRY(ctsp__refuse_rules(sink, instance, PENALISED_FORMAT, HOLDS_DEPOT | HOLDS_FIXED_EDGES));
    bool asymmetric = !instance->symmetric || instance->fixed_one_way;
    CTSP_TRY(penalised_check_fixed(sink, instance, asymmetric));
    struct penalised_costs costs = {.instance = instance};
    CTSP_TRY(penalised_choose(sink, &costs));
    ctsp__tsplib_write_name(sink, instance);
    ctsp__sink_print(sink, "COMMENT : cost = (length - %g) / %g; the penalty is %g\n",
                     ctsp__penalty_of_tour(&costs), costs.scale, costs.penalty);
    penalised_write_warnings(sink, &costs, "COMMENT : ");
    if (instance->start >= 0) {
        ctsp__sink_print(sink, "COMMENT : begin the tour at vertex %d\n", instance->start + 1);
    }
    ctsp__sink_print(sink, "TYPE : %s\nDIMENSION : %d\n", asymmetric ? "ATSP" : "TSP",
                     instance->size);
    if (penalised_keeps_points(&costs)) {
        ctsp__tsplib_write_points(sink, instance);
    } else {
        ctsp__tsplib_write_matrix(sink, instance, ctsp__penalised_weight, &costs);
    }
    ctsp__tsplib_write_fixed(sink, instance, asymmetric, TSPLIB_FIXED);
    ctsp__sink_text(sink, "EOF\n");
    return CTSP_OK;
}
