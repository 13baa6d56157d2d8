/* Reductions change no answer: they are checked against brute force, proofs and easy twins. */
#include "support/faults.h"
#include "support/pipelines.h"
#include "support/testing.h"
#include "support/towns.h"

#include "base/random.h"
#include "problem/strategy.h"
#include "reduce/chains.h"
#include "reduce/constants.h"
#include "reduce/derive.h"
#include "reduce/spots.h"
#include "search/settings.h"

#include <math.h>

static const struct town_plan awkward[] = {
    {"parcels", TOWN_POINTS, 40, .zone = 10, .parcels = 8},
    {"parcels on a path", TOWN_MATRIX, 30, .zone = 8, .parcels = 4, .open = true, .unit = 3},
    {"parcels by function", TOWN_FUNCTION, 30, .zone = 8, .parcels = 4, .slope = 0.3},
    {"hairs", TOWN_POINTS, 40, .zone = 10, .parcels = 8, .hair = 0.05, .unit = 1},
    {"hairs in a matrix", TOWN_MATRIX, 30, .zone = 8, .parcels = 4, .hair = 0.05, .unit = 1},
    {"1e18", TOWN_MATRIX, 70, .zone = 8, .unit = 1000, .closed = 0.002, .no_road = 1e18,
     .twin_no_road = INFINITY},
    {"1e30", TOWN_FUNCTION, 70, .zone = 8, .closed = 0.2, .no_road = 1e30,
     .twin_no_road = INFINITY},
    {"sparse", TOWN_MATRIX, 70, .zone = 18, .roads = 24, .no_road = INFINITY,
     .twin_no_road = 999999},
    {"strokes", TOWN_POINTS, 60, .strokes = true},
    {"columns", TOWN_MATRIX, 70, .zone = 8, .arrival = 9000},
    {"rows and columns", TOWN_FUNCTION, 70, .zone = 8, .arrival = 9000, .leave = 9000, .unit = 7},
    {"one-way columns", TOWN_MATRIX, 40, .zone = 8, .arrival = 30000, .slope = 0.2},
    {"parcels and a floor", TOWN_MATRIX, 30, .zone = 8, .parcels = 4, .service = 20000}};

enum {
    AWKWARD = sizeof awkward / sizeof *awkward
};

static void without_reductions(struct strategy *strategy)
{
    strategy->reductions.used = false;
}

static void reducing_eagerly(struct strategy *strategy)
{
    strategy->reductions.least_share = strategy->reductions.chain_share = 0.0;
    strategy->reductions.most_copied = strategy->measures.vertices % 2 ? 0 : 100;
}

static void awkward_towns_cost_what_their_twins_do(void **state)
{
    (void)state;
    for (int kind = 0; kind < AWKWARD; kind++) {
        struct town *town = town_new(awkward[kind], 1, NULL);
        struct town *twin = town_twin(awkward[kind], 1);
        ctsp_solution *found = solved(town->instance, NULL);
        ctsp_solution *easy = solved(twin->instance, NULL);
        double cost = ctsp_solution_cost(found) - town->surcharge;
        if (!(cost <= ctsp_solution_cost(easy) * 1.0005)) {
            fail_msg("%s: %g against %g", awkward[kind].name, cost, ctsp_solution_cost(easy));
        }
        assert_true(ctsp_solution_iterations(found) <= 4 * ctsp_solution_iterations(easy) + 8);
        const int32_t *order = ctsp_solution_order(found);
        if (ctsp_instance_is_symmetric(town->instance) && !awkward[kind].open &&
            !awkward[kind].strokes) {
            assert_true(order[0] == 0 && order[1] < order[town->size - 1]);
        }
        if (awkward[kind].parcels > 0) {
            assert_int_equal(town_returns(town, ctsp_solution_order(found)), 0);
        }
        ctsp_solution_free(found);
        ctsp_solution_free(easy);
        town_free(town);
        town_free(twin);
    }
}

