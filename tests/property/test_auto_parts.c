/* The parts of the auto pipeline, each against a full recount. */
#include "support/parts.h"
#include "support/pipelines.h"
#include "support/shapes.h"
#include "support/testing.h"

#include "evolve/population.h"
#include "improve/kick.h"
#include "search/subpaths.h"

#include <ctsp/ctsp.h>

static void chains_and_kicks_gain_what_they_claim(void **state)
{
    (void)state;
    int32_t kicks_that_gained = 0;
    for (uint64_t seed = 0; seed < 150; seed++) {
        struct parts parts =
            parts_open(puzzle_planted(seed, 5 + (int32_t)seed % 60, PUZZLE_EVERYTHING));
        struct tour *tour = &parts.search->tour;
        assert_ok(ctsp__builder_run(parts.search, parts.builder, tour));
        parts_expect_sound(&parts, tour);
        weight before = ctsp__tour_weight(tour);
        ctsp__lk_descend_all(parts.search, &parts.queue, tour);
        assert_int_equal(before - ctsp__tour_weight(tour), parts.queue.gain);
        for (int kick = 0; kick < 20 && tour->problem->clusters.count > 2; kick++) {
            before = ctsp__tour_weight(tour);
            weight gain = ctsp__kick(parts.search, &parts.queue, tour);
            assert_int_equal(before - ctsp__tour_weight(tour), gain);
            kicks_that_gained += gain > 0;
        }
        parts_expect_sound(&parts, tour);
        parts_close(&parts);
    }
    assert_true(kicks_that_gained > 20);
}

static void evolution_keeps_every_member_sound_and_its_weight_right(void **state)
{
    (void)state;
    int32_t improved = 0;
    for (uint64_t seed = 0; seed < 120; seed++) {
        struct parts parts =
            parts_open(puzzle_planted(seed, 4 + (int32_t)seed % 80, PUZZLE_EVERYTHING));
        struct population *population = NULL;
        assert_ok(ctsp__population_create(parts.search, parts.search->problem, 6, &population));
        require(population);
        while (population->count < 6) {
            assert_ok(ctsp__builder_run(parts.search, parts.builder, &parts.search->tour));
            assert_ok(ctsp__population_add(parts.search, population, &parts.search->tour));
        }
        weight before = population_best(population)->weight;
        ctsp__population_heat(population);
        assert_ok(ctsp__population_evolve(parts.search, population));
        for (int32_t i = 0; i < population->count; i++) {
            const struct individual *member = &population->members[i];
            assert_int_equal(member->weight, ctsp__tour_weight(&member->tour));
            assert_true(member->weight >= population_best(population)->weight);
            parts_expect_sound(&parts, &member->tour);
        }
        improved += population_best(population)->weight < before;
        ctsp__population_free(population);
        parts_close(&parts);
    }
    assert_true(improved > 60);
}

static ctsp_status descend_subpath(ctsp_search *search, struct tour *tour, void *context)
{
    (void)context;
    struct lk_queue queue;
    ctsp__lk_queue_init(&queue, &search->scratch, tour->problem);
    ctsp__lk_descend_all(search, &queue, tour);
    return CTSP_OK;
}

static void subpaths_improve_a_tour_and_keep_every_rule(void **state)
{
    (void)state;
    int32_t improved = 0;
    for (uint64_t seed = 0; seed < 150; seed++) {
        struct parts parts =
            parts_open(puzzle_planted(seed, 30 + (int32_t)seed % 50, PUZZLE_EVERYTHING));
        struct subpath_pass pass = {12 + (int32_t)seed % 40, true, descend_subpath, NULL};
        ctsp_solution *tour = NULL;
        assert_ok(ctsp_solution_create(parts.instance, parts.puzzle->n, parts.puzzle->planted,
                                       &tour, NULL));
        require(tour);
        double before = tour->cost;
        assert_ok(ctsp__improve_subpaths(parts.search, tour, &pass));
        puzzle_expect(!puzzle_breach(parts.puzzle, tour->order), parts.puzzle, "a rule is broken");
        assert_true(puzzle_same_cost(tour->cost, puzzle_cost(parts.puzzle, tour->order)));
        assert_true(tour->cost <= before);
        improved += tour->cost < before;
        ctsp_solution_free(tour);
        parts_close(&parts);
    }
    assert_true(improved > 75);
}

/* No unlisted node of the cluster may be nearer than the last of the nearest. */
static void expect_nearest_listed(const struct problem *problem, int32_t node)
{
    struct neighbour_list list = neighbours_of(&problem->out, node);
    const int32_t *start = problem->clusters.start + problem->clusters.of[node];
    int32_t count = start[1] - start[0] - 1;
    count = count < NEIGHBOURS_NEAREST ? count : NEIGHBOURS_NEAREST;
    require(list.outer - list.inner >= count);
    for (int32_t rank = 0; rank < count; rank++) {
        int32_t nearer = 0;
        for (int32_t other = start[0]; other < start[1]; other++) {
            nearer +=
                other != node && problem_weight(problem, node, other) < list.inner[rank].weight;
        }
        assert_true(nearer <= rank);
    }
    for (const struct neighbour *next = list.inner; next < list.end; next++) {
        assert_int_equal(next->weight, ctsp__problem_weigh(problem, node, next->node));
        assert_int_equal(problem->clusters.of[next->node] == problem->clusters.of[node],
                         next < list.outer);
    }
}

