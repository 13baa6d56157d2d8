/* Each refusal of a rule, of a set of rules or of a tour names what is wrong. */
#include "support/testing.h"

#include <ctsp/route.h>
#include <ctsp/solution.h>

#include <math.h>

enum {
    SIZE = 8
};

static const int32_t halves[SIZE] = {1, 1, 1, 1, 2, 2, 2, 2};

/* Eight points on a line, in the clusters 10, 20, 30 and 40. */
static int build_line(void **state)
{
    const double x[SIZE] = {0, 1, 2, 3, 4, 5, 6, 7};
    const int32_t labels[SIZE] = {10, 10, 20, 20, 30, 30, 40, 40};
    ctsp_instance *instance = NULL;
    ctsp_status status =
        ctsp_instance_from_points(SIZE, x, x, labels, CTSP_METRIC_CHEBYSHEV, &instance, NULL);
    *state = instance;
    return (int)status;
}

static int free_line(void **state)
{
    ctsp_instance_free(*state);
    return 0;
}

static void fix(ctsp_instance *instance, int32_t from, int32_t to, ctsp_direction direction)
{
    assert_ok(ctsp_instance_fix_edge(instance, from, to, direction, NULL));
}

static void precede(ctsp_instance *instance, int32_t before, int32_t after)
{
    assert_ok(ctsp_instance_add_precedence(instance, before, after, NULL));
}

static void set_ends(ctsp_instance *instance, int32_t start, int32_t end)
{
    assert_ok(ctsp_instance_set_start(instance, start, NULL));
    assert_ok(ctsp_instance_set_end(instance, end, NULL));
}

static void assert_contradiction(const ctsp_instance *instance, const char *words)
{
    ctsp_error error;
    assert_fails(ctsp_instance_check_rules(instance, &error), error, CTSP_ERROR_INFEASIBLE, words);
}

/* The tour is written as one digit per vertex. */
static void assert_breach(const ctsp_instance *instance, const char *digits, const char *words)
{
    int32_t order[SIZE];
    int32_t count = 0;
    ctsp_solution *tour = NULL;
    ctsp_error error;
    for (; digits[count]; count++) {
        order[count] = digits[count] - '0';
    }
    assert_fails(ctsp_solution_create(instance, count, order, &tour, &error), error,
                 CTSP_ERROR_INVALID, words);
    assert_null(tour);
}

static void a_rule_about_what_does_not_exist_is_refused(void **state)
{
    ctsp_instance *line = *state;
    ctsp_error error;
    assert_fails(ctsp_instance_set_start(line, 8, &error), error, CTSP_ERROR_INVALID,
                 "no vertex 8");
    assert_fails(ctsp_instance_set_end(line, -2, &error), error, CTSP_ERROR_INVALID,
                 "no vertex -2");
    assert_fails(ctsp_instance_add_precedence(line, 10, 25, &error), error, CTSP_ERROR_INVALID,
                 "label 25");
    assert_fails(ctsp_instance_fix_edge(line, 3, 3, CTSP_BOTH_WAYS, &error), error,
                 CTSP_ERROR_INVALID, "vertex 3 to itself");
    assert_fails(ctsp_instance_forbid_edge(line, 3, 4, (ctsp_direction)2, &error), error,
                 CTSP_ERROR_INVALID, "not a direction");
    assert_int_equal(ctsp_instance_start(line), CTSP_NO_VERTEX);
    assert_int_equal(ctsp_instance_end(line), CTSP_NO_VERTEX);
}

static void the_ends_decide_whether_the_route_is_a_path(void **state)
{
    ctsp_instance *line = *state;
    set_ends(line, 2, CTSP_NO_VERTEX);
    assert_false(ctsp_instance_is_path(line));
    set_ends(line, 2, 5);
    assert_true(ctsp_instance_is_path(line));
    assert_ok(ctsp_instance_set_open(line, true, NULL));
    set_ends(line, 2, 2);
    assert_false(ctsp_instance_is_path(line));
    set_ends(line, CTSP_NO_VERTEX, CTSP_NO_VERTEX);
    assert_true(ctsp_instance_is_path(line));
}

