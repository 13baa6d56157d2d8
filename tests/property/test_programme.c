/* The exact programme for parallel aisles, and blocks, against walks on a grid of unit steps. */
#include "base/random.h"
#include "model/specialist.h"
#include "support/testing.h"

#include <ctsp/ctsp.h>

#include <math.h>

enum {
    MOST_AISLES = 6,
    LENGTH = 16,
    CELLS = MOST_AISLES * (LENGTH + 1),
    MOST_STOPS = 10,
    FAR = 1 << 20
};

struct hall {
    int32_t aisles, spacing;
    bool crosses[LENGTH + 1];
    bool shut_up[MOST_AISLES][LENGTH + 1]; /* the step from a position to the next */
    bool shut_right[MOST_AISLES][LENGTH + 1];
    ctsp_layout *layout;
    ctsp_trip *trip;
};

static ctsp_location any_spot(const struct hall *hall, struct random *random)
{
    int32_t aisle = 1 + random_below(random, hall->aisles);
    return (ctsp_location){NULL, aisle, random_below(random, LENGTH + 1)};
}

static int32_t cell_of(ctsp_location spot)
{
    return (spot.aisle - 1) * (LENGTH + 1) + (int32_t)spot.position;
}

static void add_block(struct hall *hall, struct random *random)
{
    ctsp_location spot = any_spot(hall, random);
    int32_t from = (int32_t)spot.position;
    int32_t to = from + 1 + random_below(random, 3);
    if (hall->crosses[from] && spot.aisle < hall->aisles) {
        char names[2][32];
        snprintf(names[0], sizeof names[0], "%d:%d", (int)spot.aisle, (int)from);
        snprintf(names[1], sizeof names[1], "%d:%d", (int)spot.aisle + 1, (int)from);
        assert_ok(ctsp_trip_block_walkway(hall->trip, names[1], names[0], NULL));
        hall->shut_right[spot.aisle - 1][from] = true;
        return;
    }
    assert_ok(ctsp_trip_block_aisle(hall->trip, spot.aisle, from, to, NULL));
    for (; from < to && from < LENGTH; from++) {
        hall->shut_up[spot.aisle - 1][from] = true;
    }
}

static void make_hall(struct hall *hall, struct random *random, int32_t most_crosses,
                      ctsp_location *end)
{
    *hall = (struct hall){.aisles = 1 + random_below(random, MOST_AISLES)};
    hall->spacing = 1 + random_below(random, 4);
    for (int32_t i = random_below(random, most_crosses); i >= 0; i--) {
        hall->crosses[random_below(random, 3) ? random_below(random, LENGTH + 1) : i % 2 * LENGTH] =
            true;
    }
    double positions[LENGTH + 1];
    int32_t count = 0;
    for (int32_t position = 0; position <= LENGTH; position++) {
        positions[count] = position;
        count += hall->crosses[position];
    }
    *end = any_spot(hall, random);
    assert_ok(ctsp_layout_create_aisles(hall->aisles, hall->spacing, count, positions, LENGTH,
                                        &hall->layout, NULL));
    assert_ok(ctsp_layout_finish(hall->layout, *end, NULL));
    assert_ok(ctsp_trip_create(hall->layout, &hall->trip, NULL));
    for (int32_t i = random_below(random, 2) ? 0 : random_below(random, 4); i > 0; i--) {
        add_block(hall, random);
    }
}

static bool relax(int32_t *walks, int32_t a, int32_t b, int32_t length)
{
    int32_t *far = walks[a] > walks[b] ? &walks[a] : &walks[b];
    int32_t through = (walks[a] > walks[b] ? walks[b] : walks[a]) + length;
    bool shorter = through < *far;
    *far = shorter ? through : *far;
    return shorter;
}

static void walk_from(const struct hall *hall, ctsp_location spot, int32_t walks[CELLS])
{
    for (int32_t cell = 0; cell < CELLS; cell++) {
        walks[cell] = cell == cell_of(spot) ? 0 : FAR;
    }
    for (bool changed = true; changed;) {
        changed = false;
        for (int32_t cell = 0; cell < hall->aisles * (LENGTH + 1); cell++) {
            int32_t aisle = cell / (LENGTH + 1);
            int32_t at = cell % (LENGTH + 1);
            changed |= at < LENGTH && !hall->shut_up[aisle][at] && relax(walks, cell, cell + 1, 1);
            changed |= hall->crosses[at] && aisle + 1 < hall->aisles &&
                       !hall->shut_right[aisle][at] &&
                       relax(walks, cell, cell + LENGTH + 1, hall->spacing);
        }
    }
}

