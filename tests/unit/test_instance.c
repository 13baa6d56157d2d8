/* Building instances, and what they say about their costs and clusters. */
#include "support/faults.h"
#include "support/testing.h"

#include <ctsp/route.h>

#include <float.h>
#include <math.h>

static double cost_between(ctsp_metric metric, double x0, double y0, double x1, double y1)
{
    const double x[] = {x0, x1};
    const double y[] = {y0, y1};
    ctsp_instance *instance = NULL;
    assert_ok(ctsp_instance_from_points(2, x, y, NULL, metric, &instance, NULL));
    double cost = ctsp_instance_cost(instance, 0, 1);
    assert_true(cost == ctsp_instance_cost(instance, 1, 0));
    ctsp_instance_free(instance);
    return cost;
}

static void each_plane_metric_gives_its_distance(void **state)
{
    (void)state;
    assert_true(cost_between(CTSP_METRIC_EUCLIDEAN, 0, 0, 0.75, -1) == 1.25);
    assert_true(cost_between(CTSP_METRIC_MANHATTAN, 0, 0, 0.75, -1) == 1.75);
    assert_true(cost_between(CTSP_METRIC_CHEBYSHEV, 0, 0, 0.75, -1.5) == 1.5);
    assert_true(cost_between(CTSP_METRIC_TSPLIB_EUC, 0, 0, 0.75, -1) == 1);
    assert_true(cost_between(CTSP_METRIC_TSPLIB_EUC, 0, 0, 1.5, 2) == 3);
    assert_true(cost_between(CTSP_METRIC_TSPLIB_CEIL, 0, 0, 0.75, -1) == 2);
    assert_true(cost_between(CTSP_METRIC_TSPLIB_MAN, 0, 0, 0.75, -1) == 2);
    assert_true(cost_between(CTSP_METRIC_TSPLIB_MAX, 0, 0, 0.75, -1.25) == 1);
    assert_true(cost_between(CTSP_METRIC_TSPLIB_ATT, 0, 0, 30, 40) == 16);
}

static void distances_on_the_globe_go_the_short_way(void **state)
{
    (void)state;
    const double degree = 111195.08;
    assert_true(fabs(cost_between(CTSP_METRIC_GREAT_CIRCLE, 179.5, 0, -179.5, 0) - degree) < 0.01);
    assert_true(fabs(cost_between(CTSP_METRIC_GREAT_CIRCLE, 0, 89.5, 180, 89.5) - degree) < 0.01);
    assert_true(fabs(cost_between(CTSP_METRIC_GREAT_CIRCLE, 0, 0, 180, 0) - 180 * degree) < 1);
    assert_true(cost_between(CTSP_METRIC_GREAT_CIRCLE, 8, 47, 8, 47) == 0);
    assert_true(cost_between(CTSP_METRIC_TSPLIB_GEO, 0, 0, 1.30, 0) == 167);
}

static void bad_points_are_refused_by_vertex(void **state)
{
    (void)state;
    const double bad[] = {NAN, INFINITY, -1e101};
    const double y[] = {0, 91};
    ctsp_instance *instance = NULL;
    ctsp_error error;
    for (size_t i = 0; i < sizeof bad / sizeof *bad; i++) {
        const double x[] = {0, bad[i]};
        assert_fails(
            ctsp_instance_from_points(2, x, y, NULL, CTSP_METRIC_EUCLIDEAN, &instance, &error),
            error, CTSP_ERROR_INVALID, "vertex 1: its x coordinate");
        assert_null(instance);
    }
    assert_fails(
        ctsp_instance_from_points(2, y, y, NULL, CTSP_METRIC_GREAT_CIRCLE, &instance, &error),
        error, CTSP_ERROR_INVALID, "vertex 1: its latitude");
    assert_fails(ctsp_instance_from_points(2, y, y, NULL, (ctsp_metric)12, &instance, &error),
                 error, CTSP_ERROR_INVALID, "12 is not a metric");
    assert_fails(ctsp_instance_from_points(0, y, y, NULL, CTSP_METRIC_EUCLIDEAN, &instance, &error),
                 error, CTSP_ERROR_INVALID, "at least one vertex");
}

