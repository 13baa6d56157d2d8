/*
 * The deadline and a cancel, at each moment at which a solve looks for one.
 *
 * This program replaces the system's clock by one that gains a second whenever it is read. A time
 * limit of k seconds then ends at the k-th look, and the progress callback is due at every look.
 */
#include "support/faults.h"
#include "support/parts.h"
#include "support/pipelines.h"
#include "support/testing.h"

#include <math.h>
#include <time.h>

static pthread_mutex_t clock_lock = PTHREAD_MUTEX_INITIALIZER;
static int64_t clock_reads; /* the clock stands at 0 while this is negative */

static int64_t read_clock(void)
{
    pthread_mutex_lock(&clock_lock);
    int64_t seconds = ++clock_reads;
    pthread_mutex_unlock(&clock_lock);
    return seconds > 0 ? seconds : 0;
}

#ifdef CTSP_PORTABLE
clock_t clock(void)
{
    return (clock_t)(read_clock() * CLOCKS_PER_SEC);
}
#else
/* NOLINTNEXTLINE(readability-inconsistent-declaration-parameter-name): libc's are reserved */
int clock_gettime(clockid_t which, struct timespec *now)
{
    (void)which;
    *now = (struct timespec){(time_t)read_clock(), 0};
    return 0;
}
#endif

static bool count_down(const ctsp_solution *best, void *user)
{
    (void)best;
    int64_t *calls_left = user;
    assert_true(*calls_left > 0);
    return --*calls_left > 0;
}

struct trial {
    struct puzzle *puzzle;
    ctsp_instance *instance;
    ctsp_config *config;
    struct faults faults;
    double ceiling; /* no lower bound may be above it */
};

/* The optimum for the pipelines that compute bounds; the others must claim none. */
static double highest_bound(const ctsp_instance *instance, int pipeline)
{
    if (pipeline < PIPELINE_AUTO) {
        return 0;
    }
    ctsp_config *config = pipeline_config(PIPELINE_EXACT, 4, NULL);
    ctsp_solution *best = solved(instance, config);
    double cost = ctsp_solution_cost(best);
    ctsp_solution_free(best);
    ctsp_config_free(config);
    return cost;
}

/* Returns why the solve stopped. Only edge rules may leave an interrupted one without a tour. */
static ctsp_stop_reason solve_interrupted(struct trial *trial, ctsp_stop_reason cause, int64_t at)
{
    int64_t calls_left = at;
    if (cause == CTSP_STOP_TIME) {
        assert_ok(ctsp_config_set_time_limit(trial->config, (double)at - 0.5, NULL));
    } else {
        assert_ok(ctsp_config_set_progress(trial->config, count_down, &calls_left, NULL));
    }
    int64_t blocks = trial->faults.blocks;
    ctsp_solution *best = NULL;
    ctsp_error error;
    clock_reads = 0;
    ctsp_status status = ctsp_solve(trial->instance, trial->config, &best, &error);
    ctsp_stop_reason reason = best ? ctsp_solution_stop_reason(best) : cause;
    if (status == CTSP_OK) {
        double bound = ctsp_solution_lower_bound(best);
        assert_solves_puzzle(best, trial->puzzle);
        puzzle_expect(bound <= trial->ceiling || puzzle_same_cost(bound, trial->ceiling),
                      trial->puzzle, "the bound is too high");
    } else {
        puzzle_expect(status == CTSP_ERROR_NOT_FOUND && puzzle_has_edge_rules(trial->puzzle),
                      trial->puzzle, error.message);
    }
    assert_true(calls_left > 0 || reason == CTSP_STOP_CANCELLED || reason == CTSP_STOP_OPTIMAL);
    ctsp_solution_free(best);
    assert_int_equal(trial->faults.blocks, blocks);
    return reason;
}

/* Tries each of the first 60 moments, and then steps of a tenth, until the solve outruns them. */
static void sweep_interrupts(ctsp_stop_reason cause, int32_t threads)
{
    int64_t interrupted = 0;
    for (int seed = 0; seed < 2 * PIPELINE_COUNT; seed++) {
        struct trial trial;
        unsigned features = seed < PIPELINE_COUNT ? PUZZLE_PLAIN : PUZZLE_EVERYTHING;
        uint64_t draw = (uint64_t)seed + (uint64_t)threads;
        trial.puzzle = seed % PIPELINE_COUNT == PIPELINE_HEURISTIC
                           ? parts_puzzle_to_plan(draw, 24, features)
                           : puzzle_planted(draw, 24, features);
        trial.config = pipeline_config(seed % PIPELINE_COUNT, 4, NULL);
        faults_init(&trial.faults);
        assert_ok(puzzle_instance(trial.puzzle, &trial.faults.allocator, &trial.instance, NULL));
        trial.ceiling = highest_bound(trial.instance, seed % PIPELINE_COUNT);
        assert_ok(ctsp_config_set_threads(trial.config, threads, NULL));
        for (int64_t at = 1; at < 100000 && solve_interrupted(&trial, cause, at) == cause;
             at += at < 60 ? 1 : at / 10) {
            interrupted++;
        }
        ctsp_config_free(trial.config);
        ctsp_instance_free(trial.instance);
        puzzle_free(trial.puzzle);
    }
    assert_true(interrupted > 200);
}