/* Held and Karp's programme from spots[0] through the others; then on to `end` unless that is NULL.
 */
static int32_t shortest_route(const struct hall *hall, const ctsp_location *spots, int32_t count,
                              const ctsp_location *end)
{
    static int32_t best[1 << MOST_STOPS][MOST_STOPS];
    int32_t walks[MOST_STOPS][CELLS];
    int32_t least = FAR;
    for (int32_t i = 0; i < count; i++) {
        walk_from(hall, spots[i], walks[i]);
    }
    for (int32_t set = 1; set < 1 << count; set += 2) {
        for (int32_t last = 0; last < count; last++) {
            int32_t rest = set & ~(1 << last);
            int32_t cost = set == 1 && last == 0 ? 0 : FAR;
            for (int32_t before = 0; last > 0 && rest != set && before < count; before++) {
                int32_t through = best[rest][before] + walks[before][cell_of(spots[last])];
                cost = through < cost ? through : cost;
            }
            best[set][last] = cost;
            cost += end ? walks[last][cell_of(*end)] : 0;
            least = set + 1 == 1 << count && cost < least ? cost : least;
        }
    }
    return least;
}

static void check_walk(const struct hall *hall, const ctsp_instance *instance,
                       const ctsp_solution *route)
{
    ctsp_walk *walk;
    assert_ok(ctsp_walk_create(instance, route, &walk, NULL));
    double length = 0;
    for (int32_t i = 1; i < ctsp_walk_size(walk); i++) {
        const ctsp_step *from = ctsp_walk_step(walk, i - 1);
        const ctsp_step *to = ctsp_walk_step(walk, i);
        for (int32_t at = (int32_t)fmin(from->y, to->y); at < (int32_t)fmax(from->y, to->y); at++) {
            assert_false(hall->shut_up[to->aisle - 1][at]);
        }
        for (int32_t aisle = (int32_t)fmin(from->aisle, to->aisle);
             aisle < (int32_t)fmax(from->aisle, to->aisle); aisle++) {
            assert_false(hall->shut_right[aisle - 1][(int32_t)to->y]);
        }
        length += to->length;
    }
    assert_true(length == ctsp_solution_cost(route));
    ctsp_walk_free(walk);
}

static ctsp_status refuse_to_construct(ctsp_search *search, ctsp_solution *tour, void *user)
{
    (void)search;
    (void)tour;
    (void)user;
    return CTSP_ERROR_CALLBACK;
}

/* The picks that cannot be reached are skipped, and the others' route is the shortest. */
static void check_one_list(uint64_t seed, int32_t most_crosses)
{
    struct random random = random_stream(seed, 0);
    struct hall hall;
    ctsp_location depot;
    make_hall(&hall, &random, most_crosses, &depot);
    int32_t kind = random_below(&random, 3); /* closed, to the depot, open */
    ctsp_location spots[MOST_STOPS] = {kind > 0 ? any_spot(&hall, &random) : depot};
    int32_t count = random_below(&random, MOST_STOPS);
    ctsp_location picks[MOST_STOPS];
    int32_t walks[CELLS];
    int32_t reached = 1;
    walk_from(&hall, spots[0], walks);
    for (int32_t i = 0; i < count; i++) {
        spots[reached] = picks[i] = any_spot(&hall, &random);
        reached += walks[cell_of(picks[i])] < FAR;
    }
    assert_ok(kind > 0 ? ctsp_trip_set_from(hall.trip, spots[0], NULL) : CTSP_OK);
    assert_ok(ctsp_trip_set_open(hall.trip, kind == 2, NULL));
    assert_ok(ctsp_trip_set_skip_unreachable(hall.trip, true, NULL));
    int32_t expected = shortest_route(&hall, spots, reached, kind < 2 ? &depot : NULL);
    ctsp_instance *instance;
    ctsp_solution *route = NULL;
    assert_int_equal(ctsp_instance_from_trip(hall.trip, count, picks, NULL, &instance, NULL),
                     expected < FAR ? CTSP_OK : CTSP_ERROR_INFEASIBLE);
    if (instance) {
        assert_ok(ctsp_solve(instance, NULL, &route, NULL));
        if (ctsp_solution_cost(route) != expected || !ctsp_solution_is_optimal(route)) {
            fail_msg("seed %d: %g, not %d", (int)seed, ctsp_solution_cost(route), (int)expected);
        }
        if (reached > count && most_crosses <= 5) {
            int32_t order[MOST_STOPS + 1];
            double bound = 0;
            assert_ok(instance->specialist->relax(instance, false, order, &bound, NULL));
            assert_true(bound == expected);
        }
        for (int32_t i = 0; i < count; i++) {
            assert_int_equal(ctsp_instance_is_skipped(instance, i + 1),
                             walks[cell_of(picks[i])] == FAR);
        }
        check_walk(&hall, instance, route);
    }
    ctsp_solution_free(route);
    ctsp_instance_free(instance);
    ctsp_trip_free(hall.trip);
    ctsp_layout_free(hall.layout);
}

