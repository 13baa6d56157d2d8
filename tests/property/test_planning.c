/* The path cache and the search that reads it, against brute force and full recounts. */
#include "support/faults.h"
#include "support/parts.h"
#include "support/pipelines.h"
#include "support/shapes.h"
#include "support/testing.h"

#include "clusters/replan.h"
#include "evolve/plans.h"

enum {
    MOST_BRUTE_FORCE = 8,
    FULL_EFFORT = 1000
};

/* Leaves a new tour in the search, and gives a path cache that has learnt it. */
static struct path_cache *survey(struct parts *parts)
{
    struct path_cache *cache = NULL;
    assert_ok(ctsp__builder_run(parts->search, parts->builder, &parts->search->tour));
    assert_ok(ctsp__path_cache_create(parts->search, parts->search->problem, &cache));
    require(cache);
    ctsp__path_cache_learn(cache, &parts->search->tour);
    assert_ok(ctsp__path_cache_update(parts->search, cache, FULL_EFFORT));
    return cache;
}

static void expect_true_path(const struct path_table *table, int32_t entry, int32_t exit)
{
    int32_t nodes[PATH_TABLE_MOST_NODES] = {0};
    bool seen[PATH_TABLE_MOST_NODES] = {false};
    weight sum = 0;
    ctsp__path_table_read(table, entry, exit, nodes);
    for (int32_t i = 0; i < table->size; i++) {
        int32_t node = nodes[i] - table->first;
        require(node >= 0 && node < table->size && !seen[node]);
        seen[node] = true;
        sum += i > 0 ? ctsp__problem_weigh(table->problem, nodes[i - 1], nodes[i]) : 0;
    }
    assert_int_equal(nodes[0], table->first + entry);
    assert_int_equal(nodes[table->size - 1], table->first + exit);
    assert_int_equal(path_table_row(table, false, entry)[exit], sum);
    assert_int_equal(path_table_row(table, true, exit)[entry], sum);
}

static void every_known_path_visits_its_cluster_and_weighs_what_the_table_says(void **state)
{
    (void)state;
    int32_t known = 0;
    for (uint64_t seed = 0; seed < 60; seed++) {
        struct parts parts = parts_open(parts_puzzle_to_plan(seed, 60, PUZZLE_EVERYTHING));
        struct path_cache *cache = survey(&parts);
        for (const struct path_table *table = cache->tables; table < cache->tables + cache->count;
             table++) {
            for (int32_t cell = 0; cell < table->size * table->size; cell++) {
                if (table->by_entry[cell] != table->unknown) {
                    expect_true_path(table, cell / table->size, cell % table->size);
                    known++;
                }
            }
        }
        ctsp__path_cache_free(cache);
        parts_close(&parts);
    }
    assert_true(known > 10000);
}

/* The lightest path from a node through all of a set, to an exit that is not in it. */
/* NOLINTNEXTLINE(misc-no-recursion): as deep as a small cluster is large */
static weight lightest_path(const struct path_table *table, int32_t from, unsigned through,
                            int32_t exit)
{
    const struct problem *problem = table->problem;
    weight least = through ? INT64_MAX
                           : ctsp__problem_weigh(problem, table->first + from, table->first + exit);
    for (int32_t next = 0; next < table->size; next++) {
        if (through & 1U << next) {
            weight sum = ctsp__problem_weigh(problem, table->first + from, table->first + next) +
                         lightest_path(table, next, through & ~(1U << next), exit);
            least = sum < least ? sum : least;
        }
    }
    return least;
}

struct tally {
    int32_t paths;
    int32_t optimal;
};

static void tally_optimal_paths(const struct path_table *table, struct tally *tally)
{
    for (int32_t cell = 0; cell < table->size * table->size; cell++) {
        int32_t entry = cell / table->size;
        int32_t exit = cell % table->size;
        if (entry != exit) {
            unsigned between = ((1U << table->size) - 1) & ~(1U << entry | 1U << exit);
            weight optimum = lightest_path(table, entry, between, exit);
            assert_true(table->by_entry[cell] >= optimum);
            tally->paths++;
            tally->optimal += table->by_entry[cell] == optimum;
        }
    }
}

static void one_path_spreads_to_nearly_all_of_a_small_clusters_optimal_ones(void **state)
{
    (void)state;
    struct tally tallies[2] = {{0, 0}, {0, 0}};
    for (uint64_t seed = 0; seed < 60; seed++) {
        struct parts parts = parts_open(parts_puzzle_to_plan(seed, 40, PUZZLE_ASYMMETRIC));
        struct path_cache *cache = survey(&parts);
        for (int32_t cluster = 0; cluster < cache->count; cluster++) {
            if (cache->tables[cluster].size <= MOST_BRUTE_FORCE) {
                tally_optimal_paths(&cache->tables[cluster], &tallies[cache->problem->asymmetric]);
            }
        }
        ctsp__path_cache_free(cache);
        parts_close(&parts);
    }
    for (int directed = 0; directed < 2; directed++) {
        assert_true(tallies[directed].paths > 1000);
        assert_true(tallies[directed].optimal >
                    (directed ? 0.98 : 0.995) * tallies[directed].paths);
    }
}

