/* Costs and walks on random layouts, against formulas and Floyd-Warshall. */
#include "base/random.h"
#include "support/testing.h"

#include <ctsp/warehouse.h>

#include <math.h>
#include <stdio.h>

enum {
    MOST_PICKS = 12,
    MOST_NODES = 200
};

/* A plain graph that the test knows by itself. */
struct oracle {
    int32_t size;
    double x[MOST_NODES], y[MOST_NODES];
    double walk[MOST_NODES][MOST_NODES];
};

static struct oracle oracle;

static void oracle_reset(int32_t size)
{
    oracle.size = size;
    for (int32_t i = 0; i < size; i++) {
        for (int32_t j = 0; j < size; j++) {
            oracle.walk[i][j] = i == j ? 0 : INFINITY;
        }
    }
}

static void oracle_join(int32_t from, int32_t to, double length, bool both_ways)
{
    oracle.walk[from][to] = fmin(oracle.walk[from][to], length);
    if (both_ways) {
        oracle.walk[to][from] = fmin(oracle.walk[to][from], length);
    }
}

static void oracle_close(void)
{
    for (int32_t via = 0; via < oracle.size; via++) {
        for (int32_t i = 0; i < oracle.size; i++) {
            for (int32_t j = 0; j < oracle.size; j++) {
                double through = oracle.walk[i][via] + oracle.walk[via][j];
                oracle.walk[i][j] = through < oracle.walk[i][j] ? through : oracle.walk[i][j];
            }
        }
    }
}

static int32_t oracle_node_at(const ctsp_step *step)
{
    for (int32_t node = 0; node < oracle.size; node++) {
        if (step->node ? strtol(step->node, NULL, 10) == node
                       : oracle.x[node] == step->x && oracle.y[node] == step->y) {
            return node;
        }
    }
    fail_msg("a step arrives where there is no node");
    return 0;
}

/* Checks every cost, and that the walk in list order takes shortest ways through its stops. */
static void check_against_oracle(const ctsp_instance *instance, const int32_t *node_of)
{
    int32_t size = ctsp_instance_size(instance);
    int32_t order[MOST_PICKS + 1];
    bool feasible = true;
    for (int32_t i = 0; i < size; i++) {
        for (int32_t j = 0; j < size; j++) {
            assert_true(i == j ||
                        ctsp_instance_cost(instance, i, j) == oracle.walk[node_of[i]][node_of[j]]);
        }
        order[i] = i;
        feasible = feasible && !isinf(oracle.walk[node_of[i]][node_of[(i + 1) % size]]);
    }
    if (!feasible) {
        return;
    }
    ctsp_solution *solution;
    ctsp_walk *walk;
    assert_ok(ctsp_solution_create(instance, size, order, &solution, NULL));
    assert_ok(ctsp_walk_create(instance, solution, &walk, NULL));
    double total = 0;
    int32_t stops = 0;
    int32_t at = node_of[0];
    for (int32_t i = 0; i < ctsp_walk_size(walk); i++) {
        const ctsp_step *step = ctsp_walk_step(walk, i);
        int32_t node = oracle_node_at(step);
        assert_true(step->length == oracle.walk[at][node]);
        assert_true(step->x == oracle.x[node] && step->y == oracle.y[node]);
        if (step->stop != CTSP_NO_VERTEX) {
            assert_int_equal(step->stop, stops++ % size);
            assert_int_equal(node, node_of[step->stop]);
        }
        total += step->length;
        at = node;
    }
    assert_int_equal(stops, size + 1);
    assert_true(total == ctsp_solution_cost(solution));
    ctsp_walk_free(walk);
    ctsp_solution_free(solution);
}

/* A node at every whole position. Between `low` and `high`, sense 0 falls and sense 1 rises. */
static void oracle_add_aisle(int32_t aisle, int32_t positions, int32_t sense, double low,
                             double high)
{
    for (int32_t position = 0; position < positions; position++) {
        int32_t node = aisle * positions + position;
        oracle.x[node] = 2.5 * aisle;
        oracle.y[node] = position;
        bool both_ways = sense >= 2 || position <= low || position > high;
        if (position > 0) {
            oracle_join(sense ? node - 1 : node, sense ? node : node - 1, 1, both_ways);
        }
    }
}

