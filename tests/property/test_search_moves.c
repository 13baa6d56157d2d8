/* The moves for callbacks, against making each move by hand and asking the oracle. */
#include "base/random.h"
#include "support/faults.h"
#include "support/pipelines.h"
#include "support/testing.h"

#include <ctsp/ctsp.h>

#include <math.h>

enum {
    MOST = 60
};

static ctsp_move draw_move(struct random *random, int32_t n)
{
    int32_t first = random_below(random, n);
    int32_t last = first + random_below(random, n - first) / (1 + random_below(random, 4));
    int32_t to = random_below(random, 3) ? random_below(random, n + 1) : first;
    return (ctsp_move){first, last, to, random_below(random, 2)};
}

static void move_by_hand(const int32_t *order, int32_t n, ctsp_move move, int32_t *moved)
{
    for (int32_t i = 0; i <= n; i++) {
        for (int32_t j = move.first; i == move.to && j <= move.last; j++) {
            *moved++ = order[move.reversed ? move.first + move.last - j : j];
        }
        if (i < n && (i < move.first || i > move.last)) {
            *moved++ = order[i];
        }
    }
}

static bool is_near(double a, double b, double scale)
{
    return a == b || fabs(a - b) <= 1e-9 * scale;
}

struct session {
    const struct puzzle *puzzle;
    struct random random;
    int64_t made, refused, restarts_gained;
};

static void try_move(struct session *session, ctsp_search *search, ctsp_solution *tour)
{
    const struct puzzle *puzzle = session->puzzle;
    const int32_t *order = ctsp_solution_order(tour);
    size_t bytes = (size_t)puzzle->n * sizeof *order;
    int32_t before[MOST];
    int32_t moved[MOST];
    ctsp_move move = draw_move(&session->random, puzzle->n);
    memcpy(before, order, bytes);
    move_by_hand(order, puzzle->n, move, moved);
    bool takes_first = !puzzle_is_path(puzzle) && (move.first == 0 || move.to == 0) &&
                       memcmp(moved, order, bytes) != 0;
    bool allowed = !takes_first && !puzzle_breach(puzzle, moved);
    double cost = puzzle_cost(puzzle, order);
    double change = allowed ? puzzle_cost(puzzle, moved) - cost : INFINITY;
    double scale = cost + (allowed ? fabs(change) : 0.0) + 1.0;

    double price = ctsp_search_price_move(search, tour, move, INFINITY);
    puzzle_expect(is_near(price, change, scale), puzzle, "a wrong price");
    puzzle_expect(ctsp_search_price_move(search, tour, move, price) == INFINITY &&
                      ctsp_search_price_move(search, tour, move, price + 1e-6 * scale) == price,
                  puzzle, "the limit is not kept");
    puzzle_expect(ctsp_search_apply_move(search, tour, move) ==
                      (allowed ? CTSP_OK : CTSP_ERROR_INVALID),
                  puzzle, "a move is misjudged");
    puzzle_expect(memcmp(order, allowed ? moved : before, bytes) == 0, puzzle, "a wrong order");
    session->made += allowed;
    session->refused += !allowed;
}

/* Changes the tour behind the back of the moves: through a pointer that was got long ago. */
static void edit_silently(struct session *session, int32_t *order)
{
    int32_t n = session->puzzle->n;
    int32_t moved[MOST];
    move_by_hand(order, n, draw_move(&session->random, n), moved);
    if (!puzzle_breach(session->puzzle, moved)) {
        memcpy(order, moved, (size_t)n * sizeof *order);
    }
}

static void restart(struct session *session, ctsp_search *search, ctsp_solution *tour)
{
    const struct puzzle *puzzle = session->puzzle;
    const int32_t *order = ctsp_solution_order(tour);
    int32_t from[2] = {random_below(&session->random, puzzle->n), order[puzzle->n / 2]};
    double cost = puzzle_cost(puzzle, order);
    assert_ok(ctsp_search_improve_around(search, tour, 2, from));
    puzzle_expect(!puzzle_breach(puzzle, order), puzzle, "a restart broke a rule");
    puzzle_expect(puzzle_cost(puzzle, order) <= cost * (1 + 1e-12), puzzle, "a restart lost");
    session->restarts_gained += puzzle_cost(puzzle, order) < cost;
}

