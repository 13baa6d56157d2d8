#include "support/parts.h"

#include "support/testing.h"

#include "evolve/plans.h"
#include "improve/kick.h"

#include <ctsp/solve.h>

enum {
    PARTS_DRAWS = 1000
};

struct parts parts_open(struct puzzle *puzzle)
{
    struct parts parts = {.puzzle = puzzle};
    assert_ok(puzzle_instance(parts.puzzle, NULL, &parts.instance, NULL));
    assert_ok(ctsp_search_create(parts.instance, NULL, &parts.search, NULL));
    require(parts.search);
    assert_ok(ctsp__builder_create(parts.search, parts.search->problem, &parts.builder));
    ctsp__kick_init(&parts.queue, &parts.search->arena, parts.search->problem);
    return parts;
}

void parts_close(struct parts *parts)
{
    ctsp__builder_free(parts->builder);
    ctsp_search_free(parts->search);
    ctsp_instance_free(parts->instance);
    puzzle_free(parts->puzzle);
}

void parts_expect_sound(const struct parts *parts, const struct tour *tour)
{
    const struct problem *problem = tour->problem;
    int32_t order[200];
    int32_t crossings = 0;
    for (int32_t node = 0; node < tour->size; node++) {
        require(tour->order[tour->position[node]] == node);
        crossings += problem_levels_apart(problem, node, tour_next(tour, node));
    }
    assert_int_equal(crossings * problem->scale.crossing -
                         problem->rules.fixed_count * problem->scale.breach,
                     problem->scale.feasible_offset);
    puzzle_expect(ctsp__tour_allowed(tour), parts->puzzle, "precedence is broken");
    if (ctsp__tour_breaches(tour) == 0) {
        ctsp__tour_write(tour, order);
        puzzle_expect(!puzzle_breach(parts->puzzle, order), parts->puzzle, "a rule is broken");
    }
}

struct puzzle *parts_puzzle_to_plan(uint64_t seed, int32_t n, unsigned features)
{
    for (uint64_t draw = seed * PARTS_DRAWS;; draw++) {
        require(draw < (seed + 1) * PARTS_DRAWS);
        struct parts parts = parts_open(puzzle_planted(draw, n, features));
        bool plans = ctsp__plans_lineup(parts.search->problem, 4, 100, false).planned > 0;
        parts_close(&parts);
        if (plans) {
            return puzzle_planted(draw, n, features);
        }
    }
}
