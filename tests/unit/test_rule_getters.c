/*
 * A caller can read every rule of a route. The proof is a construction that knows the instance
 * from its getters alone, and never asks the library to judge a tour: a misread rule would make
 * it return a tour that is infeasible, or dearer than the oracle's optimum.
 */
#include "support/pipelines.h"
#include "support/testing.h"

#include <math.h>

enum {
    PUZZLES = 1500,
    MOST_VERTICES = 7
};

struct builder {
    const ctsp_instance *instance;
    int32_t n;
    bool closed;
    int32_t order[MOST_VERTICES];
    int32_t place[MOST_VERTICES]; /* per vertex: its index in `order`, or -1 */
    int32_t *best;
    double best_cost;
};

static bool is_alone_in(const ctsp_instance *instance, int32_t vertex, int32_t label)
{
    bool alone = vertex != CTSP_NO_VERTEX;
    for (int32_t v = 0; v < ctsp_instance_size(instance); v++) {
        alone &= (ctsp_instance_cluster(instance, v) == label) == (v == vertex);
    }
    return alone;
}

static bool is_in_the_fixed_order(const ctsp_instance *instance, int32_t label)
{
    return ctsp_instance_is_ordered(instance) &&
           !is_alone_in(instance, ctsp_instance_start(instance), label) &&
           !is_alone_in(instance, ctsp_instance_end(instance), label);
}

/* Whether the cluster of one vertex must be reached before that of another. */
static bool must_precede(const ctsp_instance *instance, int32_t early, int32_t late)
{
    int32_t first = ctsp_instance_cluster(instance, early);
    int32_t second = ctsp_instance_cluster(instance, late);
    for (int32_t i = 0; i < ctsp_instance_precedence_count(instance); i++) {
        int32_t before = 0;
        int32_t after = 0;
        assert_true(ctsp_instance_precedence(instance, i, &before, &after));
        if (before == first && after == second) {
            return true;
        }
    }
    return first < second && is_in_the_fixed_order(instance, first) &&
           is_in_the_fixed_order(instance, second);
}

/* Whether a vertex has to wait for a cluster that the route has not reached. */
static bool has_to_wait(const struct builder *builder, int32_t vertex)
{
    const ctsp_instance *instance = builder->instance;
    for (int32_t other = 0; other < builder->n; other++) {
        bool reached = false;
        for (int32_t v = 0; v < builder->n; v++) {
            reached |= builder->place[v] >= 0 &&
                       ctsp_instance_cluster(instance, v) == ctsp_instance_cluster(instance, other);
        }
        if (!reached && must_precede(instance, other, vertex)) {
            return true;
        }
    }
    return false;
}

/* Contiguous groups are each entered once; only the first may come again, to close a tour. */
static bool keeps_groups_together(const struct builder *builder, int32_t level)
{
    int32_t groups[MOST_VERTICES];
    int32_t runs = 0;
    for (int32_t i = 0; i < builder->n; i++) {
        groups[runs] = ctsp_instance_group(builder->instance, level, builder->order[i]);
        runs += runs == 0 || groups[runs] != groups[runs - 1];
    }
    runs -= builder->closed && runs > 1 && groups[runs - 1] == groups[0];
    for (int32_t i = 0; i < runs; i++) {
        for (int32_t j = 0; j < i; j++) {
            if (groups[i] == groups[j]) {
                return false;
            }
        }
    }
    return true;
}

static bool uses_edge(const struct builder *builder, int32_t from, int32_t to)
{
    int32_t next = builder->place[from] + 1;
    return builder->place[to] == (builder->closed ? next % builder->n : next);
}

static bool is_feasible(const struct builder *builder)
{
    const ctsp_instance *instance = builder->instance;
    int32_t end = ctsp_instance_end(instance);
    bool feasible =
        builder->closed || end == CTSP_NO_VERTEX || end == builder->order[builder->n - 1];
    for (int32_t level = 0; level < ctsp_instance_level_count(instance); level++) {
        feasible &= keeps_groups_together(builder, level);
    }
    for (int32_t v = 0; v < builder->n; v++) {
        int32_t from = 0;
        int32_t to = 0;
        ctsp_direction way = CTSP_BOTH_WAYS;
        for (int32_t i = 0; ctsp_instance_fixed_edge(instance, v, i, &from, &to, &way); i++) {
            feasible &= uses_edge(builder, from, to) ||
                        (way == CTSP_BOTH_WAYS && uses_edge(builder, to, from));
        }
    }
    return feasible;
}

static void finish(struct builder *builder, double cost)
{
    if (builder->closed) {
        cost += ctsp_instance_cost(builder->instance, builder->order[builder->n - 1],
                                   builder->order[0]);
    }
    if (cost < builder->best_cost && is_feasible(builder)) {
        builder->best_cost = cost;
        memcpy(builder->best, builder->order, (size_t)builder->n * sizeof *builder->best);
    }
}

