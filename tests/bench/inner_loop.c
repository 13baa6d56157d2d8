/*
 * The workspace against a plain Or-opt loop, on routes of 8 to 40 stops of one matrix of 2,000
 * vertices with one-way costs. It prints a table, and whether each target is met.
 *
 *     inner_loop [ROUTES [SEED]]
 */
#include "base/random.h"
#include "support/must.h"

#include <ctsp/ctsp.h>

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum {
    VERTICES = 2000,
    MOST_STOPS = 40,
    REPEATS = 3 /* of each timing, of which the fastest counts */
};

struct town {
    double x[VERTICES], y[VERTICES];
    int32_t zone[VERTICES]; /* vertex 0 is the depot, and has one to itself */
    double costs[VERTICES * VERTICES];
    ctsp_instance *instance;
    ctsp_workspace *workspace;
};

struct trip {
    int32_t count;
    int32_t stops[MOST_STOPS];
};

static inline double cost_of(const struct town *town, int32_t from, int32_t to)
{
    return town->costs[from * VERTICES + to];
}

/* Zones are the squares of a grid. Each way between two stops has a detour of up to 30%. */
static void town_draw(struct town *town, struct random *random, int32_t side)
{
    for (int32_t v = 0; v < VERTICES; v++) {
        town->x[v] = v ? random_unit(random) : 0.5;
        town->y[v] = v ? random_unit(random) : 0.5;
        town->zone[v] = v ? (int32_t)(town->x[v] * side) * side + (int32_t)(town->y[v] * side) : -1;
    }
    for (int32_t i = 0; i < VERTICES * VERTICES; i++) {
        int32_t a = i / VERTICES;
        int32_t b = i % VERTICES;
        town->costs[i] = round(1e4 * hypot(town->x[a] - town->x[b], town->y[a] - town->y[b]) *
                               (1.0 + 0.3 * random_unit(random)));
    }
    must(ctsp_instance_from_matrix(VERTICES, town->costs, town->zone, &town->instance, NULL));
    must(ctsp_workspace_create(town->instance, MOST_STOPS, &town->workspace, NULL));
}

static double trip_cost(const struct town *town, const struct trip *trip)
{
    double cost = 0.0;
    for (int32_t i = 0; i < trip->count; i++) {
        cost += cost_of(town, trip->stops[i], trip->stops[(i + 1) % trip->count]);
    }
    return cost;
}

static void trip_insert(const struct town *town, struct trip *trip, int32_t vertex)
{
    int32_t at = 0;
    must(ctsp_workspace_insertion(town->workspace, trip->count, trip->stops, vertex, &at, NULL,
                                  NULL));
    memmove(trip->stops + at + 1, trip->stops + at, (size_t)(trip->count++ - at) * sizeof vertex);
    trip->stops[at] = vertex;
}

/* Adds random stops of one district, each at its cheapest place. */
static void trip_grow(const struct town *town, struct trip *trip, struct random *random,
                      int32_t centre, int32_t count)
{
    while (trip->count < count) {
        int32_t vertex = random_below(random, VERTICES);
        bool fits =
            hypot(town->x[vertex] - town->x[centre], town->y[vertex] - town->y[centre]) < 0.2;
        for (int32_t i = 0; i < trip->count; i++) {
            fits &= trip->stops[i] != vertex;
        }
        if (fits) {
            trip_insert(town, trip, vertex);
        }
    }
}

/* The two warm starts: built by insertion, or well ordered before its last three stops came. */
static struct trip trip_draw(const struct town *town, struct random *random, bool polished)
{
    struct trip trip = {1, {0}};
    int32_t count = 8 + random_below(random, MOST_STOPS - 7);
    int32_t centre = random_below(random, VERTICES);
    if (polished) {
        trip_grow(town, &trip, random, centre, count - 3);
        must(ctsp_workspace_improve(town->workspace, trip.count, trip.stops, count, NULL, NULL));
    }
    trip_grow(town, &trip, random, centre, count);
    return trip;
}

/* Solves the trip's stops as an instance of their own, with the default settings. */
static double full_solve(const struct town *town, const struct trip *trip)
{
    double costs[MOST_STOPS * MOST_STOPS];
    int32_t zone[MOST_STOPS];
    for (int32_t i = 0; i < trip->count * trip->count; i++) {
        zone[i / trip->count] = town->zone[trip->stops[i / trip->count]];
        costs[i] = cost_of(town, trip->stops[i / trip->count], trip->stops[i % trip->count]);
    }
    ctsp_instance *instance = NULL;
    ctsp_solution *best = NULL;
    must(ctsp_instance_from_matrix(trip->count, costs, zone, &instance, NULL));
    must(ctsp_solve(instance, NULL, &best, NULL));
    double cost = ctsp_solution_cost(best);
    ctsp_solution_free(best);
    ctsp_instance_free(instance);
    return cost;
}

