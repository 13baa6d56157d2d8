#include "support/towns.h"

#include "support/testing.h"

#include "base/random.h"

#include <math.h>

#define TOWN_SIDE 10000.0

enum town_draw {
    DRAW_X,
    DRAW_Y,
    DRAW_PARCELS,
    DRAW_SLOPE,
    DRAW_CLOSED,
    DRAW_ARRIVAL,
    DRAW_LEAVE,
    DRAW_STOPS,
    DRAW_PLANTED,
    DRAWS
};

/* A number in [0, 1) that depends on nothing but the arguments. */
static double draw(const struct town *town, enum town_draw what, int32_t a, int32_t b)
{
    struct random random =
        random_stream(town->seed * DRAWS + what, (uint64_t)a << 32 | (uint32_t)b);
    return random_unit(&random);
}

static double in_units(const struct town *town, double cost)
{
    return town->plan.unit > 0 ? cost / town->plan.unit : floor(cost + 0.5);
}

static double distance(const struct town *town, int32_t from, int32_t to)
{
    double dx = town->x[from] - town->x[to];
    double dy = town->y[from] - town->y[to];
    return sqrt(dx * dx + dy * dy);
}

static bool has_road(const struct town *town, int32_t from, int32_t to)
{
    const struct town_plan *plan = &town->plan;
    int32_t a = town->address[from];
    int32_t b = town->address[to];
    bool swapped = plan->slope == 0 && a > b;
    double reach = TOWN_SIDE * sqrt(plan->roads / (3.0 * plan->addresses));
    if (a == b || town->follower[a] == b || (plan->slope == 0 && town->follower[b] == a)) {
        return true;
    }
    return (plan->roads == 0 || distance(town, from, to) <= reach) &&
           (plan->closed == 0 ||
            draw(town, DRAW_CLOSED, swapped ? b : a, swapped ? a : b) >= plan->closed);
}

static double arrival(const struct town *town, int32_t stop)
{
    const struct town_plan *plan = &town->plan;
    double extra = plan->arrival > 0 ? plan->arrival * draw(town, DRAW_ARRIVAL, stop, 0) : 0;
    return in_units(town, plan->service + extra);
}

static double leave(const struct town *town, int32_t stop)
{
    const struct town_plan *plan = &town->plan;
    return plan->leave > 0 ? in_units(town, plan->leave * draw(town, DRAW_LEAVE, stop, 0)) : 0;
}

static double town_cost(int32_t from, int32_t to, void *user)
{
    const struct town *town = user;
    const struct town_plan *plan = &town->plan;
    int32_t a = town->address[from];
    int32_t b = town->address[to];
    if (!has_road(town, from, to)) {
        return plan->no_road;
    }
    double cost = distance(town, from, to);
    if (a != b && plan->slope > 0) {
        double share = draw(town, DRAW_SLOPE, a, b);
        cost = plan->random ? 1 + 1000 * share : cost * (1 + plan->slope * share);
    }
    return in_units(town, cost) + arrival(town, to) + leave(town, from);
}

/* Between strokes: along one, and from its end to the start of the next. */
static double stroke_cost(int32_t from, int32_t to, void *user)
{
    return town_cost(2 * from, 2 * from + 1, user) + town_cost(2 * from + 1, 2 * to, user);
}

static int32_t parcels_at(const struct town *town, int32_t address)
{
    return 1 + (int32_t)(draw(town, DRAW_PARCELS, address, 0) *
                         (town->plan.parcels > 0 ? 2 * town->plan.parcels - 1 : 0));
}

static void place_stops(struct town *town)
{
    const struct town_plan *plan = &town->plan;
    struct random random = random_stream(town->seed * DRAWS + DRAW_STOPS, 0);
    for (int32_t a = 0, stop = 0; a < plan->addresses; a++) {
        for (int32_t i = parcels_at(town, a); i > 0; i--) {
            town->address[stop++] = a;
        }
    }
    random_shuffle(&random, town->address + 1, plan->parcels > 0 ? town->size - 1 : 0);
    double side = plan->zone > 0 ? fmax(1, round(sqrt(plan->addresses / (double)plan->zone))) : 1;
    for (int32_t stop = 0; stop < town->size; stop++) {
        double x = draw(town, DRAW_X, town->address[stop], 0);
        double y = draw(town, DRAW_Y, town->address[stop], 0);
        town->x[stop] = floor(x * TOWN_SIDE) + plan->hair * random_unit(&random);
        town->y[stop] = floor(y * TOWN_SIDE) + plan->hair * random_unit(&random);
        town->cluster[stop] =
            plan->strokes ? stop / 2 : (int32_t)(floor(x * side) * side + floor(y * side));
        town->surcharge += arrival(town, stop) + leave(town, stop);
    }
}

