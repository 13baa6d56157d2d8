/* Stopping by iterations, target, stall and cancel. test_interrupts.c covers the clock. */
#include "support/pipelines.h"
#include "support/testing.h"

#include <math.h>

struct watch {
    double cost;
    int64_t improvements;
    int64_t last_gain; /* the iterations that had run when the cost last fell */
    int64_t patience;  /* cancels at this many improvements */
};

static bool observe(const ctsp_solution *best, void *user)
{
    struct watch *watch = user;
    assert_true(ctsp_solution_cost(best) <= watch->cost);
    if (ctsp_solution_cost(best) < watch->cost) {
        watch->cost = ctsp_solution_cost(best);
        watch->improvements++;
        watch->last_gain = ctsp_solution_iterations(best);
    }
    return watch->improvements < watch->patience;
}

struct outcome {
    double cost;
    int64_t iterations;
};

/* Solves one instance of 80 vertices, which must stop for this reason, and frees the config. */
static struct outcome run_until(ctsp_stop_reason reason, ctsp_config *config)
{
    ctsp_instance *instance = scattered_instance(80, NULL);
    ctsp_solution *best = solved(instance, config);
    struct outcome outcome = {ctsp_solution_cost(best), ctsp_solution_iterations(best)};
    assert_string_equal(ctsp_stop_reason_name(ctsp_solution_stop_reason(best)),
                        ctsp_stop_reason_name(reason));
    ctsp_solution_free(best);
    ctsp_instance_free(instance);
    ctsp_config_free(config);
    return outcome;
}

static void the_iteration_limit_is_exact_and_200_by_default(void **state)
{
    (void)state;
    assert_int_equal(
        run_until(CTSP_STOP_ITERATIONS, pipeline_config(PIPELINE_G1, 0, NULL)).iterations, 200);
    for (int pipeline = 0; pipeline <= PIPELINE_HEURISTIC; pipeline++) {
        for (int64_t limit = 1; limit <= 7; limit += 6) {
            ctsp_config *config = pipeline_config(pipeline, limit, NULL);
            assert_ok(ctsp_config_set_threads(config, 3, NULL));
            assert_int_equal(run_until(CTSP_STOP_ITERATIONS, config).iterations, limit);
        }
    }
}

static void a_target_stops_the_search_and_never_steers_it(void **state)
{
    (void)state;
    for (int pipeline = 0; pipeline <= PIPELINE_HEURISTIC; pipeline++) {
        int64_t limit = pipeline == PIPELINE_HEURISTIC ? 3 : 12; /* before it can converge */
        struct outcome free_run =
            run_until(CTSP_STOP_ITERATIONS, pipeline_config(pipeline, limit, NULL));
        ctsp_config *config = pipeline_config(pipeline, limit, NULL);
        assert_ok(ctsp_config_set_target(config, free_run.cost, NULL));
        assert_true(run_until(CTSP_STOP_TARGET, config).cost == free_run.cost);
        config = pipeline_config(pipeline, limit, NULL);
        assert_ok(ctsp_config_set_target(config, free_run.cost - 1, NULL));
        assert_true(run_until(CTSP_STOP_ITERATIONS, config).cost == free_run.cost);
    }
}

static void a_stall_counts_from_the_last_better_tour(void **state)
{
    (void)state;
    for (int64_t stall = 1; stall <= 256; stall *= 16) {
        struct watch watch = {INFINITY, 0, 0, INT64_MAX};
        ctsp_config *config = pipeline_config(PIPELINE_G1, 0, NULL);
        assert_ok(ctsp_config_set_stall(config, stall, NULL));
        assert_ok(ctsp_config_set_progress(config, observe, &watch, NULL));
        struct outcome outcome = run_until(CTSP_STOP_STALL, config);
        assert_int_equal(outcome.iterations, watch.last_gain + stall);
        assert_true(outcome.cost == watch.cost);
    }
}

static void a_cancelled_solve_gives_the_last_tour_that_it_reported(void **state)
{
    (void)state;
    for (int pipeline = 0; pipeline < PIPELINE_COUNT; pipeline++) {
        struct watch watch = {INFINITY, 0, 0, 1};
        ctsp_config *config = pipeline_config(pipeline, INT64_MAX, NULL);
        assert_ok(ctsp_config_set_progress(config, observe, &watch, NULL));
        assert_true(run_until(CTSP_STOP_CANCELLED, config).cost == watch.cost);
        assert_int_equal(watch.improvements, 1);
    }
}

static void auto_stops_by_itself(void **state)
{
    (void)state;
    struct outcome converged =
        run_until(CTSP_STOP_CONVERGED, pipeline_config(PIPELINE_HEURISTIC, 0, NULL));
    struct outcome optimal = run_until(CTSP_STOP_OPTIMAL, pipeline_config(PIPELINE_EXACT, 0, NULL));
    assert_true(converged.cost == optimal.cost);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_iteration_limit_is_exact_and_200_by_default),
        cmocka_unit_test(a_target_stops_the_search_and_never_steers_it),
        cmocka_unit_test(a_stall_counts_from_the_last_better_tour),
        cmocka_unit_test(a_cancelled_solve_gives_the_last_tour_that_it_reported),
        cmocka_unit_test(auto_stops_by_itself),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
