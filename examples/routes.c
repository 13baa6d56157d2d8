/* One small map, solved under each kind of route rule. docs/routes.md explains them. */
#include <ctsp/ctsp.h>
#include <math.h>
#include <stdio.h>

/*
 *     6 . . 7        cluster 3
 *   1   3   5        cluster 2
 *   0   2   4        cluster 1;  8 is a depot to the west, in cluster 0
 */
enum {
    STOPS = 9,
    DEPOT = 8
};
static const double x[STOPS] = {0, 0, 4, 4, 8, 8, 2, 8, -3};
static const double y[STOPS] = {0, 3, 0, 3, 0, 3, 6, 6, 1};
static const int32_t cluster[STOPS] = {1, 2, 1, 2, 1, 2, 3, 3, 0};

/* Each of these returns whether it failed, as CTSP_OK is 0. */
typedef bool (*rule_fn)(ctsp_instance *map, ctsp_error *error);

static bool from_a_depot(ctsp_instance *map, ctsp_error *error)
{
    return ctsp_instance_set_start(map, DEPOT, error);
}

static bool ending_anywhere(ctsp_instance *map, ctsp_error *error)
{
    return from_a_depot(map, error) || ctsp_instance_set_open(map, true, error);
}

static bool ending_at_a_stop(ctsp_instance *map, ctsp_error *error)
{
    return from_a_depot(map, error) || ctsp_instance_set_end(map, 3, error);
}

static bool in_label_order(ctsp_instance *map, ctsp_error *error)
{
    return from_a_depot(map, error) || ctsp_instance_set_ordered(map, true, error);
}

static bool with_precedence(ctsp_instance *map, ctsp_error *error)
{
    return from_a_depot(map, error) || ctsp_instance_add_precedence(map, 3, 1, error) ||
           ctsp_instance_add_precedence(map, 1, 2, error);
}

static bool with_nested_clusters(ctsp_instance *map, ctsp_error *error)
{
    const int32_t district[STOPS] = {1, 1, 1, 1, 1, 1, 2, 2, 0}; /* clusters 1 and 2 together */
    return from_a_depot(map, error) || ctsp_instance_add_level(map, district, error);
}

static bool with_edge_rules(ctsp_instance *map, ctsp_error *error)
{
    return from_a_depot(map, error) || ctsp_instance_fix_edge(map, 4, 0, CTSP_ONE_WAY, error) ||
           ctsp_instance_forbid_edge(map, DEPOT, 1, CTSP_BOTH_WAYS, error);
}

/* One-way costs: going north is uphill. */
static double uphill_cost(int32_t from, int32_t to, void *user)
{
    (void)user;
    return fabs(x[to] - x[from]) + (y[to] > y[from] ? 3 : 1) * fabs(y[to] - y[from]);
}

static bool solve_and_print(const char *title, const ctsp_instance *map, const ctsp_config *config,
                            ctsp_error *error)
{
    ctsp_solution *best = NULL;
    if (ctsp_solve(map, config, &best, error)) {
        return true;
    }
    printf("%-18s %6.2f:", title, ctsp_solution_cost(best));
    for (int32_t i = 0; i < STOPS; i++) {
        printf(" %d", (int)ctsp_solution_order(best)[i]);
    }
    printf("\n");
    ctsp_solution_free(best);
    return false;
}

static bool make_map(ctsp_instance **map, ctsp_error *error)
{
    return ctsp_instance_from_points(STOPS, x, y, cluster, CTSP_METRIC_EUCLIDEAN, map, error);
}

static bool show_rule(const char *title, rule_fn rule, ctsp_error *error)
{
    ctsp_instance *map = NULL;
    bool failed =
        make_map(&map, error) || rule(map, error) || solve_and_print(title, map, NULL, error);
    ctsp_instance_free(map);
    return failed;
}

static bool show_one_way_costs(ctsp_error *error)
{
    ctsp_instance *map = NULL;
    bool failed =
        ctsp_instance_from_function(STOPS, uphill_cost, NULL, false, cluster, &map, error) ||
        ending_anywhere(map, error) || solve_and_print("one-way costs", map, NULL, error);
    ctsp_instance_free(map);
    return failed;
}

/* Stops 2 and 7 were added after the route was planned: repair it, and search on from there. */
static bool show_warm_start(ctsp_error *error)
{
    const int32_t planned[] = {DEPOT, 0, 4, 5, 3, 1, 6};
    ctsp_instance *map = NULL;
    ctsp_solution *repaired = NULL;
    ctsp_config *config = NULL;
    bool failed = make_map(&map, error) || from_a_depot(map, error) ||
                  ctsp_repair(map, 7, planned, &repaired, error) ||
                  ctsp_config_create(CTSP_PRESET_AUTO, &config, error) ||
                  ctsp_config_set_initial(config, repaired, error) ||
                  solve_and_print("warm start", map, config, error);
    ctsp_config_free(config);
    ctsp_solution_free(repaired);
    ctsp_instance_free(map);
    return failed;
}

int main(void)
{
    ctsp_error error;
    bool failed = show_rule("from a depot", from_a_depot, &error) ||
                  show_rule("ending anywhere", ending_anywhere, &error) ||
                  show_rule("ending at 3", ending_at_a_stop, &error) ||
                  show_rule("in label order", in_label_order, &error) ||
                  show_rule("3, then 1, then 2", with_precedence, &error) ||
                  show_rule("nested clusters", with_nested_clusters, &error) ||
                  show_rule("edge rules", with_edge_rules, &error) || show_one_way_costs(&error) ||
                  show_warm_start(&error);
    if (failed) {
        fprintf(stderr, "%s\n", error.message);
    }
    return failed;
}
