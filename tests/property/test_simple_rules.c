/* Rules that are easy to keep are kept at once and at any size, and small routes are the best. */
#include "support/faults.h"
#include "support/pipelines.h"
#include "support/streets.h"
#include "support/testing.h"

#include "problem/strategy.h"
#include "search/settings.h"

#include <ctsp/io.h>

#include <math.h>

static void many_ordered_couples_are_solved_without_a_search(void **state)
{
    (void)state;
    double optimum = 0;
    ctsp_instance *instance = ordered_couples(500, 1, &optimum);
    ctsp_solution *found = solved(instance, NULL);
    assert_true(ctsp_solution_cost(found) == optimum);
    assert_true(ctsp_solution_is_optimal(found));
    assert_int_equal(ctsp_solution_iterations(found), 0);
    ctsp_solution_free(found);
    ctsp_instance_free(instance);
}

static void without_tiny_proofs(struct strategy *strategy)
{
    strategy->proofs.tiny_work = 0;
}

static void the_layered_path_meets_brute_force_under_any_rules(void **state)
{
    (void)state;
    ctsp_config *config = pipeline_config(PIPELINE_AUTO, 0, NULL);
    config->retune = without_tiny_proofs;
    int unsearched = 0;
    for (uint64_t seed = 0; seed < 500; seed++) {
        struct puzzle *puzzle = puzzle_planted(seed, 6 + (int32_t)seed % 3, PUZZLE_EVERYTHING);
        ctsp_instance *instance = instance_of(puzzle);
        ctsp_solution *found = solved(instance, config);
        assert_solves_puzzle(found, puzzle);
        if (ctsp_solution_iterations(found) == 0) {
            double optimum = puzzle_optimum(puzzle, NULL);
            puzzle_expect(puzzle_same_cost(ctsp_solution_cost(found), optimum), puzzle, "missed");
            puzzle_expect(ctsp_solution_lower_bound(found) <= optimum * (1 + 1e-15), puzzle,
                          "the bound is too high");
            unsearched++;
        }
        ctsp_solution_free(found);
        ctsp_instance_free(instance);
        puzzle_free(puzzle);
    }
    assert_true(unsearched > 20);
    ctsp_config_free(config);
}

/* The large cluster is the last couple, with its second point repeated. */
static void one_large_cluster_does_not_spoil_a_fixed_order(void **state)
{
    (void)state;
    enum {
        COUPLES = 300,
        N = 2 * COUPLES + 30
    };
    double optimum = 0;
    double x[N];
    double y[N];
    int32_t cluster[N];
    ctsp_instance *couples = ordered_couples(COUPLES, 2, &optimum);
    for (int32_t v = 0; v < N; v++) {
        int32_t original = v < 2 * COUPLES ? v : 2 * COUPLES - 1;
        assert_true(ctsp_instance_point(couples, original, &x[v], &y[v]));
        x[v] += (v - original) * 1e-3;
        cluster[v] = original / 2;
    }
    ctsp_instance *instance = NULL;
    assert_ok(ctsp_instance_from_points(N, x, y, cluster, CTSP_METRIC_TSPLIB_EUC, &instance, NULL));
    assert_ok(ctsp_instance_set_ordered(instance, true, NULL));
    ctsp_config *config = pipeline_config(PIPELINE_AUTO, 2, NULL);
    ctsp_solution *found = solved(instance, config);
    assert_true(ctsp_solution_cost(found) <= optimum + 2);
    ctsp_solution_free(found);
    ctsp_config_free(config);
    ctsp_instance_free(instance);
    ctsp_instance_free(couples);
}

static void the_fallback_keeps_fixed_edges_at_a_limit_of_0(void **state)
{
    (void)state;
    ctsp_config *config = pipeline_config(PIPELINE_AUTO, 0, NULL);
    assert_ok(ctsp_config_set_time_limit(config, 0, NULL));
    for (int kind = 0; kind < 4; kind++) {
        ctsp_instance *instance = fixed_pairs(4000, 5, kind & 1 ? 2000 : 1, kind & 2, 1);
        ctsp_solution_free(solved(instance, config));
        ctsp_instance_free(instance);
    }
    /* Without forbidden edges or rules on order it is never hard. */
    unsigned features =
        PUZZLE_FIXED | PUZZLE_ASYMMETRIC | PUZZLE_DEPOT | PUZZLE_PATH | PUZZLE_NESTED;
    for (uint64_t seed = 0; seed < 1500; seed++) {
        struct puzzle *puzzle = puzzle_planted(seed, 3 + (int32_t)seed % 30, features);
        ctsp_instance *instance = instance_of(puzzle);
        ctsp_solution *found = NULL;
        puzzle_expect(ctsp_solve(instance, config, &found, NULL) == CTSP_OK, puzzle, "no tour");
        assert_solves_puzzle(found, puzzle);
        ctsp_solution_free(found);
        ctsp_instance_free(instance);
        puzzle_free(puzzle);
    }
    ctsp_config_free(config);
}

