/* The search in subpaths, on several threads and short of memory. */
#include "support/faults.h"
#include "support/pipelines.h"
#include "support/testing.h"

#include <ctsp/operators.h>

struct trial {
    struct faults faults;
    ctsp_instance *instance;
    ctsp_config *config;
    ctsp_solution *expected; /* from one thread, when nothing fails */
};

/* A lack of memory may end a solve, but neither that nor a thread may change its tour. */
static ctsp_status solve(const ctsp_allocator *allocator, void *context, ctsp_error *error)
{
    (void)allocator;
    const struct trial *trial = context;
    ctsp_solution *best = NULL;
    ctsp_status status = ctsp_solve(trial->instance, trial->config, &best, error);
    if (status == CTSP_OK) {
        assert_same_tour(best, trial->expected);
    } else {
        assert_null(best);
    }
    ctsp_solution_free(best);
    return status;
}

/* Solves on one thread, and leaves the config with three. */
static void set_expectation(struct trial *trial)
{
    trial->expected = solved(trial->instance, trial->config);
    assert_ok(ctsp_config_set_threads(trial->config, 3, NULL));
}

static void close_trial(struct trial *trial)
{
    ctsp_solution_free(trial->expected);
    ctsp_config_free(trial->config);
    ctsp_instance_free(trial->instance);
    assert_int_equal(trial->faults.blocks, 0);
}

/* Has subpaths evolve a tour of any size, as construction left it, until that first gains. */
static void stop_after_one_pass(struct trial *trial)
{
    ctsp_config *config = NULL;
    assert_ok(ctsp_config_create(CTSP_PRESET_EMPTY, &config, NULL));
    assert_ok(ctsp_config_set_construct(config, ctsp_construct_nearest_insertion, NULL, NULL));
    assert_ok(ctsp_config_set_iterations(config, 1, NULL));
    ctsp_solution *built = solved(trial->instance, config);
    assert_ok(ctsp_config_set_target(config, ctsp_solution_cost(built) - 1, NULL));
    assert_ok(ctsp_config_add_relink(config, CTSP_EACH_ITERATION, ctsp_relink_evolve, NULL, NULL));
    ctsp_solution_free(built);
    pipeline_use_subpaths(config);
    trial->config = config;
    set_expectation(trial);
    assert_int_equal(ctsp_solution_stop_reason(trial->expected), CTSP_STOP_TARGET);
}

static void any_allocation_of_a_subpath_may_fail(void **state)
{
    (void)state;
    for (int ruled = 0; ruled < 2; ruled++) {
        struct trial trial;
        faults_init(&trial.faults);
        trial.instance = scattered_instance(40, &trial.faults.allocator);
        if (ruled) {
            assert_ok(ctsp_instance_add_precedence(trial.instance, 2, 1, NULL));
            assert_ok(ctsp_instance_fix_edge(trial.instance, 7, 8, CTSP_ONE_WAY, NULL));
        }
        stop_after_one_pass(&trial);
        faults_sweep(&trial.faults, solve, &trial, CTSP_OK);
        close_trial(&trial);
    }
}

static void subpaths_evolve_side_by_side_and_any_of_them_may_fail(void **state)
{
    (void)state;
    struct trial trial;
    faults_init(&trial.faults);
    trial.instance = scattered_instance(250, &trial.faults.allocator);
    stop_after_one_pass(&trial);
    faults_sweep_sampled(&trial.faults, solve, &trial, 3);
    close_trial(&trial);
}

/* Any tour meets the target, so the solve ends with its first, which subpaths have improved. */
static void the_first_tour_of_a_long_route_is_built_side_by_side_and_may_fail(void **state)
{
    (void)state;
    struct trial trial;
    faults_init(&trial.faults);
    trial.instance = scattered_instance(250, &trial.faults.allocator);
    trial.config = pipeline_config(PIPELINE_AUTO, 0, NULL);
    pipeline_use_subpaths(trial.config);
    assert_ok(ctsp_config_set_target(trial.config, 1e100, NULL));
    set_expectation(&trial);
    assert_int_equal(ctsp_solution_iterations(trial.expected), 1);
    faults_sweep_sampled(&trial.faults, solve, &trial, 3);
    close_trial(&trial);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(any_allocation_of_a_subpath_may_fail),
        cmocka_unit_test(subpaths_evolve_side_by_side_and_any_of_them_may_fail),
        cmocka_unit_test(the_first_tour_of_a_long_route_is_built_side_by_side_and_may_fail),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