static void short_lists_get_the_shortest_route(void **state)
{
    (void)state;
    for (uint64_t seed = 0; seed < 1500; seed++) {
        check_one_list(seed, seed % 50 == 0 ? 6 : 4);
    }
}

static ctsp_instance *long_list(const ctsp_layout *layout, int32_t aisles, int32_t length,
                                int32_t count, const char *end)
{
    struct random random = random_stream((uint64_t)count, 1);
    ctsp_location *picks = calloc((size_t)count, sizeof *picks);
    require(picks);
    for (int32_t i = 0; i < count; i++) {
        picks[i].aisle = 1 + random_below(&random, aisles);
        picks[i].position = random_unit(&random) * length;
    }
    ctsp_instance *instance;
    assert_ok(ctsp_instance_from_picks(layout, count, picks, NULL, NULL, end, &instance, NULL));
    free(picks);
    return instance;
}

/* A pipeline that cannot construct shows that no search ran. The last size needs checkpoints. */
static void long_lists_are_proved_without_a_search(void **state)
{
    (void)state;
    const double crosses[] = {0, 10.1, 20.2, 30.3, 40.4, 50.5};
    const int32_t cases[][3] = {{2, 20, 60}, {3, 30, 150}, {4, 24, 300},
                                {5, 12, 80}, {6, 8, 120},  {4, 900, 3000}};
    ctsp_config *configs[2];
    assert_ok(ctsp_config_create(CTSP_PRESET_AUTO, &configs[0], NULL));
    assert_ok(ctsp_config_set_construct(configs[0], refuse_to_construct, NULL, NULL));
    assert_ok(ctsp_config_create(CTSP_PRESET_AUTO, &configs[1], NULL));
    assert_ok(ctsp_config_set_proof(configs[1], CTSP_PROOF_NONE, NULL));
    assert_ok(ctsp_config_set_iterations(configs[1], 2, NULL));
    for (int32_t i = 0; i < 6; i++) {
        ctsp_layout *layout;
        ctsp_solution *routes[2] = {NULL, NULL};
        assert_ok(
            ctsp_layout_create_aisles(cases[i][1], 2.7, cases[i][0], crosses, 0, &layout, NULL));
        assert_ok(ctsp_layout_finish(layout, (ctsp_location){NULL, 1, 0}, NULL));
        ctsp_instance *instance = long_list(layout, cases[i][1], 10 * (cases[i][0] - 1),
                                            cases[i][2], i % 3 == 1 ? "7:3" : NULL);
        assert_ok(ctsp_instance_set_open(instance, i % 3 == 2, NULL));
        assert_ok(ctsp_solve(instance, configs[0], &routes[0], NULL));
        assert_true(ctsp_solution_is_optimal(routes[0]));
        assert_ok(cases[i][2] <= 300 ? ctsp_solve(instance, configs[1], &routes[1], NULL)
                                     : CTSP_OK);
        assert_true(ctsp_solution_cost(routes[0]) <= ctsp_solution_cost(routes[1]) + 1e-9);
        ctsp_solution_free(routes[0]);
        ctsp_solution_free(routes[1]);
        ctsp_instance_free(instance);
        ctsp_layout_free(layout);
    }
    ctsp_config_free(configs[0]);
    ctsp_config_free(configs[1]);
}

