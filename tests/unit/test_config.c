/* What a config accepts, and what a solve makes of it. */
#include "support/pipelines.h"
#include "support/testing.h"

#include <ctsp/operators.h>

#include <math.h>

#define assert_invalid(call, words) assert_fails(call, error, CTSP_ERROR_INVALID, words)

static void a_refused_setting_is_named_and_changes_nothing(void **state)
{
    (void)state;
    const double alphas[33] = {0, 0.5, 1.5};
    ctsp_instance *instance = scattered_instance(60, NULL);
    ctsp_config *config = pipeline_config(PIPELINE_G4, 12, NULL);
    ctsp_solution *before = solved(instance, config);
    ctsp_error error;
    assert_invalid(ctsp_config_set_threads(config, -1, &error),
                   "threads must be at least 0, not -1");
    assert_invalid(ctsp_config_set_threads(config, 257, &error), "at most 256, not 257");
    assert_invalid(ctsp_config_set_iterations(config, 0, &error), "iteration");
    assert_invalid(ctsp_config_set_time_limit(config, -1, &error), "time limit");
    assert_invalid(ctsp_config_set_time_limit(config, NAN, &error), "time limit");
    assert_invalid(ctsp_config_set_target(config, NAN, &error), "target");
    assert_invalid(ctsp_config_set_stall(config, -1, &error), "stall");
    assert_invalid(ctsp_config_set_proof(config, (ctsp_proof)4, &error), "proof");
    assert_invalid(ctsp_config_set_gap(config, NAN, &error), "gap");
    assert_invalid(ctsp_config_set_alphas(config, 3, alphas, 10, &error), "alpha");
    assert_invalid(ctsp_config_set_alphas(config, 0, alphas, 10, &error), "alpha");
    assert_invalid(ctsp_config_set_alphas(config, 33, alphas, 10, &error), "alpha");
    assert_invalid(ctsp_config_set_alphas(config, 2, NULL, 10, &error), "NULL");
    assert_invalid(ctsp_config_set_alphas(config, 2, alphas, 0, &error), "period");
    assert_invalid(ctsp_config_set_admission(config, (ctsp_admission)2, &error), "admission");
    assert_invalid(ctsp_config_set_admission(NULL, CTSP_ADMIT_ALL, &error), "the config");
    assert_invalid(ctsp_config_set_walk_samples(config, 65, &error), "samples");
    assert_invalid(ctsp_config_set_construct(config, NULL, NULL, &error), "NULL");
    assert_invalid(ctsp_config_add_improve(config, NULL, NULL, &error), "NULL");
    assert_invalid(ctsp_config_add_neighbourhood(config, NULL, NULL, &error), "NULL");
    assert_invalid(ctsp_config_add_relink(config, CTSP_AT_END, NULL, NULL, &error), "NULL");
    assert_invalid(ctsp_config_add_relink(config, (ctsp_when)2, ctsp_relink_rc1, NULL, &error),
                   "`when`");
    ctsp_solution *after = solved(instance, config);
    assert_same_tour(before, after);
    assert_int_equal(ctsp_solution_iterations(after), 12);
    ctsp_solution_free(after);
    ctsp_solution_free(before);
    ctsp_config_free(config);
    ctsp_instance_free(instance);
}

static void each_list_holds_sixteen_callbacks(void **state)
{
    (void)state;
    ctsp_config *config = NULL;
    assert_ok(ctsp_config_create(CTSP_PRESET_EMPTY, &config, NULL));
    for (int count = 1; count <= 17; count++) {
        ctsp_status expected = count <= 16 ? CTSP_OK : CTSP_ERROR_LIMIT;
        assert_int_equal(ctsp_config_add_improve(config, ctsp_improve_vnd, NULL, NULL), expected);
        assert_int_equal(ctsp_config_add_neighbourhood(config, ctsp_improve_two_opt, NULL, NULL),
                         expected);
        assert_int_equal(ctsp_config_add_relink(config, CTSP_AT_END, ctsp_relink_rc1, NULL, NULL),
                         expected);
    }
    ctsp_config_free(config);
}

static void a_solve_needs_a_known_preset_or_a_construction(void **state)
{
    (void)state;
    ctsp_instance *instance = scattered_instance(5, NULL);
    ctsp_config *config = NULL;
    ctsp_solution *best = NULL;
    ctsp_error error;
    assert_invalid(ctsp_config_create((ctsp_preset)8, &config, &error), "preset");
    assert_null(config);
    assert_ok(ctsp_config_create(CTSP_PRESET_EMPTY, &config, NULL));
    assert_invalid(ctsp_solve(instance, config, &best, &error), "construct");
    ctsp_config_free(config);
    ctsp_instance_free(instance);
}

static void no_config_means_auto(void **state)
{
    (void)state;
    ctsp_instance *instance = scattered_instance(50, NULL);
    ctsp_config *config = pipeline_config(PIPELINE_AUTO, 0, NULL);
    ctsp_solution *with = solved(instance, config);
    ctsp_solution *without = solved(instance, NULL);
    assert_same_tour(with, without);
    assert_int_equal(ctsp_solution_iterations(with), ctsp_solution_iterations(without));
    ctsp_solution_free(with);
    ctsp_solution_free(without);
    ctsp_config_free(config);
    ctsp_instance_free(instance);
}

