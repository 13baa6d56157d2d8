/*
 * Solves generated towns with default settings on one thread, and prints a line of JSON for each
 * row of suite_awkward.py. Times are of the processor, and leave out making the instance.
 *
 *     awkward twins|small SEEDS SCALE [PART_OF_A_NAME]
 *
 * SCALE multiplies the addresses of the twins.
 */
#include "support/towns.h"

#include <ctsp/ctsp.h>

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#define ZONED(addresses_) .addresses = (addresses_), .zone = 22
#define MISSING(share, cost) .closed = (share), .no_road = (cost), .twin_no_road = INFINITY
#define SPARSE(cost) .roads = 24, .no_road = (cost), .twin_no_road = 999999

static const struct town_plan twins[] = {
    {"parcels, points", TOWN_POINTS, ZONED(200), .parcels = 15},
    {"parcels, matrix", TOWN_MATRIX, ZONED(200), .parcels = 4},
    {"parcels, one-way", TOWN_MATRIX, ZONED(200), .parcels = 4, .slope = 0.3},
    {"parcels, function", TOWN_FUNCTION, ZONED(200), .parcels = 15},
    {"parcels, no zones", TOWN_POINTS, .addresses = 200, .parcels = 15},
    {"hairs, points", TOWN_POINTS, ZONED(200), .parcels = 15, .hair = 0.01, .unit = 1},
    {"hairs, rounded", TOWN_POINTS, ZONED(200), .parcels = 15, .hair = 0.3},
    {"hairs, matrix", TOWN_MATRIX, ZONED(200), .parcels = 4, .hair = 0.01, .unit = 1000},
    {"no road, a few 1e15", TOWN_MATRIX, ZONED(200), MISSING(2e-4, 1e15), .unit = 1000,
     .open = true},
    {"no road, 1e30", TOWN_MATRIX, ZONED(300), MISSING(0.1, 1e30), .unit = 1000},
    {"no road, 999999", TOWN_MATRIX, ZONED(300), MISSING(0.3, 999999), .unit = 1000},
    {"no road, INT64_MAX, one-way", TOWN_MATRIX, ZONED(200), MISSING(0.1, 0x1p63), .slope = 0.3},
    {"no road, function", TOWN_FUNCTION, ZONED(200), MISSING(0.1, 1e18), .unit = 1000},
    {"sparse, INF", TOWN_MATRIX, ZONED(500), SPARSE(INFINITY)},
    {"sparse, 1e30", TOWN_MATRIX, ZONED(500), SPARSE(1e30)},
    {"sparse, one-way", TOWN_MATRIX, ZONED(300), SPARSE(INFINITY), .slope = 0.3},
    {"strokes", TOWN_POINTS, .addresses = 400, .strokes = true},
    {"service, columns", TOWN_MATRIX, ZONED(300), .arrival = 3000},
    {"service, rows", TOWN_MATRIX, ZONED(300), .leave = 3000, .unit = 60},
    {"service, both", TOWN_MATRIX, ZONED(300), .arrival = 3000, .leave = 3000},
    {"service, all alike", TOWN_MATRIX, ZONED(300), .service = 5000},
    {"service, one-way", TOWN_MATRIX, ZONED(200), .arrival = 3000, .slope = 0.3},
    {"service, function", TOWN_FUNCTION, ZONED(200), .arrival = 3000, .unit = 60}};

/* `addresses` is the most; each seed has from half as many on. */
static const struct town_plan small[] = {
    {"one-way, at random, to 16", TOWN_MATRIX, 16, .slope = 1, .random = true},
    {"one-way, at random", TOWN_MATRIX, 60, .slope = 1, .random = true},
    {"one-way streets", TOWN_MATRIX, 60, .slope = 0.3},
    {"one-way streets in zones", TOWN_MATRIX, 60, .zone = 6, .slope = 0.3, .unit = 60},
    {"repeated addresses, one-way streets", TOWN_MATRIX, 16, .slope = 0.3, .parcels = 3},
    {"repeated addresses, at random", TOWN_MATRIX, 12, .slope = 1, .random = true, .parcels = 2},
    {"fixed edges and 999999", TOWN_MATRIX, 60, .fixed = 0.25, MISSING(0.7, 999999)},
    {"fixed edges and 999999, one-way", TOWN_MATRIX, 60, .fixed = 0.25, MISSING(0.7, 999999),
     .slope = 0.3, .open = true},
    {"fixed edges and 999999, zones", TOWN_MATRIX, 60, .zone = 8, .fixed = 0.15,
     MISSING(0.5, 999999), .slope = 0.3},
    {"points", TOWN_POINTS, .addresses = 60},
    {"points in four zones", TOWN_POINTS, 60, .zone = 14},
    {"points in zones", TOWN_POINTS, 60, .zone = 6}};

