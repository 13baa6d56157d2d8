/* Every pipeline under every mix of rules, against the oracle. */
#include "support/pipelines.h"
#include "support/testing.h"

#include <math.h>

/* Returns how often the optimum was missed. */
static int count_misses(int pipeline, uint64_t puzzles)
{
    int misses = 0;
    ctsp_config *config = pipeline_config(pipeline, 0, NULL);
    for (uint64_t seed = 0; seed < puzzles; seed++) {
        struct puzzle *puzzle = puzzle_random(seed, 1 + (int32_t)(seed % 9), PUZZLE_EVERYTHING);
        double optimum = puzzle_optimum(puzzle, NULL);
        ctsp_error error;
        ctsp_solution *best = solve_puzzle(puzzle, config, optimum, &error);
        puzzle_expect(best || error.status == CTSP_ERROR_INFEASIBLE, puzzle, error.message);
        bool missed = best && !puzzle_same_cost(ctsp_solution_cost(best), optimum);
        puzzle_expect(!missed || !ctsp_solution_is_optimal(best), puzzle, "a false proof");
        misses += missed;
        ctsp_solution_free(best);
        puzzle_free(puzzle);
    }
    ctsp_config_free(config);
    return misses;
}

static void auto_finds_the_optimum_or_proves_that_there_is_none(void **state)
{
    (void)state;
    assert_int_equal(count_misses(PIPELINE_AUTO, 1500), 0);
}

static void without_its_proofs_auto_misses_at_most_one_optimum_in_fifty(void **state)
{
    (void)state;
    assert_in_range(count_misses(PIPELINE_HEURISTIC, 600), 0, 12);
}

static void g1_to_g5_keep_every_rule_and_find_a_tour_where_there_is_one(void **state)
{
    (void)state;
    for (uint64_t seed = 0; seed < 1500; seed++) {
        struct puzzle *puzzle = puzzle_random(seed, 1 + (int32_t)(seed % 9), PUZZLE_EVERYTHING);
        ctsp_config *config = pipeline_config((int)(seed % 5), 20, NULL);
        double optimum = puzzle_optimum(puzzle, NULL);
        ctsp_error error;
        ctsp_solution *best = solve_puzzle(puzzle, config, optimum, &error);
        puzzle_expect(best || isinf(optimum), puzzle, "no tour was found");
        ctsp_solution_free(best);
        ctsp_config_free(config);
        puzzle_free(puzzle);
    }
}

/* With edge rules the question is NP-hard, so a few large ones may end in "none found". */
static void every_pipeline_finds_a_tour_where_one_was_planted(void **state)
{
    (void)state;
    int none_found = 0;
    static const int32_t sizes[] = {30, 45, 30, 70, 30, 120, 45, 30, 30, 45, 30};
    for (uint64_t seed = 0; seed < 110; seed++) {
        struct puzzle *puzzle =
            puzzle_planted(seed, seed < 4 ? 300 : sizes[seed % 11], PUZZLE_EVERYTHING);
        ctsp_instance *instance = instance_of(puzzle);
        ctsp_config *config = pipeline_config((int)(seed % PIPELINE_BOUND), 5, NULL);
        ctsp_solution *best = NULL;
        ctsp_error error;
        if (ctsp_solve(instance, config, &best, &error) == CTSP_OK) {
            assert_solves_puzzle(best, puzzle);
        } else {
            puzzle_expect(error.status == CTSP_ERROR_NOT_FOUND && puzzle_has_edge_rules(puzzle) &&
                              puzzle->n > 100 && ++none_found <= 2,
                          puzzle, error.message);
        }
        ctsp_solution_free(best);
        ctsp_config_free(config);
        ctsp_instance_free(instance);
        puzzle_free(puzzle);
    }
}

/* Small puzzles start from their optimum, which one iteration of its own would often miss. */
static void a_warm_start_is_never_made_worse(void **state)
{
    (void)state;
    for (uint64_t seed = 0; seed < 400; seed++) {
        int32_t n = seed % 5 == 0 ? 20 : 1 + (int32_t)(seed % 7);
        struct puzzle *puzzle = puzzle_planted(seed, n, PUZZLE_EVERYTHING);
        ctsp_instance *instance = instance_of(puzzle);
        ctsp_config *config = pipeline_config((int)(seed % PIPELINE_COUNT), 1, NULL);
        ctsp_solution *initial = NULL;
        if (n <= PUZZLE_MAX_BRUTE_FORCE) {
            puzzle_optimum(puzzle, puzzle->planted);
        }
        assert_ok(ctsp_solution_create(instance, n, puzzle->planted, &initial, NULL));
        assert_ok(ctsp_config_set_initial(config, initial, NULL));
        assert_ok(ctsp_config_set_time_limit(config, seed % 4 == 0 ? 1e-9 : INFINITY, NULL));
        ctsp_solution *best = solved(instance, config);
        assert_solves_puzzle(best, puzzle);
        puzzle_expect(ctsp_solution_cost(best) <= ctsp_solution_cost(initial), puzzle,
                      "the result is worse than the warm start");
        ctsp_solution_free(best);
        ctsp_solution_free(initial);
        ctsp_config_free(config);
        ctsp_instance_free(instance);
        puzzle_free(puzzle);
    }
}

