/* Gives an instance new clusters that follow from where its points lie. */
#include <ctsp/generate.h>

#include "base/error.h"
#include "generate/kmeans.h"
#include "model/instance.h"

#include <math.h>

static ctsp_status recluster_check(const ctsp_instance *instance, ctsp_error *error)
{
    if (instance == NULL) {
        return ctsp__fail_null(error, "the instance");
    }
    if (instance->x == NULL) {
        return CTSP_FAIL(error, CTSP_ERROR_UNSUPPORTED,
                         "the instance has no coordinates to make clusters from");
    }
    if (instance->level_count > 1 || instance->ordered || instance->precedence_count > 0) {
        return CTSP_FAIL(error, CTSP_ERROR_UNSUPPORTED,
                         "the clusters cannot be replaced: their nesting, order or precedence "
                         "would be lost");
    }
    return CTSP_OK;
}

/* The cosine of the middle latitude by Bhaskara's formula, which rounds alike everywhere. */
static double recluster_longitude_scale(double south, double north)
{
    double square = (south + north) * (south + north) / 4;
    return fabs((32400 - 4 * square) / (32400 + square));
}

/* The instance's points on a flat map; NULL if memory ran out. */
static struct spot *recluster_map(const ctsp_instance *instance, struct arena *scratch)
{
    struct spot *spots = CTSP_NEW_RAW(scratch, struct spot, instance->size);
    if (spots == NULL) {
        return NULL;
    }
    for (int32_t vertex = 0; vertex < instance->size; vertex++) {
        spots[vertex] = (struct spot){instance->x[vertex], instance->y[vertex]};
    }
    struct spot_box box = spot_box_around(spots, instance->size);
    struct spot scale = {1, 1};
    if (instance->metric == CTSP_METRIC_GREAT_CIRCLE) {
        scale.x = recluster_longitude_scale(box.low.y, box.high.y);
    } else if (instance->metric == CTSP_METRIC_TSPLIB_GEO ||
               instance->metric == CTSP_METRIC_TSPLIB_GEOM) {
        scale.y = recluster_longitude_scale(box.low.x, box.high.x);
    }
    for (int32_t vertex = 0; vertex < instance->size; vertex++) {
        spots[vertex].x *= scale.x;
        spots[vertex].y *= scale.y;
    }
    return spots;
}

/* Makes a cluster of each distinct value in `groups`. Changes nothing if memory runs out. */
static bool recluster_adopt(ctsp_instance *instance, const int32_t *groups)
{
    struct arena *arena = &instance->arena;
    int32_t *old_cluster_of = instance->cluster_of;
    struct level *old_level = instance->levels;
    if (!ctsp__set_clusters(instance, groups)) {
        instance->cluster_of = old_cluster_of;
        arena->failed = false;
        return false;
    }
    ctsp__arena_drop(arena, old_cluster_of);
    ctsp__arena_drop(arena, old_level->labels);
    ctsp__arena_drop(arena, old_level->of);
    ctsp__arena_drop(arena, old_level);
    for (int32_t cluster = 0; cluster < instance->levels[0].count; cluster++) {
        instance->levels[0].labels[cluster] = cluster;
    }
    instance->cluster_ids = (struct names){0};
    return true;
}

ctsp_status ctsp_instance_cluster_by_kmeans(ctsp_instance *instance, int32_t clusters,
                                            uint64_t seed, ctsp_error *error)
{
    CTSP_TRY(recluster_check(instance, error));
    CTSP_TRY(ctsp__check_cluster_count(instance->size, clusters, error));
    struct arena scratch = ctsp__arena(&instance->arena.allocator);
    int32_t *groups = CTSP_NEW_RAW(&scratch, int32_t, instance->size);
    const struct spot *spots = recluster_map(instance, &scratch);
    bool done = !scratch.failed &&
                ctsp__kmeans(&scratch, spots, instance->size, clusters, seed, groups) &&
                recluster_adopt(instance, groups);
    ctsp__arena_clear(&scratch);
    return done ? CTSP_OK : ctsp__fail_memory(error);
}

ctsp_status ctsp_instance_cluster_by_grid(ctsp_instance *instance, int32_t columns, int32_t rows,
                                          ctsp_error *error)
{
    CTSP_TRY(recluster_check(instance, error));
    if (columns < 1 || rows < 1 || columns > INT32_MAX / rows) {
        return CTSP_FAIL(error, CTSP_ERROR_INVALID,
                         "a grid of %ld columns and %ld rows: it needs from 1 to %ld cells",
                         (long)columns, (long)rows, (long)INT32_MAX);
    }
    struct arena scratch = ctsp__arena(&instance->arena.allocator);
    int32_t *cells = CTSP_NEW_RAW(&scratch, int32_t, instance->size);
    const struct spot *spots = recluster_map(instance, &scratch);
    if (!scratch.failed) {
        struct spot_box box = spot_box_around(spots, instance->size);
        for (int32_t vertex = 0; vertex < instance->size; vertex++) {
            cells[vertex] = slice_holding(spots[vertex].y, box.low.y, box.high.y, rows) * columns +
                            slice_holding(spots[vertex].x, box.low.x, box.high.x, columns);
        }
    }
    bool done = !scratch.failed && recluster_adopt(instance, cells);
    ctsp__arena_clear(&scratch);
    return done ? CTSP_OK : ctsp__fail_memory(error);
}