/* Cluster by cluster, and otherwise at random. A town of near roads needs no such help. */
static void plant_tour(struct town *town)
{
    int32_t count = town->plan.addresses;
    for (int32_t a = 0; a < count; a++) {
        town->follower[a] = -1;
    }
    if (town->plan.parcels > 0 || (town->plan.fixed == 0 && town->plan.closed < 0.5)) {
        return;
    }
    int32_t last = 0;
    for (int32_t placed = 1; placed < count; placed++) {
        int32_t next = -1;
        double most = -1;
        for (int32_t a = 1; a < count; a++) {
            double appeal =
                draw(town, DRAW_PLANTED, last, a) + (town->cluster[a] == town->cluster[last]);
            if (a != last && town->follower[a] < 0 && appeal > most) {
                most = appeal;
                next = a;
            }
        }
        last = town->follower[last] = next;
    }
    town->follower[last] = town->plan.open ? -1 : 0;
}

static void make_instance(struct town *town, ctsp_cost_fn cost, const ctsp_allocator *allocator)
{
    const struct town_plan *plan = &town->plan;
    int32_t n = town->size;
    if (plan->form == TOWN_POINTS) {
        ctsp_metric metric = plan->unit > 0 ? CTSP_METRIC_EUCLIDEAN : CTSP_METRIC_TSPLIB_EUC;
        assert_ok(ctsp_instance_from_points_with(allocator, n, town->x, town->y, town->cluster,
                                                 metric, &town->instance, NULL));
    } else if (plan->form == TOWN_FUNCTION) {
        bool symmetric = plan->slope + plan->arrival + plan->leave == 0;
        assert_ok(ctsp_instance_from_function_with(allocator, n, cost, town, symmetric,
                                                   town->cluster, &town->instance, NULL));
    } else {
        double *matrix = malloc((size_t)n * (size_t)n * sizeof *matrix);
        require(matrix);
        for (int32_t i = 0; i < n * n; i++) {
            matrix[i] = cost(i / n, i % n, town);
        }
        assert_ok(ctsp_instance_from_matrix_with(allocator, n, matrix, town->cluster,
                                                 &town->instance, NULL));
        free(matrix);
    }
}

static void set_rules(const struct town *town)
{
    const struct town_plan *plan = &town->plan;
    if (plan->open) {
        assert_ok(ctsp_instance_set_start(town->instance, 0, NULL));
        assert_ok(ctsp_instance_set_open(town->instance, true, NULL));
    }
    for (int32_t stop = 0; plan->strokes && stop < town->size; stop += 2) {
        assert_ok(ctsp_instance_fix_edge(town->instance, stop, stop + 1, CTSP_ONE_WAY, NULL));
    }
    for (int32_t a = 0; plan->fixed > 0 && a < plan->addresses; a++) {
        double chance = draw(town, DRAW_PLANTED, a, a);
        if (chance < plan->fixed && town->follower[a] >= 0) {
            bool one_way = plan->slope > 0 && chance < plan->fixed / 3;
            assert_ok(ctsp_instance_fix_edge(town->instance, a, town->follower[a],
                                             one_way ? CTSP_ONE_WAY : CTSP_BOTH_WAYS, NULL));
        }
    }
}

static struct town *lay_out(struct town_plan plan, uint64_t seed)
{
    struct town *town = calloc(1, sizeof *town);
    require(town && plan.addresses > 0);
    town->plan = plan;
    town->seed = seed;
    for (int32_t a = 0; a < plan.addresses; a++) {
        town->size += parcels_at(town, a);
    }
    town->address = calloc((size_t)town->size, sizeof *town->address);
    town->cluster = calloc((size_t)town->size, sizeof *town->cluster);
    town->follower = calloc((size_t)town->size, sizeof *town->follower);
    town->x = calloc((size_t)town->size, sizeof *town->x);
    town->y = calloc((size_t)town->size, sizeof *town->y);
    require(town->address && town->cluster && town->follower && town->x && town->y);
    place_stops(town);
    plant_tour(town);
    return town;
}

struct town *town_new(struct town_plan plan, uint64_t seed, const ctsp_allocator *allocator)
{
    struct town *town = lay_out(plan, seed);
    make_instance(town, town_cost, allocator);
    set_rules(town);
    return town;
}

struct town *town_twin(struct town_plan plan, uint64_t seed)
{
    plan.parcels = 0;
    plan.hair = plan.arrival = plan.leave = plan.service = 0;
    plan.no_road = plan.twin_no_road;
    if (!plan.strokes) {
        return town_new(plan, seed, NULL);
    }
    plan.strokes = false;
    plan.form = TOWN_MATRIX;
    struct town *town = lay_out(plan, seed);
    town->size /= 2;
    make_instance(town, stroke_cost, NULL);
    return town;
}

void town_free(struct town *town)
{
    ctsp_instance_free(town->instance);
    free(town->address);
    free(town->cluster);
    free(town->follower);
    free(town->x);
    free(town->y);
    free(town);
}

int32_t town_returns(const struct town *town, const int32_t *order)
{
    int32_t arrivals = town->plan.open;
    for (int32_t i = town->plan.open; i < town->size; i++) {
        arrivals += town->address[order[i]] != town->address[order[(i ? i : town->size) - 1]];
    }
    return arrivals - town->plan.addresses;
}
