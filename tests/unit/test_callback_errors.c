/* A caller's callbacks that fail, leave bad tours, or misuse their view of the solve. */
#include "support/faults.h"
#include "support/pipelines.h"
#include "support/testing.h"

#include <ctsp/operators.h>
#include <ctsp/route.h>

#include <stdio.h>

enum {
    SIZE = 30,
    ITERATIONS = 5
};

enum stage {
    CONSTRUCT,
    IMPROVE,
    NEIGHBOURHOOD,
    RELINK,
    RELINK_AT_END,
    STAGE_COUNT
};

static const char *const stage_words[STAGE_COUNT] = {"construct", "improve", "neighbourhood",
                                                     "relink", "relink"};

/* `tour` is NULL in a relinking callback. */
typedef ctsp_status (*mischief_fn)(ctsp_search *search, ctsp_solution *tour);

struct plot {
    mischief_fn mischief;
    int64_t from_iteration;
};

static ctsp_status plotting_improve(ctsp_search *search, ctsp_solution *tour, void *user)
{
    const struct plot *plot = user;
    return ctsp_search_iteration(search) >= plot->from_iteration ? plot->mischief(search, tour)
                                                                 : CTSP_OK;
}

static ctsp_status plotting_construct(ctsp_search *search, ctsp_solution *tour, void *user)
{
    ctsp_status status = ctsp_construct_nearest_insertion(search, tour, NULL);
    return status ? status : plotting_improve(search, tour, user);
}

static ctsp_status plotting_relink(ctsp_search *search, const ctsp_elite *elite,
                                   const ctsp_solution *tour, void *user)
{
    (void)elite;
    (void)tour;
    return plotting_improve(search, NULL, user);
}

static ctsp_status add_plot(ctsp_config *config, int stage, struct plot *plot)
{
    switch (stage) {
    case CONSTRUCT:
        return ctsp_config_set_construct(config, plotting_construct, plot, NULL);
    case IMPROVE:
        return ctsp_config_add_improve(config, plotting_improve, plot, NULL);
    case NEIGHBOURHOOD:
        return ctsp_config_add_neighbourhood(config, plotting_improve, plot, NULL);
    default:
        return ctsp_config_add_relink(config, stage == RELINK ? CTSP_EACH_ITERATION : CTSP_AT_END,
                                      plotting_relink, plot, NULL);
    }
}

/* Runs G5 with the plot at one stage. Whatever happens, nothing may leak. */
static ctsp_status solve_with(int stage, struct plot plot, int32_t threads, ctsp_error *error)
{
    struct faults faults;
    faults_init(&faults);
    ctsp_instance *instance = scattered_instance(SIZE, &faults.allocator);
    ctsp_config *config = pipeline_config(PIPELINE_G5, ITERATIONS, &faults.allocator);
    ctsp_solution *best = NULL;
    assert_ok(ctsp_config_set_threads(config, threads, NULL));
    assert_ok(add_plot(config, stage, &plot));
    ctsp_status status = ctsp_solve(instance, config, &best, error);
    assert_true((status == CTSP_OK) == (best != NULL));
    ctsp_solution_free(best);
    ctsp_config_free(config);
    ctsp_instance_free(instance);
    assert_int_equal(faults.blocks, 0);
    return status;
}

static ctsp_status fail_with_words(ctsp_search *search, ctsp_solution *tour)
{
    (void)tour;
    ctsp_error *error = ctsp_search_error(search);
    (void)ctsp_search_scratch(search, 100);
    snprintf(error->message, sizeof error->message, "lost the map in iteration %d",
             (int)ctsp_search_iteration(search));
    return CTSP_ERROR_IO;
}

static void the_first_failure_ends_the_solve_with_its_status_and_message(void **state)
{
    (void)state;
    for (int stage = 0; stage < RELINK_AT_END; stage++) {
        for (int iteration = 0; iteration < 2 * ITERATIONS; iteration++) {
            struct plot plot = {fail_with_words, iteration / 2};
            char words[64];
            ctsp_error error;
            snprintf(words, sizeof words, "lost the map in iteration %d", iteration / 2);
            assert_fails(solve_with(stage, plot, iteration % 2 ? 3 : 1, &error), error,
                         CTSP_ERROR_IO, words);
        }
    }
}

static ctsp_status fail_silently(ctsp_search *search, ctsp_solution *tour)
{
    (void)search;
    (void)tour;
    return CTSP_ERROR_CALLBACK;
}

static ctsp_status fail_without_an_end_to_the_message(ctsp_search *search, ctsp_solution *tour)
{
    ctsp_error *error = ctsp_search_error(search);
    memset(error->message, 'x', sizeof error->message);
    return fail_silently(search, tour);
}

