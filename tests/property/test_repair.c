/* Repairing partial and broken tours. */
#include "base/random.h"
#include "support/pipelines.h"
#include "support/testing.h"

#include <math.h>

enum {
    MOST_VERTICES = 40,
    LARGE = 8000
};

static ctsp_solution *repaired(const struct puzzle *puzzle, int32_t count, const int32_t *order)
{
    ctsp_instance *instance = instance_of(puzzle);
    ctsp_solution *tour = NULL;
    ctsp_error error = {CTSP_OK, 0, "untouched"};
    puzzle_expect(ctsp_repair(instance, count, order, &tour, &error) == CTSP_OK, puzzle,
                  error.message);
    assert_string_equal(error.message, "untouched");
    assert_solves_puzzle(tour, puzzle);
    ctsp_instance_free(instance);
    return tour;
}

/* The number of edges of `order`, read as a cycle, that the tour lacks in that direction. */
static int32_t edges_lost(const int32_t *order, const ctsp_solution *tour)
{
    int32_t n = ctsp_solution_size(tour);
    int32_t *next = calloc((size_t)n, sizeof *next);
    int32_t lost = 0;
    require(next);
    for (int32_t i = 0; i < n; i++) {
        next[ctsp_solution_order(tour)[i]] = ctsp_solution_order(tour)[(i + 1) % n];
    }
    for (int32_t i = 0; i < n; i++) {
        lost += next[order[i]] != order[(i + 1) % n];
    }
    free(next);
    return lost;
}

static void a_feasible_tour_is_kept_and_its_repeats_are_dropped(void **state)
{
    (void)state;
    for (int32_t seed = 0; seed < 600; seed++) {
        int32_t n = 1 + seed % 20;
        struct puzzle *puzzle = puzzle_planted((uint64_t)seed, n, PUZZLE_EVERYTHING);
        int32_t order[MOST_VERTICES];
        for (int32_t i = 0; i < 2 * n; i++) {
            order[i] = puzzle->planted[i % n];
        }
        ctsp_solution *tour = repaired(puzzle, n + seed % n, order);
        puzzle_expect(edges_lost(order, tour) == 0, puzzle, "the tour was changed");
        ctsp_solution_free(tour);
        puzzle_free(puzzle);
    }
}

/* The cheapest feasible tour that puts order[n - 1] somewhere among the others. */
static double cheapest_insertion(const struct puzzle *puzzle, const int32_t *order)
{
    int32_t n = puzzle->n;
    double cheapest = INFINITY;
    for (int32_t place = 0; place < n; place++) {
        int32_t trial[MOST_VERTICES];
        for (int32_t i = 0; i < n; i++) {
            trial[i] = i == place ? order[n - 1] : order[i - (i > place)];
        }
        cheapest =
            puzzle_breach(puzzle, trial) ? cheapest : fmin(cheapest, puzzle_cost(puzzle, trial));
    }
    return cheapest;
}

static void a_new_stop_goes_where_it_costs_least(void **state)
{
    (void)state;
    for (int32_t seed = 0; seed < 2500; seed++) {
        int32_t n = 2 + seed % 15;
        struct puzzle *puzzle = puzzle_planted((uint64_t)seed, n, PUZZLE_EVERYTHING);
        int32_t missing = seed / 15 % n;
        int32_t order[MOST_VERTICES] = {0};
        for (int32_t i = 0; i < n; i++) {
            order[i] = puzzle->planted[i == n - 1 ? missing : i + (i >= missing)];
        }
        ctsp_solution *tour = repaired(puzzle, n - 1, order);
        /* Precedence counts from the depot, so that goes in front whatever it costs. */
        bool is_depot = (puzzle->ordered || puzzle->precedence_count > 0) &&
                        !puzzle_is_path(puzzle) && ctsp_solution_order(tour)[0] == order[n - 1];
        puzzle_expect(is_depot || puzzle_same_cost(ctsp_solution_cost(tour),
                                                   cheapest_insertion(puzzle, order)),
                      puzzle, "the stop is not at its cheapest place");
        ctsp_solution_free(tour);
        puzzle_free(puzzle);
    }
}