static ctsp_status mix_everything(ctsp_search *search, ctsp_solution *tour, void *user)
{
    struct session *session = user;
    const struct puzzle *puzzle = session->puzzle;
    int32_t *order = ctsp_search_edit(search, tour);
    bool cost_is_known = true;
    double dearest = 0.0;
    for (int step = 0; step < 150; step++) {
        int32_t kind = random_below(&session->random, 40);
        if (kind < 4) {
            edit_silently(session, kind == 0 ? ctsp_search_edit(search, tour) : order);
            cost_is_known = false;
        } else if (kind < 7) {
            assert_ok(kind == 4 ? ctsp_improve_two_swap(search, tour, NULL)
                                : ctsp_search_evaluate(search, tour));
            cost_is_known = true;
        } else if (kind < 9) {
            restart(session, search, tour);
        } else if (kind < 11) {
            int32_t index = random_below(&session->random, puzzle->n);
            assert_int_equal(ctsp_search_position(search, tour, order[index]), index);
        } else {
            try_move(session, search, tour);
        }
        double cost = puzzle_cost(puzzle, order);
        dearest = fmax(dearest, cost);
        puzzle_expect(!cost_is_known ||
                          is_near(ctsp_solution_cost(tour), cost, cost + 1e-5 * dearest),
                      puzzle, "the running cost is wrong");
    }
    return CTSP_OK;
}

static void moves_agree_with_the_oracle_under_every_rule(void **state)
{
    struct session session = {.random = random_stream(1, 0)};
    (void)state;
    for (uint64_t seed = 0; seed < 700; seed++) {
        int32_t n = seed % 50 == 0 ? MOST : 1 + (int32_t)(seed % 13);
        unsigned features = seed % 2 ? PUZZLE_WITH_STOP_RULES : PUZZLE_EVERYTHING;
        struct puzzle *puzzle =
            puzzle_planted(seed, n, features & (seed % 3 ? (unsigned)random_mix(seed) : ~0U));
        ctsp_instance *instance = instance_of(puzzle);
        ctsp_solution *tour = NULL;
        ctsp_search *search = NULL;
        session.puzzle = puzzle;
        assert_ok(ctsp_solution_create(instance, n, puzzle->planted, &tour, NULL));
        assert_ok(ctsp_search_create(instance, NULL, &search, NULL));
        assert_ok(mix_everything(search, tour, &session));
        ctsp_search_free(search);
        ctsp_solution_free(tour);
        ctsp_instance_free(instance);
        puzzle_free(puzzle);
    }
    assert_true(session.made > 10000 && session.refused > 10000 && session.restarts_gained > 300);
}

/* Auto has ways of its own for long routes, and would reduce an instance but for the callback. */
static void moves_work_inside_every_kind_of_solve(void **state)
{
    struct session session = {.random = random_stream(2, 0)};
    (void)state;
    for (uint64_t seed = 0; seed < 12; seed++) {
        struct puzzle *puzzle =
            puzzle_planted(seed, MOST, PUZZLE_ASYMMETRIC | PUZZLE_PATH | PUZZLE_HARSH_COSTS);
        ctsp_instance *instance = instance_of(puzzle);
        ctsp_config *config = pipeline_config(seed % 3 ? PIPELINE_HEURISTIC : PIPELINE_G1, 2, NULL);
        if (seed % 3 == 1) {
            pipeline_use_subpaths(config);
        }
        session = (struct session){puzzle, session.random, 0, 0, 0};
        assert_ok(ctsp_config_add_improve(config, mix_everything, &session, NULL));
        ctsp_solution *best = solved(instance, config);
        assert_solves_puzzle(best, puzzle);
        assert_true(session.made > 0);
        ctsp_solution_free(best);
        ctsp_config_free(config);
        ctsp_instance_free(instance);
        puzzle_free(puzzle);
    }
}

static ctsp_status shift_first_choice(ctsp_search *search, ctsp_solution *tour, void *calls)
{
    ctsp_move move = {1, 2, ctsp_solution_size(tour), true};
    double cost = ctsp_solution_cost(tour) + ctsp_search_price_move(search, tour, move, INFINITY);
    assert_ok(ctsp_search_apply_move(search, tour, move));
    assert_ok(ctsp_search_evaluate(search, tour));
    assert_true(is_near(ctsp_solution_cost(tour), cost, cost));
    ++*(int *)calls;
    return ctsp_search_improve_around(search, tour, 3, ctsp_solution_order(tour));
}

static void moves_work_on_the_chosen_vertices(void **state)
{
    double x[MOST];
    double y[MOST];
    int32_t choice[MOST];
    int calls = 0;
    ctsp_instance *instance = NULL;
    (void)state;
    for (int32_t v = 0; v < MOST; v++) {
        x[v] = (double)(random_mix((uint64_t)v) % 1000);
        y[v] = (double)(random_mix((uint64_t)v + MOST) % 1000);
        choice[v] = v / 2;
    }
    assert_ok(ctsp_instance_from_points(MOST, x, y, NULL, CTSP_METRIC_EUCLIDEAN, &instance, NULL));
    assert_ok(ctsp_instance_set_choices(instance, choice, NULL));
    ctsp_config *config = pipeline_config(PIPELINE_G1, 2, NULL);
    assert_ok(ctsp_config_add_improve(config, shift_first_choice, &calls, NULL));
    ctsp_solution_free(solved(instance, config));
    assert_true(calls > 0);
    ctsp_config_free(config);
    ctsp_instance_free(instance);
}

