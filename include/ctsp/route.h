/* The rules of a route. They combine freely, and hold in every pipeline. */
#ifndef CTSP_ROUTE_H
#define CTSP_ROUTE_H

#include <ctsp/instance.h>

CTSP_BEGIN_DECLS

/*
 * Set rules before the instance is shared or solved. A call that fails changes nothing.
 * Each call checks its own arguments; ctsp_instance_check_rules() and every solve check the
 * rules against each other.
 */

/** Stands for "any vertex" as a start or an end. */
#define CTSP_NO_VERTEX (-1)

/** Stands for "free" among ranks. */
#define CTSP_NO_RANK (-1)

/** Whether a rule is about one direction of an edge or both. */
typedef enum ctsp_direction {
    CTSP_BOTH_WAYS = 0,
    CTSP_ONE_WAY = 1
} ctsp_direction;

/**
 * Makes the route begin at a vertex. On a closed tour that is the depot, and its cluster may
 * both open and close the tour. CTSP_NO_VERTEX frees the start again.
 */
CTSP_API ctsp_status ctsp_instance_set_start(ctsp_instance *instance, int32_t vertex,
                                             ctsp_error *error);

/**
 * Makes the route a path that ends at a vertex; if that is also the start, a closed tour.
 * CTSP_NO_VERTEX frees the end again.
 */
CTSP_API ctsp_status ctsp_instance_set_end(ctsp_instance *instance, int32_t vertex,
                                           ctsp_error *error);

/**
 * Makes the route a path although it has no fixed end; with one, this has no effect. No cluster
 * wraps around a path.
 */
CTSP_API ctsp_status ctsp_instance_set_open(ctsp_instance *instance, bool open, ctsp_error *error);

/**
 * Makes the route visit the clusters in the order of their labels. A start or an end that has
 * a cluster to itself is left out of that order.
 */
CTSP_API ctsp_status ctsp_instance_set_ordered(ctsp_instance *instance, bool ordered,
                                               ctsp_error *error);

/**
 * Makes the route reach the cluster labelled `before` earlier than the one labelled `after`,
 * counted from its start. A closed tour that has no start begins at the first vertex whose
 * cluster has to wait for no other.
 *
 * Fails with CTSP_ERROR_INVALID if no innermost cluster has one of the labels, and with
 * CTSP_ERROR_INFEASIBLE if they are equal.
 */
CTSP_API ctsp_status ctsp_instance_add_precedence(ctsp_instance *instance, int32_t before,
                                                  int32_t after, ctsp_error *error);

/**
 * Adds a precedence between each two of `count` labels, in their order, and passes over the labels
 * that no cluster has. So one standing order serves every instance. O(count^2).
 */
CTSP_API ctsp_status ctsp_instance_add_cluster_order(ctsp_instance *instance, int32_t count,
                                                     const int32_t *labels, ctsp_error *error);

/**
 * Adds a precedence from one cluster to every other but the start's, so that the route finishes it
 * first. If no cluster has the label, there is nothing to finish. O(clusters + precedences).
 *
 * Fails with CTSP_ERROR_INFEASIBLE if it already has to wait for another.
 */
CTSP_API ctsp_status ctsp_instance_add_first_cluster(ctsp_instance *instance, int32_t label,
                                                     ctsp_error *error);

/**
 * Makes the route visit one vertex earlier than another, counted from its start; others may come
 * between. A closed tour that has no start begins at the first vertex that has to wait for no
 * other, and if possible in a cluster that need not either.
 *
 * Fails with CTSP_ERROR_INFEASIBLE if the two are the same.
 */
CTSP_API ctsp_status ctsp_instance_add_stop_precedence(ctsp_instance *instance, int32_t before,
                                                       int32_t after, ctsp_error *error);

/**
 * Makes the route take the vertices of each innermost cluster by rising rank, counted from its
 * start. `ranks` has one per vertex: from 0, or CTSP_NO_RANK for one that may come at any time.
 * Equal ranks come in any order. NULL takes all ranks away. O(n).
 */
CTSP_API ctsp_status ctsp_instance_set_ranks(ctsp_instance *instance, const int32_t *ranks,
                                             ctsp_error *error);

/**
 * Nests the outermost clusters in larger ones, which must be contiguous too. `group` has one
 * label of any value per vertex. Call it again for each further level. O(n).
 *
 * Fails with CTSP_ERROR_INVALID if a cluster would lie in two groups.
 */
CTSP_API ctsp_status ctsp_instance_add_level(ctsp_instance *instance, const int32_t *group,
                                             ctsp_error *error);

/**
 * Makes the route use an edge: in either direction, or only from `from` to `to`.
 *
 * Fails with CTSP_ERROR_INFEASIBLE if the edge contradicts one that is fixed at the same vertex.
 */
