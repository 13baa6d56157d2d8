/* With revisits, costs are those of Floyd and Warshall, and the hops add up to them. */
#include "base/random.h"
#include "support/faults.h"
#include "support/testing.h"

#include <ctsp/roads.h>

#include <math.h>

enum {
    N = 9
};

static void assert_shortest(const ctsp_instance *instance, const double *roads)
{
    double best[N * N];
    memcpy(best, roads, sizeof best);
    for (int at = 0; at < N * N * N; at++) {
        int via = at / (N * N);
        int edge = at % (N * N);
        best[edge] = fmin(best[edge], best[edge / N * N + via] + best[via * N + edge % N]);
    }
    for (int32_t edge = 0; edge < N * N; edge++) {
        int32_t to = edge % N;
        assert_true(ctsp_instance_cost(instance, edge / N, to) == best[edge]);
        double walked = 0;
        int32_t hops = 0;
        for (int32_t at = edge / N, next = 0; at != to && !isinf(walked); at = next, hops++) {
            next = ctsp_instance_next_hop(instance, at, to);
            walked += next == CTSP_NO_VERTEX ? INFINITY : roads[at * N + next];
            require(hops < N);
        }
        assert_true(walked == best[edge]);
    }
}

static void costs_become_shortest_paths(void **state)
{
    (void)state;
    for (uint64_t seed = 0; seed < 500; seed++) {
        struct random random = random_stream(seed, 0);
        double roads[N * N];
        for (int edge = 0; edge < N * N; edge++) {
            double cost = random_below(&random, 3) == 0 ? 0.5 * random_below(&random, 6) : INFINITY;
            roads[edge] = seed % 2 && edge % N < edge / N ? roads[edge % N * N + edge / N] : cost;
            roads[edge] = edge % (N + 1) == 0 ? 0 : roads[edge];
        }
        ctsp_instance *instance = NULL;
        assert_ok(ctsp_instance_from_matrix(N, roads, NULL, &instance, NULL));
        assert_ok(ctsp_instance_forbid_edge(instance, 0, 1, CTSP_BOTH_WAYS, NULL));
        roads[1] = roads[N] = INFINITY;
        assert_ok(ctsp_instance_allow_revisits(instance, NULL));
        assert_shortest(instance, roads);
        assert_true(seed % 2 == 0 || ctsp_instance_is_symmetric(instance));
        ctsp_instance_free(instance);
    }
}

/* A call that fails leaves the edge forbidden. */
static ctsp_status go_round(const ctsp_allocator *allocator, void *context, ctsp_error *error)
{
    (void)context;
    ctsp_instance *instance = NULL;
    ctsp_status status =
        ctsp_instance_from_points_with(allocator, 3, (double[]){0, 3, 3}, (double[]){0, 4, 0}, NULL,
                                       CTSP_METRIC_EUCLIDEAN, &instance, error);
    status = status ? status : ctsp_instance_forbid_edge(instance, 0, 1, CTSP_ONE_WAY, error);
    if (!status) {
        status = ctsp_instance_allow_revisits(instance, error);
        assert_true(ctsp_instance_cost(instance, 0, 1) == (status ? INFINITY : 7));
        assert_true(ctsp_instance_cost(instance, 1, 0) == 5);
    }
    ctsp_instance_free(instance);
    return status;
}

static void every_allocation_may_fail(void **state)
{
    (void)state;
    struct faults faults;
    faults_init(&faults);
    faults_sweep(&faults, go_round, NULL, CTSP_OK);
}

static double unit_cost(int32_t from, int32_t to, void *user)
{
    (void)user;
    return from != to;
}

static void the_calls_check_their_arguments_and_the_limit(void **state)
{
    (void)state;
    ctsp_error error;
    ctsp_instance *instance = NULL;
    assert_fails(ctsp_instance_allow_revisits(NULL, &error), error, CTSP_ERROR_INVALID, "NULL");
    assert_int_equal(ctsp_instance_next_hop(NULL, 0, 1), CTSP_NO_VERTEX);
    assert_ok(ctsp_instance_from_function(2200, unit_cost, NULL, true, NULL, &instance, NULL));
    assert_fails(ctsp_instance_allow_revisits(instance, &error), error, CTSP_ERROR_LIMIT, "10^10");
    assert_int_equal(ctsp_instance_next_hop(instance, 0, 1), 1);
    assert_int_equal(ctsp_instance_next_hop(instance, 0, 2200), CTSP_NO_VERTEX);
    ctsp_instance_free(instance);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(costs_become_shortest_paths),
        cmocka_unit_test(every_allocation_may_fail),
        cmocka_unit_test(the_calls_check_their_arguments_and_the_limit),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