static void the_seed_decides_the_tour(void **state)
{
    (void)state;
    ctsp_instance *instance = scattered_instance(200, NULL);
    ctsp_config *config = pipeline_config(PIPELINE_G1, 2, NULL);
    ctsp_solution *tours[3];
    for (uint64_t i = 0; i < 3; i++) {
        assert_ok(ctsp_config_set_seed(config, i % 2 ? UINT64_MAX : 0, NULL));
        tours[i] = solved(instance, config);
    }
    assert_same_tour(tours[0], tours[2]);
    assert_true(ctsp_solution_cost(tours[0]) != ctsp_solution_cost(tours[1]));
    for (int i = 0; i < 3; i++) {
        ctsp_solution_free(tours[i]);
    }
    ctsp_config_free(config);
    ctsp_instance_free(instance);
}

static void a_warm_start_or_a_pool_of_another_instance_is_refused(void **state)
{
    (void)state;
    ctsp_instance *instance = scattered_instance(30, NULL);
    ctsp_instance *other = scattered_instance(31, NULL);
    ctsp_config *config = pipeline_config(PIPELINE_G3, 2, NULL);
    ctsp_solution *initial = solved(instance, config);
    ctsp_solution *best = NULL;
    ctsp_elite *elite = NULL;
    ctsp_error error;
    assert_ok(ctsp_config_set_initial(config, initial, NULL));
    assert_invalid(ctsp_solve(other, config, &best, &error), "initial tour");
    const int32_t *order = ctsp_solution_order(initial);
    assert_ok(ctsp_instance_forbid_edge(instance, order[0], order[1], CTSP_BOTH_WAYS, NULL));
    ctsp_solution_free(initial);
    assert_invalid(ctsp_solve(instance, config, &best, &error), "forbidden edge");
    assert_ok(ctsp_config_set_initial(config, NULL, NULL));
    assert_ok(ctsp_elite_create(other, 4, 1, &elite, NULL));
    assert_ok(ctsp_config_set_elite(config, elite, NULL));
    assert_invalid(ctsp_solve(instance, config, &best, &error), "pool");
    ctsp_elite_free(elite);
    ctsp_config_free(config);
    ctsp_instance_free(other);
    ctsp_instance_free(instance);
}

/* The pool's tours were feasible when they entered, and must not be trusted for ever. */
static void a_pool_from_before_a_new_rule_is_refused(void **state)
{
    (void)state;
    ctsp_instance *instance = scattered_instance(30, NULL);
    ctsp_config *config = pipeline_config(PIPELINE_G4, 6, NULL);
    ctsp_elite *elite = NULL;
    ctsp_solution *best = NULL;
    ctsp_error error;
    assert_ok(ctsp_elite_create(instance, 4, 1, &elite, NULL));
    assert_ok(ctsp_config_set_elite(config, elite, NULL));
    ctsp_solution_free(solved(instance, config));
    ctsp_solution_free(solved(instance, config));
    assert_ok(ctsp_instance_set_open(instance, true, NULL));
    assert_invalid(ctsp_solve(instance, config, &best, &error), "rules were changed");
    ctsp_elite_free(elite);
    ctsp_config_free(config);
    ctsp_instance_free(instance);
}

static void a_solution_and_its_copy_outlive_all_else(void **state)
{
    (void)state;
    ctsp_instance *instance = scattered_instance(30, NULL);
    ctsp_config *config = pipeline_config(PIPELINE_G1, 3, NULL);
    ctsp_solution *best = solved(instance, config);
    ctsp_solution *copy = NULL;
    ctsp_config_free(config);
    ctsp_instance_free(instance);
    assert_ok(ctsp_solution_copy(best, &copy, NULL));
    assert_same_tour(best, copy);
    assert_true(ctsp_solution_seconds(copy) == ctsp_solution_seconds(best));
    ctsp_solution_free(best);
    assert_int_equal(ctsp_solution_order(copy)[0], 0);
    assert_int_equal(ctsp_solution_iterations(copy), 3);
    assert_string_equal(ctsp_stop_reason_name(ctsp_solution_stop_reason(copy)), "iterations");
    ctsp_solution_free(copy);
}

static void a_proof_does_not_outlast_an_edit_for_the_worse(void **state)
{
    (void)state;
    ctsp_instance *instance = scattered_instance(8, NULL);
    ctsp_solution *tour = solved(instance, NULL);
    ctsp_search *search = NULL;
    double optimum = ctsp_solution_cost(tour);
    assert_true(ctsp_solution_is_optimal(tour));
    assert_ok(ctsp_search_create(instance, NULL, &search, NULL));
    int32_t *order = ctsp_search_edit(search, tour);
    for (int32_t i = 0; i < 8; i++) {
        order[i] = i;
    }
    assert_ok(ctsp_search_evaluate(search, tour));
    assert_true(ctsp_solution_cost(tour) > optimum && ctsp_solution_lower_bound(tour) == optimum);
    assert_false(ctsp_solution_is_optimal(tour));
    ctsp_search_free(search);
    ctsp_solution_free(tour);
    ctsp_instance_free(instance);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_refused_setting_is_named_and_changes_nothing),
        cmocka_unit_test(each_list_holds_sixteen_callbacks),
        cmocka_unit_test(a_solve_needs_a_known_preset_or_a_construction),
        cmocka_unit_test(no_config_means_auto),
        cmocka_unit_test(the_seed_decides_the_tour),
        cmocka_unit_test(a_warm_start_or_a_pool_of_another_instance_is_refused),
        cmocka_unit_test(a_pool_from_before_a_new_rule_is_refused),
        cmocka_unit_test(a_solution_and_its_copy_outlive_all_else),
        cmocka_unit_test(a_proof_does_not_outlast_an_edit_for_the_worse),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
