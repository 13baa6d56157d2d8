/* Each way to a bound or a proof, on its own, against brute force and against the others. */
#include "bound/ascent.h"
#include "bound/dynamic.h"
#include "bound/exact.h"
#include "support/puzzle.h"
#include "support/testing.h"

#include <ctsp/solve.h>

#include <math.h>

enum {
    PUZZLES = 700,
    MEDIUM_PUZZLES = 60
};

typedef ctsp_status (*prover_fn)(ctsp_search *search);

struct verdict {
    ctsp_status status;
    double cost; /* INFINITY without a tour */
    double bound;
    bool optimal;
};

static ctsp_status branch_and_cut(ctsp_search *search)
{
    return ctsp__exact_search(search, (struct allowance){INFINITY, INFINITY, false});
}

static ctsp_status branch_and_cut_in_turns(ctsp_search *search)
{
    struct allowance turn = {ctsp__exact_entry_work(search->problem), INFINITY, false};
    for (int i = 0; i < 10000 && !search->run->best->optimal; i++) {
        CTSP_TRY(ctsp__exact_search(search, turn));
    }
    return CTSP_OK;
}

static ctsp_status cut_without_branching(ctsp_search *search)
{
    return ctsp__exact_search(search, (struct allowance){INFINITY, INFINITY, true});
}

static ctsp_status ascend(ctsp_search *search)
{
    return ctsp__ascend(search, 100, INFINITY);
}

/* Runs a prover with no search before it. It knows the planted tour if `hinted`, and no other. */
static struct verdict judge(const struct puzzle *puzzle, prover_fn prover, bool hinted)
{
    ctsp_instance *instance = NULL;
    ctsp_config *config = NULL;
    ctsp_search *search = NULL;
    ctsp_solution *hint = NULL;
    struct verdict verdict = {puzzle_instance(puzzle, NULL, &instance, NULL), INFINITY, 0, false};
    assert_ok(ctsp_config_create(CTSP_PRESET_EMPTY, &config, NULL));
    if (verdict.status == CTSP_OK) {
        verdict.status = ctsp_search_create(instance, config, &search, NULL);
    }
    if (verdict.status == CTSP_OK) {
        if (hinted &&
            ctsp_solution_create(instance, puzzle->n, puzzle->planted, &hint, NULL) == CTSP_OK) {
            ctsp__record(search->run, hint);
        }
        verdict.status = prover(search);
        const ctsp_solution *best = search->run->best;
        verdict.bound = best->lower_bound;
        verdict.optimal = best->optimal;
        if (search->run->has_best) {
            const char *breach = puzzle_breach(puzzle, best->order);
            puzzle_expect(!breach, puzzle, breach);
            verdict.cost = puzzle_cost(puzzle, best->order);
        }
    }
    ctsp_solution_free(hint);
    ctsp_search_free(search);
    ctsp_config_free(config);
    ctsp_instance_free(instance);
    return verdict;
}

/* The oracle rounds at every step of its sums; test_proof_magnitudes.c checks the last digit. */
static bool is_optimum(double cost, double optimum)
{
    return cost == optimum ||
           (puzzle_same_cost(cost, optimum) && fabs(cost - optimum) <= 1e-14 * optimum);
}

static void expect_proof(const struct puzzle *puzzle, struct verdict verdict, double optimum)
{
    if (optimum == INFINITY) {
        puzzle_expect(verdict.status == CTSP_ERROR_INFEASIBLE, puzzle, "not proved infeasible");
        return;
    }
    puzzle_expect(verdict.status == CTSP_OK, puzzle, ctsp_status_name(verdict.status));
    puzzle_expect(is_optimum(verdict.cost, optimum), puzzle, "the tour is not optimal");
    puzzle_expect(verdict.optimal, puzzle, "the tour is not proved");
}

static void expect_bound(const struct puzzle *puzzle, struct verdict verdict, double optimum)
{
    puzzle_expect(verdict.status == CTSP_OK || optimum == INFINITY, puzzle, "the bound failed");
    puzzle_expect(verdict.bound <= optimum ||
                      (verdict.optimal && is_optimum(verdict.bound, optimum)),
                  puzzle, "the bound is too high");
}

static struct puzzle *small_puzzle(int32_t seed, int32_t least)
{
    int32_t n = least + seed % (PUZZLE_MAX_BRUTE_FORCE + 1 - least);
    return (seed % 5 < 2 ? puzzle_random : puzzle_planted)((uint64_t)seed, n, PUZZLE_EVERYTHING);
}

static void dynamic_programming_equals_brute_force(void **state)
{
    (void)state;
    for (int32_t seed = 0; seed < PUZZLES; seed++) {
        struct puzzle *puzzle = small_puzzle(seed, 1);
        double optimum = puzzle_optimum(puzzle, NULL);
        struct verdict verdict = judge(puzzle, ctsp__dynamic_solve, false);
        expect_proof(puzzle, verdict, optimum);
        puzzle_expect(optimum == INFINITY || puzzle_same_cost(verdict.cost, optimum), puzzle,
                      "the cost is not exact");
        puzzle_free(puzzle);
    }
}

static void branch_and_cut_equals_brute_force_and_no_bound_exceeds_it(void **state)
{
    (void)state;
    for (int32_t seed = 0; seed < PUZZLES; seed++) {
        struct puzzle *puzzle = small_puzzle(seed, 3);
        double optimum = puzzle_optimum(puzzle, NULL);
        for (int hinted = 0; hinted < 2; hinted++) {
            expect_proof(puzzle, judge(puzzle, branch_and_cut, hinted), optimum);
            expect_bound(puzzle, judge(puzzle, cut_without_branching, hinted), optimum);
            expect_bound(puzzle, judge(puzzle, ascend, hinted), optimum);
        }
        puzzle_free(puzzle);
    }
}

static ctsp_status dynamic_if_cheap(ctsp_search *search)
{
    return ctsp__dynamic_work(search->problem) < 1e7 ? ctsp__dynamic_solve(search) : CTSP_OK;
}

/* Combs, branches and k-d trees need more nodes than brute force can take. */
static void the_methods_agree_beyond_brute_force(void **state)
{
    (void)state;
    int32_t compared = 0;
    for (int32_t seed = 0; seed < MEDIUM_PUZZLES; seed++) {
        struct puzzle *puzzle = puzzle_planted((uint64_t)seed, 12 + seed % 29, PUZZLE_EVERYTHING);
        struct verdict known = judge(puzzle, dynamic_if_cheap, false);
        compared += known.optimal;
        if (!known.optimal) {
            known = judge(puzzle, branch_and_cut, seed % 2 == 0);
            expect_proof(puzzle, known, known.cost);
        }
        expect_proof(puzzle, judge(puzzle, branch_and_cut_in_turns, seed % 2 == 1), known.cost);
        expect_bound(puzzle, judge(puzzle, ascend, true), known.cost);
        puzzle_free(puzzle);
    }
    assert_true(compared > MEDIUM_PUZZLES / 5);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(dynamic_programming_equals_brute_force),
        cmocka_unit_test(branch_and_cut_equals_brute_force_and_no_bound_exceeds_it),
        cmocka_unit_test(the_methods_agree_beyond_brute_force),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
