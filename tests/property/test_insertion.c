/* Nearest insertion, with every alpha and at sizes that it builds run by run. */
#include "support/pipelines.h"
#include "support/shapes.h"
#include "support/testing.h"

#include <ctsp/operators.h>

enum {
    PUZZLES = 1500,
    MOST_VERTICES = 40,
    EDGE_RULES = PUZZLE_FORBIDDEN | PUZZLE_FIXED
};

static void insertion_keeps_every_rule_on_clusters_and_ends(void **state)
{
    (void)state;
    for (int32_t seed = 0; seed < PUZZLES; seed++) {
        struct puzzle *puzzle = puzzle_planted((uint64_t)seed, 1 + seed % MOST_VERTICES,
                                               PUZZLE_EVERYTHING & ~(unsigned)EDGE_RULES);
        const double alpha = (seed / MOST_VERTICES % 5) / 4.0;
        ctsp_instance *instance = instance_of(puzzle);
        ctsp_config *config = pipeline_config(PIPELINE_G1, 0, NULL);
        ctsp_search *search = NULL;
        ctsp_solution *tour = NULL;
        assert_ok(ctsp_config_set_alphas(config, 1, &alpha, 1, NULL));
        assert_ok(ctsp_search_create(instance, config, &search, NULL));
        assert_ok(ctsp_solution_create(instance, puzzle->n, puzzle->planted, &tour, NULL));
        assert_ok(ctsp_construct_nearest_insertion(search, tour, NULL));
        const char *breach = puzzle_breach(puzzle, ctsp_solution_order(tour));
        puzzle_expect(!breach, puzzle, breach);
        ctsp_solution_free(tour);
        ctsp_search_free(search);
        ctsp_config_free(config);
        ctsp_instance_free(instance);
        puzzle_free(puzzle);
    }
}

static void insertion_builds_a_very_large_tour_run_by_run(void **state)
{
    (void)state;
    struct shape shape = {17000, 40, 1e3, 0, false, CTSP_METRIC_EUCLIDEAN};
    ctsp_instance *instance = shape_instance(shape, 1);
    ctsp_search *search = NULL;
    ctsp_solution *tour = shape_tour(instance, 1);
    double random_cost = ctsp_solution_cost(tour);
    assert_ok(ctsp_search_create(instance, NULL, &search, NULL));
    assert_ok(ctsp_construct_nearest_insertion(search, tour, NULL));
    ctsp_search_edit(search, tour);
    assert_ok(ctsp_search_evaluate(search, tour));
    assert_true(ctsp_solution_cost(tour) < random_cost / 20.0);
    ctsp_solution_free(tour);
    ctsp_search_free(search);
    ctsp_instance_free(instance);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(insertion_keeps_every_rule_on_clusters_and_ends),
        cmocka_unit_test(insertion_builds_a_very_large_tour_run_by_run),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
