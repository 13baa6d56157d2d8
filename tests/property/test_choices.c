/* Choices, stock and several ends under random mixes of the other rules, against brute force. */
#include "base/random.h"
#include "choose/ruin.h"
#include "support/testing.h"

#include <ctsp/ctsp.h>

#include <math.h>

enum {
    MOST = 9,
    ARTICLES = 4
};

/* The oracle reads only this. A pair of -1 is no rule. */
struct errand {
    int32_t n, start, end_count, ends[3];
    bool open, stock, timed;
    double costs[MOST * MOST];
    int32_t cluster[MOST], choice[MOST], rank[MOST];
    double held[MOST], wanted[ARTICLES], close[MOST];
    int32_t clusters[2], stops[2], fixed[2], early; /* `early` may not be the route's third stop */
};

static void draw_pair(struct random *random, int32_t bound, bool wanted, int32_t pair[2])
{
    pair[0] = wanted && bound > 1 ? random_below(random, bound) : -1;
    pair[1] = pair[0] < 0 ? -1 : (pair[0] + 1 + random_below(random, bound - 1)) % bound;
}

static bool one_in(struct random *random, int32_t count)
{
    return random_below(random, count) == 0;
}

/* Stock has costs along shortest ways, on which no needless bin is a short cut. */
static void draw_costs(struct errand *errand, struct random *random)
{
    int32_t x[MOST] = {0};
    int32_t y[MOST] = {0};
    bool one_way = one_in(random, 3);
    bool gaps = !errand->stock && one_in(random, 4);
    for (int32_t v = 0; v < errand->n; v++) {
        x[v] = random_below(random, 30);
        y[v] = random_below(random, 30);
    }
    for (int32_t i = 0; i < errand->n * errand->n; i++) {
        int32_t a = i / errand->n;
        int32_t b = i % errand->n;
        errand->costs[i] = abs(x[a] - x[b]) + abs(y[a] - y[b]) * (one_way && y[a] < y[b] ? 2 : 1);
        errand->costs[i] = gaps && one_in(random, 5) ? INFINITY : errand->costs[i];
    }
}

static void draw_stops(struct errand *errand, struct random *random, int32_t zones, bool ranked)
{
    for (int32_t v = 0; v < errand->n; v++) {
        errand->cluster[v] = v == 0 ? zones : v % zones;
        errand->choice[v] =
            v == 0 || one_in(random, 8) ? CTSP_NO_CHOICE : random_below(random, ARTICLES);
        errand->rank[v] = ranked ? random_below(random, 4) - 1 : CTSP_NO_RANK;
        errand->held[v] = errand->stock ? 1 + random_below(random, 3) : 1;
        errand->close[v] = errand->timed && v > 0 ? 30.0 + random_below(random, 80) : INFINITY;
        if (errand->choice[v] >= 0 &&
            (errand->wanted[errand->choice[v]] == 0 || (errand->stock && one_in(random, 2)))) {
            errand->wanted[errand->choice[v]] +=
                errand->stock ? 1 + random_below(random, (int32_t)errand->held[v]) : 1;
        }
    }
}

static struct errand draw_errand(uint64_t seed, bool ruled)
{
    struct random random = random_stream(seed, 0);
    struct errand errand = {.n = 4 + random_below(&random, MOST - 3), .stock = one_in(&random, 3)};
    int32_t zones = one_in(&random, 2) ? 1 : 2 + random_below(&random, 2);
    errand.start = one_in(&random, 4) ? CTSP_NO_VERTEX : 0;
    errand.open = one_in(&random, 4);
    errand.end_count = one_in(&random, 3) ? 1 + random_below(&random, ruled ? 3 : 1) : 0;
    for (int32_t i = 0; i < errand.end_count; i++) {
        errand.ends[i] = 1 + random_below(&random, errand.n - 1);
    }
    ruled = ruled && errand.start >= 0;
    bool ranked = errand.start >= 0 && one_in(&random, 3);
    errand.timed = ruled && one_in(&random, 4);
    draw_stops(&errand, &random, zones, ranked);
    draw_pair(&random, zones, errand.start >= 0 && one_in(&random, 3), errand.clusters);
    draw_pair(&random, errand.n, ruled && one_in(&random, 4), errand.stops);
    draw_pair(&random, errand.n, ruled && !errand.stock && one_in(&random, 5), errand.fixed);
    errand.early = ruled && !errand.stock && one_in(&random, 5) ? errand.n - 1 : -1;
    draw_costs(&errand, &random);
    return errand;
}

