/* The relinking walk under every mix of rules. */
#include "relink/relink_walk.h"
#include "support/puzzle.h"
#include "support/testing.h"

#include <ctsp/operators.h>
#include <ctsp/solve.h>

enum {
    PUZZLES = 1500,
    MOST_VERTICES = 40
};

static void expect_sound_stop(const struct puzzle *puzzle, const struct relink_walk *walk,
                              weight first)
{
    int32_t order[MOST_VERTICES];
    ctsp__tour_write(&walk->tour, order);
    puzzle_expect(!puzzle_breach(puzzle, order), puzzle, "a tour on the walk is infeasible");
    puzzle_expect(ctsp__tour_weight(&walk->tour) == first + walk->change, puzzle,
                  "the walk lost track of its weight");
}

struct stops {
    int32_t gains, steps;
};

/* Walks from one order to another, and counts the tours on the way. */
static void expect_sound_walk(const struct puzzle *puzzle, ctsp_search *search, const int32_t *from,
                              const int32_t *guide, struct stops *stops)
{
    struct relink_walk *walk = ctsp__thread_state(search, ctsp__relink_walk_create);
    require(walk);
    int32_t origin = ctsp_search_random(search, search->problem->size);
    ctsp__relink_walk_begin(walk, from, guide, origin);
    weight first = ctsp__tour_weight(&walk->tour);
    for (weight last = 0; ctsp__relink_walk_gain(walk, search); last = walk->change) {
        puzzle_expect(walk->change < last, puzzle, "a gain was none");
        expect_sound_stop(puzzle, walk, first);
        stops->gains++;
    }
    expect_sound_stop(puzzle, walk, first);

    int32_t order[MOST_VERTICES];
    int32_t steps = 0;
    ctsp__tour_write(&walk->tour, order);
    ctsp__relink_walk_begin(walk, order, guide, origin);
    first = ctsp__tour_weight(&walk->tour);
    for (; ctsp__relink_walk_step(walk, search); steps++) {
        expect_sound_stop(puzzle, walk, first);
    }
    int32_t goal[MOST_VERTICES];
    ctsp__tour_write(&walk->tour, order);
    ctsp__tour_write(&walk->guide, goal);
    puzzle_expect(memcmp(order, goal, (size_t)puzzle->n * sizeof *goal) == 0 &&
                      puzzle_same_cost(puzzle_cost(puzzle, order), puzzle_cost(puzzle, guide)),
                  puzzle, "the walk missed its guide");
    puzzle_expect((steps > 0) == (walk->difference > 0), puzzle, "the guide was no stop");
    stops->steps += steps;
}

static void every_tour_on_a_walk_is_feasible_and_the_last_is_the_guide(void **state)
{
    (void)state;
    struct stops stops = {0, 0};
    for (int32_t seed = 0; seed < PUZZLES; seed++) {
        struct puzzle *puzzle =
            puzzle_planted((uint64_t)seed, 1 + seed % MOST_VERTICES, PUZZLE_EVERYTHING);
        ctsp_instance *instance = NULL;
        ctsp_search *search = NULL;
        ctsp_solution *tour = NULL;
        assert_ok(puzzle_instance(puzzle, NULL, &instance, NULL));
        assert_ok(ctsp_search_create(instance, NULL, &search, NULL));
        assert_ok(ctsp_solution_create(instance, puzzle->n, puzzle->planted, &tour, NULL));
        assert_ok(ctsp_improve_vnd(search, tour, NULL));
        for (int32_t round = 0; round < 3; round++) {
            if (!puzzle_breach(puzzle, tour->order)) {
                expect_sound_walk(puzzle, search, puzzle->planted, tour->order, &stops);
                expect_sound_walk(puzzle, search, tour->order, puzzle->planted, &stops);
            }
            ctsp_status status = ctsp_construct_nearest_insertion(search, tour, NULL);
            assert_int_equal(status,
                             puzzle_breach(puzzle, tour->order) ? CTSP_ERROR_NOT_FOUND : CTSP_OK);
        }
        ctsp_solution_free(tour);
        ctsp_search_free(search);
        ctsp_instance_free(instance);
        puzzle_free(puzzle);
    }
    assert_true(stops.gains > PUZZLES && stops.steps > 10 * PUZZLES);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_tour_on_a_walk_is_feasible_and_the_last_is_the_guide),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