static void replanning_keeps_every_rule_and_never_adds_weight(void **state)
{
    (void)state;
    int32_t improved = 0;
    for (uint64_t seed = 0; seed < 200; seed++) {
        struct parts parts =
            parts_open(parts_puzzle_to_plan(seed, 20 + (int32_t)seed % 70, PUZZLE_EVERYTHING));
        struct path_cache *cache = survey(&parts);
        struct tour *tour = &parts.search->tour;
        weight first = ctsp__tour_weight(tour);
        for (int64_t kicks = 0; kicks <= 30; kicks += 10) {
            weight before = ctsp__tour_weight(tour);
            assert_ok(ctsp__replan(parts.search, cache, tour, kicks));
            parts_expect_sound(&parts, tour);
            assert_true(ctsp__tour_weight(tour) <= before);
        }
        improved += ctsp__tour_weight(tour) < first;
        ctsp__path_cache_free(cache);
        parts_close(&parts);
    }
    assert_true(improved > 150);
}

static void a_lineup_fits_its_population_and_never_has_fewer_plans_than_the_last(void **state)
{
    (void)state;
    enum {
        MOST = 100
    };
    int32_t planned = 0;
    for (int32_t clusters = 1; clusters <= 300; clusters += 1 + clusters / 3) {
        struct shape shape = {300, clusters, 1000.0, 0, false, CTSP_METRIC_EUCLIDEAN};
        ctsp_instance *instance = shape_instance(shape, 1);
        ctsp_search *search = NULL;
        assert_ok(ctsp_search_create(instance, NULL, &search, NULL));
        require(search);
        struct lineup last = {0, 0, 0};
        for (int32_t stock = 1; stock <= MOST; stock++) {
            struct lineup lineup = ctsp__plans_lineup(search->problem, stock, MOST, clusters % 2);
            assert_in_range(lineup.built, 0, stock);
            assert_in_range(lineup.built + lineup.planned, stock, MOST);
            assert_true(lineup.planned >= last.planned);
            last = lineup;
        }
        planned += last.planned > 0;
        ctsp_search_free(search);
        ctsp_instance_free(instance);
    }
    assert_true(planned > 5);
}

struct planned_solve {
    ctsp_instance *instance;
    ctsp_config *config;
    ctsp_solution *expected;
};

static ctsp_status solve_again(const ctsp_allocator *allocator, void *context, ctsp_error *error)
{
    (void)allocator;
    const struct planned_solve *solve = context;
    ctsp_solution *best = NULL;
    ctsp_status status = ctsp_solve(solve->instance, solve->config, &best, error);
    if (status == CTSP_OK) {
        assert_same_tour(best, solve->expected);
    }
    ctsp_solution_free(best);
    return status;
}

static void neither_threads_nor_a_lack_of_memory_change_a_planned_tour(void **state)
{
    (void)state;
    for (uint64_t seed = 0; seed < 4; seed++) {
        struct faults faults;
        struct puzzle *puzzle = parts_puzzle_to_plan(seed, 30, PUZZLE_ASYMMETRIC | PUZZLE_PATH);
        struct planned_solve solve = {NULL, pipeline_config(PIPELINE_HEURISTIC, 4, NULL), NULL};
        faults_init(&faults);
        assert_ok(puzzle_instance(puzzle, &faults.allocator, &solve.instance, NULL));
        solve.expected = solved(solve.instance, solve.config);
        assert_solves_puzzle(solve.expected, puzzle);
        faults_sweep_sampled(&faults, solve_again, &solve, 150);
        assert_ok(ctsp_config_set_threads(solve.config, 3, NULL));
        assert_ok(solve_again(NULL, &solve, NULL));
        ctsp_solution_free(solve.expected);
        ctsp_config_free(solve.config);
        ctsp_instance_free(solve.instance);
        puzzle_free(puzzle);
    }
}

static void without_its_proofs_auto_nearly_always_ends_at_the_optimum_where_it_plans(void **state)
{
    (void)state;
    ctsp_config *heuristic = pipeline_config(PIPELINE_HEURISTIC, 0, NULL);
    ctsp_config *exact = pipeline_config(PIPELINE_EXACT, 0, NULL);
    int misses = 0;
    for (uint64_t seed = 0; seed < 60; seed++) {
        struct puzzle *puzzle =
            parts_puzzle_to_plan(seed, 28, PUZZLE_ASYMMETRIC | PUZZLE_DEPOT | PUZZLE_PATH);
        ctsp_instance *instance = instance_of(puzzle);
        ctsp_solution *found = solved(instance, heuristic);
        ctsp_solution *proved = solved(instance, exact);
        assert_solves_puzzle(found, puzzle);
        assert_int_equal(ctsp_solution_stop_reason(proved), CTSP_STOP_OPTIMAL);
        misses += !puzzle_same_cost(ctsp_solution_cost(found), ctsp_solution_cost(proved));
        ctsp_solution_free(proved);
        ctsp_solution_free(found);
        ctsp_instance_free(instance);
        puzzle_free(puzzle);
    }
    assert_in_range(misses, 0, 1);
    ctsp_config_free(exact);
    ctsp_config_free(heuristic);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_known_path_visits_its_cluster_and_weighs_what_the_table_says),
        cmocka_unit_test(one_path_spreads_to_nearly_all_of_a_small_clusters_optimal_ones),
        cmocka_unit_test(replanning_keeps_every_rule_and_never_adds_weight),
        cmocka_unit_test(a_lineup_fits_its_population_and_never_has_fewer_plans_than_the_last),
        cmocka_unit_test(neither_threads_nor_a_lack_of_memory_change_a_planned_tour),
        cmocka_unit_test(without_its_proofs_auto_nearly_always_ends_at_the_optimum_where_it_plans),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