/* Moves the stops from `first` to `last` to the first place that gains and keeps zones whole. */
static bool or_opt_move(const struct town *town, struct trip *trip, int32_t first, int32_t last)
{
    int32_t *stops = trip->stops;
    const int32_t *zone = town->zone;
    int32_t head = stops[first];
    int32_t tail = stops[last];
    int32_t before = stops[first - 1];
    int32_t after = stops[last + 1 < trip->count ? last + 1 : 0];
    double saved =
        cost_of(town, before, head) + cost_of(town, tail, after) - cost_of(town, before, after);
    int borders =
        (zone[before] != zone[head]) + (zone[tail] != zone[after]) - (zone[before] != zone[after]);
    for (int32_t gap = 0; gap < trip->count; gap++) {
        int32_t a = stops[gap];
        int32_t b = stops[gap + 1 < trip->count ? gap + 1 : 0];
        if ((gap < first - 1 || gap > last) &&
            (zone[a] != zone[head]) + (zone[tail] != zone[b]) - (zone[a] != zone[b]) <= borders &&
            cost_of(town, a, head) + cost_of(town, tail, b) - cost_of(town, a, b) < saved) {
            int32_t length = last - first + 1;
            int32_t moved[3];
            memcpy(moved, stops + first, (size_t)length * sizeof *stops);
            if (gap < first) {
                memmove(stops + gap + 1 + length, stops + gap + 1,
                        (size_t)(first - gap - 1) * sizeof *stops);
            } else {
                memmove(stops + first, stops + last + 1, (size_t)(gap - last) * sizeof *stops);
            }
            memcpy(stops + gap + 1 - (gap < first ? 0 : length), moved,
                   (size_t)length * sizeof *stops);
            return true;
        }
    }
    return false;
}

static void or_opt(const struct town *town, struct trip *trip)
{
    for (bool gained = true; gained;) {
        gained = false;
        for (int32_t length = 1; length <= 3; length++) {
            for (int32_t first = 1; first + length <= trip->count; first++) {
                gained |= or_opt_move(town, trip, first, first + length - 1);
            }
        }
    }
}

enum method {
    OR_OPT,
    NO_KICKS,
    KICKS,
    METHODS
};

struct outcome {
    double microseconds, gap; /* means; the gap in per cent */
};

static struct outcome measure(const struct town *town, const struct trip *trips, const double *best,
                              int32_t count, enum method method)
{
    struct trip *copies = malloc((size_t)count * sizeof *copies);
    must(copies ? CTSP_OK : CTSP_ERROR_MEMORY);
    memcpy(copies, trips, (size_t)count * sizeof *copies);
    clock_t started = clock();
    for (struct trip *trip = copies; trip < copies + count; trip++) {
        if (method == OR_OPT) {
            or_opt(town, trip);
        } else {
            must(ctsp_workspace_improve(town->workspace, trip->count, trip->stops,
                                        method == KICKS ? trip->count : 0, NULL, NULL));
        }
    }
    struct outcome outcome = {1e6 * (double)(clock() - started) / CLOCKS_PER_SEC / count, 0.0};
    for (int32_t i = 0; i < count; i++) {
        outcome.gap += 100.0 * (trip_cost(town, &copies[i]) / best[i] - 1.0) / count;
    }
    free(copies);
    return outcome;
}

static void compare(const struct town *town, struct random *random, int32_t count, bool polished)
{
    struct trip *trips = malloc((size_t)count * sizeof *trips);
    double *best = malloc((size_t)count * sizeof *best);
    must(trips && best ? CTSP_OK : CTSP_ERROR_MEMORY);
    for (int32_t i = 0; i < count; i++) {
        trips[i] = trip_draw(town, random, polished);
        best[i] = full_solve(town, &trips[i]);
    }
    struct outcome of[METHODS];
    for (int turn = 0; turn < REPEATS * METHODS; turn++) {
        struct outcome outcome = measure(town, trips, best, count, (enum method)(turn % METHODS));
        if (turn < METHODS || outcome.microseconds < of[turn % METHODS].microseconds) {
            of[turn % METHODS] = outcome;
        }
    }
    printf(" %s |", polished ? "three new stops" : "by insertion");
    for (int method = 0; method < METHODS; method++) {
        printf(" %.1f µs, %.3f%% |", of[method].microseconds, of[method].gap);
    }
    bool first =
        of[NO_KICKS].gap < of[OR_OPT].gap && of[NO_KICKS].microseconds <= of[OR_OPT].microseconds;
    bool second = of[KICKS].gap <= 0.05 && of[KICKS].microseconds <= 10 * of[OR_OPT].microseconds;
    printf(" %s | %s |\n", first ? "met" : "missed", second ? "met" : "missed");
    free(trips);
    free(best);
}

int main(int argc, char **argv)
{
    static struct town town;
    static const int32_t sides[] = {10, 5, 1};
    int32_t count = argc > 1 ? (int32_t)strtol(argv[1], NULL, 10) : 500;
    struct random random = random_stream(argc > 2 ? strtoull(argv[2], NULL, 10) : 1, 0);
    must(count > 0 ? CTSP_OK : CTSP_ERROR_INVALID);
    printf("Mean time of a call, and mean gap to a full solve, over %d routes a row.\n\n"
           "| zones | warm start | Or-opt | no kicks | a kick a stop | better in no more time | "
           "0.05%% in 10 times the time |\n|---|---|---|---|---|---|---|\n",
           (int)count);
    for (size_t i = 0; i < sizeof sides / sizeof *sides; i++) {
        town_draw(&town, &random, sides[i]);
        for (int polished = 0; polished < 2; polished++) {
            printf("| %d |", (int)(sides[i] * sides[i]));
            compare(&town, &random, count, polished);
        }
        ctsp_workspace_free(town.workspace);
        ctsp_instance_free(town.instance);
    }
    return 0;
}
