/* G5 leads the five: RC3 keeps firing, spares the caller's pool, and DropCheap has work. */
#include "support/faults.h"
#include "support/pipelines.h"
#include "support/shapes.h"
#include "support/testing.h"

#include <ctsp/operators.h>
#include <ctsp/solve.h>

enum {
    POOL = 10,
    ITERATIONS = 200
};

static const struct shape town = {90, 7, 1e3, 0, false, CTSP_METRIC_EUCLIDEAN};

static ctsp_config *preset(ctsp_preset which, int32_t iterations)
{
    ctsp_config *config = NULL;
    assert_ok(ctsp_config_create(which, &config, NULL));
    assert_ok(ctsp_config_set_iterations(config, iterations, NULL));
    return config;
}

static double cost_of(const ctsp_instance *instance, const ctsp_config *config)
{
    ctsp_solution *tour = solved(instance, config);
    double cost = ctsp_solution_cost(tour);
    ctsp_solution_free(tour);
    return cost;
}

static ctsp_elite *give_pool(const ctsp_instance *instance, ctsp_config *config, int32_t capacity,
                             int32_t difference)
{
    ctsp_elite *elite = NULL;
    assert_ok(ctsp_elite_create(instance, capacity, difference, &elite, NULL));
    assert_ok(ctsp_config_set_elite(config, elite, NULL));
    return elite;
}

/* G2 and G4 are G1 and G3 with more at the end. On fewer vertices, G4 too finds the optimum. */
static void g5_is_the_best_of_the_five(void **state)
{
    (void)state;
    static const ctsp_preset presets[] = {CTSP_PRESET_G2, CTSP_PRESET_G4, CTSP_PRESET_G5};
    double totals[] = {0.0, 0.0, 0.0};
    for (int32_t clusters = 4; clusters <= 20; clusters *= 5) {
        struct shape shape = {400, clusters, 1e3, 0, false, CTSP_METRIC_EUCLIDEAN};
        ctsp_instance *instance = shape_instance(shape, 1);
        for (int32_t i = 0; i < 3; i++) {
            ctsp_config *config = preset(presets[i], ITERATIONS);
            totals[i] += cost_of(instance, config);
            ctsp_config_free(config);
        }
        ctsp_instance_free(instance);
    }
    assert_true(totals[2] < totals[1] && totals[1] < totals[0]);
}

/* Sees RC3 fire by the tours that it has improved. */
struct watch {
    int32_t improvements, rounds;
    int64_t last_round;
    double costs[ITERATIONS]; /* of the iterations' tours */
};

static ctsp_status count_improvement(ctsp_search *search, ctsp_solution *tour, void *user)
{
    ((struct watch *)user)->improvements++;
    return ctsp_improve_vnd(search, tour, NULL);
}

/* No seat of the pool may get worse, unless a new best tour evicts those that are like it. */
static ctsp_status watch_rc3(ctsp_search *search, const ctsp_elite *elite,
                             const ctsp_solution *tour, void *user)
{
    struct watch *watch = user;
    double seats[POOL];
    for (int32_t rank = 0; rank < POOL; rank++) {
        seats[rank] = ctsp_solution_cost(ctsp_elite_member(elite, rank));
    }
    int32_t before = watch->improvements;
    ctsp_status status = ctsp_relink_rc3(search, elite, tour, NULL);
    bool new_best = ctsp_solution_cost(ctsp_elite_member(elite, 0)) < seats[0];
    for (int32_t rank = 0; rank < POOL && !new_best; rank++) {
        assert_true(ctsp_solution_cost(ctsp_elite_member(elite, rank)) <= seats[rank]);
    }
    watch->costs[ctsp_search_iteration(search)] = ctsp_solution_cost(tour);
    if (watch->improvements > before) {
        watch->rounds++;
        watch->last_round = ctsp_search_iteration(search);
    }
    return status;
}

static ctsp_config *watched_g5(struct watch *watch, int32_t iterations)
{
    ctsp_config *config = preset(CTSP_PRESET_EMPTY, iterations);
    memset(watch, 0, sizeof *watch);
    assert_ok(ctsp_config_set_construct(config, ctsp_construct_nearest_insertion, NULL, NULL));
    assert_ok(ctsp_config_add_improve(config, count_improvement, watch, NULL));
    assert_ok(ctsp_config_add_relink(config, CTSP_EACH_ITERATION, watch_rc3, watch, NULL));
    return config;
}

static void rc3_fires_to_the_end_and_takes_nothing_from_the_callers_pool(void **state)
{
    (void)state;
    struct watch watch;
    ctsp_instance *instance = shape_instance(town, 2);
    ctsp_config *config = watched_g5(&watch, ITERATIONS);
    double with_own_pool = cost_of(instance, config);
    assert_true(watch.rounds >= ITERATIONS / (2 * POOL));
    assert_true(watch.last_round >= ITERATIONS - 2 * POOL);

    ctsp_elite *elite = give_pool(instance, config, POOL, 3);
    assert_true(cost_of(instance, config) == with_own_pool);
    assert_int_equal(ctsp_elite_size(elite), POOL);
    assert_true(ctsp_solution_cost(ctsp_elite_member(elite, 0)) == with_own_pool);

    /* A pool that comes full is relinked at once. */
    watch.rounds = 0;
    assert_ok(ctsp_config_set_iterations(config, 1, NULL));
    assert_true(cost_of(instance, config) <= with_own_pool);
    assert_int_equal(watch.rounds, 1);
    ctsp_config_free(config);
    ctsp_elite_free(elite);
    ctsp_instance_free(instance);
}

