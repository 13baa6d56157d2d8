/* Routes that need not visit every vertex: alternatives, stock, and a choice of ends. */
#ifndef CTSP_CHOICES_H
#define CTSP_CHOICES_H

#include <ctsp/route.h>
#include <ctsp/solution.h>

CTSP_BEGIN_DECLS

/*
 * With choices, a solution lists only the vertices that it visits, and every other rule holds among
 * those. A start, an end and both ends of a fixed edge are always visited; a precedence binds only
 * if both of its sides are.
 *
 * A solve chooses the vertices itself, and its callbacks see an instance of just those, in which
 * ctsp_instance_vertex_id() gives each one's ID, or else its number, in the whole. A search or a
 * pool of the caller's own fails with CTSP_ERROR_UNSUPPORTED. A workspace visits every stop given.
 */

/** As a vertex's choice or article: it has none, so every route visits it. */
#define CTSP_NO_CHOICE (-1)

/**
 * Makes the route visit exactly one of the vertices that share a label. `choice` has one label per
 * vertex, and a negative one is CTSP_NO_CHOICE. Choices are apart from clusters; with the clusters'
 * labels, this is the generalised TSP. It replaces any earlier choices or stock, and NULL removes
 * them. O(n).
 */
CTSP_API ctsp_status ctsp_instance_set_choices(ctsp_instance *instance, const int32_t *choice,
                                               ctsp_error *error);

/**
 * Makes the route visit enough vertices to collect wanted[a] of each article a, from 0 to
 * `article_count` - 1. Vertex v holds held[v] of article[v], which may be CTSP_NO_CHOICE.
 * It replaces any earlier choices or stock. O(n + article_count).
 *
 * Fails with CTSP_ERROR_INFEASIBLE, naming the articles and the amounts, if there is too little.
 */
CTSP_API ctsp_status ctsp_instance_set_stock(ctsp_instance *instance, const int32_t *article,
                                             const double *held, int32_t article_count,
                                             const double *wanted, ctsp_error *error);

/** A vertex's label from ctsp_instance_set_choices(), its article, or CTSP_NO_CHOICE. */
CTSP_API int32_t ctsp_instance_choice(const ctsp_instance *instance, int32_t vertex);

/**
 * Gives how much to take at each stop of a solution, in visiting order: all that the stop holds,
 * until there is enough. It is 0 at a stop without stock. `amounts` needs room for
 * ctsp_solution_size() numbers. O(n).
 *
 * Fails with CTSP_ERROR_INVALID if the solution does not fit the instance.
 */
CTSP_API ctsp_status ctsp_solution_amounts(const ctsp_instance *instance,
                                           const ctsp_solution *solution, double *amounts,
                                           ctsp_error *error);

/**
 * Makes the route a path that ends at whichever of `count` vertices is best. The others stay stops,
 * unless they are alternatives too. If one is the start, the route may return there instead.
 *
 * It replaces a fixed end, and ctsp_instance_set_end() overrides it. A count of 0 removes it, and
 * leaves the path open. A solve tries each end in turn.
 */
CTSP_API ctsp_status ctsp_instance_set_end_any(ctsp_instance *instance, int32_t count,
                                               const int32_t *vertices, ctsp_error *error);

CTSP_END_DECLS

#endif
