/* What callers do in their callbacks, with their pools, and with tours of their own. */
#include "support/pipelines.h"
#include "support/testing.h"

#include <ctsp/operators.h>

#include <math.h>

enum {
    SIZE = 120
};

static void assert_sound(const ctsp_instance *instance, const ctsp_solution *tour)
{
    ctsp_solution *checked = NULL;
    assert_ok(ctsp_solution_create(instance, ctsp_solution_size(tour), ctsp_solution_order(tour),
                                   &checked, NULL));
    assert_same_tour(tour, checked);
    ctsp_solution_free(checked);
}

static ctsp_solution *solved_by(const ctsp_instance *instance, int pipeline, int64_t iterations)
{
    ctsp_config *config = pipeline_config(pipeline, iterations, NULL);
    ctsp_solution *tour = solved(instance, config);
    ctsp_config_free(config);
    return tour;
}

struct offers {
    ctsp_elite *pool;
    const ctsp_solution *outsider; /* offered at the third report, if there is one */
    int reports;
};

static bool offer_to_pool(const ctsp_solution *best, void *user)
{
    struct offers *offers = user;
    if (best) {
        assert_ok(ctsp_elite_offer(offers->pool, best, NULL, NULL));
    }
    if (++offers->reports == 3 && offers->outsider) {
        assert_ok(ctsp_elite_offer(offers->pool, offers->outsider, NULL, NULL));
    }
    return true;
}

static void progress_may_offer_to_the_configs_own_pool(void **state)
{
    (void)state;
    ctsp_instance *instance = scattered_instance(3 * SIZE, NULL);
    for (int pipeline = PIPELINE_G2; pipeline <= PIPELINE_AUTO; pipeline++) {
        struct offers offers = {0};
        ctsp_config *config = pipeline_config(pipeline, 12, NULL);
        assert_ok(ctsp_elite_create(instance, pipeline < PIPELINE_AUTO ? 4 : 1000,
                                    pipeline % 2 ? 40 : 0, &offers.pool, NULL));
        assert_ok(ctsp_config_set_elite(config, offers.pool, NULL));
        assert_ok(ctsp_config_set_progress(config, offer_to_pool, &offers, NULL));
        ctsp_solution *best = solved(instance, config);
        assert_sound(instance, best);
        assert_true(ctsp_solution_cost(best) ==
                    ctsp_solution_cost(ctsp_elite_member(offers.pool, 0)));
        ctsp_solution_free(best);
        ctsp_config_free(config);
        ctsp_elite_free(offers.pool);
    }
    ctsp_instance_free(instance);
}

static void the_result_is_never_worse_than_the_pool(void **state)
{
    (void)state;
    ctsp_instance *instance = scattered_instance(SIZE, NULL);
    ctsp_solution *good = solved_by(instance, PIPELINE_AUTO, 0);
    for (int when = 0; when < 3; when++) {
        struct offers offers = {.outsider = good};
        ctsp_config *config = pipeline_config(PIPELINE_G1, 60, NULL);
        assert_ok(ctsp_elite_create(instance, 5, 3, &offers.pool, NULL));
        assert_ok(ctsp_config_set_elite(config, offers.pool, NULL));
        assert_ok(when == 0 ? ctsp_config_set_progress(config, offer_to_pool, &offers, NULL)
                            : ctsp_elite_offer(offers.pool, good, NULL, NULL));
        assert_ok(ctsp_config_set_time_limit(config, when == 2 ? 0.0 : INFINITY, NULL));
        ctsp_solution *best = solved(instance, config);
        assert_same_tour(best, good);
        ctsp_solution_free(best);
        ctsp_config_free(config);
        ctsp_elite_free(offers.pool);
    }
    ctsp_solution_free(good);
    ctsp_instance_free(instance);
}

static void exchange(int32_t *order, int32_t i, int32_t j)
{
    int32_t vertex = order[i];
    order[i] = order[j];
    order[j] = vertex;
}

/* Asks for the array once, and takes back each exchange that does not gain. */
static ctsp_status try_and_undo(ctsp_search *search, ctsp_solution *tour, void *user)
{
    (void)user;
    int32_t *order = ctsp_search_edit(search, tour);
    double cost = ctsp_solution_cost(tour);
    for (int32_t i = 20; i >= 0; i--) {
        int32_t tried[SIZE];
        int32_t j = i % 3 == 1 ? SIZE / 2 : i + 1;
        exchange(order, i, j);
        memcpy(tried, order, sizeof tried);
        bool gains = !ctsp_search_evaluate(search, tour) && ctsp_solution_cost(tour) < cost;
        if (memcmp(tried, order, sizeof tried) != 0) {
            return CTSP_ERROR_IO;
        }
        if (gains) {
            cost = ctsp_solution_cost(tour);
        } else {
            exchange(order, i, j);
        }
    }
    return CTSP_OK;
}

