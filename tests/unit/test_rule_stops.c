/* The calls for precedence between stops, ranks, time and the caller's rule, and what they say. */
#include "interchange/moment.h"
#include "support/faults.h"
#include "support/pipelines.h"
#include "support/reading.h"
#include "support/testing.h"

#include <ctsp/io.h>
#include <ctsp/schedule.h>

#include <math.h>

static ctsp_error error;

/* Five stops, 10 apart on a line, from a start at the first; the last two form a cluster. */
static ctsp_instance *line(void)
{
    const double x[] = {0, 10, 20, 30, 40};
    const double y[5] = {0};
    const int32_t labels[] = {0, 1, 2, 3, 3};
    ctsp_instance *instance = NULL;
    assert_ok(ctsp_instance_from_points(5, x, y, labels, CTSP_METRIC_EUCLIDEAN, &instance, NULL));
    assert_ok(ctsp_instance_set_start(instance, 0, NULL));
    return instance;
}

static void assert_refusal(ctsp_instance *instance, ctsp_status status, const char *words)
{
    ctsp_solution *best = NULL;
    assert_fails(ctsp_solve(instance, NULL, &best, &error), error, status, words);
    ctsp_instance_free(instance);
}

static double never(int32_t count, const int32_t *order, void *user)
{
    (void)user;
    return order[count - 1] < 0 ? 0 : NAN;
}

static void getters_give_the_defaults_and_then_what_was_set(void **state)
{
    (void)state;
    ctsp_instance *instance = line();
    double open = -1;
    double close = -1;
    int32_t pair[2] = {0, 0};
    assert_true(ctsp_instance_window(instance, 1, &open, &close) && open == 0 && isinf(close));
    assert_true(!ctsp_instance_has_schedule(instance) && isinf(ctsp_instance_late_cost(instance)));
    assert_true(ctsp_instance_time(instance, 0, 2) == 20 && ctsp_instance_speed(instance) == 1);
    assert_ok(ctsp_instance_set_window(instance, 1, 3, 7, NULL));
    assert_ok(ctsp_instance_set_service(instance, 1, 2, NULL));
    assert_ok(ctsp_instance_set_speed(instance, 4, NULL));
    assert_ok(ctsp_instance_add_stop_precedence(instance, 3, 1, NULL));
    assert_ok(ctsp_instance_set_ranks(instance, (int32_t[]){-1, 0, 0, 7, 2}, NULL));
    assert_true(ctsp_instance_window(instance, 1, &open, &close) && open == 3 && close == 7);
    assert_true(ctsp_instance_service(instance, 1) == 2 && ctsp_instance_time(instance, 0, 2) == 5);
    assert_true(ctsp_instance_stop_precedence(instance, 0, &pair[0], &pair[1]));
    assert_true(pair[0] == 3 && pair[1] == 1 && ctsp_instance_rank(instance, 3) == 7);
    assert_false(ctsp_instance_stop_precedence(instance, 1, &pair[0], &pair[1]));
    assert_ok(ctsp_instance_set_times(instance, (double[25]){[2] = 9}, NULL));
    assert_true(ctsp_instance_time(instance, 0, 2) == 9);
    assert_ok(ctsp_instance_set_times(instance, NULL, NULL));
    assert_ok(ctsp_instance_set_ranks(instance, NULL, NULL));
    assert_true(ctsp_instance_time(instance, 0, 2) == 5);
    assert_int_equal(ctsp_instance_rank(instance, 3), CTSP_NO_RANK);
    ctsp_instance_free(instance);
}

#define assert_invalid(call, words) assert_fails(call, error, CTSP_ERROR_INVALID, words)

