/* Threads inside a solve, solves that share handles, and small stacks. */
#include "support/faults.h"
#include "support/pipelines.h"
#include "support/testing.h"

#include <ctsp/io.h>

enum {
    SOLVERS = 3,
    SMALL_STACK = 128 * 1024
};

static void assert_threads_change_nothing(const ctsp_instance *instance, ctsp_config *config)
{
    static const int32_t counts[] = {2, 5};
    ctsp_solution *alone = solved(instance, config);
    for (size_t i = 0; i < sizeof counts / sizeof *counts; i++) {
        assert_ok(ctsp_config_set_threads(config, counts[i], NULL));
        ctsp_solution *together = solved(instance, config);
        assert_same_tour(alone, together);
        assert_int_equal(ctsp_solution_iterations(alone), ctsp_solution_iterations(together));
        assert_int_equal(ctsp_solution_stop_reason(alone), ctsp_solution_stop_reason(together));
        assert_true(ctsp_solution_lower_bound(alone) == ctsp_solution_lower_bound(together));
        ctsp_solution_free(together);
    }
    ctsp_solution_free(alone);
    ctsp_config_free(config);
}

static void the_tour_does_not_depend_on_the_threads(void **state)
{
    (void)state;
    ctsp_instance *instance = scattered_instance(70, NULL);
    for (int pipeline = 0; pipeline < PIPELINE_EXACT; pipeline++) {
        assert_threads_change_nothing(
            instance, pipeline_config(pipeline, pipeline < PIPELINE_HEURISTIC ? 25 : 45, NULL));
    }
    ctsp_instance_free(instance);
}

static void nor_does_it_under_route_rules_or_an_early_stop(void **state)
{
    (void)state;
    for (int seed = 0; seed < 3 * PIPELINE_COUNT; seed++) {
        struct puzzle *puzzle = puzzle_planted((uint64_t)seed, 18, PUZZLE_EVERYTHING);
        ctsp_instance *instance = instance_of(puzzle);
        ctsp_config *config = pipeline_config(seed % PIPELINE_COUNT, 12, NULL);
        double target = 0.6 * puzzle_cost(puzzle, puzzle->planted);
        assert_ok(ctsp_config_set_stall(config, seed / PIPELINE_COUNT == 1 ? 3 : 0, NULL));
        assert_ok(ctsp_config_set_target(config, seed / PIPELINE_COUNT == 2 ? target : 0, NULL));
        assert_threads_change_nothing(instance, config);
        ctsp_instance_free(instance);
        puzzle_free(puzzle);
    }
}

/* cmocka's checks belong to the main thread, so a job only records what happened. */
struct job {
    const ctsp_instance *instance;
    const ctsp_config *config;
    ctsp_solution *best;
    ctsp_status status;
    pthread_t thread;
};

static bool discard(const void *data, size_t size, void *user)
{
    (void)data;
    (void)size;
    (void)user;
    return true;
}

static void *solve_and_write(void *argument)
{
    struct job *job = argument;
    job->status = ctsp_solve(job->instance, job->config, &job->best, NULL);
    for (int format = CTSP_FORMAT_TOUR; !job->status && format <= CTSP_FORMAT_JSON; format++) {
        job->status = ctsp_solution_write(job->instance, job->best, (ctsp_format)format,
                                          ctsp_output_callback(discard, NULL), NULL);
    }
    return NULL;
}

/* Runs solves side by side, each on a small stack, and compares them with one that ran alone. */
static void assert_solves_side_by_side(const ctsp_instance *instance, const ctsp_config *config,
                                       int count)
{
    struct job jobs[SOLVERS];
    pthread_attr_t attributes;
    require(pthread_attr_init(&attributes) == 0);
    require(pthread_attr_setstacksize(&attributes, SMALL_STACK) == 0);
    for (int i = 0; i < count; i++) {
        jobs[i] = (struct job){.instance = instance, .config = config};
        require(pthread_create(&jobs[i].thread, &attributes, solve_and_write, &jobs[i]) == 0);
    }
    for (int i = 0; i < count; i++) {
        pthread_join(jobs[i].thread, NULL);
    }
    pthread_attr_destroy(&attributes);
    ctsp_solution *alone = solved(instance, config);
    for (int i = 0; i < count; i++) {
        assert_ok(jobs[i].status);
        assert_same_tour(alone, jobs[i].best);
        ctsp_solution_free(jobs[i].best);
    }
    ctsp_solution_free(alone);
}