static void a_callback_may_try_a_move_and_undo_it(void **state)
{
    (void)state;
    ctsp_instance *instance = scattered_instance(SIZE, NULL);
    for (int pipeline = 0; pipeline <= PIPELINE_AUTO; pipeline++) {
        ctsp_config *config = pipeline_config(pipeline, 6, NULL);
        assert_ok(ctsp_config_set_threads(config, 1 + pipeline % 2, NULL));
        assert_ok(ctsp_config_add_improve(config, try_and_undo, NULL, NULL));
        assert_ok(ctsp_config_add_neighbourhood(config, try_and_undo, NULL, NULL));
        ctsp_solution *best = solved(instance, config);
        assert_sound(instance, best);
        ctsp_solution_free(best);
        ctsp_config_free(config);
    }
    ctsp_instance_free(instance);
}

static ctsp_status spoil_after_a_built_in(ctsp_search *search, ctsp_solution *tour, void *user)
{
    int32_t *order = ctsp_search_edit(search, tour);
    ctsp_status status = user ? ctsp_construct_cluster_first(search, tour, NULL)
                              : ctsp_improve_two_opt(search, tour, NULL);
    order[5] = order[6];
    return status;
}

static void what_a_callback_leaves_is_checked_whatever_it_called_last(void **state)
{
    (void)state;
    ctsp_instance *instance = scattered_instance(SIZE, NULL);
    for (int constructs = 0; constructs < 2; constructs++) {
        ctsp_config *config = pipeline_config(PIPELINE_AUTO, 2, NULL);
        ctsp_solution *best = NULL;
        ctsp_error error;
        assert_ok(constructs
                      ? ctsp_config_set_construct(config, spoil_after_a_built_in, config, NULL)
                      : ctsp_config_add_improve(config, spoil_after_a_built_in, NULL, NULL));
        assert_fails(ctsp_solve(instance, config, &best, &error), error, CTSP_ERROR_CALLBACK,
                     "twice");
        ctsp_config_free(config);
    }
    ctsp_instance_free(instance);
}

static ctsp_status count_calls(ctsp_search *search, ctsp_solution *tour, void *user)
{
    (void)search;
    (void)tour;
    ++*(int64_t *)user;
    return CTSP_OK;
}

static void improvers_alone_polish_an_initial_tour(void **state)
{
    (void)state;
    ctsp_instance *instance = scattered_instance(SIZE, NULL);
    ctsp_solution *rough = solved_by(instance, PIPELINE_G1, 1);
    for (int64_t limit = 0; limit <= 30; limit += 30) {
        int64_t calls = 0;
        ctsp_config *config = NULL;
        assert_ok(ctsp_config_create(CTSP_PRESET_EMPTY, &config, NULL));
        assert_ok(ctsp_config_set_initial(config, rough, NULL));
        assert_ok(ctsp_config_add_improve(config, ctsp_improve_lin_kernighan, NULL, NULL));
        assert_ok(ctsp_config_add_improve(config, count_calls, &calls, NULL));
        assert_ok(limit ? ctsp_config_set_iterations(config, limit, NULL)
                        : ctsp_config_set_time_limit(config, 1000.0, NULL));
        ctsp_solution *best = solved(instance, config);
        assert_sound(instance, best);
        assert_true(ctsp_solution_cost(best) < ctsp_solution_cost(rough));
        assert_int_equal(ctsp_solution_stop_reason(best),
                         limit ? CTSP_STOP_ITERATIONS : CTSP_STOP_CONVERGED);
        assert_in_range(calls, limit ? limit : 2, limit ? limit : 9);
        ctsp_solution_free(best);
        ctsp_config_free(config);
    }
    ctsp_solution_free(rough);
    ctsp_instance_free(instance);
}

static void a_timed_search_of_a_long_route_heeds_its_limits_and_improvers(void **state)
{
    (void)state;
    ctsp_instance *instance = scattered_instance(SIZE, NULL);
    int64_t calls = 0;
    ctsp_config *config = pipeline_config(PIPELINE_HEURISTIC, 2, NULL);
    pipeline_use_subpaths(config);
    assert_ok(ctsp_config_set_time_limit(config, 1000.0, NULL));
    assert_ok(ctsp_config_add_improve(config, count_calls, &calls, NULL));
    ctsp_solution *best = solved(instance, config);
    assert_int_equal(ctsp_solution_stop_reason(best), CTSP_STOP_ITERATIONS);
    assert_int_equal(calls, 2);
    assert_sound(instance, best);
    ctsp_solution_free(best);
    assert_ok(ctsp_config_set_iterations(config, INT64_MAX, NULL));
    assert_ok(ctsp_config_set_stall(config, 2, NULL));
    best = solved(instance, config);
    assert_int_equal(ctsp_solution_stop_reason(best), CTSP_STOP_STALL);
    ctsp_solution_free(best);
    ctsp_config_free(config);
    ctsp_instance_free(instance);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(progress_may_offer_to_the_configs_own_pool),
        cmocka_unit_test(the_result_is_never_worse_than_the_pool),
        cmocka_unit_test(a_callback_may_try_a_move_and_undo_it),
        cmocka_unit_test(what_a_callback_leaves_is_checked_whatever_it_called_last),
        cmocka_unit_test(improvers_alone_polish_an_initial_tour),
        cmocka_unit_test(a_timed_search_of_a_long_route_heeds_its_limits_and_improvers),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