static ctsp_layout *random_aisles(struct random *random, int32_t aisles, int32_t positions)
{
    double cross[MOST_NODES] = {0};
    int32_t cross_count = 0;
    int32_t certain = random_below(random, positions);
    for (int32_t position = 0; position < positions; position++) {
        if (random_below(random, 4) == 0 || position == certain) {
            cross[cross_count++] = position;
        }
    }
    double length = cross_count == 1 && random_below(random, 2) ? 0 : positions - 1;
    ctsp_layout *layout;
    assert_ok(ctsp_layout_create_aisles(aisles, 2.5, cross_count, cross, length, &layout, NULL));

    oracle_reset(aisles * positions);
    for (int32_t aisle = 0; aisle < aisles; aisle++) {
        int32_t sense = cross_count > 1 && aisle > 0 ? random_below(random, 4) : 2;
        if (sense < 2) {
            assert_ok(ctsp_layout_set_one_way(layout, aisle + 1, sense == 1, NULL));
        }
        oracle_add_aisle(aisle, positions, sense, cross[0], cross[cross_count - 1]);
        for (int32_t i = 0; aisle > 0 && i < cross_count; i++) {
            int32_t node = aisle * positions + (int32_t)cross[i];
            oracle_join(node - positions, node, 2.5, true);
        }
    }
    oracle_close();
    return layout;
}

static void aisles_give_shortest_walks(void **state)
{
    (void)state;
    for (uint64_t seed = 0; seed < 400; seed++) {
        struct random random = random_stream(seed, 0);
        int32_t aisles = 1 + random_below(&random, 5);
        int32_t positions = 2 + random_below(&random, 11);
        ctsp_layout *layout = random_aisles(&random, aisles, positions);
        ctsp_location spots[MOST_PICKS + 1];
        int32_t node_of[MOST_PICKS + 1];
        for (int32_t i = 0; i <= MOST_PICKS; i++) {
            node_of[i] = random_below(&random, oracle.size);
            spots[i] = (ctsp_location){NULL, node_of[i] / positions + 1, node_of[i] % positions};
        }
        assert_ok(ctsp_layout_finish(layout, spots[0], NULL));
        ctsp_instance *instance;
        assert_ok(ctsp_instance_from_picks(layout, MOST_PICKS, spots + 1, NULL, NULL, NULL,
                                           &instance, NULL));
        check_against_oracle(instance, node_of);
        ctsp_instance_free(instance);
        ctsp_layout_free(layout);
    }
}

struct node_name {
    char text[16];
};

static struct node_name node_name(int32_t node)
{
    struct node_name name;
    (void)snprintf(name.text, sizeof name.text, "%ld", (long)node);
    return name;
}

static void add_random_walkway(ctsp_layout *layout, struct random *random, int32_t from, int32_t to,
                               int32_t one_way_percent)
{
    struct node_name tail = node_name(from);
    struct node_name head = node_name(to);
    double length = random_below(random, 6);
    bool one_way = random_below(random, 100) < one_way_percent;
    if (from != to) {
        assert_ok(ctsp_layout_add_walkway(layout, tail.text, head.text, length,
                                          one_way ? CTSP_ONE_WAY : CTSP_BOTH_WAYS, NULL));
        oracle_join(from, to, length, !one_way);
    }
}

/* A ring with gaps and chords: corridors, dead ends, twin walkways, and some of no length. */
static ctsp_layout *random_graph(struct random *random, int32_t unused_nodes)
{
    ctsp_layout *layout;
    assert_ok(ctsp_layout_create_graph(&layout, NULL));
    int32_t size = 1 + random_below(random, 30);
    oracle_reset(size);
    for (int32_t node = 0; node < size; node++) {
        struct node_name name = node_name(node);
        oracle.x[node] = random_below(random, 4);
        oracle.y[node] = random_below(random, 4);
        assert_ok(ctsp_layout_add_node(layout, name.text, oracle.x[node], oracle.y[node], node / 12,
                                       NULL));
    }
    for (int32_t node = size; node < size + unused_nodes; node++) {
        struct node_name name = node_name(node);
        assert_ok(ctsp_layout_add_node(layout, name.text, 0, 0, 0, NULL));
    }
    int32_t one_way_percent = 50 * random_below(random, 3);
    for (int32_t node = 0; node < size; node++) {
        if (random_below(random, 40) > 0) {
            add_random_walkway(layout, random, node, (node + 1) % size, one_way_percent);
        }
    }
    for (int32_t chords = random_below(random, 8); chords > 0; chords--) {
        int32_t from = random_below(random, size);
        int32_t to = random_below(random, size);
        add_random_walkway(layout, random, from, to, one_way_percent / 2);
    }
    oracle_close();
    return layout;
}

