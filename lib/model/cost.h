/* The caller's own costs. */
#ifndef CTSP_MODEL_COST_H
#define CTSP_MODEL_COST_H

#include "base/place.h"
#include "model/instance.h"

/*
 * A power of two that tiny costs and offsets are multiplied by before anything else: their squares
 * would vanish, and so would they under any scale that fits a double. It is 1 unless the largest of
 * them is tiny, and it changes no digit.
 */
static inline double cost_lift(double largest)
{
    return largest < 0x1p-400 && largest > 0.0 ? 0x1p600 : 1.0;
}

/* The cost between two different vertices; INFINITY where the edge is forbidden. */
double ctsp__cost(const ctsp_instance *instance, int32_t from, int32_t to);

/* What the points, the matrix or the function give, whatever it is. Not for a part. */
double ctsp__unchecked_cost(const ctsp_instance *instance, int32_t from, int32_t to);

/* At least the cost between any two points whose x, y and z differ by no more than `range`. */
double ctsp__cost_across(ctsp_metric metric, const double range[3]);

/* Whether ctsp_instance_forbid_edge() took this direction of the edge. */
bool ctsp__edge_is_listed(const struct edge_set *set, int32_t from, int32_t to);

/* Checks the source of costs, and fills in the instance's facts about it. */
ctsp_status ctsp__survey_costs(ctsp_instance *instance, ctsp_error *error);

/*
 * For instances from points: a place such that nearer places, by the metric's norm, cost no more.
 * The globe becomes a sphere of radius 1; others are lifted as costs are.
 */
struct place ctsp__place(const ctsp_instance *instance, int32_t vertex);

#endif