static bool is_path(const struct errand *errand)
{
    return errand->open || errand->end_count > 0;
}

static bool meets_choices(const struct errand *errand, const int32_t *place)
{
    double found[ARTICLES] = {0};
    bool met = true;
    for (int32_t v = 0; v < errand->n; v++) {
        met = met && (place[v] >= 0 || errand->choice[v] >= 0);
        if (place[v] >= 0 && errand->choice[v] >= 0) {
            found[errand->choice[v]] += errand->held[v];
        }
    }
    for (int32_t a = 0; a < ARTICLES; a++) {
        met =
            met && (errand->stock ? found[a] >= errand->wanted[a] : found[a] == errand->wanted[a]);
    }
    return met;
}

static bool keeps_order(const struct errand *errand, const int32_t *order, int32_t count)
{
    int32_t changes = 0;
    int32_t present = 0;
    for (int32_t i = 0; i < count; i++) {
        int32_t a = order[i];
        bool is_new = true;
        for (int32_t j = i + 1; j < count; j++) {
            int32_t b = order[j];
            bool together = errand->cluster[a] == errand->cluster[b];
            is_new = is_new && !together;
            if ((together && errand->rank[b] >= 0 && errand->rank[a] > errand->rank[b]) ||
                (errand->cluster[a] == errand->clusters[1] &&
                 errand->cluster[b] == errand->clusters[0]) ||
                (a == errand->stops[1] && b == errand->stops[0])) {
                return false;
            }
        }
        present += is_new;
        changes += (i + 1 == count && is_path(errand)) ||
                   errand->cluster[a] != errand->cluster[order[(i + 1) % count]];
    }
    return changes <= present;
}

/* The cost of a route, or INFINITY if it breaks a rule. */
static double judge(const struct errand *errand, const int32_t *order, int32_t count)
{
    int32_t place[MOST];
    bool ends_well = errand->end_count == 0;
    bool has_fixed = errand->fixed[0] < 0;
    double cost = 0;
    memset(place, -1, sizeof place);
    for (int32_t i = 0; i < count; i++) {
        int32_t next = order[(i + 1) % count];
        place[order[i]] = i;
        cost = cost > errand->close[order[i]] ? INFINITY : cost;
        if (count > 1 && (i + 1 < count || !is_path(errand))) {
            cost += errand->costs[order[i] * errand->n + next];
            has_fixed = has_fixed || (order[i] == errand->fixed[0] && next == errand->fixed[1]);
        }
    }
    for (int32_t i = 0; i < errand->end_count; i++) {
        ends_well = ends_well || order[count - 1] == errand->ends[i];
    }
    bool feasible = ends_well && has_fixed && (errand->start < 0 || order[0] == errand->start) &&
                    (count < 3 || order[2] != errand->early) && meets_choices(errand, place) &&
                    keeps_order(errand, order, count);
    return feasible ? cost : INFINITY;
}

static void search_all(const struct errand *errand, int32_t *order, int32_t count, double cost,
                       double *best)
{
    *best = count > 0 ? fmin(*best, judge(errand, order, count)) : *best;
    for (int32_t v = 0; v < (count == 0 && errand->start >= 0 ? 1 : errand->n); v++) {
        bool free = true;
        for (int32_t i = 0; i < count; i++) {
            free = free && order[i] != v &&
                   (errand->stock || errand->choice[v] < 0 ||
                    errand->choice[v] != errand->choice[order[i]]);
        }
        double more = count > 0 ? cost + errand->costs[order[count - 1] * errand->n + v] : 0;
        if (free && more < *best) {
            order[count] = v;
            search_all(errand, order, count + 1, more, best);
        }
    }
}

