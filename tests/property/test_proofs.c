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

/* Without whole numbers, branch and cut proves a cost to nine digits. */
static bool is_optimum(double cost, double optimum)
{
    return puzzle_same_cost(cost, optimum) ||
           (optimum != floor(optimum) && fabs(cost - optimum) <= 1e-9 * optimum);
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

enum extreme {
    TINY,
    SUBNORMAL,
    ENORMOUS,
    ALL_MAGNITUDES,
    TENTHS,
    NEAR_TIES,
    LARGE_MULTIPLES,
    /* From here on the costs are whole. */
    LARGE_TIES,
    AS_GOOD_AS_FORBIDDEN,
    EXTREME_COUNT
};

static double extreme_cost(struct random *random, int extreme)
{
    double share = random_unit(random);
    double digit = random_below(random, 10);
    const double costs[EXTREME_COUNT] = {[TINY] = share * 1e-300,
                                         [SUBNORMAL] = digit * 0x1p-1074,
                                         [ENORMOUS] = share * 1e100,
                                         [ALL_MAGNITUDES] = ldexp(digit, (int)(600 * share) - 300),
                                         [TENTHS] = 0.1 * digit,
                                         [NEAR_TIES] = 1 + digit * 0x1p-30,
                                         [LARGE_MULTIPLES] = digit * (1e15 + 1),
                                         [LARGE_TIES] = 1e12 + digit,
                                         [AS_GOOD_AS_FORBIDDEN] = share < 0.5 ? 1e100 : digit};
    return costs[extreme];
}

/* Draws the costs anew, and keeps what is forbidden. */
static void make_extreme(struct puzzle *puzzle, int extreme)
{
    struct random random = random_stream(puzzle->seed, 1);
    int32_t n = puzzle->n;
    puzzle->source = PUZZLE_MATRIX;
    for (int32_t from = 0; from < n; from++) {
        for (int32_t to = 0; to < n; to++) {
            int32_t cell = from * n + to;
            if (from != to && puzzle->given[cell] < INFINITY) {
                puzzle->given[cell] = puzzle->symmetric && to < from
                                          ? puzzle->given[to * n + from]
                                          : extreme_cost(&random, extreme);
                puzzle->costs[cell] =
                    puzzle->costs[cell] < INFINITY ? puzzle->given[cell] : INFINITY;
            }
        }
    }
}

static void proofs_and_bounds_hold_for_costs_of_any_magnitude(void **state)
{
    (void)state;
    for (int32_t seed = 0; seed < 40 * EXTREME_COUNT; seed++) {
        int extreme = seed % EXTREME_COUNT;
        struct puzzle *puzzle = puzzle_planted((uint64_t)seed, 4 + seed % 5, PUZZLE_EVERYTHING);
        make_extreme(puzzle, extreme);
        double optimum = puzzle_optimum(puzzle, NULL);
        bool whole = extreme >= LARGE_TIES && optimum < 0x1p48;
        const prover_fn provers[] = {branch_and_cut, ctsp__dynamic_solve, ascend};
        for (int turn = 0; turn < 6; turn++) {
            struct verdict verdict = judge(puzzle, provers[turn / 2], turn % 2 == 1);
            double slack = verdict.optimal ? 1e-9 : 1e-15; /* the oracle's sum is rounded too */
            puzzle_expect(verdict.status == CTSP_OK, puzzle, ctsp_status_name(verdict.status));
            puzzle_expect(verdict.optimal || provers[turn / 2] == ascend, puzzle, "no proof");
            puzzle_expect(verdict.bound <= optimum * (whole ? 1 : 1 + slack), puzzle,
                          "the bound is too high");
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
        cmocka_unit_test(proofs_and_bounds_hold_for_costs_of_any_magnitude),
        cmocka_unit_test(the_methods_agree_beyond_brute_force),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
