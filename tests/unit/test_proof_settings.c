/* What each proof setting makes a solve do. */
#include "base/random.h"
#include "bound/ascent.h"
#include "bound/exact.h"
#include "problem/strategy.h"
#include "search/settings.h"
#include "support/faults.h"
#include "support/pipelines.h"
#include "support/puzzle.h"
#include "support/testing.h"

#include <ctsp/solve.h>

#include <math.h>

/* A square of unit spacing, cut into quarters. With a side of 4 k its best tour costs side^2. */
static ctsp_instance *lattice(int32_t side)
{
    size_t n = (size_t)side * (size_t)side;
    double *x = calloc(2 * n, sizeof *x);
    int32_t *cluster = calloc(n, sizeof *cluster);
    ctsp_instance *instance = NULL;
    require(x && cluster);
    double *y = x + n;
    for (int32_t v = 0; v < side * side; v++) {
        int32_t row = v / side;
        x[v] = v % side;
        y[v] = row;
        cluster[v] = 2 * (2 * row / side) + 2 * (v % side) / side;
    }
    assert_ok(ctsp_instance_from_points(side * side, x, y, cluster, CTSP_METRIC_MANHATTAN,
                                        &instance, NULL));
    free(x);
    free(cluster);
    return instance;
}

/* Random points in six strips. */
static ctsp_instance *scatter(int32_t n)
{
    struct random random = random_stream(3, 0);
    double x[200];
    double y[200];
    int32_t cluster[200];
    ctsp_instance *instance = NULL;
    for (int32_t v = 0; v < n; v++) {
        x[v] = random_unit(&random);
        y[v] = random_unit(&random);
        cluster[v] = (int32_t)(6 * x[v]);
    }
    assert_ok(ctsp_instance_from_points(n, x, y, cluster, CTSP_METRIC_EUCLIDEAN, &instance, NULL));
    return instance;
}

/* Two halves that share only vertex 0, so that no tour exists, although every stop has edges. */
static double bow_tie(int32_t from, int32_t to, void *user)
{
    (void)user;
    return from == 0 || to == 0 || from % 2 == to % 2 ? 1.0 + (from + to) % 7 : INFINITY;
}

static ctsp_config *config_of(ctsp_preset preset, ctsp_proof proof, int64_t iterations)
{
    ctsp_config *config = NULL;
    assert_ok(ctsp_config_create(preset, &config, NULL));
    assert_ok(ctsp_config_set_proof(config, proof, NULL));
    assert_ok(ctsp_config_set_iterations(config, iterations, NULL));
    return config;
}

struct outcome {
    double cost, bound;
    bool optimal;
    ctsp_stop_reason reason;
    int64_t iterations;
};

/* Releases the instance and the config. */
static struct outcome solve(ctsp_instance *instance, ctsp_config *config)
{
    ctsp_solution *best = NULL;
    assert_ok(ctsp_solve(instance, config, &best, NULL));
    struct outcome outcome = {ctsp_solution_cost(best), ctsp_solution_lower_bound(best),
                              ctsp_solution_is_optimal(best), ctsp_solution_stop_reason(best),
                              ctsp_solution_iterations(best)};
    assert_true(outcome.bound <= outcome.cost);
    assert_int_equal(outcome.optimal, outcome.reason == CTSP_STOP_OPTIMAL);
    ctsp_solution_free(best);
    ctsp_config_free(config);
    ctsp_instance_free(instance);
    return outcome;
}

static void auto_proves_a_tiny_problem_without_searching(void **state)
{
    (void)state;
    struct outcome outcome = solve(scatter(18), NULL);
    assert_true(outcome.optimal && outcome.bound == outcome.cost);
    assert_int_equal(outcome.iterations, 0);
}

static void no_proof_means_no_bound(void **state)
{
    (void)state;
    struct outcome outcome = solve(scatter(8), config_of(CTSP_PRESET_G1, CTSP_PROOF_NONE, 3));
    assert_true(!outcome.optimal && outcome.bound == 0);
}

static void auto_gives_back_its_time_once_it_has_a_proof(void **state)
{
    (void)state;
    ctsp_config *config = config_of(CTSP_PRESET_AUTO, CTSP_PROOF_QUICK, 100000);
    assert_ok(ctsp_config_set_time_limit(config, 3600, NULL));
    assert_true(solve(scatter(70), config).optimal);
}

static void exact_mends_a_poor_tour_and_the_bound_lies_just_below(void **state)
{
    (void)state;
    struct outcome bound = solve(scatter(150), config_of(CTSP_PRESET_G1, CTSP_PROOF_BOUND, 1));
    struct outcome exact = solve(scatter(150), config_of(CTSP_PRESET_G1, CTSP_PROOF_EXACT, 1));
    assert_true(exact.optimal);
    assert_true(bound.bound <= exact.cost && bound.bound > 0.99 * exact.cost);
}

static void a_problem_too_large_for_branching_gets_a_close_bound(void **state)
{
    (void)state;
    ctsp_config *config = config_of(CTSP_PRESET_AUTO, CTSP_PROOF_EXACT, 1);
    struct outcome outcome = solve(lattice(52), config);
    assert_true(outcome.bound <= 52 * 52 && outcome.bound > 0.99 * 52 * 52);
}

static void a_solve_stops_at_the_gap(void **state)
{
    (void)state;
    ctsp_config *config = config_of(CTSP_PRESET_G1, CTSP_PROOF_NONE, 100000);
    assert_ok(ctsp_config_set_gap(config, 0.25, NULL));
    struct outcome outcome = solve(scatter(200), config);
    assert_int_equal(outcome.reason, CTSP_STOP_GAP);
    assert_true(outcome.cost - outcome.bound <= 0.25 * outcome.cost);
}

