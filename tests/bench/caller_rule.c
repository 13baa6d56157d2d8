/*
 * What a rule of the caller's own costs a solve, and how often it is asked. Each row is a few
 * generated instances in clusters of 30, beside the same without a rule, at equal time.
 */
#include "base/random.h"
#include "support/must.h"

#include <ctsp/ctsp.h>

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum {
    MOST_STOPS = 10000,
    SEEDS = 3
};

#define SECONDS_PER_STOP 3e-4

struct van {
    int64_t calls;
    int32_t change[MOST_STOPS]; /* of the load, at each stop */
    int32_t room;               /* for it to rise or to fall */
};

static double one_before_another(int32_t count, const int32_t *order, void *user)
{
    int32_t i = 0;
    ((struct van *)user)->calls++;
    while (i < count - 1 && order[i] != 1 && order[i] != 2) {
        i++;
    }
    return order[i] == 2;
}

static double two_stops_early(int32_t count, const int32_t *order, void *user)
{
    double excess = 0;
    ((struct van *)user)->calls++;
    for (int32_t third = count / 3, i = third + 1; i < count; i++) {
        excess += order[i] == 1 || order[i] == 2 ? i - third : 0;
    }
    return excess;
}

static double load_in_bounds(int32_t count, const int32_t *order, void *user)
{
    struct van *van = user;
    double excess = 0;
    van->calls++;
    for (int32_t load = 0, i = 0; i < count; i++) {
        load += van->change[order[i]];
        excess += abs(load) > van->room ? abs(load) - van->room : 0;
    }
    return excess;
}

/* INFINITY if no tour was found. */
static double solve(int32_t stops, uint64_t seed, ctsp_rule_fn rule, struct van *van)
{
    struct random random = random_stream(seed, 0);
    for (int32_t stop = 1; stop + 1 < stops; stop += 2) {
        van->change[stop] = 1 + random_below(&random, 5);
        van->change[stop + 1] = -van->change[stop];
    }
    van->change[stops - 1] = 0;
    van->room = (int32_t)(2 * sqrt(stops));
    ctsp_instance *instance = NULL;
    ctsp_config *config = NULL;
    ctsp_solution *best = NULL;
    must(ctsp_generate(CTSP_STYLE_KMEANS, stops, stops / 30, seed, &instance, NULL));
    must(ctsp_instance_set_start(instance, 0, NULL));
    must(rule ? ctsp_instance_add_rule(instance, rule, van, NULL) : CTSP_OK);
    must(ctsp_config_create(CTSP_PRESET_AUTO, &config, NULL));
    must(ctsp_config_set_time_limit(config, SECONDS_PER_STOP * stops, NULL));
    ctsp_status status = ctsp_solve(instance, config, &best, NULL);
    must(status == CTSP_ERROR_NOT_FOUND ? CTSP_OK : status);
    must(best && rule && rule(stops, ctsp_solution_order(best), van) > 0 ? CTSP_ERROR_INVALID
                                                                         : CTSP_OK);
    double cost = best ? ctsp_solution_cost(best) : INFINITY;
    ctsp_solution_free(best);
    ctsp_config_free(config);
    ctsp_instance_free(instance);
    return cost;
}

static void print_cell(int32_t stops, ctsp_rule_fn rule, const double *unruled, struct van *van)
{
    double above = 0;
    int found = 0;
    van->calls = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
        double cost = solve(stops, (uint64_t)seed + 1, rule, van);
        found += cost < INFINITY;
        above += cost < INFINITY ? 100 * (cost / unruled[seed] - 1) : 0;
    }
    if (found > 0) {
        printf(" %.2f%%, %.0f calls", above / found, (double)van->calls / SEEDS);
    }
    if (found < SEEDS) {
        printf(" (no tour in %d)", SEEDS - found);
    }
    printf(" |");
}

int main(void)
{
    static const int32_t sizes[] = {100, 1000, MOST_STOPS};
    static const ctsp_rule_fn rules[] = {one_before_another, two_stops_early, load_in_bounds};
    static struct van van;
    printf("The mean cost above that without a rule, over %d instances, after %g ms a stop.\n\n"
           "| stops | one stop before another | two stops in the first third | a load in bounds |\n"
           "|--:|---|---|---|\n",
           SEEDS, 1e3 * SECONDS_PER_STOP);
    for (size_t i = 0; i < sizeof sizes / sizeof *sizes; i++) {
        double unruled[SEEDS];
        for (int seed = 0; seed < SEEDS; seed++) {
            unruled[seed] = solve(sizes[i], (uint64_t)seed + 1, NULL, &van);
        }
        printf("| %d |", (int)sizes[i]);
        for (size_t j = 0; j < sizeof rules / sizeof *rules; j++) {
            print_cell(sizes[i], rules[j], unruled, &van);
        }
        printf("\n");
    }
    return 0;
}