static void a_callback_that_fails_is_named(void **state)
{
    (void)state;
    for (int stage = 0; stage < STAGE_COUNT; stage++) {
        ctsp_error error;
        assert_fails(solve_with(stage, (struct plot){fail_silently, 0}, 1, &error), error,
                     CTSP_ERROR_CALLBACK, stage_words[stage]);
        assert_fails(
            solve_with(stage, (struct plot){fail_without_an_end_to_the_message, 0}, 1, &error),
            error, CTSP_ERROR_CALLBACK, stage_words[stage]);
        assert_int_equal(solve_with(stage, (struct plot){fail_silently, 0}, 2, NULL),
                         CTSP_ERROR_CALLBACK);
    }
}

static ctsp_status split_a_cluster(ctsp_search *search, ctsp_solution *tour)
{
    int32_t *order = ctsp_search_edit(search, tour);
    for (int32_t i = 0; i < SIZE; i++) {
        order[i] = i;
    }
    return CTSP_OK;
}

static ctsp_status repeat_a_vertex(ctsp_search *search, ctsp_solution *tour)
{
    int32_t *order = ctsp_search_edit(search, tour);
    order[1] = order[0];
    return CTSP_OK;
}

static ctsp_status invent_a_vertex(ctsp_search *search, ctsp_solution *tour)
{
    ctsp_search_edit(search, tour)[0] = INT32_MIN;
    return CTSP_OK;
}

static void an_infeasible_tour_names_its_callback_and_its_fault(void **state)
{
    (void)state;
    static const mischief_fn mischiefs[] = {split_a_cluster, repeat_a_vertex, invent_a_vertex};
    static const char *const faults[] = {"not contiguous", "twice", "no vertex -2147483648"};
    for (int stage = 0; stage < RELINK; stage++) {
        for (int i = 0; i < 3; i++) {
            ctsp_error error;
            assert_fails(solve_with(stage, (struct plot){mischiefs[i], 2}, 1 + i, &error), error,
                         CTSP_ERROR_CALLBACK, faults[i]);
            assert_non_null(strstr(error.message, stage_words[stage]));
        }
    }
}

static ctsp_status err_and_mend(ctsp_search *search, ctsp_solution *tour)
{
    double cost = ctsp_solution_cost(tour);
    int32_t first = ctsp_solution_order(tour)[0];
    invent_a_vertex(search, tour);
    assert_int_equal(ctsp_search_evaluate(search, tour), CTSP_ERROR_INVALID);
    assert_int_not_equal(ctsp_improve_two_opt(search, tour, NULL), CTSP_OK);
    assert_int_not_equal(ctsp_improve_lin_kernighan(search, tour, NULL), CTSP_OK);
    ctsp_search_edit(search, tour)[0] = first;
    assert_ok(ctsp_search_evaluate(search, tour));
    assert_true(ctsp_solution_cost(tour) == cost);
    return CTSP_OK;
}

static void a_callback_may_mend_its_own_mistake(void **state)
{
    (void)state;
    for (int stage = 0; stage < RELINK; stage++) {
        assert_ok(solve_with(stage, (struct plot){err_and_mend, 0}, 1, NULL));
    }
}

static ctsp_status give_up(ctsp_search *search, ctsp_solution *tour)
{
    (void)search;
    (void)tour;
    return CTSP_ERROR_NOT_FOUND;
}

static void only_a_construction_may_give_up(void **state)
{
    (void)state;
    for (int stage = 0; stage < STAGE_COUNT; stage++) {
        assert_int_equal(solve_with(stage, (struct plot){give_up, 0}, 1, NULL),
                         stage == CONSTRUCT ? CTSP_OK : CTSP_ERROR_NOT_FOUND);
    }
}

/* Builds a tour in one iteration only, and leaves a wreck in the others. */
static ctsp_status construct_once(ctsp_search *search, ctsp_solution *tour, void *lucky_iteration)
{
    const int32_t *order = ctsp_solution_order(tour);
    bool handed_in_order = true;
    for (int32_t i = 0; i < ctsp_solution_size(tour); i++) {
        handed_in_order &= order[i] == i;
    }
    if (!handed_in_order) {
        return CTSP_ERROR_CALLBACK;
    }
    if (ctsp_search_iteration(search) == *(const int64_t *)lucky_iteration) {
        return ctsp_construct_nearest_insertion(search, tour, NULL);
    }
    invent_a_vertex(search, tour);
    return CTSP_ERROR_NOT_FOUND;
}

