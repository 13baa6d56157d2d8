/* Each local search ends where a full scan of its neighbourhood finds no gain. */
#include "support/puzzle.h"
#include "support/shapes.h"
#include "support/testing.h"
#include "support/textbook.h"

#include <ctsp/operators.h>
#include <ctsp/solve.h>

enum {
    PUZZLES = 600,
    MOST_VERTICES = 30,
    LARGE = 1100
};

enum move {
    REVERSAL = 1,
    SHIFT = 2,
    SWAP = 4
};

static const struct {
    ctsp_improve_fn run;
    unsigned moves;
} searches[] = {{ctsp_improve_two_opt, REVERSAL},
                {ctsp_improve_one_shift, SHIFT},
                {ctsp_improve_drop_cheap, SHIFT},
                {ctsp_improve_two_swap, SWAP},
                {ctsp_improve_vnd, REVERSAL | SHIFT | SWAP}};

enum {
    SEARCH_COUNT = sizeof searches / sizeof *searches
};

static void exchange(int32_t *order, int32_t i, int32_t j)
{
    int32_t vertex = order[i];
    order[i] = order[j];
    order[j] = vertex;
}

/* Makes the move between two indices; false if the neighbourhood has no such move. */
static bool make_move(const struct puzzle *puzzle, unsigned move, int32_t *order, int32_t i,
                      int32_t j)
{
    int32_t n = puzzle->n;
    if (move == SWAP) {
        exchange(order, i, j);
        return puzzle->labels[0][order[i]] == puzzle->labels[0][order[j]];
    }
    if (move == SHIFT) {
        for (int32_t step = i < j ? 1 : -1; i != j; i += step) {
            exchange(order, i, i + step);
        }
        return true;
    }
    bool wraps = j < i;
    for (j += wraps ? n : 0; i < j; i++, j--) {
        exchange(order, i % n, j % n);
    }
    return !wraps || !puzzle_is_path(puzzle);
}

static void expect_no_gain(const struct puzzle *puzzle, const int32_t *order, unsigned move)
{
    double longest = 0.0;
    for (int32_t i = 0; i < puzzle->n * puzzle->n; i++) {
        longest =
            puzzle->given[i] > longest && puzzle->given[i] < 1e100 ? puzzle->given[i] : longest;
    }
    double worth_finding = puzzle_cost(puzzle, order) - 1e-11 * longest;
    for (int32_t i = 0; i < puzzle->n; i++) {
        for (int32_t j = 0; j < puzzle->n; j++) {
            int32_t moved[MOST_VERTICES];
            memcpy(moved, order, (size_t)puzzle->n * sizeof *order);
            if (make_move(puzzle, move, moved, i, j) &&
                puzzle_cost(puzzle, moved) < worth_finding) {
                puzzle_expect(puzzle_breach(puzzle, moved), puzzle, "a move that gains is left");
            }
        }
    }
}

/* Whether DropCheap gains on a tour in which no single vertex can move for the better. */
static bool drop_cheap_goes_further(const struct puzzle *puzzle, ctsp_search *search,
                                    ctsp_solution *tour)
{
    double before = ctsp_solution_cost(tour);
    assert_ok(ctsp_improve_drop_cheap(search, tour, NULL));
    const int32_t *order = ctsp_solution_order(tour);
    puzzle_expect(!puzzle_breach(puzzle, order), puzzle, "DropCheap broke a rule");
    puzzle_expect(ctsp_solution_cost(tour) <= before, puzzle, "DropCheap lost");
    return puzzle_cost(puzzle, order) < before * (1.0 - 1e-9);
}

static void no_feasible_move_gains_under_any_mix_of_rules(void **state)
{
    (void)state;
    int32_t improved[SEARCH_COUNT] = {0};
    int32_t beyond_shifts = 0;
    for (int32_t seed = 0; seed < PUZZLES; seed++) {
        struct puzzle *puzzle =
            puzzle_planted((uint64_t)seed, 1 + seed % MOST_VERTICES, PUZZLE_EVERYTHING);
        ctsp_instance *instance = NULL;
        ctsp_search *search = NULL;
        assert_ok(puzzle_instance(puzzle, NULL, &instance, NULL));
        assert_ok(ctsp_search_create(instance, NULL, &search, NULL));
        for (int32_t s = 0; s < SEARCH_COUNT; s++) {
            ctsp_solution *tour = NULL;
            assert_ok(ctsp_solution_create(instance, puzzle->n, puzzle->planted, &tour, NULL));
            double before = ctsp_solution_cost(tour);
            assert_ok(searches[s].run(search, tour, NULL));
            const int32_t *order = ctsp_solution_order(tour);
            double cost = ctsp_solution_cost(tour);
            puzzle_expect(!puzzle_breach(puzzle, order), puzzle, "the tour is infeasible");
            puzzle_expect(puzzle_same_cost(cost, puzzle_cost(puzzle, order)), puzzle, "wrong cost");
            puzzle_expect(cost <= before, puzzle, "the tour got worse");
            for (unsigned move = REVERSAL; move <= SWAP; move *= 2) {
                if (searches[s].moves & move) {
                    expect_no_gain(puzzle, order, move);
                }
            }
            improved[s] += cost < before;
            if (searches[s].run == ctsp_improve_one_shift) {
                beyond_shifts += drop_cheap_goes_further(puzzle, search, tour);
            }
            ctsp_solution_free(tour);
        }
        ctsp_search_free(search);
        ctsp_instance_free(instance);
        puzzle_free(puzzle);
    }
    for (int32_t s = 0; s < SEARCH_COUNT; s++) {
        assert_true(improved[s] > PUZZLES / 4);
    }
    assert_true(beyond_shifts > PUZZLES / 10);
}

