/* The order that the rules put on the clusters. */
#ifndef CTSP_MODEL_PRECEDENCE_H
#define CTSP_MODEL_PRECEDENCE_H

#include "model/instance.h"

/* Adds a pair to one of an instance's two lists of them. */
ctsp_status ctsp__precedence_append(ctsp_instance *instance, struct pair **list, int32_t *count,
                                    struct pair pair, ctsp_error *error);

/*
 * Every pair of innermost clusters of which the first must come earlier: those that were added,
 * and those that a fixed order implies. NULL if memory ran out.
 */
struct pair *ctsp__precedences(const ctsp_instance *instance, struct arena *arena, int32_t *count);

/*
 * The vertex that a route begins with, and that precedence counts from: the start; or on a closed
 * tour, the first vertex that waits for no other, if possible in a cluster none of whose vertices
 * waits for another cluster. -1 on a path with a free start.
 * `count` pairs are those of ctsp__precedences(). It may take memory from `arena`, whose failure
 * the caller must test.
 */
int32_t ctsp__anchor(const ctsp_instance *instance, const struct pair *pairs, int32_t count,
                     struct arena *arena);

#endif