static void any_list_is_repaired_exactly_when_there_is_a_tour(void **state)
{
    (void)state;
    struct random random = random_stream(1, 0);
    for (int32_t seed = 0; seed < 1500; seed++) {
        int32_t n = seed % 15 == 0 ? MOST_VERTICES : 1 + seed % 8;
        struct puzzle *puzzle = (n == MOST_VERTICES ? puzzle_planted : puzzle_random)(
            (uint64_t)seed, n, PUZZLE_EVERYTHING);
        int32_t order[MOST_VERTICES];
        int32_t count = random_below(&random, n + 1);
        for (int32_t i = 0; i < count; i++) {
            order[i] = random_below(&random, n);
        }
        ctsp_instance *instance = NULL;
        ctsp_solution *tour = NULL;
        if (!isinf(puzzle_optimum(puzzle, NULL))) {
            tour = repaired(puzzle, count, order);
        } else if (puzzle_instance(puzzle, NULL, &instance, NULL) == CTSP_OK) {
            assert_int_equal(ctsp_repair(instance, count, order, &tour, NULL),
                             CTSP_ERROR_INFEASIBLE);
        }
        ctsp_solution_free(tour);
        ctsp_instance_free(instance);
        puzzle_free(puzzle);
    }
}

static void a_stray_stop_goes_to_its_cluster_and_not_the_cluster_to_it(void **state)
{
    (void)state;
    const double x[] = {0, 1, 2, 3, 4, 5, 6, 7, 8};
    const int32_t labels[] = {0, 0, 0, 1, 1, 1, 2, 2, 2};
    const int32_t planned[] = {0, 7, 1, 2, 3, 4, 5, 6, 8};
    const int32_t expected[] = {0, 1, 2, 3, 4, 5, 6, 7, 8};
    ctsp_instance *line = NULL;
    ctsp_solution *tour = NULL;
    ctsp_error error;
    assert_ok(ctsp_instance_from_points(9, x, x, labels, CTSP_METRIC_MANHATTAN, &line, NULL));
    assert_ok(ctsp_instance_set_open(line, true, NULL));
    assert_fails(ctsp_repair(line, 1, (int32_t[]){9}, &tour, &error), error, CTSP_ERROR_INVALID,
                 "no vertex 9");
    assert_fails(ctsp_repair(line, -1, planned, &tour, &error), error, CTSP_ERROR_INVALID, "-1");
    assert_ok(ctsp_repair(line, 9, planned, &tour, NULL));
    assert_memory_equal(ctsp_solution_order(tour), expected, sizeof expected);
    ctsp_solution_free(tour);
    ctsp_instance_free(line);
}

static void a_closed_road_changes_few_edges(void **state)
{
    (void)state;
    ctsp_instance *instance = scattered_instance(300, NULL);
    ctsp_config *config = pipeline_config(PIPELINE_G1, 1, NULL);
    ctsp_solution *planned = solved(instance, config);
    const int32_t *order = ctsp_solution_order(planned);
    ctsp_solution *tour = NULL;
    assert_ok(ctsp_instance_forbid_edge(instance, order[150], order[151], CTSP_ONE_WAY, NULL));
    assert_ok(ctsp_instance_forbid_edge(instance, order[51], order[50], CTSP_ONE_WAY, NULL));
    assert_ok(ctsp_repair(instance, 300, order, &tour, NULL));
    assert_in_range(edges_lost(order, tour), 2, 20);
    ctsp_solution_free(tour);
    ctsp_solution_free(planned);
    ctsp_config_free(config);
    ctsp_instance_free(instance);
}

static void many_missing_stops_are_placed_well_too(void **state)
{
    (void)state;
    static int32_t order[LARGE];
    ctsp_instance *instance = scattered_instance(LARGE, NULL);
    ctsp_config *config = pipeline_config(PIPELINE_G1, 1, NULL);
    ctsp_solution *planned = solved(instance, config);
    for (int32_t count = 0; count <= LARGE / 2; count += LARGE / 2) {
        ctsp_solution *tour = NULL;
        for (size_t i = 0; i < (size_t)count; i++) {
            order[i] = ctsp_solution_order(planned)[2 * i];
        }
        assert_ok(ctsp_repair(instance, count, order, &tour, NULL));
        assert_true(ctsp_solution_cost(tour) < (count ? 1.05 : 1.4) * ctsp_solution_cost(planned));
        ctsp_solution_free(tour);
    }
    ctsp_solution_free(planned);
    ctsp_config_free(config);
    ctsp_instance_free(instance);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_feasible_tour_is_kept_and_its_repeats_are_dropped),
        cmocka_unit_test(a_new_stop_goes_where_it_costs_least),
        cmocka_unit_test(any_list_is_repaired_exactly_when_there_is_a_tour),
        cmocka_unit_test(a_stray_stop_goes_to_its_cluster_and_not_the_cluster_to_it),
        cmocka_unit_test(a_closed_road_changes_few_edges),
        cmocka_unit_test(many_missing_stops_are_placed_well_too),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