/* The library's general proof knows nothing of aisles. Zones of 12 stops are measured by sweeps. */
static void lists_with_zones_get_the_shortest_route(void **state)
{
    (void)state;
    enum {
        MOST = 26
    };
    const double crosses[] = {0, 10, 20};
    ctsp_config *exact;
    assert_ok(ctsp_config_create(CTSP_PRESET_EXACT, &exact, NULL));
    for (uint64_t seed = 0; seed < 120; seed++) {
        struct random random = random_stream(seed, 2);
        int32_t zones = seed % 10 == 0 ? 2 : 2 + random_below(&random, 5);
        int32_t count = seed % 10 == 0 ? MOST - 2 : zones + 1 + random_below(&random, 7);
        ctsp_location picks[MOST];
        int32_t labels[MOST];
        double costs[MOST * MOST];
        ctsp_layout *layout;
        ctsp_instance *twins[2];
        ctsp_solution *routes[2];
        assert_ok(ctsp_layout_create_aisles(6, 3, 3, crosses, 0, &layout, NULL));
        assert_ok(seed % 7 == 3 ? ctsp_layout_set_one_way(layout, 3, true, NULL) : CTSP_OK);
        assert_ok(ctsp_layout_finish(layout, (ctsp_location){NULL, 1, 0}, NULL));
        for (int32_t i = 0; i < count; i++) {
            picks[i].name = NULL;
            picks[i].aisle = 1 + random_below(&random, 6);
            picks[i].position = random_below(&random, 11) + i % 2 * 10;
            labels[i] = i % zones;
        }
        assert_ok(ctsp_instance_from_picks(layout, count, picks, labels, NULL,
                                           seed % 3 == 1 ? "6:4" : NULL, &twins[0], NULL));
        int32_t size = ctsp_instance_size(twins[0]);
        for (int32_t i = 0; i < size * size; i++) {
            costs[i] = ctsp_instance_cost(twins[0], i / size, i % size);
            labels[i % size] = ctsp_instance_cluster(twins[0], i % size);
        }
        assert_ok(ctsp_instance_from_matrix(size, costs, labels, &twins[1], NULL));
        for (int32_t i = 0; i < 2; i++) {
            assert_ok(ctsp_instance_set_start(twins[i], 0, NULL));
            assert_ok(ctsp_instance_set_end(twins[i], ctsp_instance_end(twins[0]), NULL));
            assert_ok(ctsp_instance_set_open(twins[i], seed % 6 == 2, NULL));
            assert_ok(seed % 4 == 1 ? ctsp_instance_add_precedence(twins[i], 1, 0, NULL) : CTSP_OK);
            assert_ok(ctsp_solve(twins[i], exact, &routes[i], NULL));
        }
        int32_t order[MOST];
        double bound = 0;
        assert_ok(twins[0]->specialist->relax(twins[0], true, order, &bound, NULL));
        assert_true(bound == ctsp_solution_cost(routes[1]) &&
                    bound == ctsp_solution_cost(routes[0]));
        ctsp_solution *proposed;
        assert_ok(ctsp_solution_create(twins[0], size, order, &proposed, NULL));
        assert_true(ctsp_solution_cost(proposed) == bound);
        ctsp_solution_free(proposed);
        for (int32_t i = 0; i < 2; i++) {
            ctsp_solution_free(routes[i]);
            ctsp_instance_free(twins[i]);
        }
        ctsp_layout_free(layout);
    }
    ctsp_config_free(exact);
}

/* The same costs as a bare matrix have no specialist. */
static void later_rules_are_kept(void **state)
{
    (void)state;
    enum {
        N = 8
    };
    const double crosses[] = {0, 20};
    ctsp_layout *layout;
    assert_ok(ctsp_layout_create_aisles(6, 3, 2, crosses, 0, &layout, NULL));
    assert_ok(ctsp_layout_finish(layout, (ctsp_location){NULL, 1, 0}, NULL));
    for (int32_t a = 1; a < N; a++) {
        int32_t b = 1 + (a + 2) % (N - 1);
        ctsp_instance *twins[2] = {long_list(layout, 6, 20, N - 1, NULL)};
        double costs[N * N];
        for (int32_t i = 0; i < N * N; i++) {
            costs[i] = ctsp_instance_cost(twins[0], i / N, i % N);
        }
        assert_ok(ctsp_instance_from_matrix(N, costs, NULL, &twins[1], NULL));
        for (int32_t i = 0; i < 2; i++) {
            ctsp_solution *route;
            assert_ok(ctsp_instance_set_start(twins[i], 0, NULL));
            assert_ok(a % 2 ? ctsp_instance_fix_edge(twins[i], a, b, CTSP_ONE_WAY, NULL)
                            : ctsp_instance_forbid_edge(twins[i], 0, a, CTSP_BOTH_WAYS, NULL));
            assert_ok(ctsp_solve(twins[i], NULL, &route, NULL));
            costs[i] = ctsp_solution_cost(route);
            ctsp_solution_free(route);
            ctsp_instance_free(twins[i]);
        }
        assert_true(fabs(costs[0] - costs[1]) < 1e-9);
    }
    ctsp_layout_free(layout);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(short_lists_get_the_shortest_route),
        cmocka_unit_test(long_lists_are_proved_without_a_search),
        cmocka_unit_test(lists_with_zones_get_the_shortest_route),
        cmocka_unit_test(later_rules_are_kept),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