static bool until_there_is_a_bound(const ctsp_solution *best, void *user)
{
    (void)user;
    return !best || ctsp_solution_lower_bound(best) == 0;
}

static void a_cancelled_proof_leaves_its_tour_and_bound(void **state)
{
    (void)state;
    ctsp_config *config = config_of(CTSP_PRESET_G1, CTSP_PROOF_EXACT, 1);
    assert_ok(ctsp_config_set_progress(config, until_there_is_a_bound, NULL, NULL));
    struct outcome outcome = solve(scatter(200), config);
    assert_int_equal(outcome.reason, CTSP_STOP_CANCELLED);
    assert_true(outcome.bound > 0);
}

static void any_pipeline_proves_that_a_small_problem_has_no_tour(void **state)
{
    (void)state;
    for (int32_t n = 11; n < 70; n += 50) {
        ctsp_config *config = config_of(CTSP_PRESET_G1, CTSP_PROOF_NONE, 1);
        ctsp_instance *instance = NULL;
        ctsp_solution *best = NULL;
        ctsp_error error;
        assert_ok(ctsp_instance_from_function(n, bow_tie, NULL, true, NULL, &instance, NULL));
        assert_fails(ctsp_solve(instance, config, &best, &error), error, CTSP_ERROR_INFEASIBLE,
                     "a complete search found none");
        ctsp_instance_free(instance);
        ctsp_config_free(config);
    }
}

static ctsp_status bound_and_prove(const ctsp_allocator *allocator, void *context,
                                   ctsp_error *error)
{
    ctsp_instance *instance = NULL;
    ctsp_search *search = NULL;
    ctsp_status status = puzzle_instance(context, allocator, &instance, error);
    if (status == CTSP_OK) {
        status = ctsp_search_create(instance, NULL, &search, error);
    }
    if (status == CTSP_OK) {
        status = ctsp__ascend(search, 2, INFINITY);
        if (status == CTSP_OK) {
            status = ctsp__exact_search(search, (struct allowance){INFINITY, INFINITY, false});
        }
        *error = search->error;
        assert_true(status != CTSP_OK || search->run->best->optimal);
    }
    ctsp_search_free(search);
    ctsp_instance_free(instance);
    return status;
}

static void any_allocation_of_a_short_proof_may_fail(void **state)
{
    (void)state;
    struct faults faults;
    struct puzzle *puzzle = puzzle_planted(1, 6, PUZZLE_EVERYTHING);
    faults_init(&faults);
    faults_sweep(&faults, bound_and_prove, puzzle, CTSP_OK);
    puzzle_free(puzzle);
}

/* A proof with combs, precedence cuts and branches makes too many to fail each in turn. */
static void allocations_all_through_a_long_proof_may_fail(void **state)
{
    (void)state;
    struct faults faults;
    struct puzzle *puzzle = puzzle_planted(13, 25, PUZZLE_EVERYTHING);
    faults_init(&faults);
    faults_sweep_sampled(&faults, bound_and_prove, puzzle, 60);
    puzzle_free(puzzle);
}

static void bound_by_trees(struct strategy *strategy)
{
    strategy->proofs.most_nodes = 0;
}

/* The bound is sought beside a poor tour, so that it cannot be cut down to a good one. */
static void bounds_hold_where_costs_are_rounded_down_or_on_the_globe(void **state)
{
    (void)state;
    enum {
        N = 320
    };
    double x[N];
    double y[N];
    for (int v = 0; v < N; v++) {
        x[v] = v * 7919 % 307 / 10.0;
        y[v] = v * v % 311 / 10.0;
    }
    for (int metric = CTSP_METRIC_TSPLIB_FLOOR; metric <= CTSP_METRIC_TSPLIB_GEOM; metric++) {
        ctsp_instance *instance = NULL;
        assert_ok(ctsp_instance_from_points(N, x, y, NULL, (ctsp_metric)metric, &instance, NULL));
        ctsp_config *config = pipeline_config(PIPELINE_G1, 1, NULL);
        assert_ok(ctsp_config_set_proof(config, CTSP_PROOF_BOUND, NULL));
        config->retune = bound_by_trees;
        ctsp_solution *poor = solved(instance, config);
        ctsp_solution *good = solved(instance, NULL);
        assert_true(ctsp_solution_lower_bound(poor) > 0.8 * ctsp_solution_cost(good));
        assert_true(ctsp_solution_lower_bound(poor) <= ctsp_solution_cost(good));
        ctsp_solution_free(poor);
        ctsp_solution_free(good);
        ctsp_config_free(config);
        ctsp_instance_free(instance);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(bounds_hold_where_costs_are_rounded_down_or_on_the_globe),
        cmocka_unit_test(auto_proves_a_tiny_problem_without_searching),
        cmocka_unit_test(no_proof_means_no_bound),
        cmocka_unit_test(auto_gives_back_its_time_once_it_has_a_proof),
        cmocka_unit_test(exact_mends_a_poor_tour_and_the_bound_lies_just_below),
        cmocka_unit_test(a_problem_too_large_for_branching_gets_a_close_bound),
        cmocka_unit_test(a_solve_stops_at_the_gap),
        cmocka_unit_test(a_cancelled_proof_leaves_its_tour_and_bound),
        cmocka_unit_test(any_pipeline_proves_that_a_small_problem_has_no_tour),
        cmocka_unit_test(any_allocation_of_a_short_proof_may_fail),
        cmocka_unit_test(allocations_all_through_a_long_proof_may_fail),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