static void a_one_way_ban_makes_the_costs_asymmetric_until_it_is_matched(void **state)
{
    ctsp_instance *line = *state;
    assert_ok(ctsp_instance_forbid_edge(line, 0, 5, CTSP_ONE_WAY, NULL));
    assert_true(isinf(ctsp_instance_cost(line, 0, 5)) && ctsp_instance_cost(line, 5, 0) == 5);
    assert_false(ctsp_instance_is_symmetric(line));
    assert_ok(ctsp_instance_forbid_edge(line, 0, 5, CTSP_BOTH_WAYS, NULL));
    assert_true(ctsp_instance_is_symmetric(line));
}

static void a_level_must_hold_whole_clusters_and_nesting_has_a_limit(void **state)
{
    const int32_t split[SIZE] = {1, 1, 1, 2, 2, 2, 2, 2};
    ctsp_instance *line = *state;
    ctsp_error error;
    assert_fails(ctsp_instance_add_level(line, split, &error), error, CTSP_ERROR_INVALID,
                 "cluster 20 would lie in two groups");
    for (int32_t levels = 1; levels < CTSP_MAX_LEVELS; levels++) {
        assert_int_equal(ctsp_instance_level_count(line), levels);
        assert_ok(ctsp_instance_add_level(line, halves, NULL));
    }
    assert_fails(ctsp_instance_add_level(line, halves, &error), error, CTSP_ERROR_LIMIT,
                 "100 deep");
    assert_ok(ctsp_instance_check_rules(line, NULL));
}

static void fixed_edges_that_clash_at_a_vertex_are_refused_at_once(void **state)
{
    ctsp_instance *line = *state;
    ctsp_error error;
    fix(line, 1, 2, CTSP_ONE_WAY);
    assert_fails(ctsp_instance_fix_edge(line, 2, 1, CTSP_ONE_WAY, &error), error,
                 CTSP_ERROR_INFEASIBLE, "fixed in both directions");
    assert_fails(ctsp_instance_fix_edge(line, 3, 2, CTSP_ONE_WAY, &error), error,
                 CTSP_ERROR_INFEASIBLE, "vertex 2 come directly after both vertex 1 and vertex 3");
    fix(line, 2, 3, CTSP_BOTH_WAYS);
    assert_fails(ctsp_instance_fix_edge(line, 4, 2, CTSP_BOTH_WAYS, &error), error,
                 CTSP_ERROR_INFEASIBLE, "three others: 1, 3 and 4");
    assert_ok(ctsp_instance_check_rules(line, NULL));
}

static void a_cycle_of_precedences_is_named(void **state)
{
    precede(*state, 10, 20);
    precede(*state, 20, 30);
    precede(*state, 30, 20);
    precede(*state, 30, 40);
    assert_contradiction(*state, "20 before 30");
    assert_contradiction(*state, "30 before 20");
}

static void a_cycle_through_groups_is_named(void **state)
{
    assert_ok(ctsp_instance_add_level(*state, halves, NULL));
    assert_ok(ctsp_instance_set_open(*state, true, NULL));
    precede(*state, 10, 30);
    precede(*state, 40, 20);
    assert_contradiction(*state, "and their groups form a cycle");
}

static void a_precedence_against_an_end_is_named(void **state)
{
    precede(*state, 20, 30);
    set_ends(*state, 4, CTSP_NO_VERTEX);
    assert_contradiction(*state, "cluster 20 must come before cluster 30, but the latter holds");
    set_ends(*state, CTSP_NO_VERTEX, 3);
    assert_contradiction(*state, "the end at vertex 3");
}

static void two_ends_in_one_cluster_are_named(void **state)
{
    set_ends(*state, 2, 3);
    assert_contradiction(*state, "the start 2 and the end 3 are both in cluster 20");
}