static void a_dead_end_costs_only_its_iteration(void **state)
{
    (void)state;
    int64_t lucky = -1;
    ctsp_instance *instance = scattered_instance(SIZE, NULL);
    ctsp_config *config = pipeline_config(PIPELINE_G4, ITERATIONS, NULL);
    assert_ok(ctsp_config_set_construct(config, construct_once, &lucky, NULL));
    ctsp_solution *fallback = solved(instance, config);
    for (lucky = 0; lucky < ITERATIONS; lucky++) {
        assert_ok(ctsp_config_set_threads(config, 1 + (int32_t)lucky % 2, NULL));
        ctsp_solution *best = solved(instance, config);
        assert_int_equal(ctsp_solution_iterations(best), ITERATIONS);
        assert_true(ctsp_solution_cost(best) < ctsp_solution_cost(fallback));
        ctsp_solution_free(best);
    }
    ctsp_solution_free(fallback);
    ctsp_config_free(config);
    ctsp_instance_free(instance);
}

static void endless_dead_ends_stall_and_fail_if_there_is_no_tour_to_fall_back_on(void **state)
{
    (void)state;
    int64_t lucky = -1;
    ctsp_error error;
    /* Too large for the exact search that is a solve's last resort. */
    ctsp_instance *instance = scattered_instance(5000, NULL);
    ctsp_config *config = pipeline_config(PIPELINE_G4, INT64_MAX, NULL);
    assert_ok(ctsp_config_set_construct(config, construct_once, &lucky, NULL));
    ctsp_solution *fallback = solved(instance, config);
    assert_int_equal(ctsp_solution_stop_reason(fallback), CTSP_STOP_STALL);

    const int32_t *order = ctsp_solution_order(fallback);
    ctsp_solution *best = NULL;
    assert_ok(ctsp_instance_forbid_edge(instance, order[0], order[1], CTSP_BOTH_WAYS, NULL));
    assert_fails(ctsp_solve(instance, config, &best, &error), error, CTSP_ERROR_NOT_FOUND,
                 "found no tour");
    ctsp_solution_free(fallback);
    ctsp_config_free(config);
    ctsp_instance_free(instance);
}

static ctsp_status offer(ctsp_search *search, ctsp_solution *tour)
{
    return ctsp_search_offer(search, tour);
}

static ctsp_status run_vnd(ctsp_search *search, ctsp_solution *tour)
{
    return ctsp_improve_vnd(search, tour, NULL);
}

static void calls_out_of_place_fail_and_do_not_recurse(void **state)
{
    (void)state;
    assert_int_equal(solve_with(IMPROVE, (struct plot){ctsp_search_improve, 0}, 1, NULL),
                     CTSP_ERROR_INVALID);
    assert_int_equal(solve_with(NEIGHBOURHOOD, (struct plot){run_vnd, 0}, 1, NULL),
                     CTSP_ERROR_INVALID);
    assert_int_equal(solve_with(IMPROVE, (struct plot){offer, 0}, 2, NULL), CTSP_ERROR_INVALID);
    assert_int_equal(solve_with(RELINK, (struct plot){offer, 0}, 1, NULL), CTSP_ERROR_INVALID);
}

static ctsp_status ask_for_the_impossible(ctsp_search *search, ctsp_solution *tour)
{
    (void)tour;
    int32_t neighbours[3] = {-1, -1, -1};
    assert_null(ctsp_search_scratch(search, SIZE_MAX));
    const unsigned char *scratch = ctsp_search_scratch(search, 1000);
    assert_true(scratch && scratch[0] == 0 && scratch[999] == 0);
    assert_int_equal(ctsp_search_random(search, 0), 0);
    assert_int_equal(ctsp_search_random(search, -5), 0);
    assert_int_equal(ctsp_search_neighbours(search, SIZE, 3, neighbours), 0);
    assert_int_equal(ctsp_search_neighbours(search, 0, -1, neighbours), 0);
    assert_int_equal(ctsp_search_neighbours(search, 0, 2, neighbours), 2);
    assert_true(neighbours[0] > 0 && neighbours[1] > 0 && neighbours[2] == -1);
    return CTSP_OK;
}

static void requests_out_of_range_are_harmless(void **state)
{
    (void)state;
    for (int stage = 0; stage < STAGE_COUNT; stage++) {
        assert_ok(solve_with(stage, (struct plot){ask_for_the_impossible, 0}, 1, NULL));
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_first_failure_ends_the_solve_with_its_status_and_message),
        cmocka_unit_test(a_callback_that_fails_is_named),
        cmocka_unit_test(an_infeasible_tour_names_its_callback_and_its_fault),
        cmocka_unit_test(a_callback_may_mend_its_own_mistake),
        cmocka_unit_test(only_a_construction_may_give_up),
        cmocka_unit_test(a_dead_end_costs_only_its_iteration),
        cmocka_unit_test(endless_dead_ends_stall_and_fail_if_there_is_no_tour_to_fall_back_on),
        cmocka_unit_test(calls_out_of_place_fail_and_do_not_recurse),
        cmocka_unit_test(requests_out_of_range_are_harmless),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