static double optimum(const struct errand *errand)
{
    int32_t order[MOST + 1];
    double best = INFINITY;
    search_all(errand, order, 0, 0, &best);
    return best;
}

static double not_third(int32_t count, const int32_t *order, void *user)
{
    return count >= 3 && order[2] == *(int32_t *)user;
}

static ctsp_instance *instance_of(struct errand *errand)
{
    ctsp_instance *it;
    assert_ok(ctsp_instance_from_matrix(errand->n, errand->costs, errand->cluster, &it, NULL));
    assert_ok(errand->stock ? ctsp_instance_set_stock(it, errand->choice, errand->held, ARTICLES,
                                                      errand->wanted, NULL)
                            : ctsp_instance_set_choices(it, errand->choice, NULL));
    assert_ok(ctsp_instance_set_start(it, errand->start, NULL));
    assert_ok(ctsp_instance_set_open(it, errand->open, NULL));
    assert_ok(errand->end_count > 0
                  ? ctsp_instance_set_end_any(it, errand->end_count, errand->ends, NULL)
                  : CTSP_OK);
    assert_ok(ctsp_instance_set_ranks(it, errand->rank, NULL));
    assert_ok(ctsp_instance_add_cluster_order(it, errand->clusters[0] < 0 ? 0 : 2, errand->clusters,
                                              NULL));
    assert_ok(errand->stops[0] < 0 ? CTSP_OK
                                   : ctsp_instance_add_stop_precedence(it, errand->stops[0],
                                                                       errand->stops[1], NULL));
    assert_ok(errand->fixed[0] < 0 ? CTSP_OK
                                   : ctsp_instance_fix_edge(it, errand->fixed[0], errand->fixed[1],
                                                            CTSP_ONE_WAY, NULL));
    assert_ok(errand->early < 0 ? CTSP_OK
                                : ctsp_instance_add_rule(it, not_third, &errand->early, NULL));
    for (int32_t v = 1; errand->timed && v < errand->n; v++) {
        assert_ok(ctsp_instance_set_window(it, v, 0, errand->close[v], NULL));
    }
    return it;
}

static void expect_route(const struct errand *errand, const ctsp_solution *route)
{
    assert_true(judge(errand, ctsp_solution_order(route), ctsp_solution_size(route)) ==
                ctsp_solution_cost(route));
}

static void a_solve_agrees_with_brute_force(void **state)
{
    (void)state;
    ctsp_config *grasp;
    assert_ok(ctsp_config_create(CTSP_PRESET_G2, &grasp, NULL));
    assert_ok(ctsp_config_set_iterations(grasp, 3, NULL));
    int32_t feasible = 0;
    for (uint64_t seed = 0; seed < 400; seed++) {
        struct errand errand = draw_errand(seed, true);
        ctsp_instance *instance = instance_of(&errand);
        double best = optimum(&errand);
        ctsp_solution *routes[3] = {NULL, NULL, NULL};
        ctsp_error error = {CTSP_OK, 0, ""};
        ctsp_status status = ctsp_solve(instance, NULL, &routes[0], &error);
        if (ctsp_solution_cost(routes[0]) != best ||
            (status != CTSP_OK && status != CTSP_ERROR_INFEASIBLE &&
             status != CTSP_ERROR_NOT_FOUND)) {
            fail_msg("seed %d: %g, not %g. %s", (int)seed, ctsp_solution_cost(routes[0]), best,
                     error.message);
        }
        if (status == CTSP_OK) {
            const int32_t stale[] = {3, 2, 3, 1};
            feasible++;
            assert_ok(ctsp_instance_check_rules(instance, NULL));
            assert_ok(ctsp_repair(instance, 4, stale, &routes[1], NULL));
            status = ctsp_solve(instance, grasp, &routes[2], NULL);
            assert_true(status == CTSP_OK || status == CTSP_ERROR_NOT_FOUND);
        }
        for (int32_t i = 0; i < 3 && routes[i]; i++) {
            expect_route(&errand, routes[i]);
            assert_true(ctsp_solution_lower_bound(routes[i]) <= best);
            ctsp_solution_free(routes[i]);
        }
        ctsp_instance_free(instance);
    }
    assert_in_range(feasible, 200, 390);
    ctsp_config_free(grasp);
}