static void a_matrix_is_copied_without_its_diagonal_and_keeps_its_directions(void **state)
{
    (void)state;
    double costs[] = {NAN, 1, 2, 1, -5, INFINITY, 2, 3, INFINITY};
    ctsp_instance *instance = NULL;
    assert_ok(ctsp_instance_from_matrix(3, costs, NULL, &instance, NULL));
    memset(costs, 0, sizeof costs);
    assert_false(ctsp_instance_is_symmetric(instance));
    assert_true(ctsp_instance_cost(instance, 1, 1) == 0);
    assert_true(ctsp_instance_cost(instance, 2, 1) == 3);
    assert_true(isinf(ctsp_instance_cost(instance, 1, 2)));
    assert_true(isnan(ctsp_instance_cost(instance, 3, 0)));
    assert_false(ctsp_instance_point(instance, 0, &costs[0], &costs[1]));
    ctsp_instance_free(instance);
}

static void bad_costs_are_refused_by_edge(void **state)
{
    (void)state;
    const double bad[] = {-1, -INFINITY, NAN, 1e101};
    const char *const words[] = {"1 to vertex 0 is negative", "is negative", "is not a number",
                                 "INFINITY forbids an edge"};
    for (size_t i = 0; i < sizeof bad / sizeof *bad; i++) {
        const double costs[] = {0, 1, bad[i], 0};
        ctsp_instance *instance = NULL;
        ctsp_error error;
        assert_fails(ctsp_instance_from_matrix(2, costs, NULL, &instance, &error), error,
                     CTSP_ERROR_INVALID, words[i]);
    }
}

static double uphill(int32_t from, int32_t to, void *user)
{
    ++*(int64_t *)user;
    return from < to ? 2.0 * (to - from) : from - to;
}

static void a_broken_promise_of_symmetry_is_refused_at_any_size(void **state)
{
    (void)state;
    for (int32_t n = 5; n <= 5000; n *= 1000) {
        int64_t calls = 0;
        ctsp_instance *instance = NULL;
        ctsp_error error;
        assert_fails(ctsp_instance_from_function(n, uphill, &calls, true, NULL, &instance, &error),
                     error, CTSP_ERROR_INVALID, "said to be symmetric");
    }
}

static void a_large_function_instance_takes_linear_time_and_memory(void **state)
{
    (void)state;
    const int32_t n = 20000;
    int64_t calls = 0;
    struct faults faults;
    ctsp_instance *instance = NULL;
    faults_init(&faults);
    assert_ok(ctsp_instance_from_function_with(&faults.allocator, n, uphill, &calls, false, NULL,
                                               &instance, NULL));
    assert_ok(ctsp_instance_check_rules(instance, NULL));
    assert_true(calls / n <= 30 && faults.peak_bytes / (size_t)n <= 64);
    assert_false(ctsp_instance_is_symmetric(instance));
    ctsp_instance_free(instance);
}

static double odd_from_0_to_1(int32_t from, int32_t to, void *user)
{
    return from == 0 && to == 1 ? *(double *)user : 1.0;
}

static void a_bad_cost_that_the_sample_missed_forbids_its_edge(void **state)
{
    (void)state;
    double bad[] = {-1, NAN, 1e101, DBL_MAX};
    for (size_t i = 0; i < sizeof bad / sizeof *bad; i++) {
        ctsp_instance *instance = NULL;
        assert_ok(ctsp_instance_from_function(5000, odd_from_0_to_1, &bad[i], false, NULL,
                                              &instance, NULL));
        assert_true(ctsp_instance_cost(instance, 0, 1) == INFINITY);
        ctsp_instance_free(instance);
    }
}