/* Puts a vertex at an index of the route, and tries every way on from there. */
static void visit(struct builder *builder, int32_t index, int32_t vertex, double cost)
{
    if (cost >= builder->best_cost || has_to_wait(builder, vertex)) {
        return;
    }
    builder->order[index] = vertex;
    builder->place[vertex] = index;
    for (int32_t next = 0; next < builder->n; next++) {
        if (builder->place[next] < 0) {
            visit(builder, index + 1, next,
                  cost + ctsp_instance_cost(builder->instance, vertex, next));
        }
    }
    if (index == builder->n - 1) {
        finish(builder, cost);
    }
    builder->place[vertex] = -1;
}

static ctsp_status construct_by_backtracking(ctsp_search *search, ctsp_solution *tour, void *user)
{
    const ctsp_instance *instance = ctsp_search_instance(search);
    struct builder builder = {.instance = instance,
                              .n = ctsp_instance_size(instance),
                              .closed = !ctsp_instance_is_path(instance),
                              .best = ctsp_search_edit(search, tour),
                              .best_cost = INFINITY};
    memset(builder.place, -1, sizeof builder.place);
    int32_t start = ctsp_instance_start(instance);
    for (int32_t v = 0; v < builder.n; v++) {
        if (start == CTSP_NO_VERTEX && builder.closed && !has_to_wait(&builder, v)) {
            start = v;
        }
        if (start == CTSP_NO_VERTEX || start == v) {
            visit(&builder, 0, v, 0.0);
        }
    }
    *(double *)user = builder.best_cost;
    return isinf(builder.best_cost) ? CTSP_ERROR_NOT_FOUND : CTSP_OK;
}

static void a_construction_from_the_getters_finds_the_optimum_under_any_rules(void **state)
{
    (void)state;
    double built = NAN;
    ctsp_config *config = NULL;
    assert_ok(ctsp_config_create(CTSP_PRESET_EMPTY, &config, NULL));
    assert_ok(ctsp_config_set_construct(config, construct_by_backtracking, &built, NULL));
    assert_ok(ctsp_config_set_iterations(config, 1, NULL));
    for (int32_t seed = 0; seed < PUZZLES; seed++) {
        struct puzzle *puzzle =
            puzzle_planted((uint64_t)seed, 1 + seed % MOST_VERTICES, PUZZLE_EVERYTHING);
        ctsp_instance *instance = instance_of(puzzle);
        built = NAN;
        ctsp_solution *best = solved(instance, config);
        assert_solves_puzzle(best, puzzle);
        puzzle_expect(puzzle_same_cost(built, puzzle_optimum(puzzle, NULL)), puzzle,
                      "the construction missed the optimum");
        ctsp_solution_free(best);
        ctsp_instance_free(instance);
        puzzle_free(puzzle);
    }
    ctsp_config_free(config);
}

static void getters_give_the_callers_own_labels_and_nothing_past_the_end(void **state)
{
    (void)state;
    const double x[] = {0, 1, 2};
    const int32_t clusters[] = {30, -10, 20};
    const int32_t groups[] = {-7, 9, 9};
    int32_t a = 0;
    int32_t b = 0;
    ctsp_direction way = CTSP_BOTH_WAYS;
    ctsp_instance *map = NULL;
    assert_ok(ctsp_instance_from_points(3, x, x, clusters, CTSP_METRIC_EUCLIDEAN, &map, NULL));
    assert_false(ctsp_instance_fixed_edge(map, 0, 0, &a, &b, &way));
    assert_ok(ctsp_instance_add_level(map, groups, NULL));
    assert_ok(ctsp_instance_add_precedence(map, 30, -10, NULL));
    assert_ok(ctsp_instance_fix_edge(map, 0, 1, CTSP_ONE_WAY, NULL));
    assert_ok(ctsp_instance_fix_edge(map, 2, 1, CTSP_BOTH_WAYS, NULL));

    assert_true(ctsp_instance_group(map, 0, 0) == 30 && ctsp_instance_group(map, 1, 0) == -7);
    assert_true(ctsp_instance_group(map, 2, 0) == 0 && ctsp_instance_group(map, -1, 0) == 0);
    assert_true(ctsp_instance_precedence(map, 0, &a, &b) && a == 30 && b == -10);
    assert_false(ctsp_instance_precedence(map, 1, &a, &b));
    assert_false(ctsp_instance_precedence(map, -1, &a, &b));
    assert_false(ctsp_instance_precedence(map, 0, &a, NULL));
    assert_true(ctsp_instance_fixed_edge(map, 1, 0, &a, &b, &way));
    assert_true(a == 0 && b == 1 && way == CTSP_ONE_WAY);
    assert_true(ctsp_instance_fixed_edge(map, 1, 1, &a, &b, &way));
    assert_false(ctsp_instance_fixed_edge(map, 1, 2, &a, &b, &way));
    assert_false(ctsp_instance_fixed_edge(map, 0, 1, &a, &b, &way));
    assert_false(ctsp_instance_fixed_edge(map, 3, 0, &a, &b, &way));
    assert_false(ctsp_instance_fixed_edge(map, 1, 0, &a, &b, NULL));
    assert_true(a == 1 && b == 2 && way == CTSP_BOTH_WAYS);
    ctsp_instance_free(map);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_construction_from_the_getters_finds_the_optimum_under_any_rules),
        cmocka_unit_test(getters_give_the_callers_own_labels_and_nothing_past_the_end),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
