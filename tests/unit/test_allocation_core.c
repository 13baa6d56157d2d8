/* Every allocation of every call that builds, solves or repairs may fail. */
#include "support/faults.h"
#include "support/pipelines.h"
#include "support/testing.h"

#include <ctsp/operators.h>

struct scene {
    struct faults faults;
    struct puzzle *puzzle;
    ctsp_instance *instance;
    ctsp_config *config;
    ctsp_solution *planted;
    ctsp_solution *expected; /* what the solve gives when nothing fails */
};

static void open_scene(struct scene *scene, struct puzzle *puzzle, int pipeline, int64_t iterations)
{
    faults_init(&scene->faults);
    scene->puzzle = puzzle;
    scene->config = pipeline_config(pipeline, iterations, &scene->faults.allocator);
    assert_ok(puzzle_instance(puzzle, &scene->faults.allocator, &scene->instance, NULL));
    assert_ok(
        ctsp_solution_create(scene->instance, puzzle->n, puzzle->planted, &scene->planted, NULL));
    scene->expected = solved(scene->instance, scene->config);
}

static void close_scene(struct scene *scene)
{
    ctsp_solution_free(scene->expected);
    ctsp_solution_free(scene->planted);
    ctsp_config_free(scene->config);
    ctsp_instance_free(scene->instance);
    puzzle_free(scene->puzzle);
    assert_int_equal(scene->faults.blocks, 0);
}

static void sweep_puzzles(faults_attempt_fn attempt, int pipeline, uint64_t count)
{
    for (uint64_t seed = 0; seed < count; seed++) {
        struct scene scene;
        open_scene(&scene, puzzle_planted(seed, 14, PUZZLE_EVERYTHING), pipeline, 3);
        faults_sweep(&scene.faults, attempt, &scene, CTSP_OK);
        close_scene(&scene);
    }
}

/* Judges and frees what a call made. */
static ctsp_status conclude(const struct scene *scene, ctsp_status status, ctsp_solution **made)
{
    if (status == CTSP_OK) {
        assert_solves_puzzle(*made, scene->puzzle);
    } else {
        assert_null(*made);
    }
    ctsp_solution_free(*made);
    return status;
}

static ctsp_status build_handles(const ctsp_allocator *allocator, void *context, ctsp_error *error)
{
    const struct scene *scene = context;
    const struct puzzle *puzzle = scene->puzzle;
    ctsp_instance *instance = NULL;
    ctsp_config *config = NULL;
    ctsp_elite *elite = NULL;
    ctsp_solution *tour = NULL;
    ctsp_solution *copy = NULL;
    ctsp_status status = puzzle_instance(puzzle, allocator, &instance, error);
    status = status ? status : ctsp_instance_check_rules(instance, error);
    status =
        status ? status : ctsp_solution_create(instance, puzzle->n, puzzle->planted, &tour, error);
    status = status ? status : ctsp_elite_create(instance, 3, 1, &elite, error);
    status = status ? status : ctsp_elite_offer(elite, tour, NULL, error);
    status = status ? status : ctsp_elite_offer(elite, scene->expected, NULL, error);
    status = status ? status : ctsp_config_create_with(allocator, CTSP_PRESET_G5, &config, error);
    status = status ? status : ctsp_config_set_initial(config, tour, error);
    status = status ? status : ctsp_config_set_initial(config, scene->expected, error);
    status = status ? status : ctsp_solution_copy(tour, &copy, error);
    ctsp_solution_free(tour);
    ctsp_config_free(config);
    ctsp_elite_free(elite);
    ctsp_instance_free(instance);
    return conclude(scene, status, &copy);
}

static void building_handles_fails_cleanly(void **state)
{
    (void)state;
    sweep_puzzles(build_handles, PIPELINE_G1, 30);
}

/* Adds four rules, and repeats one that fails: the failure must have changed nothing. */
static ctsp_status add_rules(const ctsp_allocator *allocator, void *context, ctsp_error *error)
{
    const int32_t labels[] = {0, 0, 1, 1, 2, 2};
    const int32_t groups[] = {0, 0, 0, 0, 1, 1};
    const double x[] = {0, 1, 2, 3, 4, 5};
    const int32_t only_tour[] = {0, 1, 3, 2, 4, 5};
    struct faults *faults = context;
    ctsp_instance *line = NULL;
    ctsp_status outcome = ctsp_instance_from_points_with(allocator, 6, x, x, labels,
                                                         CTSP_METRIC_CHEBYSHEV, &line, error);
    for (int rule = 0; line && rule < 4;) {
        const ctsp_status status =
            rule == 0   ? ctsp_instance_add_level(line, groups, error)
            : rule == 1 ? ctsp_instance_add_precedence(line, 1, 2, error)
            : rule == 2 ? ctsp_instance_fix_edge(line, 3, 2, CTSP_ONE_WAY, error)
                        : ctsp_instance_forbid_edge(line, 4, 0, CTSP_BOTH_WAYS, error);
        rule += status == CTSP_OK;
        outcome = status ? status : outcome;
        faults->last_refused = status ? 0 : faults->last_refused;
    }
    faults->last_refused = 0;
    if (line) {
        ctsp_solution *best = solved(line, NULL);
        assert_int_equal(ctsp_instance_level_count(line), 2);
        assert_memory_equal(ctsp_solution_order(best), only_tour, sizeof only_tour);
        ctsp_solution_free(best);
    }
    ctsp_instance_free(line);
    return outcome;
}