static void bad_arguments_are_refused_with_the_cause(void **state)
{
    ctsp_instance *instance = scattered_instance(30, NULL);
    ctsp_solution *tour = solved(instance, NULL);
    ctsp_search *search = NULL;
    const ctsp_move fits = {1, 2, 1, true};
    const ctsp_move unfit[] = {{-1, 2, 5, false},
                               {3, 2, 5, false},
                               {3, 30, 1, false},
                               {1, 2, -1, false},
                               {1, 2, 31, false}};
    const int32_t stranger = 30;
    (void)state;
    assert_ok(ctsp_search_create(instance, NULL, &search, NULL));
    ctsp_error *error = ctsp_search_error(search);
    for (size_t i = 0; i < sizeof unfit / sizeof *unfit; i++) {
        assert_true(isnan(ctsp_search_price_move(search, tour, unfit[i], 0.0)));
        assert_fails(ctsp_search_apply_move(search, tour, unfit[i]), *error, CTSP_ERROR_INVALID,
                     "does not fit a tour of 30");
    }
    assert_true(isnan(ctsp_search_price_move(NULL, tour, fits, 0.0)));
    assert_true(isnan(ctsp_search_price_move(search, NULL, fits, 0.0)));
    assert_true(isnan(ctsp_search_price_move(search, tour, fits, NAN)));
    assert_int_equal(ctsp_search_position(NULL, tour, 0), -1);
    assert_int_equal(ctsp_search_position(search, NULL, 0), -1);
    assert_int_equal(ctsp_search_position(search, tour, stranger), -1);
    assert_int_equal(ctsp_search_apply_move(NULL, tour, fits), CTSP_ERROR_INVALID);
    assert_fails(ctsp_search_apply_move(search, NULL, fits), *error, CTSP_ERROR_INVALID, "NULL");
    assert_int_equal(ctsp_search_improve_around(NULL, tour, 0, NULL), CTSP_ERROR_INVALID);
    assert_int_equal(ctsp_search_improve_around(search, NULL, 0, NULL), CTSP_ERROR_INVALID);
    assert_int_equal(ctsp_search_improve_around(search, tour, 1, NULL), CTSP_ERROR_INVALID);
    assert_int_equal(ctsp_search_improve_around(search, tour, -1, &stranger), CTSP_ERROR_INVALID);
    assert_int_equal(ctsp_search_improve_around(search, tour, 1, &stranger), CTSP_ERROR_INVALID);
    assert_ok(ctsp_search_improve_around(search, tour, 0, NULL));

    int32_t *order = ctsp_search_edit(search, tour);
    order[2] = order[1];
    assert_fails(ctsp_search_apply_move(search, tour, fits), *error, CTSP_ERROR_INVALID, "twice");
    ctsp_search_free(search);
    ctsp_solution_free(tour);
    ctsp_instance_free(instance);
}

static ctsp_status move_and_restart(ctsp_search *search, ctsp_solution *tour, void *user)
{
    (void)user;
    ctsp_status status = ctsp_search_apply_move(search, tour, (ctsp_move){1, 1, 1, true});
    return status ? status : ctsp_search_improve_around(search, tour, 5, ctsp_solution_order(tour));
}

static ctsp_status attempt_solve(const ctsp_allocator *allocator, void *instance, ctsp_error *error)
{
    ctsp_config *config = NULL;
    ctsp_solution *best = NULL;
    ctsp_status status = ctsp_config_create_with(allocator, CTSP_PRESET_EMPTY, &config, error);
    status = status ? status
                    : ctsp_config_set_construct(config, ctsp_construct_cluster_first, NULL, error);
    status = status ? status : ctsp_config_add_improve(config, move_and_restart, NULL, error);
    status = status ? status : ctsp_config_set_iterations(config, 1, error);
    status = status ? status : ctsp_solve(instance, config, &best, error);
    ctsp_solution_free(best);
    ctsp_config_free(config);
    return status;
}

static void every_allocation_may_fail(void **state)
{
    struct faults faults;
    (void)state;
    faults_init(&faults);
    ctsp_instance *instance = scattered_instance(30, &faults.allocator);
    faults_sweep(&faults, attempt_solve, instance, CTSP_OK);
    ctsp_instance_free(instance);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(moves_agree_with_the_oracle_under_every_rule),
        cmocka_unit_test(moves_work_inside_every_kind_of_solve),
        cmocka_unit_test(moves_work_on_the_chosen_vertices),
        cmocka_unit_test(bad_arguments_are_refused_with_the_cause),
        cmocka_unit_test(every_allocation_may_fail)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