static void assert_path_costs(int32_t n, const double *rows, int32_t start, int32_t end,
                              double cost)
{
    ctsp_instance *instance = NULL;
    assert_ok(ctsp_instance_from_matrix(n, rows, NULL, &instance, NULL));
    assert_ok(ctsp_instance_set_start(instance, start, NULL));
    assert_ok(ctsp_instance_set_end(instance, end, NULL));
    assert_ok(ctsp_instance_set_open(instance, true, NULL));
    for (int pipeline = 0; pipeline < PIPELINE_COUNT; pipeline++) {
        ctsp_config *config = pipeline_config(pipeline, 0, NULL);
        ctsp_solution *best = solved(instance, config);
        assert_true(ctsp_solution_cost(best) == cost);
        assert_int_equal(ctsp_solution_order(best)[0], start);
        assert_true(end == CTSP_NO_VERTEX || ctsp_solution_order(best)[n - 1] == end);
        ctsp_solution_free(best);
        ctsp_config_free(config);
    }
    ctsp_instance_free(instance);
}

static void a_path_between_fixed_ends_has_its_true_cost(void **state)
{
    (void)state;
    const double rows[] = {0, 1, 3, 3, 1, 0, 2, 2, 3, 2, 0, 2, 3, 2, 2, 0};
    assert_path_costs(4, rows, 1, 2, 6);
}

static void an_open_path_is_not_misled_by_edges_that_cost_nothing(void **state)
{
    (void)state;
    const double rows[] = {0, 1, 0, 1, 0, 1, 0, 1, 0};
    assert_path_costs(3, rows, 0, CTSP_NO_VERTEX, 1);
}

/* The Petersen graph has no Hamiltonian cycle, and no quick check can tell. */
static void only_a_proof_turns_none_found_into_infeasible(void **state)
{
    (void)state;
    double costs[10][10];
    for (int32_t i = 0; i < 100; i++) {
        costs[i / 10][i % 10] = INFINITY;
    }
    for (int32_t i = 0; i < 5; i++) {
        costs[i][(i + 1) % 5] = costs[(i + 1) % 5][i] = 1;
        costs[i][5 + i] = costs[5 + i][i] = 1;
        costs[5 + i][5 + (i + 2) % 5] = costs[5 + (i + 2) % 5][5 + i] = 1;
    }
    ctsp_instance *instance = NULL;
    assert_ok(ctsp_instance_from_matrix(10, (const double *)costs, NULL, &instance, NULL));
    assert_ok(ctsp_instance_check_rules(instance, NULL));
    for (int pipeline = 0; pipeline < PIPELINE_COUNT; pipeline++) {
        ctsp_config *config = pipeline_config(pipeline, 0, NULL);
        ctsp_solution *best = NULL;
        assert_int_equal(ctsp_solve(instance, config, &best, NULL), CTSP_ERROR_INFEASIBLE);
        assert_ok(ctsp_config_set_time_limit(config, 0, NULL));
        assert_int_equal(ctsp_solve(instance, config, &best, NULL), CTSP_ERROR_NOT_FOUND);
        ctsp_config_free(config);
    }
    ctsp_instance_free(instance);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(auto_finds_the_optimum_or_proves_that_there_is_none),
        cmocka_unit_test(without_its_proofs_auto_misses_at_most_one_optimum_in_fifty),
        cmocka_unit_test(g1_to_g5_keep_every_rule_and_find_a_tour_where_there_is_one),
        cmocka_unit_test(every_pipeline_finds_a_tour_where_one_was_planted),
        cmocka_unit_test(a_warm_start_is_never_made_worse),
        cmocka_unit_test(a_path_between_fixed_ends_has_its_true_cost),
        cmocka_unit_test(an_open_path_is_not_misled_by_edges_that_cost_nothing),
        cmocka_unit_test(only_a_proof_turns_none_found_into_infeasible),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
