/* A move in the caller's own costs, for callers that judge moves by those and not by weights. */
#ifndef CTSP_TOUR_MOVE_COST_H
#define CTSP_TOUR_MOVE_COST_H

#include "tour/move.h"

/*
 * What a move adds to the travel cost of a feasible tour; INFINITY if it breaks one of the rules
 * that are in the weights. O(1), and under asymmetric costs O(the segments that it reverses).
 */
double ctsp__move_cost(const struct tour *tour, const struct move *move);

#endif
