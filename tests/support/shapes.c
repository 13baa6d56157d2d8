#include "support/shapes.h"

#include "base/random.h"
#include "rules/arrange.h"
#include "support/testing.h"

#include <math.h>

static double coordinate(struct shape shape, double share)
{
    return shape.width * (shape.grid > 0 ? floor(share * shape.grid) / shape.grid : share);
}

ctsp_instance *shape_instance(struct shape shape, uint64_t seed)
{
    struct random random = random_stream(seed, 0);
    double *x = malloc(2 * (size_t)shape.n * sizeof *x);
    int32_t *cluster = malloc((size_t)shape.n * sizeof *cluster);
    require(x && cluster);
    double *y = x + shape.n;
    for (int32_t v = 0; v < shape.n; v++) {
        cluster[v] = v % shape.clusters;
        double across = random_unit(&random);
        x[v] = coordinate(shape, shape.mingled ? across : (cluster[v] + across) / shape.clusters);
        y[v] = coordinate(shape, random_unit(&random));
    }
    ctsp_instance *instance = NULL;
    assert_ok(ctsp_instance_from_points(shape.n, x, y, cluster, shape.metric, &instance, NULL));
    free(x);
    free(cluster);
    return instance;
}

ctsp_solution *shape_tour(const ctsp_instance *instance, uint64_t seed)
{
    struct random random = random_stream(seed, 1);
    int32_t n = ctsp_instance_size(instance);
    int32_t *order = malloc((size_t)n * sizeof *order);
    require(order);
    for (int32_t v = 0; v < n; v++) {
        order[v] = v;
    }
    random_shuffle(&random, order, n);
    ctsp_solution *tour = NULL;
    assert_ok(ctsp__arrange(instance, order, NULL));
    assert_ok(ctsp_solution_create(instance, n, order, &tour, NULL));
    free(order);
    return tour;
}
