/* Every pipeline on instances at the edges: tiny, unclustered, degenerate, and at any scale. */
#include "support/pipelines.h"
#include "support/testing.h"

#include <math.h>

enum {
    MOST_POINTS = 48
};

struct points {
    int32_t n;
    double x[MOST_POINTS];
    double y[MOST_POINTS];
    int32_t labels[MOST_POINTS];
};

/*
 * Points on a circle, numbered out of turn, in clusters that are arcs. The polygon is the optimum
 * and the only tour without crossings, so every pipeline must find it. Returns its length.
 */
static double circle(struct points *points, int32_t n, int32_t cluster_size, double radius)
{
    const double pi = acos(-1);
    points->n = n;
    for (int32_t i = 0; i < n; i++) {
        int32_t v = i * 53 % n;
        points->x[v] = radius * cos(2 * pi * i / n);
        points->y[v] = radius * sin(2 * pi * i / n);
        points->labels[v] = i / cluster_size;
    }
    return n == 1 ? 0 : 2 * n * radius * sin(pi / n);
}

static void assert_every_pipeline_gives(const struct points *points, double optimum)
{
    ctsp_instance *instance = NULL;
    assert_ok(ctsp_instance_from_points(points->n, points->x, points->y, points->labels,
                                        CTSP_METRIC_EUCLIDEAN, &instance, NULL));
    for (int pipeline = 0; pipeline < PIPELINE_COUNT; pipeline++) {
        ctsp_config *config = pipeline_config(pipeline, pipeline <= PIPELINE_G5 ? 12 : 0, NULL);
        ctsp_solution *best = solved(instance, config);
        const int32_t *order = ctsp_solution_order(best);
        ctsp_solution *checked = NULL;
        assert_ok(ctsp_solution_create(instance, points->n, order, &checked, NULL));
        assert_true(order[0] == 0 && (points->n < 3 || order[1] < order[points->n - 1]));
        if (fabs(ctsp_solution_cost(best) - optimum) > 1e-9 * optimum) {
            fail_msg("pipeline %d, %d points: %.12g, not %.12g", pipeline, (int)points->n,
                     ctsp_solution_cost(best), optimum);
        }
        ctsp_solution_free(checked);
        ctsp_solution_free(best);
        ctsp_config_free(config);
    }
    ctsp_instance_free(instance);
}

static void every_size_from_one_vertex_up_is_solved(void **state)
{
    (void)state;
    struct points points;
    for (int32_t n = 1; n <= 14; n++) {
        assert_every_pipeline_gives(&points, circle(&points, n, 3, 100));
    }
}

static void one_cluster_and_all_singletons_are_plain_tours(void **state)
{
    (void)state;
    static const int32_t sizes[] = {1, 2, 3, 4, 5, 9, MOST_POINTS};
    struct points points;
    for (size_t i = 0; i < sizeof sizes / sizeof *sizes; i++) {
        assert_every_pipeline_gives(&points, circle(&points, sizes[i], 1, 100));
        assert_every_pipeline_gives(&points, circle(&points, sizes[i], sizes[i], 100));
    }
}

static void the_scale_of_the_coordinates_does_not_matter(void **state)
{
    (void)state;
    static const double radii[] = {1e-310, 1e-300, 1e-160, 1e-100, 1e-6, 1, 1e9, 1e99};
    struct points points;
    for (size_t i = 0; i < sizeof radii / sizeof *radii; i++) {
        assert_every_pipeline_gives(&points, circle(&points, 30, 5, radii[i]));
    }
}

enum {
    SCATTERED = 300
};

struct scaled {
    const ctsp_instance *instance;
    int exponent;
};

static double scaled_cost(int32_t from, int32_t to, void *user)
{
    const struct scaled *scaled = user;
    return ldexp(ctsp_instance_cost(scaled->instance, from, to), scaled->exponent);
}

