/* The workspace's contract: its arguments, its memory, and costs of every size. */
#include "base/random.h"
#include "support/faults.h"
#include "support/pipelines.h"
#include "support/testing.h"

#include <ctsp/ctsp.h>

#include <math.h>

static void bad_arguments_are_refused_with_the_cause(void **state)
{
    ctsp_instance *instance = scattered_instance(5001, NULL);
    ctsp_workspace *room = NULL;
    ctsp_error error;
    int32_t stops[] = {4, 9, 2, 9, 5001};
    int32_t position = 0;
    double cost = 0.0;
    (void)state;
    assert_fails(ctsp_workspace_create(NULL, 4, &room, &error), error, CTSP_ERROR_INVALID, "NULL");
    assert_fails(ctsp_workspace_create(instance, 4, NULL, &error), error, CTSP_ERROR_INVALID,
                 "NULL");
    assert_fails(ctsp_workspace_create(instance, 0, &room, &error), error, CTSP_ERROR_INVALID,
                 "at least 1");
    assert_fails(ctsp_workspace_create(instance, 5001, &room, &error), error, CTSP_ERROR_LIMIT,
                 "at most 5000");
    assert_ok(ctsp_workspace_create(instance, 4, &room, NULL));

    const struct {
        ctsp_workspace *workspace;
        int32_t *stops;
        int32_t count;
        ctsp_status status;
        const char *words;
    } routes[] = {{NULL, stops, 3, CTSP_ERROR_INVALID, "the workspace must not be NULL"},
                  {room, NULL, 3, CTSP_ERROR_INVALID, "the stops must not be NULL"},
                  {room, stops, 0, CTSP_ERROR_INVALID, "at least its start"},
                  {room, stops, 4, CTSP_ERROR_INVALID, "vertex 9 twice"},
                  {room, stops + 2, 3, CTSP_ERROR_INVALID, "5001"},
                  {room, stops, 5, CTSP_ERROR_LIMIT, "made for 4"}};
    for (size_t i = 0; i < sizeof routes / sizeof *routes; i++) {
        assert_fails(ctsp_workspace_improve(routes[i].workspace, routes[i].count, routes[i].stops,
                                            0, &cost, &error),
                     error, routes[i].status, routes[i].words);
        assert_fails(ctsp_workspace_insertion(routes[i].workspace, routes[i].count, routes[i].stops,
                                              1, &position, NULL, &error),
                     error, routes[i].status, routes[i].words);
        assert_true(cost == INFINITY && position == -1);
    }
    assert_fails(ctsp_workspace_improve(room, 3, stops, -1, NULL, &error), error,
                 CTSP_ERROR_INVALID, "kicks");
    assert_fails(ctsp_workspace_insertion(room, 3, stops, 4, NULL, NULL, &error), error,
                 CTSP_ERROR_INVALID, "vertex 4 twice");
    assert_int_equal(ctsp_workspace_insertion(room, 3, stops, -1, NULL, NULL, NULL),
                     CTSP_ERROR_INVALID);
    assert_ok(ctsp_workspace_insertion(room, 3, stops, 1, NULL, NULL, NULL));
    assert_ok(ctsp_workspace_improve(room, 3, stops, 1, NULL, NULL));
    ctsp_workspace_free(room);
    ctsp_workspace_free(NULL);
    ctsp_instance_free(instance);
}

static ctsp_status attempt_create(const ctsp_allocator *allocator, void *instance,
                                  ctsp_error *error)
{
    ctsp_workspace *workspace = NULL;
    ctsp_status status = ctsp_workspace_create(instance, INT32_MAX, &workspace, error);
    (void)allocator;
    assert_true((status == CTSP_OK) == (workspace != NULL));
    ctsp_workspace_free(workspace);
    return status;
}

static void every_allocation_may_fail(void **state)
{
    (void)state;
    for (uint64_t seed = 0; seed < 8; seed++) {
        struct puzzle *puzzle = puzzle_planted(seed, 12, PUZZLE_WITH_STOP_RULES);
        struct faults faults;
        ctsp_instance *instance = NULL;
        faults_init(&faults);
        assert_ok(puzzle_instance(puzzle, &faults.allocator, &instance, NULL));
        faults_sweep(&faults, attempt_create, instance, CTSP_OK);
        ctsp_instance_free(instance);
        puzzle_free(puzzle);
    }
}

struct ring {
    int32_t size;
    double unit, no_road;
};

/* A one-way ring road with side roads that skip up to four stops, at a loss. */
static double ring_cost(int32_t from, int32_t to, void *user)
{
    const struct ring *ring = user;
    int32_t ahead = (to - from + ring->size) % ring->size;
    ahead = ahead < ring->size - 5 ? ahead : 2 * (ring->size - ahead);
    return ahead <= 10 ? ring->unit * ahead * ahead : ring->no_road;
}

static void costs_of_any_size_keep_their_digits(void **state)
{
    struct ring rings[] = {{20, 1, 1e3},     {20, 1e-3, 1e30},  {20, 1e-200, 1},
                           {20, 1e90, 1e99}, {20, 1, INFINITY}, {400, 0.1, 1e18}};
    (void)state;
    for (struct ring *ring = rings; ring < rings + sizeof rings / sizeof *rings; ring++) {
        ctsp_instance *instance = NULL;
        ctsp_workspace *workspace = NULL;
        int32_t stops[400];
        double cost = 0.0;
        for (int32_t i = 0; i < ring->size; i++) {
            stops[i] = i % 4 == 1 ? i + 1 : i % 4 == 2 ? i - 1 : i;
        }
        stops[3] = 15;
        stops[15] = 3;
        assert_ok(
            ctsp_instance_from_function(ring->size, ring_cost, ring, false, NULL, &instance, NULL));
        assert_ok(ctsp_workspace_create(instance, ring->size, &workspace, NULL));
        assert_ok(ctsp_workspace_improve(workspace, ring->size, stops, 0, &cost, NULL));
        assert_true(fabs(cost / ring->unit - ring->size) < 1e-6);
        ctsp_workspace_free(workspace);
        ctsp_instance_free(instance);
    }
}

static void a_call_leaves_no_trace_on_the_next(void **state)
{
    ctsp_instance *instance = scattered_instance(300, NULL);
    ctsp_workspace *used = NULL;
    struct random random = random_stream(1, 0);
    int32_t all[300];
    (void)state;
    for (int32_t i = 0; i < 300; i++) {
        all[i] = i;
    }
    assert_ok(ctsp_workspace_create(instance, 80, &used, NULL));
    for (int32_t round = 0; round < 40; round++) {
        ctsp_workspace *fresh = NULL;
        int32_t count = 3 + random_below(&random, 78);
        int32_t twin[80];
        random_shuffle(&random, all, 300);
        memcpy(twin, all, sizeof twin);
        assert_ok(ctsp_workspace_create(instance, count, &fresh, NULL));
        assert_ok(ctsp_workspace_improve(fresh, count, twin, round % 3, NULL, NULL));
        assert_ok(ctsp_workspace_improve(used, count, all, round % 3, NULL, NULL));
        assert_memory_equal(twin, all, sizeof twin);
        ctsp_workspace_free(fresh);
    }
    ctsp_workspace_free(used);
    ctsp_instance_free(instance);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(bad_arguments_are_refused_with_the_cause),
                                       cmocka_unit_test(every_allocation_may_fail),
                                       cmocka_unit_test(costs_of_any_size_keep_their_digits),
                                       cmocka_unit_test(a_call_leaves_no_trace_on_the_next)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
