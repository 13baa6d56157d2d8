/* Bounds and proofs hold to the last bit of a tour's cost, whatever the costs' magnitudes. */
#include "bound/ascent.h"
#include "bound/dynamic.h"
#include "bound/exact.h"
#include "support/faults.h"
#include "support/puzzle.h"
#include "support/testing.h"

#include <ctsp/solve.h>

#include <math.h>

enum {
    ROUNDS = 30,
    MEDIUM_ROUNDS = 3
};

enum method {
    BRANCH_AND_CUT,
    DYNAMIC,
    ROOT_ONLY,
    ASCENT,
    METHOD_COUNT
};

enum {
    KIND_NEAREST_TIES = 7,
    KIND_COUNT = 18
};

static double extreme_cost(struct random *random, int kind)
{
    double share = random_unit(random);
    double digit = random_below(random, 10);
    bool dear = random_below(random, 4) > 0;
    const double costs[KIND_COUNT] = {share,
                                      share * 1e-300,
                                      digit * 0x1p-1074,
                                      share * 1e100,
                                      ldexp(digit, (int)(600 * share) - 300),
                                      0.1 * digit,
                                      1 + digit * 0x1p-30,
                                      1 + digit * 0x1p-52,
                                      digit * (1e15 + 1),
                                      1e12 + digit,
                                      1e15 + digit,
                                      dear ? 1e9 : share,
                                      dear ? 1e15 : digit,
                                      dear ? 1e15 : 100 * share,
                                      dear ? 1e18 : floor(1000 * share),
                                      dear ? 1e30 : 1e15 * share,
                                      dear ? 1 : share * 1e-15,
                                      share < 0.5 ? 1e100 : digit};
    return costs[kind];
}

/* Draws the costs anew, and keeps what is forbidden. */
static struct puzzle *extreme_puzzle(int32_t seed, int32_t n)
{
    unsigned features = seed / KIND_COUNT % 2 ? PUZZLE_EVERYTHING : PUZZLE_ASYMMETRIC | PUZZLE_PATH;
    struct puzzle *puzzle = puzzle_planted((uint64_t)seed, n, features);
    struct random random = random_stream(puzzle->seed, 1);
    puzzle->source = PUZZLE_MATRIX;
    for (int32_t from = 0; from < n; from++) {
        for (int32_t to = 0; to < n; to++) {
            int32_t cell = from * n + to;
            if (from != to && puzzle->given[cell] < INFINITY) {
                puzzle->given[cell] = puzzle->symmetric && to < from
                                          ? puzzle->given[to * n + from]
                                          : extreme_cost(&random, seed % KIND_COUNT);
                puzzle->costs[cell] =
                    puzzle->costs[cell] < INFINITY ? puzzle->given[cell] : INFINITY;
            }
        }
    }
    return puzzle;
}

/* Every order from `placed` on, at the cost that a caller would be told for it. */
static double least_cost(const struct puzzle *puzzle, const ctsp_instance *instance, int32_t *order,
                         int32_t placed, double least)
{
    if (placed == puzzle->n) {
        double cost = ctsp__order_cost(instance, order);
        return cost < least && !puzzle_breach(puzzle, order) ? cost : least;
    }
    for (int32_t i = placed; i < puzzle->n; i++) {
        int32_t vertex = order[i];
        order[i] = order[placed];
        order[placed] = vertex;
        least = least_cost(puzzle, instance, order, placed + 1, least);
        order[placed] = order[i];
        order[i] = vertex;
    }
    return least;
}

static ctsp_status apply(ctsp_search *search, int method)
{
    if (method == ASCENT) {
        return ctsp__ascend(search, 100, INFINITY);
    }
    return method == DYNAMIC ? ctsp__dynamic_solve(search)
                             : ctsp__exact_search(search, (struct allowance){INFINITY, INFINITY,
                                                                             method == ROOT_ONLY});
}

/* The bound from one method, which knows the planted tour if `hinted`. An exact one must prove. */
static double bound_by(const struct puzzle *puzzle, const ctsp_instance *instance, int method,
                       bool hinted)
{
    ctsp_search *search = NULL;
    ctsp_solution *hint = NULL;
    assert_ok(ctsp_search_create(instance, NULL, &search, NULL));
    if (hinted) {
        assert_ok(ctsp_solution_create(instance, puzzle->n, puzzle->planted, &hint, NULL));
        ctsp__record(search->run, hint);
    }
    assert_ok(apply(search, method));
    const ctsp_solution *best = search->run->best;
    double bound = best->lower_bound;
    puzzle_expect(method > DYNAMIC || (best->optimal && !puzzle_breach(puzzle, best->order)),
                  puzzle, "no proof");
    puzzle_expect(!best->optimal || bound == best->cost, puzzle, "the proof is of another cost");
    ctsp_solution_free(hint);
    ctsp_search_free(search);
    return bound;
}

static void expect_sound(const struct puzzle *puzzle, const ctsp_instance *instance, double optimum)
{
    for (int turn = 0; turn < 2 * METHOD_COUNT; turn++) {
        puzzle_expect(bound_by(puzzle, instance, turn / 2, turn % 2 == 1) <= optimum, puzzle,
                      "the bound is too high");
    }
}

