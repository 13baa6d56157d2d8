/* An instance: vertices, the costs between them, and their clusters. */
#ifndef CTSP_INSTANCE_H
#define CTSP_INSTANCE_H

#include <ctsp/base.h>

CTSP_BEGIN_DECLS

/**
 * Vertices count from 0. Once it is set up, concurrent solves may share an instance.
 *
 * Each constructor takes `cluster`, one label of any value per vertex, or NULL for a plain TSP.
 * It copies its arrays. Release *out with ctsp_instance_free().
 */
typedef struct ctsp_instance ctsp_instance;

/** How the cost of an edge follows from two points. */
typedef enum ctsp_metric {
    CTSP_METRIC_EUCLIDEAN = 0,     /**< The straight line, not rounded. */
    CTSP_METRIC_MANHATTAN = 1,     /**< |dx| + |dy|. */
    CTSP_METRIC_CHEBYSHEV = 2,     /**< The larger of |dx| and |dy|. */
    CTSP_METRIC_GREAT_CIRCLE = 3,  /**< Metres on Earth; x is longitude, y latitude, in degrees. */
    CTSP_METRIC_TSPLIB_EUC = 4,    /**< Euclidean, rounded to the nearest integer. */
    CTSP_METRIC_TSPLIB_CEIL = 5,   /**< Euclidean, rounded up. */
    CTSP_METRIC_TSPLIB_MAN = 6,    /**< Manhattan, rounded to the nearest integer. */
    CTSP_METRIC_TSPLIB_MAX = 7,    /**< Chebyshev, rounded to the nearest integer. */
    CTSP_METRIC_TSPLIB_ATT = 8,    /**< TSPLIB's pseudo-Euclidean distance. */
    CTSP_METRIC_TSPLIB_GEO = 9,    /**< TSPLIB's km; x is latitude, y longitude, as DDD.MM. */
    CTSP_METRIC_TSPLIB_FLOOR = 10, /**< Euclidean, rounded down. */
    CTSP_METRIC_TSPLIB_GEOM = 11   /**< Whole metres; x is latitude, y longitude, in degrees. */
} ctsp_metric;

/**
 * The cost of going from one vertex to another: from 0 to CTSP_MAX_VALUE, or INFINITY to forbid
 * the edge. It must give the same answer every time, and a solve calls it from each of its threads.
 */
typedef double (*ctsp_cost_fn)(int32_t from, int32_t to, void *user);

/**
 * Builds an instance from n points. O(n) time and memory.
 *
 * Fails with CTSP_ERROR_INVALID on a coordinate that is NaN, past CTSP_MAX_VALUE or off the globe.
 */
CTSP_API ctsp_status ctsp_instance_from_points(int32_t n, const double *x, const double *y,
                                               const int32_t *cluster, ctsp_metric metric,
                                               ctsp_instance **out, ctsp_error *error);

/** ctsp_instance_from_points() with the caller's allocator. */
CTSP_API ctsp_status ctsp_instance_from_points_with(const ctsp_allocator *allocator, int32_t n,
                                                    const double *x, const double *y,
                                                    const int32_t *cluster, ctsp_metric metric,
                                                    ctsp_instance **out, ctsp_error *error);

/**
 * Builds an instance from a full cost matrix.
 *
 * costs[i * n + j] is the cost from i to j; INFINITY forbids that edge. The diagonal is ignored.
 * A matrix that is not symmetric is solved as such. O(n^2) time and memory.
 *
 * Fails with CTSP_ERROR_INVALID on a cost that is negative, NaN, or finite and past CTSP_MAX_VALUE.
 */
CTSP_API ctsp_status ctsp_instance_from_matrix(int32_t n, const double *costs,
                                               const int32_t *cluster, ctsp_instance **out,
                                               ctsp_error *error);

/** ctsp_instance_from_matrix() with the caller's allocator. */
CTSP_API ctsp_status ctsp_instance_from_matrix_with(const ctsp_allocator *allocator, int32_t n,
                                                    const double *costs, const int32_t *cluster,
                                                    ctsp_instance **out, ctsp_error *error);

/**
 * Builds an instance whose costs come from a function. O(n) memory; a solve asks for every
 * pair at least once. `user` must outlive the instance.
 *
 * `symmetric` promises that both directions of each edge cost the same; false is always safe.
 * Up to 1,000 vertices every cost is checked here, and above that a sample. Fails with
 * CTSP_ERROR_INVALID on a cost that is out of range, or a broken promise. Such a cost that the
 * sample missed forbids its edge. The search cannot tell apart costs of more than 16 times the
 * sample's largest, though the cost that it reports is true.
 */
CTSP_API ctsp_status ctsp_instance_from_function(int32_t n, ctsp_cost_fn cost, void *user,
                                                 bool symmetric, const int32_t *cluster,
                                                 ctsp_instance **out, ctsp_error *error);

/** ctsp_instance_from_function() with the caller's allocator. */
CTSP_API ctsp_status ctsp_instance_from_function_with(const ctsp_allocator *allocator, int32_t n,
                                                      ctsp_cost_fn cost, void *user, bool symmetric,
                                                      const int32_t *cluster, ctsp_instance **out,
                                                      ctsp_error *error);

/** Releases an instance. Accepts NULL. Its solutions stay readable. */
CTSP_API void ctsp_instance_free(ctsp_instance *instance);

/** The number of vertices. */
CTSP_API int32_t ctsp_instance_size(const ctsp_instance *instance);

/** The number of innermost clusters. */
CTSP_API int32_t ctsp_instance_cluster_count(const ctsp_instance *instance);

/** The label of a vertex's cluster; 0 in a plain TSP, or if there is no such vertex. */
CTSP_API int32_t ctsp_instance_cluster(const ctsp_instance *instance, int32_t vertex);

/**
 * The cost from one vertex to another: INFINITY if forbidden, 0 from a vertex to itself, and NaN
 * if either does not exist.
 */
CTSP_API double ctsp_instance_cost(const ctsp_instance *instance, int32_t from, int32_t to);

/** Whether both directions of every edge are known to cost the same, forbidden ones included. */
CTSP_API bool ctsp_instance_is_symmetric(const ctsp_instance *instance);

/** Gives a vertex's position. Returns false, and writes nothing, if it has none. */
CTSP_API bool ctsp_instance_point(const ctsp_instance *instance, int32_t vertex, double *x,
                                  double *y);

/** A vertex's ID in the file that it came from, or NULL. It lives as long as the instance. */
CTSP_API const char *ctsp_instance_vertex_id(const ctsp_instance *instance, int32_t vertex);

/** A cluster's name in the file that it came from, or NULL. It lives as long as the instance. */
CTSP_API const char *ctsp_instance_cluster_id(const ctsp_instance *instance, int32_t label);

/** The vertex with this ID, or -1, which is CTSP_NO_VERTEX. */
CTSP_API int32_t ctsp_instance_find_vertex(const ctsp_instance *instance, const char *id);

/** The label of the cluster with this name in the file that it came from, or -1. */
CTSP_API int32_t ctsp_instance_find_cluster(const ctsp_instance *instance, const char *id);

CTSP_END_DECLS

#endif
