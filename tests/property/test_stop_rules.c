/* Precedence, ranks, windows and the caller's rule, mixed with all other rules, against the oracle.
 */
#include "base/random.h"
#include "problem/strategy.h"
#include "search/settings.h"
#include "support/operators.h"
#include "support/pipelines.h"
#include "support/testing.h"

#include <math.h>

static struct puzzle *small_puzzle(uint64_t seed)
{
    return puzzle_random(seed, 1 + (int32_t)(seed % 8), PUZZLE_WITH_STOP_RULES);
}

static void the_check_agrees_with_the_oracle(void **state)
{
    (void)state;
    int verdicts[2] = {0, 0};
    for (uint64_t seed = 0; seed < 1500; seed++) {
        struct puzzle *puzzle =
            puzzle_planted(seed, 1 + (int32_t)(seed % 12), PUZZLE_WITH_STOP_RULES);
        ctsp_instance *instance = instance_of(puzzle);
        struct random random = random_stream(seed, 0);
        puzzle_expect(ctsp_instance_check_rules(instance, NULL) == CTSP_OK, puzzle,
                      "a false clash");
        for (int trial = 0; trial < 4; trial++) {
            ctsp_solution *solution = NULL;
            bool valid = ctsp_solution_create(instance, puzzle->n, puzzle->planted, &solution,
                                              NULL) == CTSP_OK;
            puzzle_expect(valid == !puzzle_breach(puzzle, puzzle->planted), puzzle,
                          "the check is wrong");
            if (valid) {
                assert_solves_puzzle(solution, puzzle);
            }
            verdicts[valid]++;
            ctsp_solution_free(solution);
            int32_t first = random_below(&random, puzzle->n);
            random_shuffle(&random, puzzle->planted + first,
                           puzzle->n - first < 3 ? puzzle->n - first : 3);
        }
        ctsp_instance_free(instance);
        puzzle_free(puzzle);
    }
    assert_true(verdicts[0] > 1000 && verdicts[1] > 1000);
}

static void on_order_alone_the_search_for_contradictions_is_exact(void **state)
{
    (void)state;
    unsigned features = PUZZLE_DEPOT | PUZZLE_PATH | PUZZLE_ORDERED | PUZZLE_PRECEDENCE |
                        PUZZLE_NESTED | PUZZLE_STOP_PRECEDENCE | PUZZLE_RANKS;
    for (uint64_t seed = 0; seed < 1500; seed++) {
        struct puzzle *puzzle = puzzle_random(seed, 1 + (int32_t)(seed % 7), features);
        ctsp_instance *instance = instance_of(puzzle);
        bool sound = ctsp_instance_check_rules(instance, NULL) == CTSP_OK;
        puzzle_expect(sound == !isinf(puzzle_optimum(puzzle, NULL)), puzzle, "a wrong verdict");
        ctsp_instance_free(instance);
        puzzle_free(puzzle);
    }
}

static void auto_and_exact_prove_the_optimum_or_that_there_is_none(void **state)
{
    (void)state;
    for (uint64_t seed = 0; seed < 800; seed++) {
        struct puzzle *puzzle = small_puzzle(seed);
        bool exact = seed / 8 % 2;
        ctsp_config *config = pipeline_config(exact ? PIPELINE_EXACT : PIPELINE_AUTO, 0, NULL);
        double optimum = puzzle_optimum(puzzle, NULL);
        ctsp_error error;
        ctsp_solution *best = solve_puzzle(puzzle, config, optimum, &error);
        puzzle_expect(best || error.status == CTSP_ERROR_INFEASIBLE, puzzle, error.message);
        puzzle_expect(!best || puzzle_same_cost(ctsp_solution_cost(best), optimum), puzzle,
                      "not the optimum");
        puzzle_expect(!best || !exact || ctsp_solution_is_optimal(best), puzzle, "no proof");
        ctsp_solution_free(best);
        ctsp_config_free(config);
        puzzle_free(puzzle);
    }
}

/* The regime of routes with thousands of stops, on a small budget. */
static void without_tables(struct strategy *strategy)
{
    struct sequence_strategy *sequence = &strategy->sequence;
    sequence->weight_table = sequence->hop_table = sequence->closure = sequence->own_neighbours =
        false;
    sequence->breeding.last_work = sequence->breeding.growth * sequence->breeding.first_work;
}

