/* NULL in place of a handle, an array or a place for a result is an error, and never a crash. */
#include "support/operators.h"
#include "support/pipelines.h"
#include "support/testing.h"

#include <ctsp/ctsp.h>

#include <math.h>

#define refuses(call)                                                                              \
    do {                                                                                           \
        error = (ctsp_error){CTSP_OK, 0, ""};                                                      \
        assert_fails(call, error, CTSP_ERROR_INVALID, "NULL");                                     \
    } while (0)

static const double numbers[] = {0};
static const int32_t labels[] = {0};

static void instances_and_rules_refuse_null(void **state)
{
    (void)state;
    const ctsp_allocator hollow = {NULL, NULL, NULL};
    const ctsp_metric metric = CTSP_METRIC_EUCLIDEAN;
    ctsp_instance *made = NULL;
    ctsp_error error;
    refuses(ctsp_instance_from_points(1, NULL, numbers, NULL, metric, &made, &error));
    refuses(ctsp_instance_from_points(1, numbers, numbers, NULL, metric, NULL, &error));
    refuses(ctsp_instance_from_matrix(1, NULL, NULL, &made, &error));
    refuses(ctsp_instance_from_function(1, NULL, NULL, true, NULL, &made, &error));
    refuses(ctsp_instance_set_start(NULL, 0, &error));
    refuses(ctsp_instance_set_end(NULL, CTSP_NO_VERTEX, &error));
    refuses(ctsp_instance_set_open(NULL, true, &error));
    refuses(ctsp_instance_set_ordered(NULL, true, &error));
    refuses(ctsp_instance_add_precedence(NULL, 0, 1, &error));
    refuses(ctsp_instance_add_level(NULL, labels, &error));
    refuses(ctsp_instance_fix_edge(NULL, 0, 1, CTSP_ONE_WAY, &error));
    refuses(ctsp_instance_forbid_edge(NULL, 0, 1, CTSP_ONE_WAY, &error));
    refuses(ctsp_instance_check_rules(NULL, &error));
    refuses(ctsp_generate(CTSP_STYLE_GRID, 4, 2, 1, NULL, &error));
    refuses(ctsp_instance_cluster_by_kmeans(NULL, 2, 1, &error));
    refuses(ctsp_instance_cluster_by_grid(NULL, 2, 2, &error));
    assert_fails(ctsp_instance_from_matrix_with(&hollow, 1, numbers, NULL, &made, &error), error,
                 CTSP_ERROR_INVALID, "both of its functions");
}

static void configs_refuse_null(void **state)
{
    (void)state;
    ctsp_error error;
    refuses(ctsp_config_create(CTSP_PRESET_G1, NULL, &error));
    refuses(ctsp_config_set_seed(NULL, 1, &error));
    refuses(ctsp_config_set_threads(NULL, 1, &error));
    refuses(ctsp_config_set_iterations(NULL, 1, &error));
    refuses(ctsp_config_set_time_limit(NULL, 1, &error));
    refuses(ctsp_config_set_target(NULL, 1, &error));
    refuses(ctsp_config_set_stall(NULL, 1, &error));
    refuses(ctsp_config_set_proof(NULL, CTSP_PROOF_NONE, &error));
    refuses(ctsp_config_set_gap(NULL, 0, &error));
    refuses(ctsp_config_set_progress(NULL, NULL, NULL, &error));
    refuses(ctsp_config_set_initial(NULL, NULL, &error));
    refuses(ctsp_config_set_elite(NULL, NULL, &error));
    refuses(ctsp_config_set_construct(NULL, ctsp_construct_cluster_first, NULL, &error));
    refuses(ctsp_config_add_improve(NULL, ctsp_improve_vnd, NULL, &error));
    refuses(ctsp_config_add_relink(NULL, CTSP_AT_END, ctsp_relink_rc1, NULL, &error));
    refuses(ctsp_config_add_neighbourhood(NULL, ctsp_improve_two_opt, NULL, &error));
    refuses(ctsp_config_set_alphas(NULL, 1, numbers, 1, &error));
    refuses(ctsp_config_set_walk_samples(NULL, 1, &error));
}