/* Whether the textbook's scans for these moves find a gain. */
static bool textbook_gains(ctsp_search *search, ctsp_solution *tour, unsigned moves,
                           struct textbook *book)
{
    double before = ctsp_solution_cost(tour);
    assert_ok(moves & REVERSAL ? textbook_two_opt(search, tour, book) : CTSP_OK);
    assert_ok(moves & SHIFT ? textbook_one_shift(search, tour, book) : CTSP_OK);
    assert_ok(moves & SWAP ? textbook_two_swap(search, tour, book) : CTSP_OK);
    assert_ok(ctsp_search_evaluate(search, tour));
    return ctsp_solution_cost(tour) < before * (1.0 - 1e-14);
}

/* Starts from random tours, or, where that would take long, from constructed ones. */
static void expect_textbook_agrees(struct shape shape, uint64_t seed)
{
    ctsp_instance *instance = shape_instance(shape, seed);
    struct textbook *book = textbook_create(instance);
    ctsp_search *search = NULL;
    require(book);
    assert_ok(ctsp_search_create(instance, NULL, &search, NULL));
    for (int32_t s = 0; s < SEARCH_COUNT; s++) {
        ctsp_solution *tour = shape_tour(instance, seed);
        if (shape.n > 500) {
            assert_ok(ctsp_construct_nearest_insertion(search, tour, NULL));
        }
        assert_ok(searches[s].run(search, tour, NULL));
        assert_false(textbook_gains(search, tour, searches[s].moves, book));
        ctsp_solution_free(tour);
    }
    ctsp_search_free(search);
    textbook_free(book);
    ctsp_instance_free(instance);
}

static void the_textbook_finds_nothing_more_at_any_size_or_scale(void **state)
{
    (void)state;
    static const int32_t sizes[] = {1, 2, 3, 4, 5, 11, 40, 150};
    static const double widths[] = {1e-6, 1.0, 1e9};
    uint64_t seed = 0;
    for (size_t i = 0; i < sizeof sizes / sizeof *sizes; i++) {
        int32_t n = sizes[i];
        const int32_t clusters[] = {1, n < 3 ? 1 : 3, (n + 1) / 2, n};
        for (int32_t kind = 0; kind < 4 * 3 * 3; kind++, seed++) {
            const int32_t grids[] = {0, 1, 6};
            struct shape shape = {n,
                                  clusters[kind % 4],
                                  widths[kind / 4 % 3],
                                  grids[kind / 12],
                                  seed % 5 < 2,
                                  CTSP_METRIC_EUCLIDEAN};
            expect_textbook_agrees(shape, seed);
        }
    }
}

static void the_textbook_finds_nothing_more_on_problems_too_large_for_a_table(void **state)
{
    (void)state;
    expect_textbook_agrees((struct shape){LARGE, 5, 1.0, 0, false, CTSP_METRIC_EUCLIDEAN}, 1);
    expect_textbook_agrees((struct shape){LARGE, 400, 1e4, 60, true, CTSP_METRIC_TSPLIB_EUC}, 2);
    expect_textbook_agrees((struct shape){LARGE, 9, 1e4, 0, true, CTSP_METRIC_MANHATTAN}, 3);
}

static void the_textbook_does_find_gains_in_a_random_tour(void **state)
{
    (void)state;
    ctsp_instance *instance =
        shape_instance((struct shape){60, 4, 1.0, 0, false, CTSP_METRIC_EUCLIDEAN}, 1);
    struct textbook *book = textbook_create(instance);
    ctsp_search *search = NULL;
    assert_ok(ctsp_search_create(instance, NULL, &search, NULL));
    for (unsigned move = REVERSAL; move <= SWAP; move *= 2) {
        ctsp_solution *tour = shape_tour(instance, move);
        assert_true(textbook_gains(search, tour, move, book));
        ctsp_solution_free(tour);
    }
    ctsp_search_free(search);
    textbook_free(book);
    ctsp_instance_free(instance);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(no_feasible_move_gains_under_any_mix_of_rules),
        cmocka_unit_test(the_textbook_finds_nothing_more_at_any_size_or_scale),
        cmocka_unit_test(the_textbook_finds_nothing_more_on_problems_too_large_for_a_table),
        cmocka_unit_test(the_textbook_does_find_gains_in_a_random_tour),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