static void labels_may_have_any_value(void **state)
{
    (void)state;
    const double x[] = {0, 1, 2, 3};
    const int32_t labels[] = {INT32_MAX, INT32_MIN, -1, INT32_MAX};
    ctsp_instance *instance = NULL;
    assert_ok(ctsp_instance_from_points(4, x, x, labels, CTSP_METRIC_EUCLIDEAN, &instance, NULL));
    assert_int_equal(ctsp_instance_size(instance), 4);
    assert_int_equal(ctsp_instance_cluster_count(instance), 3);
    for (int32_t v = 0; v < 4; v++) {
        double point[2];
        assert_true(ctsp_instance_cluster(instance, v) == labels[v]);
        assert_true(ctsp_instance_point(instance, v, &point[0], &point[1]) && point[1] == x[v]);
    }
    assert_ok(ctsp_instance_add_precedence(instance, INT32_MIN, INT32_MAX, NULL));
    assert_null(ctsp_instance_vertex_id(instance, 0));
    assert_null(ctsp_instance_cluster_id(instance, -1));
    assert_int_equal(ctsp_instance_find_vertex(instance, "0"), -1);
    assert_int_equal(ctsp_instance_find_cluster(instance, "0"), -1);
    ctsp_instance_free(instance);
}

/* The arrays are far too short: a refusal must come before they are read. */
static void sizes_past_the_limits_are_refused_before_any_work(void **state)
{
    (void)state;
    const double few[] = {0};
    int64_t calls = 0;
    struct faults faults;
    ctsp_instance *instance = NULL;
    ctsp_error error;
    faults_init(&faults);
    const ctsp_allocator *allocator = &faults.allocator;
    assert_fails(ctsp_instance_from_points_with(allocator, CTSP_MAX_VERTICES + 1, few, few, NULL,
                                                CTSP_METRIC_EUCLIDEAN, &instance, &error),
                 error, CTSP_ERROR_LIMIT, "limit of 10000000");
    assert_fails(ctsp_instance_from_function_with(allocator, INT32_MAX, uphill, &calls, false, NULL,
                                                  &instance, &error),
                 error, CTSP_ERROR_LIMIT, "limit of 10000000");
    assert_fails(ctsp_instance_from_matrix_with(allocator, CTSP_MAX_MATRIX_VERTICES + 1, few, NULL,
                                                &instance, &error),
                 error, CTSP_ERROR_LIMIT, "limit of 25000");
    assert_true(faults.peak_bytes < 4096 && faults.blocks == 0 && calls == 0);
}

static void sizes_at_the_limits_fail_cleanly_under_a_cap_on_memory(void **state)
{
    (void)state;
    const double few[] = {0};
    struct faults faults;
    ctsp_instance *instance = NULL;
    ctsp_error error;
    faults_init(&faults);
    faults.cap = 1 << 20;
    assert_fails(ctsp_instance_from_points_with(&faults.allocator, CTSP_MAX_VERTICES, few, few,
                                                NULL, CTSP_METRIC_EUCLIDEAN, &instance, &error),
                 error, CTSP_ERROR_MEMORY, "out of memory");
    assert_fails(ctsp_instance_from_matrix_with(&faults.allocator, CTSP_MAX_MATRIX_VERTICES, few,
                                                NULL, &instance, &error),
                 error, CTSP_ERROR_MEMORY, "out of memory");
    assert_int_equal(faults.blocks, 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_plane_metric_gives_its_distance),
        cmocka_unit_test(distances_on_the_globe_go_the_short_way),
        cmocka_unit_test(bad_points_are_refused_by_vertex),
        cmocka_unit_test(a_matrix_is_copied_without_its_diagonal_and_keeps_its_directions),
        cmocka_unit_test(bad_costs_are_refused_by_edge),
        cmocka_unit_test(a_broken_promise_of_symmetry_is_refused_at_any_size),
        cmocka_unit_test(a_large_function_instance_takes_linear_time_and_memory),
        cmocka_unit_test(a_bad_cost_that_the_sample_missed_forbids_its_edge),
        cmocka_unit_test(labels_may_have_any_value),
        cmocka_unit_test(sizes_past_the_limits_are_refused_before_any_work),
        cmocka_unit_test(sizes_at_the_limits_fail_cleanly_under_a_cap_on_memory),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