/* Makes some vertices copies of others in their cluster. The planted order may then be broken. */
static void repeat_addresses(struct puzzle *puzzle)
{
    struct random random = random_stream(puzzle->seed, 99);
    int32_t n = puzzle->n;
    for (int tries = 0; tries < n; tries++) {
        int32_t a = random_below(&random, n);
        int32_t b = random_below(&random, n);
        if (a == b || puzzle->labels[0][a] != puzzle->labels[0][b]) {
            continue;
        }
        puzzle->x[b] = puzzle->x[a];
        puzzle->y[b] = puzzle->y[a];
        for (int32_t v = 0; v < n; v++) {
            bool here = v == a || v == b;
            puzzle->given[b * n + v] = here ? 0 : puzzle->given[a * n + v];
            puzzle->given[v * n + b] = here ? 0 : puzzle->given[v * n + a];
        }
    }
    memcpy(puzzle->costs, puzzle->given, (size_t)n * (size_t)n * sizeof *puzzle->costs);
    for (int32_t i = 0; i < puzzle->forbidden_count; i++) {
        struct puzzle_link edge = puzzle->forbidden[i];
        puzzle->costs[edge.from * n + edge.to] = INFINITY;
        if (!edge.one_way) {
            puzzle->costs[edge.to * n + edge.from] = INFINITY;
        }
    }
}

static void repeated_addresses_and_chains_meet_brute_force_under_any_rules(void **state)
{
    (void)state;
    ctsp_config *config = pipeline_config(PIPELINE_AUTO, 0, NULL);
    config->retune = reducing_eagerly;
    for (uint64_t seed = 0; seed < 600; seed++) {
        struct puzzle *puzzle = puzzle_planted(seed, 5 + (int32_t)seed % 4, PUZZLE_EVERYTHING);
        if (seed % 3) {
            repeat_addresses(puzzle);
        }
        ctsp_instance *instance = instance_of(puzzle);
        ctsp_solution *found = NULL;
        double optimum = puzzle_optimum(puzzle, NULL);
        ctsp_status status = ctsp_solve(instance, config, &found, NULL);
        puzzle_expect(status == (optimum < INFINITY ? CTSP_OK : CTSP_ERROR_INFEASIBLE), puzzle,
                      "the wrong status");
        if (found) {
            assert_solves_puzzle(found, puzzle);
            puzzle_expect(puzzle_same_cost(ctsp_solution_cost(found), optimum), puzzle, "missed");
            puzzle_expect(ctsp_solution_is_optimal(found), puzzle, "not proved");
        }
        ctsp_solution_free(found);
        ctsp_instance_free(instance);
        puzzle_free(puzzle);
    }
    ctsp_config_free(config);
}

static void proofs_agree_with_and_without_reductions(void **state)
{
    (void)state;
    ctsp_config *plain = pipeline_config(PIPELINE_EXACT, 0, NULL);
    ctsp_config *config = pipeline_config(PIPELINE_BOUND, 0, NULL);
    plain->retune = without_reductions;
    for (uint64_t seed = 0; seed < 24; seed++) {
        struct town_plan plan = {"", TOWN_MATRIX, 18, .zone = 5, .open = seed % 3 == 0};
        plan.arrival = seed & 1 ? 40000 : 0;
        plan.leave = seed & 2 ? 40000 : 0;
        plan.slope = seed & 4 ? 0.3 : 0;
        plan.service = seed & 8 ? 90000 : 0;
        plan.fixed = seed & 16 ? 0.4 : 0;
        struct town *town = town_new(plan, seed, NULL);
        ctsp_solution *best = solved(town->instance, plain);
        ctsp_solution *found = solved(town->instance, config);
        assert_true(ctsp_solution_is_optimal(best));
        assert_true(ctsp_solution_cost(found) == ctsp_solution_cost(best));
        assert_true(ctsp_solution_lower_bound(found) <= ctsp_solution_cost(best));
        assert_true(ctsp_solution_lower_bound(found) > 0.9 * ctsp_solution_cost(best));
        ctsp_solution_free(best);
        ctsp_solution_free(found);
        town_free(town);
    }
    ctsp_config_free(plain);
    ctsp_config_free(config);
}

static bool never_stop(struct worker *worker)
{
    (void)worker;
    return false;
}