static void no_bound_exceeds_brute_force_and_exact_methods_reach_it(void **state)
{
    (void)state;
    for (int32_t seed = 0; seed < ROUNDS * KIND_COUNT; seed++) {
        struct puzzle *puzzle = extreme_puzzle(seed, 3 + seed % 5);
        ctsp_instance *instance = NULL;
        int32_t order[] = {0, 1, 2, 3, 4, 5, 6};
        assert_ok(puzzle_instance(puzzle, NULL, &instance, NULL));
        expect_sound(puzzle, instance, least_cost(puzzle, instance, order, 0, INFINITY));
        ctsp_instance_free(instance);
        puzzle_free(puzzle);
    }
}

/* Branches inside a refinement need more nodes than brute force can take. */
static void the_methods_agree_to_the_last_bit_beyond_brute_force(void **state)
{
    (void)state;
    for (int32_t seed = 0; seed < MEDIUM_ROUNDS * KIND_COUNT; seed++) {
        struct puzzle *puzzle = extreme_puzzle(seed, 10 + seed % 5);
        ctsp_instance *instance = NULL;
        assert_ok(puzzle_instance(puzzle, NULL, &instance, NULL));
        double optimum = fmin(bound_by(puzzle, instance, DYNAMIC, false),
                              bound_by(puzzle, instance, BRANCH_AND_CUT, false));
        expect_sound(puzzle, instance, optimum);
        ctsp_instance_free(instance);
        puzzle_free(puzzle);
    }
}

/* The least cost of the orders from `placed` on that pass the instance's own check. */
static double least_checked_cost(const ctsp_instance *instance, ctsp_solution *tour, int32_t placed)
{
    double least = INFINITY;
    if (placed == tour->size) {
        return ctsp__solution_check(instance, tour, NULL) == CTSP_OK ? tour->cost : least;
    }
    for (int32_t i = placed; i < tour->size; i++) {
        ctsp__order_rotate(tour->order + placed, tour->size - placed, 1);
        least = fmin(least, least_checked_cost(instance, tour, placed + 1));
    }
    return least;
}

/* The methods relax such rules, so they need not prove anything; what they report must hold. */
static void tours_and_bounds_hold_under_precedence_between_stops(void **state)
{
    (void)state;
    int32_t proofs = 0;
    for (int32_t seed = 0; seed < 4 * KIND_COUNT * METHOD_COUNT; seed++) {
        struct puzzle *puzzle = extreme_puzzle(seed / METHOD_COUNT, 6);
        ctsp_instance *instance = NULL;
        ctsp_search *search = NULL;
        ctsp_solution *planted = NULL;
        assert_ok(puzzle_instance(puzzle, NULL, &instance, NULL));
        assert_ok(ctsp_instance_set_start(
            instance, puzzle->start >= 0 ? puzzle->start : puzzle->planted[0], NULL));
        if (ctsp_solution_create(instance, puzzle->n, puzzle->planted, &planted, NULL) == CTSP_OK) {
            for (int32_t i = 1; i < 4; i++) {
                assert_ok(ctsp_instance_add_stop_precedence(instance, planted->order[i],
                                                            planted->order[i + 1], NULL));
            }
            assert_ok(ctsp_search_create(instance, NULL, &search, NULL));
            if (seed / METHOD_COUNT % 2) {
                ctsp__record(search->run, planted);
            }
            assert_ok(apply(search, seed % METHOD_COUNT));
            ctsp_solution *best = search->run->best;
            assert_true(best->lower_bound <= least_checked_cost(instance, planted, 1));
            assert_true(!search->run->has_best ||
                        ctsp__solution_check(instance, best, NULL) == CTSP_OK);
            proofs += best->optimal;
        }
        ctsp_solution_free(planted);
        ctsp_search_free(search);
        ctsp_instance_free(instance);
        puzzle_free(puzzle);
    }
    assert_true(proofs > KIND_COUNT);
}

static ctsp_status prove_with(const ctsp_allocator *allocator, void *puzzle, ctsp_error *error)
{
    ctsp_instance *instance = NULL;
    ctsp_search *search = NULL;
    CTSP_TRY(puzzle_instance(puzzle, allocator, &instance, error));
    ctsp_status status = ctsp_search_create(instance, NULL, &search, error);
    if (status == CTSP_OK) {
        status = apply(search, BRANCH_AND_CUT);
        *error = search->error;
        assert_true(status != CTSP_OK || search->run->best->optimal);
    }
    ctsp_search_free(search);
    ctsp_instance_free(instance);
    return status;
}

static void any_allocation_of_a_refined_proof_may_fail(void **state)
{
    (void)state;
    struct faults faults;
    struct puzzle *puzzle = extreme_puzzle(KIND_NEAREST_TIES, 6);
    faults_init(&faults);
    faults_sweep(&faults, prove_with, puzzle, CTSP_OK);
    puzzle_free(puzzle);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(no_bound_exceeds_brute_force_and_exact_methods_reach_it),
        cmocka_unit_test(the_methods_agree_to_the_last_bit_beyond_brute_force),
        cmocka_unit_test(tours_and_bounds_hold_under_precedence_between_stops),
        cmocka_unit_test(any_allocation_of_a_refined_proof_may_fail),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