static void briefly(struct strategy *strategy)
{
    struct breeding_strategy *breeding = &strategy->sequence.breeding;
    breeding->last_work = breeding->growth * breeding->first_work;
}

static void the_engine_alone_misses_at_most_one_optimum_in_fifty(void **state)
{
    (void)state;
    int misses = 0;
    for (uint64_t seed = 0; seed < 300; seed++) {
        struct puzzle *puzzle = small_puzzle(seed);
        ctsp_config *config = pipeline_config(PIPELINE_HEURISTIC, 0, NULL);
        config->retune = seed / 8 % 2 ? without_tables : briefly;
        double optimum = puzzle_optimum(puzzle, NULL);
        ctsp_error error;
        ctsp_solution *best = solve_puzzle(puzzle, config, optimum, &error);
        misses += !puzzle_same_cost(ctsp_solution_cost(best), optimum);
        ctsp_solution_free(best);
        ctsp_config_free(config);
        puzzle_free(puzzle);
    }
    assert_in_range(misses, 0, 6);
}

static void g1_to_g5_and_bounds_keep_every_rule(void **state)
{
    (void)state;
    for (uint64_t seed = 0; seed < 420; seed++) {
        struct puzzle *puzzle = small_puzzle(seed);
        int pipeline = (int)(seed % 7);
        ctsp_config *config = pipeline_config(pipeline < 5 ? pipeline : PIPELINE_BOUND, 8, NULL);
        config->retune = briefly;
        double optimum = puzzle_optimum(puzzle, NULL);
        ctsp_error error;
        ctsp_solution *best = solve_puzzle(puzzle, config, optimum, &error);
        puzzle_expect(best || isinf(optimum), puzzle, "no tour was found");
        ctsp_solution_free(best);
        ctsp_config_free(config);
        puzzle_free(puzzle);
    }
}

static void any_thread_count_finds_the_same_tour_where_one_was_planted(void **state)
{
    (void)state;
    int none_found = 0;
    unsigned features = PUZZLE_WITH_STOP_RULES & ~(unsigned)PUZZLE_FORBIDDEN;
    for (uint64_t seed = 0; seed < 35; seed++) {
        struct puzzle *puzzle = puzzle_planted(seed, 20 + (int32_t)(seed % 3) * 10, features);
        ctsp_config *config = pipeline_config((int)(seed % PIPELINE_BOUND), 3, NULL);
        config->retune = seed % 4 == 0 ? without_tables : briefly;
        ctsp_solution *tours[2];
        ctsp_error error;
        for (int i = 0; i < 2; i++) {
            assert_ok(ctsp_config_set_threads(config, 1 + 2 * i, NULL));
            tours[i] = solve_puzzle(puzzle, config, puzzle_cost(puzzle, puzzle->planted), &error);
        }
        assert_true(!tours[0] == !tours[1]);
        if (tours[0]) {
            assert_same_tour(tours[0], tours[1]);
        }
        none_found += !tours[0];
        ctsp_solution_free(tours[0]);
        ctsp_solution_free(tours[1]);
        ctsp_config_free(config);
        puzzle_free(puzzle);
    }
    assert_in_range(none_found, 0, 2);
}

static void no_operator_makes_a_tour_infeasible_or_dearer(void **state)
{
    (void)state;
    int gains = 0;
    for (uint64_t seed = 0; seed < 600; seed++) {
        struct puzzle *puzzle =
            puzzle_planted(seed, 4 + (int32_t)(seed % 17), PUZZLE_WITH_STOP_RULES);
        ctsp_instance *instance = instance_of(puzzle);
        ctsp_search *search = NULL;
        ctsp_solution *tour = NULL;
        assert_ok(ctsp_search_create(instance, NULL, &search, NULL));
        assert_ok(ctsp_solution_create(instance, puzzle->n, puzzle->planted, &tour, NULL));
        double before = ctsp_solution_cost(tour);
        size_t index = CONSTRUCTION_COUNT + seed % (TOUR_OPERATOR_COUNT - CONSTRUCTION_COUNT);
        assert_ok(tour_operators[index](search, tour, NULL));
        assert_solves_puzzle(tour, puzzle);
        double after = ctsp_solution_cost(tour);
        puzzle_expect(after <= before || puzzle_same_cost(after, before), puzzle, "it got dearer");
        gains += after < before;
        ctsp_solution_free(tour);
        ctsp_search_free(search);
        ctsp_instance_free(instance);
        puzzle_free(puzzle);
    }
    assert_true(gains > 200);
}