static void solves_may_share_an_instance_a_config_and_a_warm_start(void **state)
{
    (void)state;
    for (int seed = 0; seed < 2 * PIPELINE_COUNT; seed++) {
        struct puzzle *puzzle = puzzle_planted((uint64_t)seed, 18, PUZZLE_EVERYTHING);
        ctsp_instance *instance = instance_of(puzzle);
        ctsp_config *config = pipeline_config(seed % PIPELINE_COUNT, 6, NULL);
        ctsp_solution *initial = NULL;
        assert_ok(ctsp_solution_create(instance, puzzle->n, puzzle->planted, &initial, NULL));
        assert_ok(ctsp_config_set_initial(config, seed % 2 ? initial : NULL, NULL));
        assert_ok(ctsp_config_set_threads(config, 2, NULL));
        assert_solves_side_by_side(instance, config, SOLVERS);
        ctsp_solution_free(initial);
        ctsp_config_free(config);
        ctsp_instance_free(instance);
        puzzle_free(puzzle);
    }
}

static void a_large_solve_fits_a_small_stack(void **state)
{
    (void)state;
    ctsp_instance *instance = scattered_instance(4200, NULL);
    for (int pipeline = PIPELINE_G5; pipeline <= PIPELINE_HEURISTIC; pipeline++) {
        ctsp_config *config = pipeline_config(pipeline, 1, NULL);
        assert_solves_side_by_side(instance, config, 1);
        ctsp_config_free(config);
    }
    ctsp_instance_free(instance);
}

struct witness {
    pthread_t caller;
    int calls;
    int calls_elsewhere;
};

static bool note_progress(const ctsp_solution *best, void *user)
{
    (void)best;
    struct witness *witness = user;
    witness->calls++;
    witness->calls_elsewhere += !pthread_equal(pthread_self(), witness->caller);
    return true;
}

static ctsp_status note_relink(ctsp_search *search, const ctsp_elite *elite,
                               const ctsp_solution *tour, void *user)
{
    (void)search;
    (void)elite;
    note_progress(tour, user);
    return CTSP_OK;
}

static void progress_and_relinking_stay_on_the_calling_thread(void **state)
{
    (void)state;
    ctsp_instance *instance = scattered_instance(50, NULL);
    for (int pipeline = PIPELINE_G4; pipeline <= PIPELINE_AUTO; pipeline++) {
        struct witness witness = {pthread_self(), 0, 0};
        ctsp_config *config = pipeline_config(pipeline, 20, NULL);
        assert_ok(ctsp_config_set_threads(config, pipeline % 2 ? 4 : 0, NULL));
        assert_ok(ctsp_config_set_progress(config, note_progress, &witness, NULL));
        assert_ok(ctsp_config_add_relink(config, CTSP_EACH_ITERATION, note_relink, &witness, NULL));
        ctsp_solution_free(solved(instance, config));
        assert_true(witness.calls > 1 && witness.calls_elsewhere == 0);
        ctsp_config_free(config);
    }
    ctsp_instance_free(instance);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_tour_does_not_depend_on_the_threads),
        cmocka_unit_test(nor_does_it_under_route_rules_or_an_early_stop),
        cmocka_unit_test(solves_may_share_an_instance_a_config_and_a_warm_start),
        cmocka_unit_test(a_large_solve_fits_a_small_stack),
        cmocka_unit_test(progress_and_relinking_stay_on_the_calling_thread),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
