/* The model's judgement of tours and of rules, against the oracle's. */
#include "base/random.h"
#include "rules/arrange.h"
#include "support/puzzle.h"
#include "support/testing.h"

#include <ctsp/solution.h>

#include <math.h>

enum {
    PUZZLES = 4000,
    ORDERS = 30,
    MOST_VERTICES = 8
};

static struct puzzle *small_puzzle(int32_t seed, unsigned features)
{
    return puzzle_random((uint64_t)seed, 1 + seed % MOST_VERTICES, features);
}

/* The planted order, turned a little: about half of these are feasible. */
static void disturb(const struct puzzle *puzzle, struct random *random, int32_t *order)
{
    int32_t n = puzzle->n;
    int32_t shift = puzzle_is_path(puzzle) ? 0 : random_below(random, n);
    bool backward = random_below(random, 3) == 0;
    for (int32_t i = 0; i < n; i++) {
        order[backward ? n - 1 - i : i] = puzzle->planted[(i + shift) % n];
    }
    int32_t first = random_below(random, n);
    random_shuffle(random, order + first, random_below(random, n - first + 1));
}

static void a_tour_is_accepted_exactly_when_it_keeps_every_rule(void **state)
{
    (void)state;
    struct random random = random_stream(1, 0);
    int32_t accepted = 0;
    int32_t refused = 0;
    for (int32_t seed = 0; seed < PUZZLES; seed++) {
        struct puzzle *puzzle = small_puzzle(seed, PUZZLE_EVERYTHING);
        ctsp_instance *instance = NULL;
        (void)puzzle_instance(puzzle, NULL, &instance, NULL);
        for (int32_t i = 0; instance && i < ORDERS; i++) {
            int32_t order[MOST_VERTICES];
            ctsp_solution *tour = NULL;
            ctsp_error error;
            disturb(puzzle, &random, order);
            const char *breach = puzzle_breach(puzzle, order);
            if (ctsp_solution_create(instance, puzzle->n, order, &tour, &error) == CTSP_OK) {
                puzzle_expect(!breach, puzzle, breach);
                puzzle_expect(
                    puzzle_same_cost(ctsp_solution_cost(tour), puzzle_cost(puzzle, order)), puzzle,
                    "the cost is wrong");
                accepted++;
            } else {
                puzzle_expect(breach && error.status == CTSP_ERROR_INVALID, puzzle, error.message);
                refused++;
            }
            ctsp_solution_free(tour);
        }
        ctsp_instance_free(instance);
        puzzle_free(puzzle);
    }
    assert_true(accepted > PUZZLES * ORDERS / 5 && refused > PUZZLES * ORDERS / 5);
}

static bool is_called_infeasible(const struct puzzle *puzzle, ctsp_error *error)
{
    ctsp_instance *instance = NULL;
    ctsp_status status = puzzle_instance(puzzle, NULL, &instance, error);
    status = status ? status : ctsp_instance_check_rules(instance, error);
    ctsp_instance_free(instance);
    puzzle_expect(status == CTSP_OK || status == CTSP_ERROR_INFEASIBLE, puzzle, error->message);
    return status == CTSP_ERROR_INFEASIBLE;
}

static void rules_that_allow_a_tour_are_never_called_infeasible(void **state)
{
    (void)state;
    int32_t infeasible = 0;
    for (int32_t seed = 0; seed < PUZZLES; seed++) {
        struct puzzle *puzzle = small_puzzle(seed, PUZZLE_EVERYTHING);
        ctsp_error error;
        if (is_called_infeasible(puzzle, &error)) {
            puzzle_expect(isinf(puzzle_optimum(puzzle, NULL)), puzzle, error.message);
            infeasible++;
        }
        puzzle_free(puzzle);
    }
    assert_true(infeasible > PUZZLES / 20);
}

static void without_edge_rules_every_contradiction_is_found(void **state)
{
    (void)state;
    for (int32_t seed = 0; seed < PUZZLES; seed++) {
        struct puzzle *puzzle =
            small_puzzle(seed, PUZZLE_EVERYTHING - PUZZLE_FIXED - PUZZLE_FORBIDDEN);
        ctsp_error error;
        puzzle_expect(is_called_infeasible(puzzle, &error) || !isinf(puzzle_optimum(puzzle, NULL)),
                      puzzle, "a contradiction was missed");
        puzzle_free(puzzle);
    }
}

static void any_order_is_arranged_to_keep_the_rules_on_clusters(void **state)
{
    (void)state;
    struct random random = random_stream(2, 0);
    for (int32_t seed = 0; seed < PUZZLES; seed++) {
        struct puzzle *puzzle = puzzle_planted((uint64_t)seed, 1 + seed % 30,
                                               PUZZLE_EVERYTHING - PUZZLE_FIXED - PUZZLE_FORBIDDEN);
        ctsp_instance *instance = NULL;
        assert_ok(puzzle_instance(puzzle, NULL, &instance, NULL));
        random_shuffle(&random, puzzle->planted, puzzle->n);
        assert_ok(ctsp__arrange(instance, puzzle->planted, NULL));
        const char *breach = puzzle_breach(puzzle, puzzle->planted);
        puzzle_expect(!breach, puzzle, breach);
        ctsp_instance_free(instance);
        puzzle_free(puzzle);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_tour_is_accepted_exactly_when_it_keeps_every_rule),
        cmocka_unit_test(rules_that_allow_a_tour_are_never_called_infeasible),
        cmocka_unit_test(without_edge_rules_every_contradiction_is_found),
        cmocka_unit_test(any_order_is_arranged_to_keep_the_rules_on_clusters),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