static void a_rule_that_fails_may_be_added_again(void **state)
{
    (void)state;
    struct faults faults;
    faults_init(&faults);
    faults_sweep(&faults, add_rules, &faults, CTSP_OK);
}

/* A lack of memory may end a solve, but it may not change its tour. */
static ctsp_status solve(const ctsp_allocator *allocator, void *context, ctsp_error *error)
{
    (void)allocator;
    const struct scene *scene = context;
    ctsp_solution *best = NULL;
    ctsp_status status = ctsp_solve(scene->instance, scene->config, &best, error);
    if (status == CTSP_OK) {
        assert_same_tour(best, scene->expected);
    }
    return conclude(scene, status, &best);
}

static void every_pipeline_fails_cleanly_with_and_without_threads(void **state)
{
    (void)state;
    for (int seed = 0; seed < 2 * PIPELINE_COUNT; seed++) {
        struct scene scene;
        unsigned features = seed < PIPELINE_COUNT ? PUZZLE_PLAIN : PUZZLE_EVERYTHING;
        open_scene(&scene, puzzle_planted((uint64_t)seed, 16, features), seed % PIPELINE_COUNT, 2);
        assert_ok(ctsp_config_set_threads(scene.config, seed % 2 ? 3 : 1, NULL));
        faults_sweep(&scene.faults, solve, &scene, CTSP_OK);
        close_scene(&scene);
    }
}

static void a_whole_run_of_auto_fails_cleanly(void **state)
{
    (void)state;
    for (int32_t threads = 1; threads <= 2; threads++) {
        struct scene scene;
        open_scene(&scene, puzzle_planted((uint64_t)threads, 9, PUZZLE_ASYMMETRIC),
                   PIPELINE_HEURISTIC, 0);
        assert_ok(ctsp_config_set_threads(scene.config, threads, NULL));
        faults_sweep(&scene.faults, solve, &scene, CTSP_OK);
        close_scene(&scene);
    }
}

static ctsp_status repair(const ctsp_allocator *allocator, void *context, ctsp_error *error)
{
    (void)allocator;
    const struct scene *scene = context;
    ctsp_solution *tour = NULL;
    return conclude(scene, ctsp_repair(scene->instance, 6, scene->puzzle->planted, &tour, error),
                    &tour);
}

static void repairing_fails_cleanly(void **state)
{
    (void)state;
    sweep_puzzles(repair, PIPELINE_G1, 10);
}

static ctsp_status merge(const ctsp_allocator *allocator, void *context, ctsp_error *error)
{
    (void)allocator;
    const struct scene *scene = context;
    const ctsp_solution *tours[] = {scene->planted, scene->expected};
    ctsp_solution *tour = NULL;
    return conclude(scene, ctsp_merge(scene->instance, NULL, 2, tours, &tour, error), &tour);
}

static void merging_fails_cleanly(void **state)
{
    (void)state;
    sweep_puzzles(merge, PIPELINE_G1, 4);
}

/* After a failure the same search runs the same operator again. */
static ctsp_status run_operators(const ctsp_allocator *allocator, void *context, ctsp_error *error)
{
    (void)allocator;
    static const ctsp_improve_fn operators[] = {ctsp_improve_drop_cheap,
                                                ctsp_improve_two_swap,
                                                ctsp_improve_one_shift,
                                                ctsp_improve_two_opt,
                                                ctsp_improve_vnd,
                                                ctsp_improve_lin_kernighan,
                                                ctsp_construct_nearest_insertion,
                                                ctsp_construct_cluster_first};
    struct scene *scene = context;
    ctsp_search *search = NULL;
    ctsp_solution *tour = NULL;
    ctsp_status status = ctsp_search_create(scene->instance, NULL, &search, error);
    status = status ? status : ctsp_solution_copy(scene->planted, &tour, error);
    for (size_t i = 0; !status && i < sizeof operators / sizeof *operators; i++) {
        if (operators[i](search, tour, NULL) != CTSP_OK) {
            assert_int_equal(ctsp_search_error(search)->status, CTSP_ERROR_MEMORY);
            scene->faults.last_refused = 0;
            assert_ok(operators[i](search, tour, NULL));
        }
    }
    ctsp_search_free(search);
    return conclude(scene, status, &tour);
}

static void a_search_of_ones_own_outlives_a_failure(void **state)
{
    (void)state;
    sweep_puzzles(run_operators, PIPELINE_G1, 6);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(building_handles_fails_cleanly),
        cmocka_unit_test(a_rule_that_fails_may_be_added_again),
        cmocka_unit_test(every_pipeline_fails_cleanly_with_and_without_threads),
        cmocka_unit_test(a_whole_run_of_auto_fails_cleanly),
        cmocka_unit_test(repairing_fails_cleanly),
        cmocka_unit_test(merging_fails_cleanly),
        cmocka_unit_test(a_search_of_ones_own_outlives_a_failure),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
