/*
 * Solves generated instances with many simple rules on one thread, and prints a line of JSON for
 * each row of suite_awkward.py. A cost of -1 says that no tour was found.
 *
 *     rules_at_scale SEED [PART_OF_A_NAME]
 */
#include "support/streets.h"

#include <ctsp/ctsp.h>

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

static const struct {
    const char *name;
    int32_t n, zone, pairs;
    bool one_way;
    double limit;
} fixings[] = {{"fixed pairs in zones, limit 0", 40000, 25, 20000, false, 0},
               {"fixed pairs in zones, limit 1 s", 40000, 25, 20000, false, 1},
               {"fixed pairs, one zone, limit 1 s", 40000, 40000, 20000, false, 1},
               {"fixed pairs, some one-way, limit 1 s", 40000, 25, 20000, true, 1},
               {"fixed pairs, 400,000 points, limit 0", 400000, 25, 200000, true, 0},
               {"one fixed edge, limit 0", 40000, 25, 1, false, 0},
               {"one fixed edge, limit 0.05 s", 40000, 25, 1, false, 0.05}};

static const struct {
    const char *name;
    struct street_plan plan;
} grids[] = {{"street grid", {30, 900, 5, false, INFINITY}},
             {"street grid in zones", {30, 45, 5, false, INFINITY}},
             {"street grid, four roads", {30, 900, 4, false, INFINITY}},
             {"street grid, one-way", {20, 400, 5, true, INFINITY}}};

/* Frees the instance. */
static double solve(ctsp_instance *instance, double limit, double *seconds)
{
    ctsp_config *config = NULL;
    ctsp_solution *tour = NULL;
    if (ctsp_config_create(CTSP_PRESET_AUTO, &config, NULL) != CTSP_OK ||
        ctsp_config_set_time_limit(config, limit, NULL) != CTSP_OK) {
        abort();
    }
    clock_t started = clock();
    double cost =
        ctsp_solve(instance, config, &tour, NULL) == CTSP_OK ? ctsp_solution_cost(tour) : -1;
    *seconds = (double)(clock() - started) / CLOCKS_PER_SEC;
    ctsp_solution_free(tour);
    ctsp_config_free(config);
    ctsp_instance_free(instance);
    return cost;
}

/* A reference of 0 says that there is none. */
static void report(const char *name, ctsp_instance *instance, double limit, double reference,
                   double reference_seconds)
{
    double seconds = 0;
    double cost = solve(instance, limit, &seconds);
    printf("{\"name\": \"%s\", \"cost\": %.0f, \"seconds\": %.4f, \"reference\": %.0f, "
           "\"twin\": %.4f}\n",
           name, cost, seconds, reference, reference_seconds);
    (void)fflush(stdout);
}

int main(int argc, char **argv)
{
    if (argc < 2) {
        (void)fputs("usage: rules_at_scale SEED [PART_OF_A_NAME]\n", stderr);
        return 2;
    }
    uint64_t seed = strtoull(argv[1], NULL, 10);
    const char *wanted = argc > 2 ? argv[2] : "";
    for (int32_t count = 500; count <= 50000; count *= 10) {
        char name[64];
        (void)snprintf(name, sizeof name, "ordered, %d clusters of two", (int)count);
        if (strstr(name, wanted)) {
            double optimum = 0;
            ctsp_instance *instance = ordered_couples(count, seed, &optimum);
            report(name, instance, 5, optimum, 0);
        }
    }
    for (size_t i = 0; i < sizeof fixings / sizeof *fixings; i++) {
        if (strstr(fixings[i].name, wanted)) {
            report(fixings[i].name,
                   fixed_pairs(fixings[i].n, fixings[i].zone, fixings[i].pairs, fixings[i].one_way,
                               seed),
                   fixings[i].limit, 0, 0);
        }
    }
    for (size_t i = 0; i < sizeof grids / sizeof *grids; i++) {
        struct street_plan priced = grids[i].plan;
        priced.no_road = 99999;
        if (strstr(grids[i].name, wanted)) {
            double seconds = 0;
            double twin = solve(street_grid(priced, seed), INFINITY, &seconds);
            report(grids[i].name, street_grid(grids[i].plan, seed), INFINITY, twin, seconds);
        }
    }
    return 0;
}