static void bad_and_missing_arguments_are_refused(void **state)
{
    (void)state;
    ctsp_instance *instance = line();
    assert_invalid(ctsp_instance_set_window(instance, 5, 0, 1, &error), "no vertex 5");
    assert_invalid(ctsp_instance_set_window(instance, 1, 2, 1, &error),
                   "closes at 1, before it opens at 2");
    assert_invalid(ctsp_instance_set_window(instance, 1, -1, 1, &error), "opening time");
    assert_invalid(ctsp_instance_set_window(instance, 1, 0, NAN, &error), "closing time");
    assert_invalid(ctsp_instance_set_service(instance, 1, INFINITY, &error), "service time");
    assert_invalid(ctsp_instance_set_speed(instance, 0, &error), "speed");
    assert_invalid(ctsp_instance_set_late_cost(instance, -1, &error), "lateness");
    assert_invalid(ctsp_instance_set_times(instance, (double[25]){[7] = -1}, &error),
                   "from stop 1 to stop 2");
    assert_invalid(ctsp_instance_set_ranks(instance, (int32_t[5]){[3] = -2}, &error),
                   "rank of stop 3");
    assert_invalid(ctsp_instance_add_rule(instance, NULL, NULL, &error), "the rule");
    assert_invalid(ctsp_solution_schedule(instance, NULL, NULL, &error), "the solution");
    assert_fails(ctsp_instance_add_stop_precedence(instance, 1, 1, &error), error,
                 CTSP_ERROR_INFEASIBLE, "before itself");
    assert_false(ctsp_instance_has_schedule(instance));
    ctsp_instance_free(instance);

    assert_invalid(ctsp_instance_set_window(NULL, 0, 0, 1, &error), "NULL");
    assert_invalid(ctsp_instance_set_service(NULL, 0, 1, &error), "NULL");
    assert_invalid(ctsp_instance_set_speed(NULL, 1, &error), "NULL");
    assert_invalid(ctsp_instance_set_times(NULL, NULL, &error), "NULL");
    assert_invalid(ctsp_instance_set_late_cost(NULL, 1, &error), "NULL");
    assert_invalid(ctsp_instance_set_ranks(NULL, NULL, &error), "NULL");
    assert_invalid(ctsp_instance_add_stop_precedence(NULL, 0, 1, &error), "NULL");
    assert_invalid(ctsp_instance_add_rule(NULL, never, NULL, &error), "NULL");
    assert_invalid(ctsp_solution_schedule(NULL, NULL, NULL, &error), "NULL");
    assert_true(!ctsp_instance_has_schedule(NULL) && !ctsp_instance_window(NULL, 0, NULL, NULL));
    assert_true(ctsp_instance_service(NULL, 0) == 0 && isnan(ctsp_instance_time(NULL, 0, 0)));
    assert_true(ctsp_instance_stop_precedence_count(NULL) == 0 &&
                ctsp_instance_rank(NULL, 0) == CTSP_NO_RANK);
}

static void a_schedule_has_waits_and_a_delay_that_carries_on(void **state)
{
    (void)state;
    ctsp_instance *instance = line();
    assert_ok(ctsp_instance_set_window(instance, 0, 5, 100, NULL));
    assert_ok(ctsp_instance_set_window(instance, 1, 30, 40, NULL));
    assert_ok(ctsp_instance_set_service(instance, 1, 7, NULL));
    assert_ok(ctsp_instance_set_window(instance, 2, 0, 45, NULL));
    const int32_t order[] = {0, 1, 2, 3, 4};
    ctsp_solution *tour = NULL;
    assert_invalid(ctsp_solution_create(instance, 5, order, &tour, &error),
                   "reaches stop 2 at 47, after it closes at 45");
    assert_ok(ctsp_instance_set_late_cost(instance, 3, NULL));
    assert_ok(ctsp_solution_create(instance, 5, order, &tour, NULL));
    const ctsp_visit expected[] = {{5, 0, 5, 0},   {15, 15, 30, 0}, {47, 0, 47, 2},
                                   {57, 0, 57, 0}, {67, 0, 67, 0},  {107, 0, 107, 7}};
    ctsp_visit visits[6];
    assert_ok(ctsp_solution_schedule(instance, tour, visits, NULL));
    assert_memory_equal(visits, expected, sizeof visits);
    assert_true(ctsp_solution_cost(tour) == 80 + 3 * (2 + 7));
    ctsp_solution_free(tour);
    ctsp_instance_free(instance);
}