CTSP_API ctsp_status ctsp_instance_fix_edge(ctsp_instance *instance, int32_t from, int32_t to,
                                            ctsp_direction direction, ctsp_error *error);

/** Gives an edge the cost INFINITY: in both directions, or only from `from` to `to`. */
CTSP_API ctsp_status ctsp_instance_forbid_edge(ctsp_instance *instance, int32_t from, int32_t to,
                                               ctsp_direction direction, ctsp_error *error);

/**
 * A rule of the caller's own, such as a limit on a load. It is shown a route of `count` vertices,
 * from its start and in its direction, and returns 0 if the route keeps the rule. Otherwise it
 * returns how far off the route is, in any unit, and the search steers towards less. NaN counts as
 * very far.
 *
 * It must give the same answer every time, and must not keep `order`. A solve calls it from each of
 * its threads at once; anything else, from the thread that called. The route may break other rules.
 */
typedef double (*ctsp_rule_fn)(int32_t count, const int32_t *order, void *user);

/**
 * Adds such a rule. `user` must outlive the instance. The search asks it only about routes that
 * would otherwise be taken, at O(n) each. No file can hold it, and a proof of optimality needs a
 * route of about ten vertices, or one that is optimal without the rule too. CTSP_PRESET_AUTO first
 * tries whether the best tour without it keeps it.
 */
CTSP_API ctsp_status ctsp_instance_add_rule(ctsp_instance *instance, ctsp_rule_fn rule, void *user,
                                            ctsp_error *error);

/** The fixed start, or CTSP_NO_VERTEX. */
CTSP_API int32_t ctsp_instance_start(const ctsp_instance *instance);

/** The fixed end, or CTSP_NO_VERTEX. */
CTSP_API int32_t ctsp_instance_end(const ctsp_instance *instance);

/** Whether the route is a path rather than a closed tour. */
CTSP_API bool ctsp_instance_is_path(const ctsp_instance *instance);

/** Whether ctsp_instance_set_ordered() fixed the order of the clusters. */
CTSP_API bool ctsp_instance_is_ordered(const ctsp_instance *instance);

/** The number of precedences that were added. A fixed order adds none. */
CTSP_API int32_t ctsp_instance_precedence_count(const ctsp_instance *instance);

/**
 * Gives the two labels of a precedence, counted from 0 in the order of adding. Returns false, and
 * writes nothing, if there is no such precedence.
 */
CTSP_API bool ctsp_instance_precedence(const ctsp_instance *instance, int32_t index,
                                       int32_t *before, int32_t *after);

/** The number of precedences between vertices that were added. Ranks add none. */
CTSP_API int32_t ctsp_instance_stop_precedence_count(const ctsp_instance *instance);

/** As ctsp_instance_precedence(), for the two vertices of a precedence between vertices. */
CTSP_API bool ctsp_instance_stop_precedence(const ctsp_instance *instance, int32_t index,
                                            int32_t *before, int32_t *after);

/** A vertex's rank; CTSP_NO_RANK if it has none, or there is no such vertex. */
CTSP_API int32_t ctsp_instance_rank(const ctsp_instance *instance, int32_t vertex);

/** The number of levels of clusters: 1 unless they are nested. */
CTSP_API int32_t ctsp_instance_level_count(const ctsp_instance *instance);

/**
 * The label of what holds a vertex at a level: its cluster at level 0, and above that its group
 * from each ctsp_instance_add_level(). It is 0 if there is no such level or vertex.
 */
CTSP_API int32_t ctsp_instance_group(const ctsp_instance *instance, int32_t level, int32_t vertex);

/**
 * Gives one of the fixed edges at a vertex, which has at most two: `index` is 0, then 1. An edge
 * for both ways has the vertex as its `from`. Returns false, and writes nothing, if there is no
 * such edge. To see a forbidden edge, ask ctsp_instance_cost().
 */
CTSP_API bool ctsp_instance_fixed_edge(const ctsp_instance *instance, int32_t vertex, int32_t index,
                                       int32_t *from, int32_t *to, ctsp_direction *direction);

/**
 * Looks for rules that contradict each other and for stops that cannot be reached, and fails with
 * CTSP_ERROR_INFEASIBLE, naming them. With forbidden or fixed edges or time windows the question is
 * NP-hard, so CTSP_OK then does not promise a tour. O((n + precedences) x levels + forbidden
 * edges), but for a logarithm; windows add a look at a few million edges at most.
 */
CTSP_API ctsp_status ctsp_instance_check_rules(const ctsp_instance *instance, ctsp_error *error);

CTSP_END_DECLS

#endif
