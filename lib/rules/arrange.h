/* Turns any order of the vertices into a nearby one that keeps the rules on clusters. */
#ifndef CTSP_RULES_ARRANGE_H
#define CTSP_RULES_ARRANGE_H

#include "model/instance.h"

/*
 * Rearranges `order`, a permutation, so that every cluster is contiguous, precedence, ranks and
 * the ends hold, and each chain of fixed edges inside a cluster is used. Clusters, and the vertices
 * in each, keep their order of first appearance as far as that allows. Forbidden edges, fixed ones
 * between clusters or against the order of stops, and windows are left to the search. The fixed
 * edges must have passed ctsp__check_fixed_edges(). O(n + (clusters + precedences) x levels).
 *
 * Fails with CTSP_ERROR_INFEASIBLE exactly when the rules on order and ends allow no tour.
 */
ctsp_status ctsp__arrange(const ctsp_instance *instance, int32_t *order, ctsp_error *error);

/*
 * The first half of that: writes the innermost clusters to `sequence` in an order that keeps the
 * rules, and is close to that of their `priority`, lowest first.
 */
ctsp_status ctsp__sequence_clusters(const ctsp_instance *instance, const int32_t *priority,
                                    int32_t *sequence, ctsp_error *error);

/* The same for the vertices, under the rules on the order of stops too. That must have passed. */
ctsp_status ctsp__sequence_stops(const ctsp_instance *instance, const int32_t *priority,
                                 int32_t *sequence, ctsp_error *error);

/* Fails with CTSP_ERROR_INFEASIBLE if it sees that the fixed edges allow no tour. O(n x levels). */
ctsp_status ctsp__check_fixed_edges(const ctsp_instance *instance, ctsp_error *error);

#endif