static void contradictions_are_told_in_the_users_terms(void **state)
{
    (void)state;
    ctsp_instance *instance = line();
    assert_ok(ctsp_instance_add_stop_precedence(instance, 3, 4, NULL));
    assert_ok(ctsp_instance_set_ranks(instance, (int32_t[]){0, 0, 0, 2, 1}, NULL));
    assert_refusal(instance, CTSP_ERROR_INFEASIBLE, "4 before 3 by rank");

    instance = line();
    assert_ok(ctsp_instance_add_stop_precedence(instance, 3, 1, NULL));
    assert_ok(ctsp_instance_add_stop_precedence(instance, 1, 4, NULL));
    assert_refusal(instance, CTSP_ERROR_INFEASIBLE, "with each cluster in one piece, form a cycle");

    instance = line();
    assert_ok(ctsp_instance_set_window(instance, 4, 0, 39, NULL));
    assert_refusal(instance, CTSP_ERROR_INFEASIBLE,
                   "stop 4 closes at 39, but cannot be reached before 40");

    instance = line();
    assert_ok(ctsp_instance_set_window(instance, 1, 50, 55, NULL));
    assert_ok(ctsp_instance_set_window(instance, 4, 50, 60, NULL));
    assert_refusal(instance, CTSP_ERROR_INFEASIBLE,
                   "stop 1 (50 to 55) and stop 4 (50 to 60) clash");

    instance = line();
    assert_ok(ctsp_instance_set_window(instance, 1, 0, 999, NULL));
    assert_ok(ctsp_instance_set_window(instance, 2, 100, 110, NULL));
    assert_ok(ctsp_instance_set_window(instance, 3, 0, 40, NULL));
    assert_ok(ctsp_instance_set_window(instance, 4, 200, 210, NULL));
    assert_refusal(instance, CTSP_ERROR_INFEASIBLE,
                   "of stops 2 (100 to 110), 3 (0 to 40), 4 (200 to 210);");

    instance = line();
    assert_ok(ctsp_instance_add_rule(instance, never, NULL, NULL));
    assert_refusal(instance, CTSP_ERROR_INFEASIBLE, "the caller's rules allow no tour");
}

/* Any two of the stops can be served by then, and there are too many to try all orders. */
static void without_a_proof_the_late_stops_are_named(void **state)
{
    (void)state;
    ctsp_instance *instance = scattered_instance(200, NULL);
    for (int32_t v = 1; v < 200; v++) {
        assert_ok(ctsp_instance_set_window(instance, v, 0, 1e9, NULL));
        assert_ok(ctsp_instance_set_service(instance, v, 1e9 / 197.5, NULL));
    }
    ctsp_config *config = pipeline_config(PIPELINE_G1, 1, NULL);
    assert_ok(ctsp_config_set_time_limit(config, 0.02, NULL));
    ctsp_solution *best = NULL;
    assert_fails(ctsp_solve(instance, config, &best, &error), error, CTSP_ERROR_NOT_FOUND,
                 "was late at stop ");
    assert_non_null(strstr(error.message, "--late-cost"));
    ctsp_config_free(config);
    ctsp_instance_free(instance);
}

