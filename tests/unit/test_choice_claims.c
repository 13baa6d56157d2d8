/* Where a solve with choices could say "optimal" or "infeasible" too soon. */
#include "support/pipelines.h"
#include "support/testing.h"

#include <ctsp/ctsp.h>

#include <math.h>

static void a_route_returns_if_it_cannot_stop_at_the_end_that_it_passes_last(void **state)
{
    (void)state;
    /* The only cheap ways are those of 0 2 3 1 0. */
    const double costs[] = {0, 99, 1, 99, 1, 0, 99, 99, 99, 99, 0, 1, 99, 1, 99, 0};
    const int32_t shared[] = {7, 7, 8, 8};
    const int32_t ends[] = {0, 1};
    enum {
        FREE,
        IN_ONE_CLUSTER,
        FIXED_TOGETHER,
        TIES
    };
    for (int tie = FREE; tie < TIES; tie++) {
        ctsp_instance *instance = NULL;
        assert_ok(ctsp_instance_from_matrix(4, costs, tie == IN_ONE_CLUSTER ? shared : NULL,
                                            &instance, NULL));
        assert_ok(ctsp_instance_set_start(instance, 0, NULL));
        assert_ok(ctsp_instance_set_end_any(instance, 2, ends, NULL));
        assert_ok(tie == FIXED_TOGETHER ? ctsp_instance_fix_edge(instance, 1, 0, CTSP_ONE_WAY, NULL)
                                        : CTSP_OK);
        ctsp_solution *route = solved(instance, NULL);
        assert_true(ctsp_solution_cost(route) == (tie == FREE ? 3 : 4));
        ctsp_solution_free(route);
        ctsp_instance_free(instance);
    }
}

static void a_huge_cost_does_not_hide_a_better_choice(void **state)
{
    (void)state;
    const double costs[] = {0, 1e15, 1e15, 11, 0, 0, 10, 0, 0};
    const int32_t choice[] = {CTSP_NO_CHOICE, 0, 0};
    const int32_t dearer[] = {0, 1};
    ctsp_instance *instance = NULL;
    ctsp_solution *initial = NULL;
    ctsp_config *config = pipeline_config(PIPELINE_AUTO, 0, NULL);
    assert_ok(ctsp_instance_from_matrix(3, costs, NULL, &instance, NULL));
    assert_ok(ctsp_instance_set_choices(instance, choice, NULL));
    assert_ok(ctsp_solution_create(instance, 2, dearer, &initial, NULL));
    assert_ok(ctsp_config_set_initial(config, initial, NULL));
    ctsp_solution *route = solved(instance, config);
    assert_true(ctsp_solution_cost(route) == 1e15 + 10);
    ctsp_solution_free(route);
    ctsp_solution_free(initial);
    ctsp_config_free(config);
    ctsp_instance_free(instance);
}

static void a_route_that_needs_a_needless_bin_is_not_called_impossible(void **state)
{
    (void)state;
    const double ring[] = {0, 1, INFINITY, INFINITY, 0, 1, 1, INFINITY, 0};
    const int32_t article[] = {CTSP_NO_CHOICE, 0, 0};
    const double held[] = {0, 1, 1};
    const double wanted[] = {1};
    const int32_t round[] = {0, 1, 2};
    ctsp_instance *instance = NULL;
    ctsp_solution *route = NULL;
    ctsp_error error;
    assert_ok(ctsp_instance_from_matrix(3, ring, NULL, &instance, NULL));
    assert_ok(ctsp_instance_set_stock(instance, article, held, 1, wanted, NULL));
    assert_fails(ctsp_solve(instance, NULL, &route, &error), error, CTSP_ERROR_NOT_FOUND,
                 "there may be one");
    assert_ok(ctsp_solution_create(instance, 3, round, &route, NULL));
    ctsp_solution_free(route);
    ctsp_instance_free(instance);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_route_returns_if_it_cannot_stop_at_the_end_that_it_passes_last),
        cmocka_unit_test(a_huge_cost_does_not_hide_a_better_choice),
        cmocka_unit_test(a_route_that_needs_a_needless_bin_is_not_called_impossible),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