static void the_check_agrees_with_the_oracle(void **state)
{
    (void)state;
    int32_t accepted = 0;
    for (uint64_t seed = 0; seed < 300; seed++) {
        struct errand errand = draw_errand(seed, true);
        ctsp_instance *instance = instance_of(&errand);
        struct random random = random_stream(seed, 1);
        int32_t order[MOST] = {0, 1, 2, 3, 4, 5, 6, 7, 8};
        for (int32_t trial = 0; trial < 60; trial++) {
            int32_t count = 1 + random_below(&random, errand.n);
            ctsp_solution *route;
            random_shuffle(&random, order + 1, errand.n - 1);
            (void)ctsp_solution_create(instance, count, order, &route, NULL);
            assert_true(ctsp_solution_cost(route) == judge(&errand, order, count));
            accepted += route != NULL;
            ctsp_solution_free(route);
        }
        ctsp_instance_free(instance);
    }
    assert_true(accepted > 300);
}

static bool never_stop(void *user)
{
    (void)user;
    return false;
}

/* A solve would go through all the selections of so small an instance. */
static void ruin_and_recreate_keeps_the_rules_and_finds_the_optimum(void **state)
{
    (void)state;
    int32_t tried = 0;
    int32_t missed = 0;
    for (uint64_t seed = 0; seed < 300; seed++) {
        struct errand errand = draw_errand(seed, seed % 2);
        ctsp_instance *instance = instance_of(&errand);
        double best = optimum(&errand);
        struct arena arena = ctsp__arena(NULL);
        struct menu menu;
        int32_t items[MOST + 1];
        int32_t order[MOST];
        struct route route = {items, 0, 0};
        if (best < INFINITY && instance->choices && errand.end_count < 2 && errand.fixed[0] < 0) {
            require(ctsp__menu_make(&menu, instance, instance->end, &arena));
            require(ctsp__menu_make_table(&menu, seed % 3 ? 1 << 20 : 0, &arena));
            struct chooser chooser = {
                &menu, ctsp__choose_tuning(&menu, false), {seed}, never_stop, NULL};
            require(ctsp__ruin_and_recreate(&chooser, &route));
            tried++;
            missed += route.count == 0 ||
                      judge(&errand, order, ctsp__route_vertices(&menu, &route, order)) != best;
        }
        ctsp__arena_clear(&arena);
        ctsp_instance_free(instance);
    }
    assert_true(tried > 150);
    assert_in_range(missed, 0, tried / 50);
}

/* Each choice has one point on a circle and the others far outside, so the circle is the optimum.
 */
static void large_instances_find_a_planted_route(void **state)
{
    (void)state;
    enum {
        CHOICES = 110,
        WIDTH = 4,
        N = CHOICES * WIDTH
    };
    double x[N];
    double y[N];
    int32_t labels[N];
    struct random random = random_stream(1, 1);
    for (int32_t v = 0; v < N; v++) {
        double angle = 8 * atan(1) * (v % CHOICES * 37 % CHOICES) / CHOICES;
        double radius = v < CHOICES ? 1000 : 1010 + 200 * random_unit(&random);
        x[v] = radius * cos(angle);
        y[v] = radius * sin(angle);
        labels[v] = v % CHOICES;
    }
    double edge = 2000 * sin(4 * atan(1) / CHOICES);
    for (int32_t kind = 0; kind < 4; kind++) {
        ctsp_instance *instance;
        ctsp_solution *route;
        assert_ok(
            ctsp_instance_from_points(N, x, y, labels, CTSP_METRIC_EUCLIDEAN, &instance, NULL));
        assert_ok(ctsp_instance_set_choices(instance, labels, NULL));
        assert_ok(ctsp_instance_set_open(instance, kind > 0, NULL));
        assert_ok(ctsp_instance_set_start(instance, kind > 1 ? 0 : CTSP_NO_VERTEX, NULL));
        assert_ok(ctsp_instance_set_end(instance, kind > 2 ? 3 : CTSP_NO_VERTEX, NULL));
        assert_ok(ctsp_solve(instance, NULL, &route, NULL));
        assert_int_equal(ctsp_solution_size(route), CHOICES);
        assert_true(fabs(ctsp_solution_cost(route) - edge * (CHOICES - (kind > 0))) < 1e-6);
        ctsp_solution_free(route);
        ctsp_instance_free(instance);
    }
}

