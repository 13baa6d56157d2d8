/* How seldom the caller's rule is asked, and what one that binds little costs a route. */
#include "support/faults.h"
#include "support/pipelines.h"
#include "support/testing.h"

#include <ctsp/ctsp.h>

enum {
    STOPS = 200,
    SHORT = 30
};

struct asked {
    int64_t calls;
    int32_t shunned; /* by not_beside_start() */
};

static double anything(int32_t count, const int32_t *order, void *user)
{
    (void)count;
    (void)order;
    ((struct asked *)user)->calls++;
    return 0;
}

/* The direction that a solve would not take by itself. */
static double backwards(int32_t count, const int32_t *order, void *user)
{
    ((struct asked *)user)->calls++;
    return order[1] < order[count - 1];
}

/* A vertex may not be next to the start. */
static double not_beside_start(int32_t count, const int32_t *order, void *user)
{
    const struct asked *asked = user;
    return order[1] == asked->shunned || order[count - 1] == asked->shunned;
}

static ctsp_instance *ruled_instance(int32_t n, ctsp_rule_fn rule, struct asked *asked,
                                     const ctsp_allocator *allocator)
{
    ctsp_instance *instance = scattered_instance(n, allocator);
    assert_ok(rule ? ctsp_instance_add_rule(instance, rule, asked, NULL) : CTSP_OK);
    return instance;
}

static ctsp_solution *solved_under(ctsp_rule_fn rule, struct asked *asked,
                                   const ctsp_config *config)
{
    ctsp_instance *instance = ruled_instance(STOPS, rule, asked, NULL);
    ctsp_solution *best = solved(instance, config);
    ctsp_instance_free(instance);
    assert_true(!rule || rule(STOPS, ctsp_solution_order(best), asked) == 0);
    return best;
}

static void a_rule_that_the_best_tour_keeps_sees_only_the_better_tours(void **state)
{
    (void)state;
    static const ctsp_rule_fn rules[] = {anything, backwards};
    ctsp_solution *unruled = solved_under(NULL, NULL, NULL);
    for (size_t i = 0; i < sizeof rules / sizeof *rules; i++) {
        struct asked asked = {0, 0};
        ctsp_solution *best = solved_under(rules[i], &asked, NULL);
        assert_true(ctsp_solution_cost(best) <= ctsp_solution_cost(unruled) * (1 + 1e-12));
        assert_in_range(asked.calls, 2, 100);
        ctsp_solution_free(best);
    }
    ctsp_solution_free(unruled);
}

static void a_rule_that_it_breaks_gets_the_iterations_and_costs_little(void **state)
{
    (void)state;
    ctsp_solution *unruled = solved_under(NULL, NULL, NULL);
    struct asked asked = {0, ctsp_solution_order(unruled)[1]};
    ctsp_config *config = pipeline_config(PIPELINE_AUTO, 2, NULL);
    ctsp_solution *best = solved_under(not_beside_start, &asked, config);
    assert_int_equal(ctsp_solution_iterations(best), 2);
    assert_true(ctsp_solution_cost(best) < 1.02 * ctsp_solution_cost(unruled));
    assert_false(ctsp_solution_is_optimal(best));
    assert_ok(ctsp_config_set_threads(config, 3, NULL));
    ctsp_solution *threaded = solved_under(not_beside_start, &asked, config);
    assert_same_tour(best, threaded);
    ctsp_solution_free(threaded);
    ctsp_solution_free(best);
    ctsp_solution_free(unruled);
    ctsp_config_free(config);
}

static void under_a_time_limit_either_kind_of_rule_holds(void **state)
{
    (void)state;
    ctsp_solution *unruled = solved_under(NULL, NULL, NULL);
    ctsp_config *config = pipeline_config(PIPELINE_AUTO, 0, NULL);
    assert_ok(ctsp_config_set_time_limit(config, 0.05, NULL));
    for (int binds = 0; binds < 2; binds++) {
        struct asked asked = {0, ctsp_solution_order(unruled)[1]};
        ctsp_solution_free(solved_under(binds ? not_beside_start : anything, &asked, config));
    }
    ctsp_solution_free(unruled);
    ctsp_config_free(config);
}

static void a_descent_shows_a_slack_rule_only_its_start_and_its_end(void **state)
{
    (void)state;
    struct asked asked = {0, 0};
    ctsp_instance *instance = ruled_instance(STOPS, anything, &asked, NULL);
    ctsp_workspace *workspace = NULL;
    int32_t stops[SHORT];
    for (int32_t i = 0; i < SHORT; i++) {
        stops[i] = 5 * i;
    }
    assert_ok(ctsp_workspace_create(instance, SHORT, &workspace, NULL));
    assert_ok(ctsp_workspace_improve(workspace, SHORT, stops, 0, NULL, NULL));
    assert_int_equal(asked.calls, 2);
    assert_ok(ctsp_workspace_improve(workspace, SHORT, stops, SHORT, NULL, NULL));
    assert_in_range(asked.calls, 3, 3 * SHORT);
    ctsp_workspace_free(workspace);
    ctsp_instance_free(instance);
}

static ctsp_status solve_again(const ctsp_allocator *allocator, void *instance, ctsp_error *error)
{
    ctsp_solution *best = NULL;
    (void)allocator;
    ctsp_status status = ctsp_solve(instance, NULL, &best, error);
    ctsp_solution_free(best);
    return status;
}

static void any_allocation_may_fail(void **state)
{
    (void)state;
    struct faults faults;
    faults_init(&faults);
    ctsp_instance *instance = ruled_instance(7, NULL, NULL, &faults.allocator);
    ctsp_solution *unruled = solved(instance, NULL);
    struct asked asked = {0, ctsp_solution_order(unruled)[1]};
    ctsp_solution_free(unruled);
    assert_ok(ctsp_instance_add_rule(instance, not_beside_start, &asked, NULL));
    faults_sweep(&faults, solve_again, instance, CTSP_OK);
    ctsp_instance_free(instance);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_rule_that_the_best_tour_keeps_sees_only_the_better_tours),
        cmocka_unit_test(a_rule_that_it_breaks_gets_the_iterations_and_costs_little),
        cmocka_unit_test(under_a_time_limit_either_kind_of_rule_holds),
        cmocka_unit_test(a_descent_shows_a_slack_rule_only_its_start_and_its_end),
        cmocka_unit_test(any_allocation_may_fail),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
