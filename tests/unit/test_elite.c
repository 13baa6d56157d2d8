/* Which tours an elite pool takes, and which it gives up. */
#include "support/testing.h"

#include <ctsp/elite.h>
#include <ctsp/route.h>

enum {
    N = 6
};

/* On a line, at these places. A closed tour costs at least 62. */
static const double places[N] = {0, 1, 3, 7, 15, 31};

static const int32_t straight[N] = {0, 1, 2, 3, 4, 5}; /* 62 */
static const int32_t backward[N] = {3, 2, 1, 0, 5, 4}; /* the same cycle */
static const int32_t kinked[N] = {0, 2, 1, 3, 4, 5};   /* 66; 2 edges from straight */
static const int32_t bent[N] = {0, 1, 3, 2, 4, 5};     /* 70; 2 from straight */
static const int32_t zigzag[N] = {0, 2, 4, 1, 5, 3};   /* 90; far from all of these */
static const int32_t wild[N] = {0, 3, 1, 4, 2, 5};     /* 98 */

struct fixture {
    ctsp_instance *instance;
    ctsp_elite *elite;
};

static struct fixture open_pool(int32_t capacity, int32_t min_difference)
{
    static const double level[N] = {0};
    struct fixture fixture = {NULL, NULL};
    assert_ok(ctsp_instance_from_points(N, places, level, NULL, CTSP_METRIC_EUCLIDEAN,
                                        &fixture.instance, NULL));
    assert_ok(ctsp_elite_create(fixture.instance, capacity, min_difference, &fixture.elite, NULL));
    return fixture;
}

static void close_pool(struct fixture fixture)
{
    ctsp_elite_free(fixture.elite);
    ctsp_instance_free(fixture.instance);
}

static bool enters(struct fixture fixture, const int32_t *order)
{
    ctsp_solution *tour = NULL;
    bool entered = false;
    assert_ok(ctsp_solution_create(fixture.instance, N, order, &tour, NULL));
    assert_ok(ctsp_elite_offer(fixture.elite, tour, &entered, NULL));
    ctsp_solution_free(tour);
    return entered;
}

static int cost_at(struct fixture fixture, int32_t rank)
{
    return (int)ctsp_solution_cost(ctsp_elite_member(fixture.elite, rank));
}

static void a_full_pool_takes_only_what_beats_its_worst(void **state)
{
    (void)state;
    struct fixture fixture = open_pool(2, 1);
    assert_true(enters(fixture, zigzag));
    assert_true(enters(fixture, kinked));
    assert_false(enters(fixture, wild));
    assert_true(enters(fixture, bent));
    assert_int_equal(ctsp_elite_size(fixture.elite), 2);
    assert_int_equal(cost_at(fixture, 0), 66);
    assert_int_equal(cost_at(fixture, 1), 70);
    assert_null(ctsp_elite_member(fixture.elite, 2));
    assert_null(ctsp_elite_member(fixture.elite, -1));
    close_pool(fixture);
}

static void a_tour_must_differ_by_the_minimum_from_every_member(void **state)
{
    (void)state;
    for (int32_t minimum = 0; minimum <= 3; minimum++) {
        struct fixture fixture = open_pool(5, minimum);
        assert_true(enters(fixture, straight));
        assert_true(enters(fixture, zigzag));
        assert_int_equal(enters(fixture, backward), minimum == 0);
        assert_int_equal(enters(fixture, kinked), minimum <= 2);
        close_pool(fixture);
    }
}

static void a_new_best_tour_enters_and_evicts_those_too_like_it(void **state)
{
    (void)state;
    struct fixture fixture = open_pool(5, 3);
    assert_true(enters(fixture, zigzag));
    assert_true(enters(fixture, kinked));
    assert_true(enters(fixture, straight));
    assert_int_equal(ctsp_elite_size(fixture.elite), 2);
    assert_int_equal(cost_at(fixture, 0), 62);
    assert_int_equal(cost_at(fixture, 1), 90);
    close_pool(fixture);
}

static void direction_counts_when_costs_are_one_way(void **state)
{
    (void)state;
    struct fixture fixture = open_pool(5, N);
    assert_ok(ctsp_instance_forbid_edge(fixture.instance, 0, 3, CTSP_ONE_WAY, NULL));
    assert_true(enters(fixture, straight));
    assert_true(enters(fixture, backward));
    close_pool(fixture);
}

static void a_path_has_no_closing_edge_to_share(void **state)
{
    (void)state;
    struct fixture fixture = open_pool(5, 1);
    assert_ok(ctsp_instance_set_open(fixture.instance, true, NULL));
    assert_true(enters(fixture, straight));
    assert_true(enters(fixture, backward));
    assert_false(enters(fixture, backward));
    close_pool(fixture);
}

static void bad_arguments_and_infeasible_tours_are_refused(void **state)
{
    (void)state;
    struct fixture fixture = open_pool(5, 1);
    ctsp_elite *elite = fixture.elite;
    ctsp_solution *tour = NULL;
    ctsp_error error;
    assert_fails(ctsp_elite_create(fixture.instance, 0, 1, &elite, &error), error,
                 CTSP_ERROR_INVALID, "capacity");
    assert_null(elite);
    assert_fails(ctsp_elite_create(NULL, 1, 1, &elite, &error), error, CTSP_ERROR_INVALID, "NULL");
    assert_fails(ctsp_elite_offer(fixture.elite, NULL, NULL, &error), error, CTSP_ERROR_INVALID,
                 "NULL");
    assert_ok(ctsp_solution_create(fixture.instance, N, straight, &tour, NULL));
    assert_ok(ctsp_instance_forbid_edge(fixture.instance, 0, 1, CTSP_BOTH_WAYS, NULL));
    assert_int_equal(ctsp_elite_offer(fixture.elite, tour, NULL, &error), CTSP_ERROR_INVALID);
    assert_int_equal(ctsp_elite_size(fixture.elite), 0);
    ctsp_solution_free(tour);
    close_pool(fixture);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_full_pool_takes_only_what_beats_its_worst),
        cmocka_unit_test(a_tour_must_differ_by_the_minimum_from_every_member),
        cmocka_unit_test(a_new_best_tour_enters_and_evicts_those_too_like_it),
        cmocka_unit_test(direction_counts_when_costs_are_one_way),
        cmocka_unit_test(a_path_has_no_closing_edge_to_share),
        cmocka_unit_test(bad_arguments_and_infeasible_tours_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