/* The size of what one kind of reduction leaves, or 0; and whether that is symmetric. */
static int32_t reduced_size(const ctsp_instance *instance, char kind, bool *symmetric)
{
    struct worker worker = {never_stop, NULL, NULL};
    struct measures measures = {.vertices = instance->size, .nodes = instance->size, .clusters = 1};
    measures.usual_cluster = instance->size;
    measures.points = instance->source == COST_FROM_POINTS;
    struct reduction_strategy strategy = ctsp__strategy(&measures, NULL).reductions;
    struct reduction reduction = ctsp__reduction(instance);
    struct spots spots;
    if (kind == 'f') {
        assert_true(ctsp__contract_chains(&strategy, true, &reduction));
    } else if (kind == 'c') {
        assert_ok(ctsp__subtract_constants(&worker, &strategy, false, &reduction));
    } else {
        assert_ok(ctsp__find_spots(&worker, &strategy, instance, &reduction.arena, &spots));
        assert_true(
            ctsp__merge_spots(&strategy, kind == 's' ? &spots.exact : &spots.near, &reduction));
    }
    int32_t size = reduction.runs.count;
    if (size > 0) {
        assert_ok(ctsp__reduction_derive(&worker, &strategy, &reduction));
        *symmetric = ctsp_instance_is_symmetric(reduction.instance);
    }
    ctsp__reduction_release(&reduction);
    return size;
}

static void each_reduction_sees_its_own_kind_and_leaves_plain_towns_alone(void **state)
{
    (void)state;
    static const struct {
        int town;
        int32_t size;
        char kind;
        bool symmetric;
    } cases[] = {{0, 40, 's', true}, {1, 30, 's', true},  {2, 30, 's', false},
                 {3, 40, 'h', true}, {4, 30, 'h', true},  {8, 30, 'f', false},
                 {9, 70, 'c', true}, {10, 70, 'c', true}, {11, 40, 'c', false}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        struct town *town = town_new(awkward[cases[i].town], 2, NULL);
        struct town *twin = town_twin(awkward[cases[i].town], 2);
        bool symmetric = !cases[i].symmetric;
        assert_int_equal(reduced_size(town->instance, cases[i].kind, &symmetric), cases[i].size);
        assert_int_equal(symmetric, cases[i].symmetric);
        assert_int_equal(reduced_size(twin->instance, cases[i].kind, &symmetric), 0);
        town_free(town);
        town_free(twin);
    }
}

struct watch {
    const ctsp_instance *instance;
    double cost;
    int tours, patience;
};

static bool watch_tours(const ctsp_solution *best, void *user)
{
    struct watch *watch = user;
    if (best) {
        ctsp_solution *checked = NULL;
        assert_ok(ctsp_solution_create(watch->instance, ctsp_solution_size(best),
                                       ctsp_solution_order(best), &checked, NULL));
        assert_true(ctsp_solution_cost(checked) == ctsp_solution_cost(best));
        assert_true(ctsp_solution_cost(best) <= watch->cost);
        watch->cost = ctsp_solution_cost(best);
        watch->tours++;
        ctsp_solution_free(checked);
    }
    return watch->tours < watch->patience;
}

static void callers_see_their_own_instance_and_limits_hold(void **state)
{
    (void)state;
    for (int kind = 0; kind < AWKWARD; kind++) {
        struct town *town = town_new(awkward[kind], 3, NULL);
        ctsp_config *config = pipeline_config(PIPELINE_HEURISTIC, 2, NULL);
        struct watch watch = {town->instance, INFINITY, 0, INT32_MAX};
        assert_ok(ctsp_config_set_progress(config, watch_tours, &watch, NULL));
        ctsp_solution *first = solved(town->instance, config);
        assert_true(puzzle_same_cost(ctsp_solution_cost(first), watch.cost));
        assert_int_equal(ctsp_solution_stop_reason(first), CTSP_STOP_ITERATIONS);
        assert_int_equal(ctsp_solution_iterations(first), 2);

        watch = (struct watch){town->instance, INFINITY, 0, 1};
        ctsp_solution *cancelled = solved(town->instance, config);
        assert_int_equal(ctsp_solution_stop_reason(cancelled), CTSP_STOP_CANCELLED);

        assert_ok(ctsp_config_set_progress(config, NULL, NULL, NULL));
        assert_ok(ctsp_config_set_threads(config, 3, NULL));
        ctsp_solution *threaded = solved(town->instance, config);
        assert_same_tour(first, threaded);

        assert_ok(ctsp_config_set_target(config, 2 * ctsp_solution_cost(first), NULL));
        ctsp_solution *content = solved(town->instance, config);
        assert_int_equal(ctsp_solution_stop_reason(content), CTSP_STOP_TARGET);

        assert_ok(ctsp_config_set_target(config, -INFINITY, NULL));
        assert_ok(ctsp_config_set_initial(config, first, NULL));
        ctsp_solution *resumed = solved(town->instance, config);
        assert_true(ctsp_solution_cost(resumed) <= ctsp_solution_cost(first));

        ctsp_solution *all[] = {first, cancelled, threaded, content, resumed};
        for (size_t i = 0; i < sizeof all / sizeof(ctsp_solution *); i++) {
            ctsp_solution_free(all[i]);
        }
        ctsp_config_free(config);
        town_free(town);
    }
}