struct outcome {
    double cost, seconds;
    int32_t returns;
    bool optimal;
};

/* A solve that finds no tour has an infinite cost. */
static struct outcome solve(const struct town *town, ctsp_preset preset)
{
    ctsp_config *config = NULL;
    ctsp_solution *tour = NULL;
    struct outcome outcome = {INFINITY, 0, 0, false};
    if (ctsp_config_create(preset, &config, NULL) != CTSP_OK ||
        (preset == CTSP_PRESET_EXACT && ctsp_config_set_time_limit(config, 2, NULL) != CTSP_OK)) {
        abort();
    }
    clock_t started = clock();
    ctsp_status status = ctsp_solve(town->instance, config, &tour, NULL);
    outcome.seconds = (double)(clock() - started) / CLOCKS_PER_SEC;
    if (status == CTSP_OK) {
        outcome.cost = ctsp_solution_cost(tour) - town->surcharge;
        outcome.optimal = ctsp_solution_is_optimal(tour);
        outcome.returns =
            town->plan.parcels > 0 ? town_returns(town, ctsp_solution_order(tour)) : 0;
    }
    ctsp_solution_free(tour);
    ctsp_config_free(config);
    return outcome;
}

static void compare_twins(struct town_plan plan, long seeds)
{
    struct outcome sum = {0, 0, 0, false};
    double twin_seconds = 0;
    double worst_gap = -INFINITY;
    double worst_ratio = 0;
    for (long seed = 1; seed <= seeds; seed++) {
        struct town *town = town_new(plan, (uint64_t)seed, NULL);
        struct outcome awkward = solve(town, CTSP_PRESET_AUTO);
        town_free(town);
        town = town_twin(plan, (uint64_t)seed);
        struct outcome easy = solve(town, CTSP_PRESET_AUTO);
        town_free(town);
        double gap = awkward.cost == easy.cost ? 0 : fmin(awkward.cost / easy.cost - 1, 9);
        worst_gap = fmax(worst_gap, 100 * gap);
        worst_ratio = fmax(worst_ratio, awkward.seconds / easy.seconds);
        sum.seconds += awkward.seconds;
        sum.returns += plan.hair > 0 ? 0 : awkward.returns;
        twin_seconds += easy.seconds;
    }
    printf("{\"name\": \"%s\", \"addresses\": %d, \"seconds\": %.4f, \"twin\": %.4f, "
           "\"ratio\": %.2f, \"gap\": %.4f, \"returns\": %d}\n",
           plan.name, (int)plan.addresses, sum.seconds / (double)seeds,
           twin_seconds / (double)seeds, worst_ratio, worst_gap, (int)sum.returns);
}

/* The reference is the exact preset's tour, which is proved on the instance as it is given. */
static void count_misses(struct town_plan plan, long seeds)
{
    int32_t most = plan.addresses;
    int misses = 0;
    int unproved = 0;
    double seconds = 0;
    double slowest = 0;
    for (long seed = 1; seed <= seeds; seed++) {
        plan.addresses = most - (int32_t)(seed % (most / 2 + 1));
        struct town *town = town_new(plan, (uint64_t)seed, NULL);
        struct outcome found = solve(town, CTSP_PRESET_AUTO);
        struct outcome best = solve(town, CTSP_PRESET_EXACT);
        town_free(town);
        misses += found.cost > best.cost * (1 + 1e-12);
        unproved += !best.optimal;
        seconds += found.seconds;
        slowest = fmax(slowest, found.seconds);
    }
    printf("{\"name\": \"%s\", \"routes\": %ld, \"misses\": %d, \"unproved\": %d, "
           "\"seconds\": %.5f, \"slowest\": %.4f}\n",
           plan.name, seeds, misses, unproved, seconds / (double)seeds, slowest);
}

int main(int argc, char **argv)
{
    long seeds = argc > 3 ? strtol(argv[2], NULL, 10) : 0;
    long scale = argc > 3 ? strtol(argv[3], NULL, 10) : 0;
    if (seeds < 1 || scale < 1 || scale > 20) {
        (void)fputs("usage: awkward twins|small SEEDS SCALE [PART_OF_A_NAME]\n", stderr);
        return 2;
    }
    bool paired = strcmp(argv[1], "twins") == 0;
    size_t count = paired ? sizeof twins / sizeof *twins : sizeof small / sizeof *small;
    for (size_t i = 0; i < count; i++) {
        struct town_plan plan = paired ? twins[i] : small[i];
        if (argc > 4 && !strstr(plan.name, argv[4])) {
            continue;
        }
        plan.addresses *= paired ? (int32_t)scale : 1;
        (paired ? compare_twins : count_misses)(plan, seeds);
        (void)fflush(stdout);
    }
    return 0;
}