static void without_kicks(struct strategy *strategy)
{
    strategy->kicks.for_repair = 0;
    strategy->proofs.short_work = 0;
}

static void the_search_goes_on_through_tours_with_forbidden_edges(void **state)
{
    (void)state;
    ctsp_instance *grid = street_grid((struct street_plan){16, 256, 4, false, INFINITY}, 1);
    ctsp_config *config = pipeline_config(PIPELINE_HEURISTIC, 1, NULL);
    config->retune = without_kicks;
    ctsp_solution *found = NULL;
    assert_int_equal(ctsp_solve(grid, config, &found, NULL), CTSP_ERROR_NOT_FOUND);
    assert_ok(ctsp_config_set_iterations(config, 64, NULL));
    ctsp_solution_free(solved(grid, config));
    ctsp_config_free(config);
    ctsp_instance_free(grid);
}

static void small_routes_that_were_missed_are_found(void **state)
{
    (void)state;
    static const struct {
        const char *path;
        double optimum;
    } routes[] = {{"tests/fixtures/small-routes/fixed-edges-12.gtsp", 3930.02},
                  {"tests/fixtures/small-routes/no-road-12.gtsp", 5856},
                  {"tests/fixtures/small-routes/no-road-49.gtsp", 20281},
                  {"tests/fixtures/small-routes/parcels-one-way-24.csv", 221},
                  {"tests/fixtures/small-routes/one-way-12.csv", 289}};
    ctsp_config *config = pipeline_config(PIPELINE_AUTO, 0, NULL);
    for (size_t i = 0; i < sizeof routes / sizeof *routes; i++) {
        ctsp_instance *instance = NULL;
        assert_ok(ctsp_instance_read_file(routes[i].path, &instance, NULL));
        for (uint64_t seed = 1; seed <= 3; seed++) {
            assert_ok(ctsp_config_set_seed(config, seed, NULL));
            ctsp_solution *found = solved(instance, config);
            assert_true(fabs(ctsp_solution_cost(found) - routes[i].optimum) < 0.005);
            ctsp_solution_free(found);
        }
        ctsp_instance_free(instance);
    }
    ctsp_config_free(config);
}

static void a_few_insertions_take_less_memory_than_neighbour_lists(void **state)
{
    (void)state;
    enum {
        N = 5000,
        LIST_BYTES = 16 * 12 /* the least for a vertex */
    };
    struct faults faults;
    faults_init(&faults);
    ctsp_instance *instance = scattered_instance(N, &faults.allocator);
    ctsp_config *config = pipeline_config(PIPELINE_AUTO, 0, NULL);
    assert_ok(ctsp_config_set_time_limit(config, 0, NULL));
    ctsp_solution *tour = solved(instance, config);
    ctsp_solution *repaired = NULL;
    size_t before = faults.peak_bytes = faults.bytes;
    assert_ok(ctsp_repair(instance, N - 5, ctsp_solution_order(tour), &repaired, NULL));
    assert_true(faults.peak_bytes - before < (size_t)N * LIST_BYTES);
    ctsp_solution_free(repaired);
    ctsp_solution_free(tour);
    ctsp_config_free(config);
    ctsp_instance_free(instance);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(many_ordered_couples_are_solved_without_a_search),
        cmocka_unit_test(the_layered_path_meets_brute_force_under_any_rules),
        cmocka_unit_test(one_large_cluster_does_not_spoil_a_fixed_order),
        cmocka_unit_test(the_fallback_keeps_fixed_edges_at_a_limit_of_0),
        cmocka_unit_test(the_search_goes_on_through_tours_with_forbidden_edges),
        cmocka_unit_test(small_routes_that_were_missed_are_found),
        cmocka_unit_test(a_few_insertions_take_less_memory_than_neighbour_lists)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