static void solving_refuses_null(void **state)
{
    (void)state;
    ctsp_instance *instance = scattered_instance(1, NULL);
    const ctsp_solution *no_tours[] = {NULL};
    ctsp_solution *made = NULL;
    ctsp_search *search = NULL;
    ctsp_elite *elite = NULL;
    ctsp_error error;
    refuses(ctsp_solve(NULL, NULL, &made, &error));
    refuses(ctsp_solve(instance, NULL, NULL, &error));
    refuses(ctsp_repair(NULL, 1, labels, &made, &error));
    refuses(ctsp_repair(instance, 1, NULL, &made, &error));
    refuses(ctsp_repair(instance, 1, labels, NULL, &error));
    refuses(ctsp_merge(NULL, NULL, 1, no_tours, &made, &error));
    refuses(ctsp_merge(instance, NULL, 1, NULL, &made, &error));
    refuses(ctsp_merge(instance, NULL, 1, no_tours, &made, &error));
    refuses(ctsp_search_create(NULL, NULL, &search, &error));
    refuses(ctsp_search_create(instance, NULL, NULL, &error));
    refuses(ctsp_solution_create(NULL, 1, labels, &made, &error));
    refuses(ctsp_solution_create(instance, 1, NULL, &made, &error));
    refuses(ctsp_solution_create(instance, 1, labels, NULL, &error));
    refuses(ctsp_solution_copy(NULL, &made, &error));
    refuses(ctsp_elite_create(NULL, 1, 1, &elite, &error));
    refuses(ctsp_elite_create(instance, 1, 1, NULL, &error));
    refuses(ctsp_elite_offer(NULL, NULL, NULL, &error));
    refuses(ctsp_instance_add_level(instance, NULL, &error));
    ctsp_instance_free(instance);
}

static void operators_refuse_null(void **state)
{
    (void)state;
    ctsp_instance *instance = scattered_instance(12, NULL);
    ctsp_solution *tour = solved(instance, NULL);
    ctsp_search *search = NULL;
    assert_ok(ctsp_search_create(instance, NULL, &search, NULL));
    for (int i = 0; i < TOUR_OPERATOR_COUNT; i++) {
        assert_int_equal(tour_operators[i](NULL, tour, NULL), CTSP_ERROR_INVALID);
        assert_int_equal(tour_operators[i](search, NULL, NULL), CTSP_ERROR_INVALID);
    }
    for (int i = 0; i < RELINK_OPERATOR_COUNT; i++) {
        assert_int_equal(relink_operators[i](NULL, NULL, tour, NULL), CTSP_ERROR_INVALID);
        assert_int_equal(relink_operators[i](search, NULL, NULL, NULL), CTSP_ERROR_INVALID);
    }
    assert_int_equal(ctsp_search_evaluate(NULL, tour), CTSP_ERROR_INVALID);
    assert_int_equal(ctsp_search_improve(NULL, tour), CTSP_ERROR_INVALID);
    assert_int_equal(ctsp_search_offer(NULL, tour), CTSP_ERROR_INVALID);
    assert_null(ctsp_search_edit(search, NULL));
    ctsp_search_free(search);
    ctsp_solution_free(tour);
    ctsp_instance_free(instance);
}