static void rc3_serves_a_pool_of_any_capacity_and_difference(void **state)
{
    (void)state;
    ctsp_instance *instance = shape_instance(town, 3);
    for (int32_t kind = 0; kind < 2 * 6; kind++) {
        struct watch watch;
        int32_t capacity = 1 + kind / 2;
        ctsp_config *config = watched_g5(&watch, 20);
        ctsp_elite *elite = give_pool(instance, config, capacity, kind % 2 * 5);
        double cost = cost_of(instance, config);
        assert_true(cost == ctsp_solution_cost(ctsp_elite_member(elite, 0)));
        assert_true(capacity == 1 ? watch.rounds == 0 : watch.rounds >= 2);
        ctsp_config_free(config);
        ctsp_elite_free(elite);
    }
    ctsp_instance_free(instance);
}

static void in_the_papers_reading_only_the_iterations_fill_the_pool(void **state)
{
    (void)state;
    struct watch watch;
    ctsp_instance *instance = shape_instance(town, 4);
    ctsp_config *config = watched_g5(&watch, POOL + 5);
    ctsp_elite *elite = give_pool(instance, config, POOL, 3);
    assert_ok(ctsp_config_set_admission(config, CTSP_ADMIT_ITERATIONS, NULL));
    double cost = cost_of(instance, config);
    assert_true(cost < ctsp_solution_cost(ctsp_elite_member(elite, 0)));
    for (int32_t rank = 0; rank < POOL; rank++) {
        bool built = false;
        for (int32_t i = 0; i < POOL + 5; i++) {
            built = built || watch.costs[i] == ctsp_solution_cost(ctsp_elite_member(elite, rank));
        }
        assert_true(built);
    }
    ctsp_config_free(config);
    ctsp_elite_free(elite);
    ctsp_instance_free(instance);
}

static void g5_gives_one_tour_on_any_number_of_threads(void **state)
{
    (void)state;
    for (int32_t grid = 0; grid <= 12; grid += 12) {
        struct shape shape = {120, 9, 1e3, grid, false, CTSP_METRIC_MANHATTAN};
        ctsp_instance *instance = shape_instance(shape, 5);
        ctsp_config *config = preset(CTSP_PRESET_G5, 40);
        ctsp_solution *alone = solved(instance, config);
        assert_ok(ctsp_config_set_threads(config, 3, NULL));
        ctsp_solution *shared = solved(instance, config);
        assert_same_tour(alone, shared);
        ctsp_solution_free(alone);
        ctsp_solution_free(shared);
        ctsp_config_free(config);
        ctsp_instance_free(instance);
    }
}

static ctsp_status solve_for_two_rounds(const ctsp_allocator *allocator, void *instance,
                                        ctsp_error *error)
{
    (void)allocator;
    ctsp_solution *tour = NULL;
    ctsp_config *config = preset(CTSP_PRESET_G5, 2 * POOL + 2);
    ctsp_status status = ctsp_solve(instance, config, &tour, error);
    ctsp_solution_free(tour);
    ctsp_config_free(config);
    return status;
}

static void rc3_fails_cleanly_without_memory(void **state)
{
    (void)state;
    struct faults faults;
    faults_init(&faults);
    /* Costs without a pattern have many local optima, so that few vertices fill the pool. */
    enum {
        N = 24
    };
    double costs[N * N];
    int32_t clusters[N];
    for (int32_t i = 0; i < N * N; i++) {
        costs[i] = 1 + (i * i * 37 + i / N * 101) % 997;
        clusters[i % N] = i % N % 3;
    }
    ctsp_instance *instance = NULL;
    assert_ok(
        ctsp_instance_from_matrix_with(&faults.allocator, N, costs, clusters, &instance, NULL));
    struct watch watch;
    ctsp_config *config = watched_g5(&watch, 2 * POOL + 2);
    cost_of(instance, config);
    assert_true(watch.rounds > 0);
    faults_sweep(&faults, solve_for_two_rounds, instance, CTSP_OK);
    ctsp_config_free(config);
    ctsp_instance_free(instance);
}

static ctsp_status count_drop_cheaps_gains(ctsp_search *search, ctsp_solution *tour, void *user)
{
    double before = ctsp_solution_cost(tour);
    ctsp_status status = ctsp_improve_drop_cheap(search, tour, NULL);
    *(int32_t *)user += ctsp_solution_cost(tour) < before;
    return status;
}

static void drop_cheap_has_work_after_one_shift_in_vnd(void **state)
{
    (void)state;
    int32_t gains = 0;
    ctsp_instance *instance = shape_instance(town, 6);
    ctsp_config *config = preset(CTSP_PRESET_G5, POOL - 1);
    assert_ok(ctsp_config_add_neighbourhood(config, ctsp_improve_one_shift, NULL, NULL));
    assert_ok(ctsp_config_add_neighbourhood(config, count_drop_cheaps_gains, &gains, NULL));
    cost_of(instance, config);
    assert_true(gains >= POOL / 2);
    ctsp_config_free(config);
    ctsp_instance_free(instance);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(g5_is_the_best_of_the_five),
        cmocka_unit_test(rc3_fires_to_the_end_and_takes_nothing_from_the_callers_pool),
        cmocka_unit_test(rc3_serves_a_pool_of_any_capacity_and_difference),
        cmocka_unit_test(in_the_papers_reading_only_the_iterations_fill_the_pool),
        cmocka_unit_test(g5_gives_one_tour_on_any_number_of_threads),
        cmocka_unit_test(rc3_fails_cleanly_without_memory),
        cmocka_unit_test(drop_cheap_has_work_after_one_shift_in_vnd),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
