/* Each regime of the strategy, forced onto small inputs under every mix of rules. */
#include "support/pipelines.h"
#include "support/testing.h"

#include "problem/strategy.h"
#include "search/settings.h"

#include <math.h>

static void without_lookups(struct strategy *strategy)
{
    strategy->lookup = (struct lookup_strategy){strategy->measures.points, false, 0};
}

static void with_scant_neighbours(struct strategy *strategy)
{
    strategy->neighbours.far = 0;
    strategy->neighbours.large_cluster = 9;
    strategy->neighbours.leaves = 1;
    strategy->construct.exact_gaps = false;
}

static void with_long_chains(struct strategy *strategy)
{
    strategy->lk = (struct lk_strategy){2, 5, 1, 3};
}

static void with_plans_alone(struct strategy *strategy)
{
    strategy->plans.ratio = 4.0;
    strategy->plans.alone = true;
}

static void with_late_plans(struct strategy *strategy)
{
    strategy->plans.ratio = 0.5;
    strategy->plans.alone = false;
    strategy->plans.least_stock = 5.0;
}

static void without_plans(struct strategy *strategy)
{
    strategy->plans.ratio = 0.0;
}

static void with_a_full_population(struct strategy *strategy)
{
    strategy->rounds.most = 6;
    strategy->loop.wave = 0;
}

static const retune_fn regimes[] = {
    without_lookups, with_scant_neighbours, with_long_chains,       with_plans_alone,
    with_late_plans, without_plans,         with_a_full_population, NULL /* subpaths */};

enum {
    REGIMES = sizeof regimes / sizeof *regimes
};

static ctsp_config *regime_config(int regime, int pipeline)
{
    ctsp_config *config = pipeline_config(pipeline, pipeline < PIPELINE_HEURISTIC ? 6 : 16, NULL);
    config->retune = regimes[regime];
    if (!regimes[regime]) {
        pipeline_use_subpaths(config);
    }
    return config;
}

static void every_regime_is_sound_and_nearly_always_meets_brute_force(void **state)
{
    (void)state;
    enum {
        PUZZLES = 60
    };
    int optimal[REGIMES] = {0};
    for (uint64_t seed = 0; seed < PUZZLES; seed++) {
        struct puzzle *puzzle = puzzle_planted(seed, 5 + (int32_t)seed % 4, PUZZLE_EVERYTHING);
        ctsp_instance *instance = instance_of(puzzle);
        double optimum = puzzle_optimum(puzzle, NULL);
        for (int regime = 0; regime < REGIMES; regime++) {
            ctsp_config *config = regime_config(regime, PIPELINE_HEURISTIC);
            ctsp_solution *best = solved(instance, config);
            assert_solves_puzzle(best, puzzle);
            optimal[regime] += puzzle_same_cost(ctsp_solution_cost(best), optimum);
            ctsp_solution_free(best);
            ctsp_config_free(config);
        }
        ctsp_instance_free(instance);
        puzzle_free(puzzle);
    }
    for (int regime = 0; regime < REGIMES; regime++) {
        /* Subpaths are for long tours, and cannot see a small one whole. */
        assert_in_range(optimal[regime], PUZZLES - (regimes[regime] ? 2 : 15), PUZZLES);
    }
}

static void every_regime_gives_one_sound_tour_on_any_number_of_threads(void **state)
{
    (void)state;
    int improved = 0;
    for (int seed = 0; seed < 6 * REGIMES; seed++) {
        unsigned features = PUZZLE_EVERYTHING & ~(unsigned)PUZZLE_FORBIDDEN;
        struct puzzle *puzzle = puzzle_planted((uint64_t)seed, 40 + seed, features);
        ctsp_instance *instance = instance_of(puzzle);
        ctsp_config *config =
            regime_config(seed % REGIMES, seed < REGIMES ? PIPELINE_G5 : PIPELINE_HEURISTIC);
        ctsp_solution *planted = NULL;
        assert_ok(ctsp_solution_create(instance, puzzle->n, puzzle->planted, &planted, NULL));
        assert_ok(ctsp_config_set_initial(config, planted, NULL));
        ctsp_solution *one = solved(instance, config);
        assert_ok(ctsp_config_set_threads(config, 3, NULL));
        ctsp_solution *three = solved(instance, config);
        assert_solves_puzzle(one, puzzle);
        improved += ctsp_solution_cost(one) < ctsp_solution_cost(planted);
        assert_same_tour(one, three);
        ctsp_solution_free(planted);
        ctsp_solution_free(one);
        ctsp_solution_free(three);
        ctsp_config_free(config);
        ctsp_instance_free(instance);
        puzzle_free(puzzle);
    }
    assert_true(improved > 5 * REGIMES);
}

static void with_trees_alone(struct strategy *strategy)
{
    strategy->proofs.tiny_work = 0;
    strategy->proofs.most_nodes = 0;
    strategy->proofs.ordered_trees = strategy->measures.nodes % 2;
}

static void with_trees_and_then_depth(struct strategy *strategy)
{
    strategy->proofs.tiny_work = strategy->proofs.short_work = 0;
    strategy->proofs.small = false;
    strategy->proofs.best_first = 0;
}

static void the_proofs_of_large_problems_agree_with_brute_force(void **state)
{
    (void)state;
    for (uint64_t seed = 0; seed < 80; seed++) {
        struct puzzle *puzzle = puzzle_planted(seed, 5 + (int32_t)seed % 4, PUZZLE_EVERYTHING);
        ctsp_instance *instance = instance_of(puzzle);
        ctsp_config *config = pipeline_config(PIPELINE_EXACT, 4, NULL);
        bool deep = seed < 40;
        config->retune = deep ? with_trees_and_then_depth : with_trees_alone;
        double optimum = puzzle_optimum(puzzle, NULL);
        ctsp_solution *best = solved(instance, config);
        assert_solves_puzzle(best, puzzle);
        assert_true(ctsp_solution_lower_bound(best) <= optimum * (1 + 1e-12));
        assert_true(!deep || ctsp_solution_is_optimal(best));
        ctsp_solution_free(best);
        ctsp_config_free(config);
        ctsp_instance_free(instance);
        puzzle_free(puzzle);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_regime_is_sound_and_nearly_always_meets_brute_force),
        cmocka_unit_test(every_regime_gives_one_sound_tour_on_any_number_of_threads),
        cmocka_unit_test(the_proofs_of_large_problems_agree_with_brute_force),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