/* The same costs as a bare matrix have no specialist, and each of their selections is solved. */
static void stock_among_aisles_is_proved(void **state)
{
    (void)state;
    enum {
        N = 12
    };
    const double crosses[] = {2, 8, 14};
    for (uint64_t seed = 0; seed < 150; seed++) {
        struct random random = random_stream(seed, 3);
        ctsp_location bins[N];
        int32_t article[N + 2] = {CTSP_NO_CHOICE};
        double held[N + 2] = {0};
        double wanted[ARTICLES] = {0};
        double costs[(N + 2) * (N + 2)];
        for (int32_t i = 0; i < N; i++) {
            bins[i] = (ctsp_location){NULL, 1 + random_below(&random, 5), 0};
            bins[i].position = random_below(&random, 17);
            article[i + 1] = i == 0 && seed % 4 == 0 ? CTSP_NO_CHOICE : i % ARTICLES;
            held[i + 1] = 1 + random_below(&random, 3);
            wanted[i % ARTICLES] = 1 + (double)(seed % 2);
        }
        article[N + 1] = CTSP_NO_CHOICE;
        ctsp_layout *layout;
        ctsp_trip *trip;
        ctsp_instance *twins[2];
        ctsp_solution *routes[2];
        assert_ok(
            ctsp_layout_create_aisles(5, 2, 1 + (int32_t)(seed % 3), crosses, 16, &layout, NULL));
        assert_ok(ctsp_layout_finish(layout, (ctsp_location){NULL, 2, seed % 5 ? 2 : 5}, NULL));
        assert_ok(ctsp_trip_create(layout, &trip, NULL));
        assert_ok(seed % 7 < 2 ? ctsp_trip_add_end(trip, "4:11", NULL) : CTSP_OK);
        assert_ok(seed % 6 == 2 ? ctsp_trip_block_aisle(trip, 3, 4.2, 4.8, NULL) : CTSP_OK);
        assert_ok(ctsp_instance_from_trip(trip, N, bins, NULL, &twins[0], NULL));
        int32_t size = ctsp_instance_size(twins[0]);
        for (int32_t i = 0; i < size * size; i++) {
            costs[i] = ctsp_instance_cost(twins[0], i / size, i % size);
        }
        assert_ok(ctsp_instance_from_matrix(size, costs, NULL, &twins[1], NULL));
        for (int32_t i = 0; i < 2; i++) {
            assert_ok(ctsp_instance_set_start(twins[i], 0, NULL));
            assert_ok(ctsp_instance_set_end(twins[i], ctsp_instance_end(twins[0]), NULL));
            assert_ok(ctsp_instance_set_stock(twins[i], article, held, ARTICLES, wanted, NULL));
            assert_ok(ctsp_solve(twins[i], NULL, &routes[i], NULL));
        }
        assert_true(ctsp_solution_cost(routes[0]) == ctsp_solution_cost(routes[1]));
        assert_true(ctsp_solution_is_optimal(routes[0]));
        for (int32_t i = 0; i < 2; i++) {
            ctsp_solution_free(routes[i]);
            ctsp_instance_free(twins[i]);
        }
        ctsp_trip_free(trip);
        ctsp_layout_free(layout);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_solve_agrees_with_brute_force),
        cmocka_unit_test(the_check_agrees_with_the_oracle),
        cmocka_unit_test(ruin_and_recreate_keeps_the_rules_and_finds_the_optimum),
        cmocka_unit_test(large_instances_find_a_planted_route),
        cmocka_unit_test(stock_among_aisles_is_proved),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
