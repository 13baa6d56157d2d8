/*
 * A tour that splits a cluster into pieces A and B can join them, and then leaves clusters less
 * often. The penalty is safe if it exceeds what that move can cost:
 *
 *     both ways    A X B Y  ->  A rev(B) rev(X) Y     two edges go, two come
 *     one way      A X B Y  ->  A B X Y               three go, three come
 *
 * The edges that go all lie between clusters, and one that comes lies inside the cluster. Between
 * points, the triangle inequality bounds the first move by twice that one edge. Where edges are
 * fixed the move may not be open, and the penalty must exceed the difference of any two tours.
 */
#include "tsplib/penalty.h"

#include "model/cost.h"

#include <math.h>

/* Rounding breaks the triangle inequality over three edges by no more than this. */
#define PENALTY_ROUNDING 3

struct penalty_survey {
    double largest[CTSP_MAX_LEVELS + 1]; /* by the levels that an edge crosses; -1 if none does */
    double least_between;
    double spread; /* the sum over the vertices of their dearest edge less their cheapest */
    bool whole;
};

static int32_t penalty_crossings(const struct penalised_costs *costs, int32_t from, int32_t to)
{
    int32_t apart = instance_apart(costs->instance, from, to);
    return apart < costs->levels ? apart : costs->levels;
}

static double penalty_round(double cost, double scale)
{
    return scale == 1 && cost == floor(cost) ? cost : floor(cost * scale + 0.5);
}

double ctsp__penalised_weight(int32_t from, int32_t to, const void *user)
{
    const struct penalised_costs *costs = user;
    return penalty_round(ctsp__cost(costs->instance, from, to), costs->scale) +
           costs->penalty * penalty_crossings(costs, from, to);
}

double ctsp__penalty_of_tour(const struct penalised_costs *costs)
{
    double crossings = 0;
    for (int32_t level = 0; level < costs->levels; level++) {
        crossings += costs->instance->levels[level].count;
    }
    return crossings * costs->penalty;
}

static void penalty_survey_row(const struct penalised_costs *costs, int32_t from,
                               struct penalty_survey *survey)
{
    double cheapest = INFINITY;
    double dearest = 0;
    for (int32_t to = 0; to < costs->instance->size; to++) {
        if (to != from) {
            double cost = ctsp__cost(costs->instance, from, to);
            int32_t crossings = penalty_crossings(costs, from, to);
            survey->largest[crossings] = fmax(survey->largest[crossings], cost);
            survey->least_between = fmin(survey->least_between, crossings > 0 ? cost : INFINITY);
            survey->whole = survey->whole && cost == floor(cost);
            cheapest = fmin(cheapest, cost);
            dearest = fmax(dearest, cost);
        }
    }
    survey->spread += fmax(0, dearest - cheapest);
}

/* The largest weight, without penalties, of an edge that crosses no more than `levels`. */
static double penalty_largest(const struct penalty_survey *survey, int32_t levels, double scale)
{
    double largest = 0;
    for (int32_t level = 0; level <= levels; level++) {
        largest = fmax(largest, survey->largest[level]);
    }
    return penalty_round(largest, scale);
}

/* At least what it costs to turn a tour that splits a cluster into one that pays a penalty less. */
static double penalty_dearest_repair(const struct penalised_costs *costs,
                                     const struct penalty_survey *survey)
{
    const ctsp_instance *instance = costs->instance;
    double any_tour = ceil(survey->spread * costs->scale) + (survey->whole ? 0 : instance->size);
    if (instance->fixed_count > 0) {
        return any_tour;
    }
    double inside = penalty_largest(survey, costs->levels - 1, costs->scale);
    double largest = penalty_largest(survey, costs->levels, costs->scale);
    double least = penalty_round(survey->least_between, costs->scale);
    double move = inside - least + (instance->symmetric ? 1 : 2) * (largest - least);
    if (instance->source == COST_FROM_POINTS) {
        move = fmin(move, 2 * inside + PENALTY_ROUNDING);
    }
    return fmin(move, any_tour);
}

static struct penalised_costs penalty_at_scale(struct penalised_costs costs,
                                               const struct penalty_survey *survey, double scale)
{
    costs.scale = scale;
    costs.penalty = costs.levels > 0 ? fmax(0, penalty_dearest_repair(&costs, survey) + 1) : 0;
    costs.heaviest = 0;
    for (int32_t level = 0; level <= costs.levels; level++) {
        if (survey->largest[level] >= 0) {
            double weight = penalty_round(survey->largest[level], scale) + level * costs.penalty;
            costs.heaviest = fmax(costs.heaviest, weight);
        }
    }
    return costs;
}

struct penalised_costs ctsp__penalty_begin(const ctsp_instance *instance)
{
    struct penalised_costs costs = {instance, instance->level_count, 1, 0, 0};
    while (costs.levels > 0 && instance->levels[costs.levels - 1].count == 1) {
        costs.levels--;
    }
    if (costs.levels > 0 && instance->levels[costs.levels - 1].count == instance->size) {
        costs.levels = 0;
    }
    return costs;
}

void ctsp__penalty_choose(struct penalised_costs *costs)
{
    struct penalty_survey survey = {{0}, INFINITY, 0, true};
    for (int32_t level = 0; level <= costs->levels; level++) {
        survey.largest[level] = -1;
    }
    for (int32_t from = 0; from < costs->instance->size; from++) {
        penalty_survey_row(costs, from, &survey);
    }
    *costs = penalty_at_scale(*costs, &survey, 1);
    /* Costs that are not whole keep as many digits as LKH has room for. */
    while (!survey.whole && isfinite(costs->scale)) {
        struct penalised_costs finer = penalty_at_scale(*costs, &survey, 10 * costs->scale);
        if (finer.heaviest > PENALTY_LKH_WEIGHT && isfinite(finer.scale)) {
            break;
        }
        *costs = finer;
    }
}