static void check_random_graphs(uint64_t rounds, int32_t unused_nodes)
{
    uint64_t refused = 0;
    for (uint64_t seed = 0; seed < rounds; seed++) {
        struct random random = random_stream(seed, 1);
        ctsp_layout *layout = random_graph(&random, unused_nodes);
        struct node_name names[MOST_PICKS + 1];
        ctsp_location spots[MOST_PICKS + 1];
        int32_t node_of[MOST_PICKS + 1];
        bool reachable = true;
        for (int32_t i = 0; i <= MOST_PICKS; i++) {
            node_of[i] = random_below(&random, oracle.size);
            names[i] = node_name(node_of[i]);
            spots[i] = (ctsp_location){names[i].text, 0, 0};
            reachable = reachable && !isinf(oracle.walk[node_of[0]][node_of[i]]);
        }
        assert_ok(ctsp_layout_finish(layout, spots[0], NULL));
        ctsp_instance *instance;
        assert_int_equal(ctsp_instance_from_picks(layout, MOST_PICKS, spots + 1, NULL, NULL, NULL,
                                                  &instance, NULL),
                         reachable ? CTSP_OK : CTSP_ERROR_INFEASIBLE);
        if (reachable) {
            check_against_oracle(instance, node_of);
        }
        refused += !reachable;
        ctsp_instance_free(instance);
        ctsp_layout_free(layout);
    }
    assert_in_range(refused, 1, rounds / 2);
}

static void graphs_give_shortest_walks(void **state)
{
    (void)state;
    check_random_graphs(3000, 0);
}

static void graphs_too_large_for_a_table_give_shortest_walks(void **state)
{
    (void)state;
    check_random_graphs(150, 2600);
}

static void long_lists_need_no_matrix_and_stay_exactly_symmetric(void **state)
{
    (void)state;
    enum {
        COUNT = 3000
    };
    static ctsp_location picks[COUNT];
    const double cross[] = {0, 10.1, 33.3};
    struct random random = random_stream(1, 2);
    for (int32_t i = 0; i < COUNT; i++) {
        picks[i].aisle = 1 + random_below(&random, 30);
        picks[i].position = 33.3 * random_unit(&random);
    }
    ctsp_layout *layout;
    ctsp_instance *instance;
    assert_ok(ctsp_layout_create_aisles(30, 2.7, 3, cross, 0, &layout, NULL));
    assert_ok(ctsp_layout_finish(layout, picks[0], NULL));
    assert_ok(ctsp_instance_from_picks(layout, COUNT, picks, NULL, NULL, NULL, &instance, NULL));
    assert_true(ctsp_instance_is_symmetric(instance));
    for (int32_t i = 1; i < COUNT; i++) {
        const ctsp_location *a = &picks[i - 1];
        const ctsp_location *b = &picks[i];
        double best = a->aisle == b->aisle ? fabs(a->position - b->position) : INFINITY;
        for (int32_t k = 0; k < 3; k++) {
            best = fmin(best, fabs(a->position - cross[k]) + 2.7 * abs(a->aisle - b->aisle) +
                                  fabs(b->position - cross[k]));
        }
        double cost = ctsp_instance_cost(instance, i, i + 1);
        assert_true(fabs(cost - best) < 1e-9);
        assert_true(cost == ctsp_instance_cost(instance, i + 1, i));
    }
    ctsp_instance_free(instance);
    ctsp_layout_free(layout);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(aisles_give_shortest_walks),
        cmocka_unit_test(graphs_give_shortest_walks),
        cmocka_unit_test(graphs_too_large_for_a_table_give_shortest_walks),
        cmocka_unit_test(long_lists_need_no_matrix_and_stay_exactly_symmetric),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