static void a_short_cycle_of_fixed_edges_is_named(void **state)
{
    fix(*state, 0, 1, CTSP_BOTH_WAYS);
    fix(*state, 1, 2, CTSP_BOTH_WAYS);
    fix(*state, 2, 0, CTSP_BOTH_WAYS);
    assert_contradiction(*state, "from vertex 0 to vertex 2 form a cycle");
}

static void an_edge_that_is_fixed_and_forbidden_is_named(void **state)
{
    fix(*state, 4, 5, CTSP_ONE_WAY);
    assert_ok(ctsp_instance_forbid_edge(*state, 4, 5, CTSP_ONE_WAY, NULL));
    assert_contradiction(*state, "from vertex 4 to vertex 5");
}

static void a_stop_that_cannot_be_reached_is_named(void **state)
{
    for (int32_t from = 0; from < SIZE - 1; from++) {
        assert_ok(ctsp_instance_forbid_edge(*state, from, 7, CTSP_ONE_WAY, NULL));
    }
    assert_contradiction(*state, "vertex 7 cannot be reached");
}

static void a_cluster_that_cannot_be_crossed_is_named(void **state)
{
    assert_ok(ctsp_instance_forbid_edge(*state, 4, 5, CTSP_BOTH_WAYS, NULL));
    assert_contradiction(*state, "without leaving their cluster 30");
}

static void the_rule_that_a_tour_breaks_is_named(void **state)
{
    ctsp_instance *line = *state;
    assert_breach(line, "0123456", "7 vertices, but the instance has 8");
    assert_breach(line, "01234568", "no vertex 8");
    assert_breach(line, "01234566", "vertex 6 twice");
    assert_breach(line, "01243567", "cluster 20 is not contiguous");
    assert_ok(ctsp_instance_add_level(line, halves, NULL));
    assert_breach(line, "01452367", "the group around cluster 20 is not contiguous");
    precede(line, 30, 40);
    assert_breach(line, "01236745", "cluster 30 must come before cluster 40");
    fix(line, 3, 2, CTSP_ONE_WAY);
    assert_breach(line, "01234567", "lacks the fixed edge from vertex 3 to vertex 2");
    assert_ok(ctsp_instance_forbid_edge(line, 7, 0, CTSP_ONE_WAY, NULL));
    assert_breach(line, "01324567", "forbidden edge from vertex 7 to vertex 0");
    set_ends(line, 0, 6);
    assert_breach(line, "10324576", "start at vertex 0, not at 1");
    assert_breach(line, "01324567", "end at vertex 6, not at 7");
}

#define ON_A_LINE(test) cmocka_unit_test_setup_teardown(test, build_line, free_line)

int main(void)
{
    const struct CMUnitTest tests[] = {
        ON_A_LINE(a_rule_about_what_does_not_exist_is_refused),
        ON_A_LINE(the_ends_decide_whether_the_route_is_a_path),
        ON_A_LINE(a_one_way_ban_makes_the_costs_asymmetric_until_it_is_matched),
        ON_A_LINE(a_level_must_hold_whole_clusters_and_nesting_has_a_limit),
        ON_A_LINE(fixed_edges_that_clash_at_a_vertex_are_refused_at_once),
        ON_A_LINE(a_cycle_of_precedences_is_named),
        ON_A_LINE(a_cycle_through_groups_is_named),
        ON_A_LINE(a_precedence_against_an_end_is_named),
        ON_A_LINE(two_ends_in_one_cluster_are_named),
        ON_A_LINE(a_short_cycle_of_fixed_edges_is_named),
        ON_A_LINE(an_edge_that_is_fixed_and_forbidden_is_named),
        ON_A_LINE(a_stop_that_cannot_be_reached_is_named),
        ON_A_LINE(a_cluster_that_cannot_be_crossed_is_named),
        ON_A_LINE(the_rule_that_a_tour_breaks_is_named),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
