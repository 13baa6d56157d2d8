/* Seeded test instances, and clusters for points that have none. */
#ifndef CTSP_GENERATE_H
#define CTSP_GENERATE_H

#include <ctsp/instance.h>

CTSP_BEGIN_DECLS

/** The look of a generated instance. The values are Mestria, Ochi and Martins' type numbers. */
typedef enum ctsp_style {
    CTSP_STYLE_KMEANS = 1,      /**< Uniform points, clustered by k-means. */
    CTSP_STYLE_CLOUDS = 2,      /**< Tight normal clouds around random centres, as in DIMACS. */
    CTSP_STYLE_ISLANDS = 3,     /**< Far-apart discs of evenly spaced points, on a lattice. */
    CTSP_STYLE_STRIPS = 4,      /**< Uniform points in two rows of upright strips. */
    CTSP_STYLE_OVERLAPPING = 5, /**< Normal clouds that are wide enough to run into each other. */
    CTSP_STYLE_GRID = 6         /**< Uniform points in nearly square cells. */
} ctsp_style;

/**
 * Generates n points in exactly `clusters` clusters, labelled from 0. Coordinates are whole
 * numbers in or around a square of side 1,000,000, and the metric is CTSP_METRIC_TSPLIB_EUC.
 * The same arguments give the same instance on every platform. O(n) memory and time, but for
 * CTSP_STYLE_KMEANS, which costs what ctsp_instance_cluster_by_kmeans() does.
 *
 * Fails with CTSP_ERROR_INVALID unless 1 <= clusters <= n.
 * Release *out with ctsp_instance_free().
 */
CTSP_API ctsp_status ctsp_generate(ctsp_style style, int32_t n, int32_t clusters, uint64_t seed,
                                   ctsp_instance **out, ctsp_error *error);

/** ctsp_generate() with the caller's allocator. */
CTSP_API ctsp_status ctsp_generate_with(const ctsp_allocator *allocator, ctsp_style style,
                                        int32_t n, int32_t clusters, uint64_t seed,
                                        ctsp_instance **out, ctsp_error *error);

/**
 * Replaces an instance's clusters with exactly `clusters` k-means clusters of its points,
 * labelled from 0; read them with ctsp_instance_cluster(). It uses x and y as on a flat map,
 * with longitudes shrunk to their length at the middle latitude. About O(n log n) time.
 *
 * Fails with CTSP_ERROR_INVALID unless 1 <= clusters <= n, and with CTSP_ERROR_UNSUPPORTED if
 * the instance has no points, or has nesting, an order or a precedence among its present
 * clusters. A failure changes nothing.
 */
CTSP_API ctsp_status ctsp_instance_cluster_by_kmeans(ctsp_instance *instance, int32_t clusters,
                                                     uint64_t seed, ctsp_error *error);

/**
 * Replaces an instance's clusters with the cells of a grid over its points' bounding box.
 * Cells that hold a point are labelled from 0, row by row from the least x and y. O(n).
 *
 * Fails with CTSP_ERROR_INVALID unless `columns` and `rows` are at least 1 and make at most
 * INT32_MAX cells, and otherwise as ctsp_instance_cluster_by_kmeans() does.
 */
CTSP_API ctsp_status ctsp_instance_cluster_by_grid(ctsp_instance *instance, int32_t columns,
                                                   int32_t rows, ctsp_error *error);

CTSP_END_DECLS

#endif
