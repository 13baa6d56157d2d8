#include "support/streets.h"

#include "support/testing.h"

#include "base/random.h"

#include <math.h>

/* The cell at a step of a tour that winds through all columns but the first, and returns by it. */
static int32_t planted_cell(int32_t side, int32_t step)
{
    int32_t row = step / (side - 1);
    int32_t along = step % (side - 1);
    if (row >= side) {
        return (side * side - 1 - step) * side;
    }
    return row * side + (row % 2 ? side - 1 - along : 1 + along);
}

ctsp_instance *street_grid(struct street_plan plan, uint64_t seed)
{
    struct random random = random_stream(seed, 0);
    int32_t side = plan.side;
    int32_t n = side * side;
    double *costs = malloc((size_t)n * (size_t)n * sizeof *costs);
    int32_t *step = calloc(2 * (size_t)n, sizeof *step);
    require(costs && step);
    int32_t *cluster = step + n;
    for (int32_t i = 0; i < n; i++) {
        step[planted_cell(side, i)] = i;
        cluster[planted_cell(side, i)] = i / plan.zone;
    }
    for (int32_t a = 0; a < n; a++) {
        for (int32_t b = 0; b < n; b++) {
            bool near = abs(a % side - b % side) <= 1 && abs(a / side - b / side) <= 1;
            bool planted =
                (step[a] + 1) % n == step[b] || (!plan.one_way && (step[b] + 1) % n == step[a]);
            bool road = planted || (near && random_unit(&random) < (plan.roads - 2) / 6);
            double cost = road ? 50 + random_below(&random, 100) : plan.no_road;
            costs[a * n + b] = b < a && !plan.one_way ? costs[b * n + a] : cost;
        }
    }
    ctsp_instance *instance = NULL;
    assert_ok(ctsp_instance_from_matrix(n, costs, cluster, &instance, NULL));
    free(costs);
    free(step);
    return instance;
}

/* Random points, whose cluster is the square of a grid that they lie in, or else half their index.
 */
static ctsp_instance *scatter(int32_t n, int32_t side, struct random *random)
{
    double *x = malloc(2 * (size_t)n * sizeof *x);
    int32_t *cluster = malloc((size_t)n * sizeof *cluster);
    require(x && cluster);
    for (int32_t v = 0; v < n; v++) {
        x[v] = random_below(random, 1000000);
        x[n + v] = random_below(random, 1000000);
        int32_t row = (int32_t)(x[n + v] * side / 1e6);
        int32_t column = (int32_t)(x[v] * side / 1e6);
        cluster[v] = side > 0 ? row * side + (row % 2 ? side - 1 - column : column) : v / 2;
    }
    ctsp_instance *instance = NULL;
    assert_ok(
        ctsp_instance_from_points(n, x, x + n, cluster, CTSP_METRIC_TSPLIB_EUC, &instance, NULL));
    free(x);
    free(cluster);
    return instance;
}

ctsp_instance *fixed_pairs(int32_t n, int32_t zone, int32_t pairs, bool one_way, uint64_t seed)
{
    struct random random = random_stream(seed, 0);
    int32_t side = (int32_t)ceil(sqrt(n / (double)zone));
    ctsp_instance *instance = scatter(n, side, &random);
    int32_t *order = calloc((size_t)n + (size_t)side * (size_t)side + 1, sizeof *order);
    require(order);
    int32_t *cursor = order + n;
    for (int32_t v = 0; v < n; v++) {
        cursor[ctsp_instance_cluster(instance, v) + 1]++;
    }
    for (int32_t c = 1; c < side * side; c++) {
        cursor[c] += cursor[c - 1];
    }
    for (int32_t v = 0; v < n; v++) {
        order[cursor[ctsp_instance_cluster(instance, v)]++] = v;
    }
    /* The first edge leaves the first cluster. */
    for (int32_t i = 0, at = cursor[0] + n - 1; i < pairs && i < n / 2; i++, at += 2) {
        assert_ok(ctsp_instance_fix_edge(instance, order[at % n], order[(at + 1) % n],
                                         one_way && i % 2 ? CTSP_ONE_WAY : CTSP_BOTH_WAYS, NULL));
    }
    free(order);
    return instance;
}

ctsp_instance *ordered_couples(int32_t count, uint64_t seed, double *optimum)
{
    struct random random = random_stream(seed, 0);
    ctsp_instance *instance = scatter(2 * count, 0, &random);
    assert_ok(ctsp_instance_set_ordered(instance, true, NULL));
    *optimum = INFINITY;
    for (int32_t first = 0; first < 2; first++) {
        double left_at[2] = {first ? 0 : INFINITY, first ? INFINITY : 0};
        double inside = ctsp_instance_cost(instance, 0, 1);
        for (int32_t v = 2; v < 2 * count; v += 2) {
            double entered_at[2];
            for (int32_t i = 0; i < 2; i++) {
                entered_at[i] = fmin(left_at[0] + ctsp_instance_cost(instance, v - 2, v + i),
                                     left_at[1] + ctsp_instance_cost(instance, v - 1, v + i));
            }
            left_at[0] = entered_at[1];
            left_at[1] = entered_at[0];
            inside += ctsp_instance_cost(instance, v, v + 1);
        }
        for (int32_t i = 0; i < 2; i++) {
            double back = ctsp_instance_cost(instance, 2 * count - 2 + i, first);
            *optimum = fmin(*optimum, inside + left_at[i] + back);
        }
    }
    return instance;
}