static void a_long_chain_is_proved_without_a_search(void **state)
{
    (void)state;
    const int32_t n = 3000;
    double *x = calloc((size_t)n, sizeof *x);
    require(x != NULL);
    for (int32_t v = 0; v < n; v++) {
        x[v] = v * 7919 % 1000;
    }
    ctsp_instance *instance = NULL;
    assert_ok(ctsp_instance_from_points(n, x, x, NULL, CTSP_METRIC_EUCLIDEAN, &instance, NULL));
    for (int32_t v = 1; v < n; v++) {
        assert_ok(ctsp_instance_add_stop_precedence(instance, v, v - 1, NULL));
    }
    ctsp_solution *best = solved(instance, NULL);
    assert_true(ctsp_solution_is_optimal(best) && ctsp_solution_iterations(best) == 0);
    assert_int_equal(ctsp_solution_order(best)[0], n - 1);
    ctsp_solution_free(best);
    ctsp_instance_free(instance);
    free(x);
}

static void times_are_read_and_written_as_people_do(void **state)
{
    (void)state;
    static const struct {
        const char *text;
        double seconds;
        const char *written;
    } good[] = {{"8:30", 30600, "8:30:00"},
                {"08:30:15.5", 30615.5, "08:30:16"},
                {"8h30", 30600, "8:30:00"},
                {"26:00", 93600, "26:00:00"},
                {"12:05 AM", 300, "12:05:00 AM"},
                {"12 p.m.", 43200, "12:00:00 PM"},
                {"8:30pm", 73800, "8:30:00 PM"},
                {"2024-02-29T08:30", 30600, "2024-02-29T08:30:00"},
                {"1969-12-31 24:00 -0130", 86400, "1970-01-01 00:00:00-01:30"}};
    static const char *const bad[] = {"",           "8",          "8:3",
                                      "8:60",       "13:00 PM",   "8:30 x",
                                      "2025-02-29", "2025-13-01", "2025-03-01T25:00"};
    struct moment moment;
    for (size_t i = 0; i < sizeof good / sizeof *good; i++) {
        assert_true(ctsp__parse_moment(span_of(good[i].text), &moment) &&
                    moment.seconds == good[i].seconds);
        struct time_text written = ctsp__time_text(&moment.style, moment.seconds, false);
        assert_string_equal(written.text, good[i].written);
    }
    for (size_t i = 0; i < sizeof bad / sizeof *bad; i++) {
        assert_false(ctsp__parse_moment(span_of(bad[i]), &moment));
    }
}

#define TWO_POINTS "DIMENSION: 2\nNODE_COORD_SECTION\n1 0 0\n2 3 4\n"

static void bad_sections_are_refused_with_their_line(void **state)
{
    (void)state;
    static const struct bad_file files[] = {
        {TWO_POINTS "TIME_WINDOW_SECTION\n1 0\nEOF\n", 6, "is cut short"},
        {TWO_POINTS "TIME_WINDOW_SECTION\n3 0 1\nEOF\n", 6, "unknown vertex 3"},
        {TWO_POINTS "TIME_WINDOW_SECTION\n1 5 1\nEOF\n", 6, "before it opens"},
        {TWO_POINTS "TIME_WINDOW_SECTION\n1 0 9\n", 6, "is cut off"},
        {TWO_POINTS "SERVICE_TIME_SECTION\n1 1\n1 2\nEOF\n", 7, "repeated from line 6"},
        {TWO_POINTS "RANK_SECTION\n1 0.5\nEOF\n", 6, "the rank"},
        {TWO_POINTS "TRAVEL_TIME_SECTION\n0 1 1\nEOF\n", 5, "cut off after 3 times"},
        {"TYPE: TSPTW\n" TWO_POINTS "EOF\n", 1, "needs a TIME_WINDOW_SECTION"},
        {"SPEED: 0\n" TWO_POINTS "EOF\n", 1, "the speed"}};
    for (size_t i = 0; i < sizeof files / sizeof *files; i++) {
        assert_refused(files[i], NULL, CTSP_ERROR_FORMAT);
    }
}

struct buffer {
    char text[1 << 15];
    size_t size;
};

static bool collect(const void *data, size_t size, void *user)
{
    struct buffer *buffer = user;
    require(buffer->size + size <= sizeof buffer->text);
    memcpy(buffer->text + buffer->size, data, size);
    buffer->size += size;
    return true;
}

