/* The constructors of instances. */
#include "base/error.h"
#include "model/cost.h"

#include <inttypes.h>

ctsp_status ctsp__instance_begin(const ctsp_allocator *allocator, int32_t n, ctsp_instance **out,
                                 ctsp_error *error)
{
    if (!out) {
        return ctsp__fail_null(error, "the place for the instance");
    }
    *out = NULL;
    CTSP_TRY(ctsp__check_allocator(allocator, error));
    if (n < 1) {
        return CTSP_FAIL(error, CTSP_ERROR_INVALID,
                         "an instance needs at least one vertex, not %" PRId32, n);
    }
    if (n > CTSP_MAX_VERTICES) {
        return CTSP_FAIL(error, CTSP_ERROR_LIMIT, "%" PRId32 " vertices are past the limit of %d",
                         n, CTSP_MAX_VERTICES);
    }
    struct arena arena = ctsp__arena(allocator);
    ctsp_instance *instance = CTSP_NEW(&arena, ctsp_instance, 1);
    if (!instance) {
        return ctsp__fail_memory(error);
    }
    instance->arena = arena;
    instance->size = n;
    instance->start = CTSP_NO_VERTEX;
    instance->end = CTSP_NO_VERTEX;
    instance->timing.speed = 1.0;
    instance->timing.late_cost = INFINITY;
    *out = instance;
    return CTSP_OK;
}

ctsp_status ctsp__instance_finish(ctsp_instance *instance, const int32_t *cluster,
                                  ctsp_error *error)
{
    if (instance->arena.failed) {
        return ctsp__fail_memory(error);
    }
    if (!instance->surveyed) {
        CTSP_TRY(ctsp__survey_costs(instance, error));
    }
    return ctsp__set_clusters(instance, cluster) ? CTSP_OK : ctsp__fail_memory(error);
}

/* Finishes *out if `status` allows, and frees it if anything failed. */
static ctsp_status instance_conclude(ctsp_status status, const int32_t *cluster,
                                     ctsp_instance **out, ctsp_error *error)
{
    if (status == CTSP_OK) {
        status = ctsp__instance_finish(*out, cluster, error);
    }
    if (status != CTSP_OK) {
        ctsp_instance_free(*out);
        *out = NULL;
    }
    return status;
}

static ctsp_status instance_take_points(ctsp_instance *instance, const double *x, const double *y,
                                        ctsp_metric metric, ctsp_error *error)
{
    if (!x || !y) {
        return ctsp__fail_null(error, "the coordinates");
    }
    if ((unsigned)metric > CTSP_METRIC_TSPLIB_GEOM) {
        return CTSP_FAIL(error, CTSP_ERROR_INVALID, "%d is not a metric", (int)metric);
    }
    instance->source = COST_FROM_POINTS;
    instance->metric = metric;
    instance->x = ctsp__arena_copy(&instance->arena, x, (size_t)instance->size, sizeof *x);
    instance->y = ctsp__arena_copy(&instance->arena, y, (size_t)instance->size, sizeof *y);
    return CTSP_OK;
}

ctsp_status ctsp_instance_from_points_with(const ctsp_allocator *allocator, int32_t n,
                                           const double *x, const double *y, const int32_t *cluster,
                                           ctsp_metric metric, ctsp_instance **out,
                                           ctsp_error *error)
{
    CTSP_TRY(ctsp__instance_begin(allocator, n, out, error));
    return instance_conclude(instance_take_points(*out, x, y, metric, error), cluster, out, error);
}

ctsp_status ctsp_instance_from_points(int32_t n, const double *x, const double *y,
                                      const int32_t *cluster, ctsp_metric metric,
                                      ctsp_instance **out, ctsp_error *error)
{
    return ctsp_instance_from_points_with(NULL, n, x, y, cluster, metric, out, error);
}

static ctsp_status instance_take_matrix(ctsp_instance *instance, const double *costs,
                                        ctsp_error *error)
{
    if (!costs) {
        return ctsp__fail_null(error, "the costs");
    }
    if (instance->size > CTSP_MAX_MATRIX_VERTICES) {
        return CTSP_FAIL(error, CTSP_ERROR_LIMIT,
                         "a matrix of %" PRId32 " vertices is past the limit of %d; give points "
                         "or a cost function instead",
                         instance->size, CTSP_MAX_MATRIX_VERTICES);
    }
    size_t n = (size_t)instance->size;
    instance->source = COST_FROM_MATRIX;
    instance->matrix = ctsp__arena_copy(&instance->arena, costs, n * n, sizeof *costs);
    return CTSP_OK;
}

ctsp_status ctsp_instance_from_matrix_with(const ctsp_allocator *allocator, int32_t n,
                                           const double *costs, const int32_t *cluster,
                                           ctsp_instance **out, ctsp_error *error)
{
    CTSP_TRY(ctsp__instance_begin(allocator, n, out, error));
    return instance_conclude(instance_take_matrix(*out, costs, error), cluster, out, error);
}

ctsp_status ctsp_instance_from_matrix(int32_t n, const double *costs, const int32_t *cluster,
                                      ctsp_instance **out, ctsp_error *error)
{
    return ctsp_instance_from_matrix_with(NULL, n, costs, cluster, out, error);
}

ctsp_status ctsp_instance_from_function_with(const ctsp_allocator *allocator, int32_t n,
                                             ctsp_cost_fn cost, void *user, bool symmetric,
                                             const int32_t *cluster, ctsp_instance **out,
                                             ctsp_error *error)
{
    CTSP_TRY(ctsp__instance_begin(allocator, n, out, error));
    (*out)->source = COST_FROM_FUNCTION;
    (*out)->function = cost;
    (*out)->function_user = user;
    (*out)->symmetric = symmetric;
    return instance_conclude(cost ? CTSP_OK : ctsp__fail_null(error, "the cost function"), cluster,
                             out, error);
}

ctsp_status ctsp_instance_from_function(int32_t n, ctsp_cost_fn cost, void *user, bool symmetric,
                                        const int32_t *cluster, ctsp_instance **out,
                                        ctsp_error *error)
{
    return ctsp_instance_from_function_with(NULL, n, cost, user, symmetric, cluster, out, error);
}
