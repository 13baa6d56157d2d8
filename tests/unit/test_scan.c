/* The vector kernels against the plain ones, and the search for near nodes against a full scan. */
#include "problem/nearby.h"
#include "search/search.h"
#include "support/puzzle.h"
#include "support/shapes.h"
#include "support/testing.h"

#include <ctsp/solve.h>

enum {
    LONGEST_ROW = 70,
    TOO_LARGE_FOR_LISTS = 8300
};

static void draw_row(struct random *random, weight *row, bool skips)
{
    for (int32_t i = 0; i < LONGEST_ROW; i++) {
        weight value = (weight)random_below(random, 41) - 20;
        row[i] = skips && random_below(random, 3) == 0 ? SCAN_SKIP : value * (INT64_C(1) << 31);
    }
}

static void every_instruction_set_filters_and_relaxes_alike(void **state)
{
    (void)state;
    const struct scan_kernels *kernels[2] = {ctsp__scan_plain(), ctsp__scan_fastest()};
    struct random random = random_stream(1, 0);
    for (int32_t round = 0; round < 20 * LONGEST_ROW; round++) {
        int32_t count = round % LONGEST_ROW;
        weight row[LONGEST_ROW];
        weight keys[2][LONGEST_ROW];
        int32_t places[2][LONGEST_ROW] = {{0}};
        int32_t found[2];
        struct scan_extent extent[2];
        draw_row(&random, row, false);
        draw_row(&random, keys[0], true);
        memcpy(keys[1], keys[0], sizeof keys[0]);
        for (int32_t k = 0; k < 2; k++) {
            extent[k] = kernels[k]->relax(keys[k], row, count);
            found[k] = kernels[k]->below(keys[k], count, row[0], places[k]);
        }
        assert_true(extent[0].least == extent[1].least && extent[0].most == extent[1].most);
        assert_memory_equal(keys[0], keys[1], sizeof keys[0]);
        assert_int_equal(found[0], found[1]);
        assert_memory_equal(places[0], places[1], sizeof places[0]);
    }
}

static void every_instruction_set_measures_alike(void **state)
{
    (void)state;
    struct random random = random_stream(2, 0);
    for (int32_t bits = 0; bits < 60; bits++) {
        struct planar_node points[LONGEST_ROW] = {{0.0, 0.0, 0, 0}};
        weight rows[2][LONGEST_ROW];
        for (int32_t i = 0; i < LONGEST_ROW; i++) {
            points[i].x = random_unit(&random);
            points[i].y = random_unit(&random);
        }
        double scale = ldexp(1.0, bits);
        ctsp__scan_plain()->measure(points, points, LONGEST_ROW, scale, bits, rows[0]);
        ctsp__scan_fastest()->measure(points, points, LONGEST_ROW, scale, bits, rows[1]);
        assert_memory_equal(rows[0], rows[1], sizeof rows[0]);
    }
}

static void expect_found_exactly(struct nearby *nearby, int32_t from, weight bound)
{
    const struct problem *problem = nearby->problem;
    int64_t count = 0;
    int64_t sum = 0;
    for (int32_t to = 0; to < problem->size; to++) {
        if (to != from && problem_weight(problem, from, to) < bound) {
            count++;
            sum += to;
        }
    }
    struct nearby_nodes found = nearby_find(nearby, from, bound);
    assert_int_equal(found.end - found.first, count);
    for (const struct neighbour *other = found.first; other < found.end; other++) {
        assert_true(other->weight == problem_weight(problem, from, other->node));
        sum -= other->node;
    }
    assert_int_equal(sum, 0);
}

/* Takes its bounds from edges to nodes close in number, which are often short. */
static void expect_nearby_exact(const ctsp_instance *instance, bool without_table)
{
    ctsp_search *search = NULL;
    assert_ok(ctsp_search_create(instance, NULL, &search, NULL));
    const struct problem *problem = search->problem;
    struct nearby nearby;
    ctsp__nearby_init(&nearby, &search->arena, problem);
    assert_true(!without_table || nearby.boxes);
    int32_t stride = 1 + problem->size / 500;
    for (int32_t from = (problem->size - 1) % stride; from < problem->size && problem->size > 1;
         from += stride) {
        int32_t reach = from % 4 > 0 && problem->size > 20 ? 20 : problem->size - 1;
        int32_t to = (from + 1 + ctsp_search_random(search, reach)) % problem->size;
        expect_found_exactly(&nearby, from, problem_weight(problem, from, to) + from % 2);
    }
    ctsp_search_free(search);
}

static void exactly_the_nodes_below_a_bound_are_found_under_any_rules(void **state)
{
    (void)state;
    for (int32_t seed = 0; seed < 400; seed++) {
        struct puzzle *puzzle = puzzle_planted((uint64_t)seed, 1 + seed % 80, PUZZLE_EVERYTHING);
        ctsp_instance *instance = NULL;
        assert_ok(puzzle_instance(puzzle, NULL, &instance, NULL));
        expect_nearby_exact(instance, false);
        ctsp_instance_free(instance);
        puzzle_free(puzzle);
    }
}

static void bounding_boxes_hide_no_node(void **state)
{
    (void)state;
    struct shape shape = {TOO_LARGE_FOR_LISTS, 12, 1e3, 300, false, CTSP_METRIC_TSPLIB_EUC};
    ctsp_instance *instance = shape_instance(shape, 1);
    expect_nearby_exact(instance, true);

    int32_t groups[TOO_LARGE_FOR_LISTS];
    for (int32_t v = 0; v < shape.n; v++) {
        groups[v] = ctsp_instance_cluster(instance, v) / 4;
    }
    assert_ok(ctsp_instance_add_level(instance, groups, NULL));
    assert_ok(ctsp_instance_set_start(instance, 5, NULL));
    assert_ok(ctsp_instance_set_open(instance, true, NULL));
    assert_ok(ctsp_instance_fix_edge(instance, 0, 12, CTSP_BOTH_WAYS, NULL));
    assert_ok(ctsp_instance_fix_edge(instance, 1, 2, CTSP_BOTH_WAYS, NULL));
    expect_nearby_exact(instance, true);
    ctsp_instance_free(instance);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_instruction_set_filters_and_relaxes_alike),
        cmocka_unit_test(every_instruction_set_measures_alike),
        cmocka_unit_test(exactly_the_nodes_below_a_bound_are_found_under_any_rules),
        cmocka_unit_test(bounding_boxes_hide_no_node),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