/* Scattered points with every cost times 2 ^ exponent: by a function, or by their coordinates. */
static ctsp_solution *solve_scaled(const ctsp_config *config, bool as_points, int exponent)
{
    struct scaled scaled = {NULL, exponent};
    ctsp_instance *plain = scattered_instance(SCATTERED, NULL);
    ctsp_instance *instance = NULL;
    double x[SCATTERED];
    double y[SCATTERED];
    int32_t labels[SCATTERED];
    for (int32_t v = 0; v < SCATTERED; v++) {
        assert_true(ctsp_instance_point(plain, v, &x[v], &y[v]));
        x[v] = ldexp(x[v], exponent);
        y[v] = ldexp(y[v], exponent);
        labels[v] = ctsp_instance_cluster(plain, v);
    }
    scaled.instance = plain;
    assert_ok(as_points ? ctsp_instance_from_points(SCATTERED, x, y, labels, CTSP_METRIC_EUCLIDEAN,
                                                    &instance, NULL)
                        : ctsp_instance_from_function(SCATTERED, scaled_cost, &scaled, true, labels,
                                                      &instance, NULL));
    ctsp_solution *best = solved(instance, config);
    ctsp_instance_free(instance);
    ctsp_instance_free(plain);
    return best;
}

/* Whole costs times 2 ^ -1074 are exact; distances, which are not whole, need room below them. */
static void the_smallest_costs_give_the_same_tour_as_usual_ones(void **state)
{
    (void)state;
    static const int pipelines[] = {PIPELINE_G4, PIPELINE_HEURISTIC, PIPELINE_BOUND};
    for (int turn = 0; turn < 8; turn++) {
        bool as_points = turn % 2 == 1;
        bool is_sketch = turn >= 6;
        int exponent = as_points ? -1010 : -1074;
        ctsp_config *config = pipeline_config(pipelines[turn / 2 % 3], 4, NULL);
        assert_ok(ctsp_config_set_time_limit(config, is_sketch ? 0 : INFINITY, NULL));
        ctsp_solution *usual = solve_scaled(config, as_points, -20);
        ctsp_solution *tiny = solve_scaled(config, as_points, exponent);
        double bound = ldexp(ctsp_solution_lower_bound(tiny), -20 - exponent);
        assert_memory_equal(ctsp_solution_order(tiny), ctsp_solution_order(usual),
                            SCATTERED * sizeof(int32_t));
        assert_true(fabs(bound - ctsp_solution_lower_bound(usual)) <= 0.01 * bound);
        ctsp_solution_free(tiny);
        ctsp_solution_free(usual);
        ctsp_config_free(config);
    }
}

static void a_small_figure_far_from_the_origin_keeps_its_detail(void **state)
{
    (void)state;
    struct points points = {.n = 30};
    for (int32_t v = 0; v < points.n; v++) {
        points.x[v] = 1e9 + (v * 7 % 30) / 1024.0;
        points.y[v] = -1e9;
        points.labels[v] = v * 7 % 30 / 6;
    }
    assert_every_pipeline_gives(&points, 2 * 29 / 1024.0);
}

static void duplicate_points_cost_nothing(void **state)
{
    (void)state;
    struct points points;
    double optimum = circle(&points, 4, 2, 100);
    for (; points.n < MOST_POINTS; points.n++) {
        points.x[points.n] = points.x[points.n % 4];
        points.y[points.n] = points.y[points.n % 4];
        points.labels[points.n] = points.labels[points.n % 4];
    }
    assert_every_pipeline_gives(&points, optimum);
    assert_every_pipeline_gives(&points, circle(&points, 30, 4, 0));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_size_from_one_vertex_up_is_solved),
        cmocka_unit_test(one_cluster_and_all_singletons_are_plain_tours),
        cmocka_unit_test(the_scale_of_the_coordinates_does_not_matter),
        cmocka_unit_test(the_smallest_costs_give_the_same_tour_as_usual_ones),
        cmocka_unit_test(a_small_figure_far_from_the_origin_keeps_its_detail),
        cmocka_unit_test(duplicate_points_cost_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