static void files_and_layouts_refuse_null(void **state)
{
    (void)state;
    const ctsp_input input = ctsp_input_memory("empty", "", 0);
    const ctsp_output output = ctsp_output_stream(stderr);
    const ctsp_location here = {"here", 0, 0};
    ctsp_instance *instance = NULL;
    ctsp_solution *tour = NULL;
    ctsp_layout *layout = NULL;
    ctsp_walk *walk = NULL;
    int32_t count = 0;
    ctsp_error error;
    refuses(ctsp_read_options_create(NULL, &error));
    refuses(ctsp_read_options_set_column(NULL, CTSP_COLUMN_X, "x", &error));
    refuses(ctsp_read_options_add_level(NULL, "x", &error));
    refuses(ctsp_read_options_set_metric(NULL, CTSP_METRIC_MANHATTAN, &error));
    refuses(ctsp_read_options_set_encoding(NULL, "utf-8", &error));
    refuses(ctsp_read_options_set_decimal_mark(NULL, ',', &error));
    refuses(ctsp_read_options_set_cluster_list(NULL, input, &error));
    refuses(ctsp_instance_read_file(NULL, &instance, &error));
    refuses(ctsp_instance_read(input, NULL, NULL, &error));
    refuses(ctsp_order_read(NULL, input, NULL, &count, &count, NULL, &error));
    refuses(ctsp_solution_read(NULL, input, NULL, &tour, &error));
    refuses(ctsp_solution_write(NULL, NULL, CTSP_FORMAT_JSON, output, &error));
    refuses(ctsp_solution_write_file(NULL, NULL, NULL, &error));
    refuses(ctsp_instance_write(NULL, CTSP_FORMAT_GTSP, output, &error));
    refuses(ctsp_instance_write_file(NULL, NULL, &error));
    refuses(ctsp_layout_create_aisles(2, 1, 1, numbers, 0, NULL, &error));
    refuses(ctsp_layout_create_graph(NULL, &error));
    refuses(ctsp_layout_set_one_way(NULL, 1, true, &error));
    refuses(ctsp_layout_add_node(NULL, "a", 0, 0, 0, &error));
    refuses(ctsp_layout_add_walkway(NULL, "a", "b", 1, CTSP_BOTH_WAYS, &error));
    refuses(ctsp_layout_add_rack(NULL, 0, 0, 1, 1, 0, &error));
    refuses(ctsp_layout_add_place(NULL, "a", here, &error));
    refuses(ctsp_layout_finish(NULL, here, &error));
    refuses(ctsp_layout_read_file(NULL, &layout, &error));
    refuses(ctsp_instance_from_picks(NULL, 1, &here, NULL, NULL, NULL, &instance, &error));
    refuses(ctsp_instance_read_picks(NULL, input, NULL, NULL, NULL, &instance, &error));
    refuses(ctsp_walk_create(NULL, NULL, &walk, &error));
}

static void calls_that_cannot_fail_treat_null_as_empty(void **state)
{
    (void)state;
    double x = 0;
    int32_t v = 0;
    ctsp_direction direction = CTSP_BOTH_WAYS;
    ctsp_instance_free(NULL);
    ctsp_solution_free(NULL);
    ctsp_config_free(NULL);
    ctsp_elite_free(NULL);
    ctsp_search_free(NULL);
    ctsp_read_options_free(NULL);
    ctsp_layout_free(NULL);
    ctsp_walk_free(NULL);
    assert_true(ctsp_instance_size(NULL) == 0 && ctsp_instance_cluster_count(NULL) == 0);
    assert_true(ctsp_instance_level_count(NULL) == 0 && ctsp_instance_cluster(NULL, 0) == 0);
    assert_true(isnan(ctsp_instance_cost(NULL, 0, 1)) && !ctsp_instance_point(NULL, 0, &x, &x));
    assert_true(!ctsp_instance_is_symmetric(NULL) && !ctsp_instance_is_path(NULL));
    assert_true(ctsp_instance_start(NULL) == -1 && ctsp_instance_end(NULL) == -1);
    assert_true(!ctsp_instance_vertex_id(NULL, 0) && !ctsp_instance_cluster_id(NULL, 0));
    assert_true(ctsp_instance_find_vertex(NULL, "a") == -1 && !ctsp_instance_notes(NULL));
    assert_true(!ctsp_instance_is_ordered(NULL) && ctsp_instance_group(NULL, 0, 0) == 0);
    assert_true(ctsp_instance_precedence_count(NULL) == 0);
    assert_false(ctsp_instance_precedence(NULL, 0, &v, &v));
    assert_false(ctsp_instance_fixed_edge(NULL, 0, 0, &v, &v, &direction));
    assert_true(ctsp_solution_size(NULL) == 0 && !ctsp_solution_order(NULL));
    assert_true(isinf(ctsp_solution_cost(NULL)) && !ctsp_solution_is_optimal(NULL));
    assert_true(ctsp_solution_iterations(NULL) == 0 && ctsp_solution_seconds(NULL) == 0);
    assert_true(ctsp_solution_stop_reason(NULL) == CTSP_STOP_NONE);
    assert_true(ctsp_elite_size(NULL) == 0 && !ctsp_elite_member(NULL, 0));
    assert_true(ctsp_walk_size(NULL) == 0 && !ctsp_walk_step(NULL, 0));
    assert_true(ctsp_format_of_path(NULL) == CTSP_FORMAT_UNKNOWN);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(instances_and_rules_refuse_null),
        cmocka_unit_test(configs_refuse_null),
        cmocka_unit_test(solving_refuses_null),
        cmocka_unit_test(operators_refuse_null),
        cmocka_unit_test(files_and_layouts_refuse_null),
        cmocka_unit_test(calls_that_cannot_fail_treat_null_as_empty),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
