#include "support/pipelines.h"

#include "base/random.h"
#include "problem/strategy.h"
#include "search/settings.h"
#include "support/testing.h"

#include <math.h>

ctsp_config *pipeline_config(int pipeline, int64_t iterations, const ctsp_allocator *allocator)
{
    static const ctsp_preset presets[PIPELINE_COUNT] = {
        CTSP_PRESET_G1,   CTSP_PRESET_G2,   CTSP_PRESET_G3,   CTSP_PRESET_G4,   CTSP_PRESET_G5,
        CTSP_PRESET_AUTO, CTSP_PRESET_AUTO, CTSP_PRESET_AUTO, CTSP_PRESET_EXACT};
    ctsp_config *config = NULL;
    assert_ok(ctsp_config_create_with(allocator, presets[pipeline], &config, NULL));
    if (pipeline == PIPELINE_HEURISTIC || pipeline == PIPELINE_BOUND) {
        ctsp_proof proof = pipeline == PIPELINE_BOUND ? CTSP_PROOF_BOUND : CTSP_PROOF_NONE;
        assert_ok(ctsp_config_set_proof(config, proof, NULL));
    }
    if (iterations > 0) {
        assert_ok(ctsp_config_set_iterations(config, iterations, NULL));
    }
    return config;
}

static void use_subpaths(struct strategy *strategy)
{
    /* Subpaths inherit precedence, but no other rule on single stops. */
    strategy->sequence.leads = false;
    strategy->subpaths = (struct subpath_strategy){.used = true,
                                                   .evolved = true,
                                                   .lk_width = 40,
                                                   .first_width = 20,
                                                   .most_width = 60,
                                                   .least_width = 3,
                                                   .first_population = 4,
                                                   .most_population = 8,
                                                   .batch = 3,
                                                   .work = INT64_C(40) * strategy->measures.nodes};
}

void pipeline_use_subpaths(ctsp_config *config)
{
    config->retune = use_subpaths;
}

ctsp_instance *instance_of(const struct puzzle *puzzle)
{
    ctsp_instance *instance = NULL;
    ctsp_error error;
    puzzle_expect(puzzle_instance(puzzle, NULL, &instance, &error) == CTSP_OK, puzzle,
                  error.message);
    return instance;
}

ctsp_instance *scattered_instance(int32_t n, const ctsp_allocator *allocator)
{
    struct random random = random_stream(1, (uint64_t)n);
    int32_t side = (int32_t)ceil(sqrt(n / 10.0));
    double *x = calloc(2 * (size_t)n, sizeof *x);
    int32_t *labels = calloc((size_t)n, sizeof *labels);
    require(x && labels);
    double *y = x + n;
    for (int32_t v = 0; v < n; v++) {
        x[v] = random_below(&random, 1000 * side);
        y[v] = random_below(&random, 1000 * side);
        labels[v] = (int32_t)y[v] / 1000 * side + (int32_t)x[v] / 1000;
    }
    ctsp_instance *instance = NULL;
    assert_ok(ctsp_instance_from_points_with(allocator, n, x, y, labels, CTSP_METRIC_TSPLIB_EUC,
                                             &instance, NULL));
    free(x);
    free(labels);
    return instance;
}

ctsp_solution *solved(const ctsp_instance *instance, const ctsp_config *config)
{
    ctsp_solution *solution = NULL;
    ctsp_error error;
    if (ctsp_solve(instance, config, &solution, &error) != CTSP_OK) {
        fail_msg("%s", error.message);
    }
    return solution;
}

ctsp_solution *solve_puzzle(const struct puzzle *puzzle, const ctsp_config *config, double optimum,
                            ctsp_error *error)
{
    ctsp_instance *instance = NULL;
    ctsp_solution *best = NULL;
    ctsp_status status = puzzle_instance(puzzle, NULL, &instance, error);
    status = status ? status : ctsp_solve(instance, config, &best, error);
    ctsp_instance_free(instance);
    if (status != CTSP_OK) {
        puzzle_expect(status == CTSP_ERROR_NOT_FOUND ||
                          (status == CTSP_ERROR_INFEASIBLE && isinf(optimum)),
                      puzzle, error->message);
        assert_null(best);
        return NULL;
    }
    assert_solves_puzzle(best, puzzle);
    double bound = ctsp_solution_lower_bound(best);
    puzzle_expect(!(bound > optimum) || puzzle_same_cost(bound, optimum), puzzle, "a false bound");
    return best;
}

void assert_solves_puzzle(const ctsp_solution *solution, const struct puzzle *puzzle)
{
    require(ctsp_solution_size(solution) == puzzle->n);
    const int32_t *order = ctsp_solution_order(solution);
    const char *breach = puzzle_breach(puzzle, order);
    puzzle_expect(!breach, puzzle, breach);
    puzzle_expect(puzzle_same_cost(ctsp_solution_cost(solution), puzzle_cost(puzzle, order)),
                  puzzle, "the cost is not that of the tour");
    puzzle_expect(puzzle->start == CTSP_NO_VERTEX || order[0] == puzzle->start, puzzle,
                  "the tour is not listed from its start");
    puzzle_expect(ctsp_solution_lower_bound(solution) <= ctsp_solution_cost(solution), puzzle,
                  "the lower bound is above the cost");
}

void assert_same_tour(const ctsp_solution *a, const ctsp_solution *b)
{
    require(ctsp_solution_size(a) == ctsp_solution_size(b));
    assert_memory_equal(ctsp_solution_order(a), ctsp_solution_order(b),
                        (size_t)ctsp_solution_size(a) * sizeof(int32_t));
    assert_true(ctsp_solution_cost(a) == ctsp_solution_cost(b));
}
