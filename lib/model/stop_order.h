/* The rules on the order of single stops: precedence, ranks, and the caller's own. */
#ifndef CTSP_MODEL_STOP_ORDER_H
#define CTSP_MODEL_STOP_ORDER_H

#include "base/sort.h"
#include "model/instance.h"

/*
 * Fails with CTSP_ERROR_INVALID if a complete order, read from its anchor, breaks a precedence
 * between stops or a rank. `marks` has room for one number per vertex. O(n + precedences).
 */
ctsp_status ctsp__check_stop_order(const ctsp_instance *instance, const int32_t *order,
                                   int32_t *marks, ctsp_error *error);

/* The part of that for ranks. */
ctsp_status ctsp__check_ranks(const ctsp_instance *instance, const int32_t *order, int32_t *marks,
                              ctsp_error *error);

/*
 * Lists the vertices that have a rank as `item`s, by cluster and then by rank. Those of one cluster
 * and rank share a `key`. NULL if memory ran out.
 */
struct keyed *ctsp__ranked_vertices(const ctsp_instance *instance, struct arena *arena,
                                    int32_t *count);

/* How far a route is from keeping the caller's rules; 0 if it does. */
double ctsp__rule_excess(const ctsp_instance *instance, int32_t count, const int32_t *order);

#endif