static void repair_warm_starts_and_merging_keep_every_rule(void **state)
{
    (void)state;
    for (uint64_t seed = 0; seed < 120; seed++) {
        struct puzzle *puzzle =
            puzzle_planted(seed, 2 + (int32_t)(seed % 11), PUZZLE_WITH_STOP_RULES);
        ctsp_instance *instance = instance_of(puzzle);
        ctsp_config *config = pipeline_config((int)(seed % PIPELINE_COUNT), 1, NULL);
        ctsp_solution *tours[4] = {NULL, NULL, NULL, NULL};
        struct random random = random_stream(seed, 1);
        ctsp_error error;
        assert_ok(ctsp_solution_create(instance, puzzle->n, puzzle->planted, &tours[0], NULL));
        random_shuffle(&random, puzzle->planted, seed % 2 ? puzzle->n : 2);
        int32_t count = puzzle->n - random_below(&random, 3);
        puzzle_expect(ctsp_repair(instance, count, puzzle->planted, &tours[1], &error) == CTSP_OK,
                      puzzle, error.message);
        assert_ok(ctsp_config_set_initial(config, tours[1], NULL));
        tours[2] = solved(instance, config);
        const ctsp_solution *parents[] = {tours[0], tours[1]};
        assert_ok(ctsp_merge(instance, NULL, 2, parents, &tours[3], NULL));
        assert_true(ctsp_solution_cost(tours[2]) <= ctsp_solution_cost(tours[1]));
        assert_true(ctsp_solution_cost(tours[3]) <=
                    fmin(ctsp_solution_cost(tours[0]), ctsp_solution_cost(tours[1])));
        for (int i = 0; i < 4; i++) {
            assert_solves_puzzle(tours[i], puzzle);
            ctsp_solution_free(tours[i]);
        }
        ctsp_config_free(config);
        ctsp_instance_free(instance);
        puzzle_free(puzzle);
    }
}

/* Where precedences are few, Lin-Kernighan search and edge assembly keep them, in subpaths too. */
static void without_the_engine(struct strategy *strategy)
{
    strategy->sequence.leads = false;
}

static void the_other_searches_keep_precedence_between_stops(void **state)
{
    (void)state;
    unsigned features = PUZZLE_ASYMMETRIC | PUZZLE_DEPOT | PUZZLE_PATH | PUZZLE_PRECEDENCE |
                        PUZZLE_NESTED | PUZZLE_STOP_PRECEDENCE;
    for (uint64_t seed = 0; seed < 40; seed++) {
        struct puzzle *puzzle = puzzle_planted(seed, seed % 2 ? 90 : 25, features);
        ctsp_config *config = pipeline_config(PIPELINE_HEURISTIC, 5, NULL);
        config->retune = without_the_engine;
        if (seed % 2) {
            pipeline_use_subpaths(config);
        }
        ctsp_error error;
        ctsp_solution *best =
            solve_puzzle(puzzle, config, puzzle_cost(puzzle, puzzle->planted), &error);
        puzzle_expect(best != NULL, puzzle, error.message);
        ctsp_solution_free(best);
        ctsp_config_free(config);
        puzzle_free(puzzle);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_check_agrees_with_the_oracle),
        cmocka_unit_test(on_order_alone_the_search_for_contradictions_is_exact),
        cmocka_unit_test(auto_and_exact_prove_the_optimum_or_that_there_is_none),
        cmocka_unit_test(the_engine_alone_misses_at_most_one_optimum_in_fifty),
        cmocka_unit_test(g1_to_g5_and_bounds_keep_every_rule),
        cmocka_unit_test(any_thread_count_finds_the_same_tour_where_one_was_planted),
        cmocka_unit_test(no_operator_makes_a_tour_infeasible_or_dearer),
        cmocka_unit_test(repair_warm_starts_and_merging_keep_every_rule),
        cmocka_unit_test(the_other_searches_keep_precedence_between_stops),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