/* Every road leads through the town's middle, which has a stop for each time that it is passed. */
static void a_spot_is_parted_where_no_other_tour_exists(void **state)
{
    (void)state;
    enum {
        N = 80
    };
    static double costs[N * N];
    for (int huge = 0; huge < 2; huge++) {
        for (int32_t i = 0; i < N * N; i++) {
            int ends = (i / N < N / 2) + (i % N < N / 2);
            costs[i] = ends == 2 ? 0 : ends == 1 ? 10 : huge ? 999999 : INFINITY;
        }
        ctsp_instance *instance = NULL;
        assert_ok(ctsp_instance_from_matrix(N, costs, NULL, &instance, NULL));
        ctsp_solution *found = solved(instance, NULL);
        assert_true(ctsp_solution_cost(found) == 10 * N);
        ctsp_solution_free(found);
        ctsp_instance_free(instance);
    }
}

/* On a line, a tour passes each spot twice, and so may part its stops at no cost. */
static void stops_at_one_spot_are_gathered_unless_a_rule_forbids_it(void **state)
{
    (void)state;
    enum {
        N = 24
    };
    double x[N];
    double y[N] = {0};
    for (int32_t v = 0; v < N; v++) {
        x[v] = v % 8;
    }
    for (int rule = 0; rule < 3; rule++) {
        ctsp_instance *line = NULL;
        assert_ok(ctsp_instance_from_points(N, x, y, NULL, CTSP_METRIC_MANHATTAN, &line, NULL));
        assert_ok(ctsp_instance_set_start(line, 0, NULL));
        if (rule == 0) {
            assert_ok(ctsp_instance_fix_edge(line, 3, 4, CTSP_BOTH_WAYS, NULL));
        } else {
            assert_ok(ctsp_instance_add_stop_precedence(line, 3, 7, NULL));
        }
        if (rule == 2) {
            assert_ok(ctsp_instance_add_stop_precedence(line, 7, 11, NULL));
        }
        ctsp_solution *found = solved(line, NULL);
        const int32_t *order = ctsp_solution_order(found);
        int32_t arrivals = 0;
        for (int32_t i = 0; i < N; i++) {
            arrivals += order[i] % 8 != order[(i + 1) % N] % 8;
        }
        assert_true(ctsp_solution_cost(found) == 14);
        assert_int_equal(arrivals, 8 + (rule == 2));
        ctsp_solution_free(found);
        ctsp_instance_free(line);
    }
}

static ctsp_status solve_town(const ctsp_allocator *allocator, void *context, ctsp_error *error)
{
    const struct town *town = context;
    ctsp_config *config = NULL;
    ctsp_solution *found = NULL;
    ctsp_status status = ctsp_config_create_with(allocator, CTSP_PRESET_AUTO, &config, error);
    status = status ? status : ctsp_config_set_iterations(config, 1, error);
    status = status ? status : ctsp_solve(town->instance, config, &found, error);
    ctsp_solution_free(found);
    ctsp_config_free(config);
    return status;
}

static void reductions_fail_cleanly_without_memory(void **state)
{
    (void)state;
    for (int kind = 0; kind < AWKWARD; kind++) {
        struct faults faults;
        faults_init(&faults);
        struct town_plan plan = awkward[kind];
        plan.addresses = 20;
        plan.parcels /= 2;
        struct town *town = town_new(plan, 1, &faults.allocator);
        faults_sweep_sampled(&faults, solve_town, town, 60);
        town_free(town);
        assert_int_equal(faults.blocks, 0);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(awkward_towns_cost_what_their_twins_do),
        cmocka_unit_test(repeated_addresses_and_chains_meet_brute_force_under_any_rules),
        cmocka_unit_test(proofs_agree_with_and_without_reductions),
        cmocka_unit_test(each_reduction_sees_its_own_kind_and_leaves_plain_towns_alone),
        cmocka_unit_test(callers_see_their_own_instance_and_limits_hold),
        cmocka_unit_test(a_spot_is_parted_where_no_other_tour_exists),
        cmocka_unit_test(stops_at_one_spot_are_gathered_unless_a_rule_forbids_it),
        cmocka_unit_test(reductions_fail_cleanly_without_memory)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