static void a_deadline_at_any_moment_leaves_a_feasible_tour_and_a_true_bound(void **state)
{
    (void)state;
    sweep_interrupts(CTSP_STOP_TIME, 1);
    sweep_interrupts(CTSP_STOP_TIME, 3);
}

static void a_cancel_at_any_moment_leaves_a_feasible_tour_and_a_true_bound(void **state)
{
    (void)state;
    sweep_interrupts(CTSP_STOP_CANCELLED, 1);
    sweep_interrupts(CTSP_STOP_CANCELLED, 3);
}

static void a_time_limit_lifts_the_default_limits_and_is_used_up(void **state)
{
    (void)state;
    const double limit = 20000;
    ctsp_instance *instance = scattered_instance(20, NULL);
    for (int pipeline = 0; pipeline <= PIPELINE_HEURISTIC; pipeline++) {
        ctsp_config *config = pipeline_config(pipeline, 0, NULL);
        assert_ok(ctsp_config_set_time_limit(config, limit, NULL));
        clock_reads = 0;
        ctsp_solution *best = solved(instance, config);
        assert_int_equal(ctsp_solution_stop_reason(best), CTSP_STOP_TIME);
        bool relinks_at_end = pipeline == PIPELINE_G2 || pipeline == PIPELINE_G4;
        assert_in_range(ctsp_solution_seconds(best), (relinks_at_end ? 0.8 : 1) * limit,
                        limit + 10);
        ctsp_solution_free(best);
        ctsp_config_free(config);
    }
    ctsp_instance_free(instance);
}

static double detour(int32_t from, int32_t to, void *instance)
{
    return ctsp_instance_cost(instance, from, to) + (from < to);
}

/* The limit is short for these sizes, and the clock stands still until the set-up is under way. */
static void a_deadline_during_the_set_up_leaves_a_sensible_tour(void **state)
{
    (void)state;
    ctsp_instance *instances[2] = {scattered_instance(2000, NULL), NULL};
    assert_ok(
        ctsp_instance_from_function(2000, detour, instances[0], false, NULL, &instances[1], NULL));
    ctsp_config *config = pipeline_config(PIPELINE_AUTO, 1, NULL);
    ctsp_solution *good = solved(instances[0], config);
    assert_ok(ctsp_config_set_time_limit(config, 0.01, NULL));
    for (int i = 0; i < 2; i++) {
        clock_reads = i == 0 ? -10 : -2010;
        ctsp_solution *rough = solved(instances[i], config);
        assert_int_equal(ctsp_solution_iterations(rough), 0);
        assert_true(ctsp_solution_cost(rough) < 1.7 * ctsp_solution_cost(good));
        ctsp_solution_free(rough);
    }
    ctsp_solution_free(good);
    ctsp_config_free(config);
    ctsp_instance_free(instances[1]);
    ctsp_instance_free(instances[0]);
}

/* Only the next few vertices of a ring can be reached, and the ring is numbered out of turn. */
static double sparse_ring(int32_t from, int32_t to, void *calls)
{
    ++*(int64_t *)calls;
    return (to - from + 5000) * 77 % 5000 < 4 ? 1 : INFINITY;
}

static void the_search_for_unreachable_stops_heeds_the_deadline(void **state)
{
    (void)state;
    int64_t calls = 0;
    ctsp_instance *instance = NULL;
    ctsp_solution *best = NULL;
    ctsp_config *config = pipeline_config(PIPELINE_AUTO, 0, NULL);
    assert_ok(ctsp_instance_from_function(5000, sparse_ring, &calls, false, NULL, &instance, NULL));
    assert_ok(ctsp_config_set_time_limit(config, 0, NULL));
    assert_int_equal(ctsp_solve(instance, config, &best, NULL), CTSP_ERROR_NOT_FOUND);
    assert_in_range(calls, 1, 200000);
    ctsp_config_free(config);
    ctsp_instance_free(instance);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_deadline_at_any_moment_leaves_a_feasible_tour_and_a_true_bound),
        cmocka_unit_test(a_cancel_at_any_moment_leaves_a_feasible_tour_and_a_true_bound),
        cmocka_unit_test(a_time_limit_lifts_the_default_limits_and_is_used_up),
        cmocka_unit_test(a_deadline_during_the_set_up_leaves_a_sensible_tour),
        cmocka_unit_test(the_search_for_unreachable_stops_heeds_the_deadline),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