static void neighbour_lists_hold_the_nearest_in_every_metric(void **state)
{
    (void)state;
    for (int metric = 0; metric <= CTSP_METRIC_TSPLIB_ATT; metric++) {
        struct shape shape = {300,        1 + metric % 4,     80.0, metric % 3 * 6,
                              metric % 2, (ctsp_metric)metric};
        ctsp_instance *instance = shape_instance(shape, 1);
        ctsp_search *search = NULL;
        assert_ok(ctsp_search_create(instance, NULL, &search, NULL));
        require(search);
        for (int32_t node = 0; node < shape.n; node++) {
            expect_nearest_listed(search->problem, node);
        }
        ctsp_search_free(search);
        ctsp_instance_free(instance);
    }
}

static ctsp_solution *solve_with(const ctsp_instance *instance, uint64_t seed, int32_t threads,
                                 int64_t iterations)
{
    ctsp_config *config = NULL;
    ctsp_solution *best = NULL;
    assert_ok(ctsp_config_create(CTSP_PRESET_AUTO, &config, NULL));
    assert_ok(ctsp_config_set_seed(config, seed, NULL));
    assert_ok(ctsp_config_set_threads(config, threads, NULL));
    assert_ok(ctsp_config_set_iterations(config, iterations, NULL));
    assert_ok(ctsp_solve(instance, config, &best, NULL));
    ctsp_config_free(config);
    return best;
}

static void ties_between_many_clusters_do_not_make_the_tour_depend_on_threads(void **state)
{
    (void)state;
    struct shape shape = {300, 60, 30.0, 25, true, CTSP_METRIC_TSPLIB_EUC};
    ctsp_instance *instance = shape_instance(shape, 3);
    ctsp_solution *one = solve_with(instance, 1, 1, 24);
    ctsp_solution *three = solve_with(instance, 1, 3, 24);
    assert_memory_equal(ctsp_solution_order(one), ctsp_solution_order(three),
                        300 * sizeof(int32_t));
    ctsp_solution_free(one);
    ctsp_solution_free(three);
    ctsp_instance_free(instance);
}

/* Returns whether the merge beats the best of three rough tours. */
static bool merge_gains(const ctsp_instance *instance)
{
    ctsp_solution *tours[3];
    const ctsp_solution *given[3];
    ctsp_solution *merged = NULL;
    bool gains = true;
    for (int i = 0; i < 3; i++) {
        given[i] = tours[i] = solve_with(instance, (uint64_t)i, 1, 1);
    }
    assert_ok(ctsp_merge(instance, NULL, 3, given, &merged, NULL));
    for (int i = 0; i < 3; i++) {
        assert_true(ctsp_solution_cost(merged) <= ctsp_solution_cost(tours[i]));
        gains &= ctsp_solution_cost(merged) < ctsp_solution_cost(tours[i]);
        ctsp_solution_free(tours[i]);
    }
    ctsp_solution_free(merged);
    return gains;
}

static void merging_rough_tours_never_loses_and_mostly_gains(void **state)
{
    (void)state;
    struct shape shape = {400, 8, 1000.0, 0, false, CTSP_METRIC_EUCLIDEAN};
    int gains = 0;
    for (uint64_t seed = 0; seed < 10; seed++) {
        ctsp_instance *instance = shape_instance(shape, seed);
        gains += merge_gains(instance);
        ctsp_instance_free(instance);
    }
    assert_in_range(gains, 7, 10);
}

static bool cancel_at_second_tour(const ctsp_solution *best, void *user)
{
    double *first_cost = user;
    *first_cost = best && *first_cost == 0.0 ? ctsp_solution_cost(best) : *first_cost;
    return !best || ctsp_solution_cost(best) == *first_cost;
}

/* A lattice's shortest tour has one unit for each point. */
static void a_tour_too_long_for_a_population_is_evolved_in_subpaths(void **state)
{
    (void)state;
    enum {
        SIDE = 202,
        COUNT = SIDE * SIDE
    };
    static double x[COUNT];
    static double y[COUNT];
    for (int32_t row = 0, i = 0; row < SIDE; row++) {
        for (int32_t column = 0; column < SIDE; column++, i++) {
            x[i] = column;
            y[i] = row;
        }
    }
    double first_cost = 0.0;
    ctsp_instance *instance = NULL;
    ctsp_config *config = NULL;
    ctsp_solution *best = NULL;
    ctsp_solution *checked = NULL;
    assert_true(COUNT > (int)PIPELINE_LONG_ROUTE);
    assert_ok(ctsp_instance_from_points(COUNT, x, y, NULL, CTSP_METRIC_EUCLIDEAN, &instance, NULL));
    assert_ok(ctsp_config_create(CTSP_PRESET_AUTO, &config, NULL));
    assert_ok(ctsp_config_set_progress(config, cancel_at_second_tour, &first_cost, NULL));
    assert_ok(ctsp_solve(instance, config, &best, NULL));
    assert_ok(ctsp_solution_create(instance, COUNT, ctsp_solution_order(best), &checked, NULL));
    assert_true(ctsp_solution_cost(checked) < first_cost);
    assert_true(ctsp_solution_cost(checked) < 1.02 * COUNT);
    ctsp_solution_free(checked);
    ctsp_solution_free(best);
    ctsp_config_free(config);
    ctsp_instance_free(instance);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(chains_and_kicks_gain_what_they_claim),
        cmocka_unit_test(evolution_keeps_every_member_sound_and_its_weight_right),
        cmocka_unit_test(subpaths_improve_a_tour_and_keep_every_rule),
        cmocka_unit_test(neighbour_lists_hold_the_nearest_in_every_metric),
        cmocka_unit_test(ties_between_many_clusters_do_not_make_the_tour_depend_on_threads),
        cmocka_unit_test(merging_rough_tours_never_loses_and_mostly_gains),
        cmocka_unit_test(a_tour_too_long_for_a_population_is_evolved_in_subpaths),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