struct attempt {
    const struct puzzle *puzzle;
    int pipeline;
};

/* Through a .gtsp file where one can hold the rules. The oracle judges what is read back. */
static ctsp_status save_read_and_solve(const ctsp_allocator *allocator, void *context,
                                       ctsp_error *failure)
{
    const struct attempt *attempt = context;
    static struct buffer file;
    ctsp_instance *instance = NULL;
    ctsp_read_options *options = NULL;
    ctsp_config *config = pipeline_config(attempt->pipeline, 1, NULL);
    ctsp_solution *best = NULL;
    file.size = 0;
    ctsp_status status = puzzle_instance(attempt->puzzle, allocator, &instance, failure);
    if (!status && !attempt->puzzle->stops.loads) {
        status = ctsp_instance_write(instance, CTSP_FORMAT_GTSP,
                                     ctsp_output_callback(collect, &file), failure);
        ctsp_instance_free(instance);
        instance = NULL;
        status = status ? status : ctsp_read_options_create_with(allocator, &options, failure);
        status = status ? status
                        : ctsp_instance_read(ctsp_input_memory("in", file.text, file.size), options,
                                             &instance, failure);
    }
    status = status ? status : ctsp_solve(instance, config, &best, failure);
    if (!status) {
        assert_solves_puzzle(best, attempt->puzzle);
        assert_true(
            attempt->pipeline != PIPELINE_EXACT ||
            puzzle_same_cost(ctsp_solution_cost(best), puzzle_optimum(attempt->puzzle, NULL)));
    }
    ctsp_solution_free(best);
    ctsp_config_free(config);
    ctsp_read_options_free(options);
    ctsp_instance_free(instance);
    return status;
}

static void a_gtsp_file_holds_every_rule(void **state)
{
    (void)state;
    for (uint64_t seed = 0; seed < 200; seed++) {
        struct puzzle *puzzle = puzzle_planted(
            seed, 2 + (int32_t)(seed % 6), PUZZLE_WITH_STOP_RULES & ~(unsigned)PUZZLE_CALLER_RULE);
        struct attempt attempt = {puzzle, PIPELINE_EXACT};
        puzzle_expect(save_read_and_solve(NULL, &attempt, &error) == CTSP_OK, puzzle,
                      error.message);
        puzzle_free(puzzle);
    }
}

static void any_allocation_may_fail(void **state)
{
    (void)state;
    static const int pipelines[] = {PIPELINE_EXACT, PIPELINE_HEURISTIC, PIPELINE_G1};
    for (uint64_t seed = 0, swept = 0; swept < 6; seed++) {
        struct puzzle *puzzle = puzzle_planted(seed, 5, PUZZLE_WITH_STOP_RULES);
        const struct puzzle_stops *stops = &puzzle->stops;
        if (stops->ranks && stops->times && stops->pair_count > 0 && !stops->loads == (swept < 3)) {
            struct faults faults;
            struct attempt attempt = {puzzle, pipelines[swept++ % 3]};
            faults_init(&faults);
            faults_sweep(&faults, save_read_and_solve, &attempt, CTSP_OK);
        }
        puzzle_free(puzzle);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(getters_give_the_defaults_and_then_what_was_set),
        cmocka_unit_test(bad_and_missing_arguments_are_refused),
        cmocka_unit_test(a_schedule_has_waits_and_a_delay_that_carries_on),
        cmocka_unit_test(contradictions_are_told_in_the_users_terms),
        cmocka_unit_test(without_a_proof_the_late_stops_are_named),
        cmocka_unit_test(a_long_chain_is_proved_without_a_search),
        cmocka_unit_test(times_are_read_and_written_as_people_do),
        cmocka_unit_test(bad_sections_are_refused_with_their_line),
        cmocka_unit_test(a_gtsp_file_holds_every_rule),
        cmocka_unit_test(any_allocation_may_fail),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
